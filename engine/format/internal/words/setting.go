package words

import (
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
)

var (
	minimizeWords    = setOf(`min minimum minimize minimise minimization minimisation minimieren lowest least`)
	maximizeWords    = setOf(`max maximum maximize maximise maximization maximisation maximieren highest most greatest`)
	totalledWords    = setOf(`distance time rank c`)
	otherSourceWords = setOf(`groups locations`)
	leftOutWords     = setOf(`left out`)
	openWords        = setOf(`open opened use used`)
)

// Form is what follows a setting's key.
type Form int

// The forms.
const (
	OneNumber Form = iota
	// OneWord is yes, no or the like.
	OneWord
	// SomeNames are sources, or a group of destinations.
	SomeNames
	// TwoEnds are those of a route.
	TwoEnds
)

// settingForms holds the settings of the problem's fields by their types, and then the others.
var settingForms = func() map[string]Form {
	forms := map[string]Form{"minimize": OneWord, "objective": OneWord, "shared": SomeNames, "choice_costs": SomeNames}
	for _, f := range engine.Fields() {
		switch f.In(new(engine.Problem)).(type) {
		case **int:
			forms[f.Key] = OneNumber
		case *bool:
			forms[f.Key] = OneWord
		case *[]int, *[][]int:
			forms[f.Key] = SomeNames
		case *[]engine.Route:
			forms[f.Key] = TwoEnds
		}
	}
	return forms
}()

// FormOf returns what follows a key.
func FormOf(key string) Form { return settingForms[key] }

// settingPhrases holds the spellings of each setting besides its key.
var settingPhrases = func() map[string]string {
	keys := map[string]string{}
	for key, list := range map[string]string{
		"format": "", "unnamed": "", "label": "", "capacity_name": "", "name": "",
		"maximize":     "maximise",
		"minimize":     "minimise",
		"objective":    "goal, sense, direction, aim, optimize, optimise, objective sense, ziel",
		"pin":          "pinned, force, assign",
		"ban":          "forbid, forbidden, banned, not allowed, exclude",
		"open":         "must open, must be open, must use, keep open, always open, force open",
		"closed":       "close, must close, must be closed",
		"together":     "keep together, same group, same source, zusammen",
		"apart":        "keep apart, separate, keep separate, not together, getrennt",
		"shared":       "shared limit",
		"max_sources":  "p",
		"costs":        "",
		"rate":         "cost per km, rate per km, cost per tonne km, cost per t km, cost per unit per km, cost per unit km, freight rate",
		"longest":      "longest route, max distance, maximum distance, max km, max length, max distance km, maximum distance km, max route length",
		"choice_costs": "",
	} {
		keys[strings.ReplaceAll(key, "_", " ")] = key
		for phrase := range strings.SplitSeq(list, ", ") {
			keys[phrase] = key
		}
	}
	for _, f := range engine.Fields() {
		if _, isSetting := settingForms[f.Key]; isSetting {
			keys[strings.ReplaceAll(f.Key, "_", " ")], keys[strings.ToLower(f.Title)] = f.Key, f.Key
		}
	}
	delete(keys, "")
	return keys
}()

// RowRoles holds the keys of the settings that say in a row what some roles say in a column.
var RowRoles = map[Role]string{Open: "open", Use: "open", Closed: "closed", Together: "together", Apart: "apart", Pin: "pin", Forbid: "ban"}

// SettingOf returns the key of the setting that a row's first cell announces, or
// "". With numeric, a single number follows, which "Depots to open" then counts.
func SettingOf(text string, numeric bool) string {
	const longest = 50
	if text == "" || len(text) > longest || text[0] <= '9' {
		return ""
	}
	all := tokens(text)
	if key := settingPhrases[strings.Join(all, " ")]; key != "" {
		return key
	}
	if key := RowRoles[phrases[strings.Join(all, " ")]]; key != "" && len(all) > 1 {
		return key
	}
	counts := mostWords.hasAny(all) || slices.Contains(all, "number")
	ofSources := slices.ContainsFunc(all, func(word string) bool {
		side, _ := HintOf(word)
		return (side == Sources || middleWords[word]) && IsSideWord(word) && strings.HasSuffix(word, "s") || otherSourceWords[word]
	})
	switch {
	case numeric && counts && (penaltyWords.hasAny(all) || leftOutWords.hasAny(all)) && !slices.Contains(all, "penalty"):
		return "max_unserved"
	case !only(all, mostWords, openWords, otherSourceWords) || slices.Contains(all, "per"):
	case numeric && (counts && (ofSources || openWords.hasAny(all)) || ofSources && openWords.hasAny(all)):
		return "max_sources"
	case ofSources && openWords.hasAny(all):
		return "open"
	}
	return ""
}

// SaysAtMost reports a heading such as "Max depots", as opposed to "Depots to open".
func SaysAtMost(text string) bool { return mostWords.hasAny(tokens(text)) }

// SenseOf reads an objective such as "max" or "Goal: minimise total cost". Known is
// false for one that asks for anything else.
func SenseOf(text string) (maximize, known bool) {
	all := tokens(text[strings.Index(text, ":")+1:])
	if len(all) == 0 || !only(all[1:], costWords, gainWords, totalledWords) {
		return false, false
	}
	maximize = maximizeWords[all[0]]
	return maximize, maximize || minimizeWords[all[0]]
}
