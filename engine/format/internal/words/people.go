package words

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	nameWords = setOf(`name names nom nombre nome naam`)
	// hintWords speak for a side, but too faintly to mark a list of routes.
	hintWords = [2]set{
		setOf(`club project course class school option topic activity workshop elective module session room seminar hospital kiln mill
			truck vehicle van driver server depot warehouse dc hub facility candidate lager verein kurs projekt`),
		setOf(`pupil student person child participant applicant member kid attendee guest respondent patient district branch outlet zone
			schüler teilnehmer élève étudiant alumno filiale`),
	}
	groupWords = setOf(`teacher supervisor lecturer tutor mentor advisor adviser professor leader staff coach instructor lehrer betreuer department`)

	// choiceWords are sure of it, whereas "Option 1" may be a destination.
	choiceWords     = setOf(`choice choices preference preferences pref prefs wish wishes wahl wunsch wünsche choix voeu vœu elección preferencia scelta keuze`)
	weakChoiceWords = setOf(`option options opción pick rank ranks ranking ranked priority priorität favourite favorite`)
	ordinals        = []set{
		setOf(`first erste erster erst premier première primera primero prima eerste`), setOf(`second zweite zweiter zweit deuxième segunda segundo seconda tweede`),
		setOf(`third dritte dritter dritt troisième tercera tercero terza derde`), setOf(`fourth vierte vierter viert quatrième cuarta quarta vierde`),
		setOf(`fifth fünfte fünft cinquième quinta`), setOf(`sixth`), setOf(`seventh`), setOf(`eighth`), setOf(`ninth`), setOf(`tenth`),
	}
	ordinalEndings = setOf(`st nd rd th er re ère e ème eme º ª`)

	stampPhrases = setOf(`timestamp zeitstempel horodateur marcatemporal starttime completiontime lastmodifiedtime submitted submittedat submissiondate
		submissiontime startzeit fertigstellungszeit email emailaddress mail mailaddress emailadresse username`)
	stampOrMail = regexp.MustCompile(`^(\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4},?[ T]+\d{1,2}[:.]\d\d.*|[^@\s]+@[^@\s]+\.[^@\s]+)$`)
	scalePoint  = regexp.MustCompile(`^(\d{1,2})(?: ?[-–=:] | \()\pL{2}`)
	nameParts   = setOf(`firstname givenname forename lastname familyname surname vorname nachname prénom`)
	codePhrases = setOf(`id no nr number code index zip postcode plz phone year`)
)

// IsSideWord reports a word in lower case for sources, destinations or places.
func IsSideWord(word string) bool {
	return within(word, sideWords[0], sideWords[1], middleWords) || within(unitOf(word), hintWords[0], hintWords[1])
}

// HintOf returns the side that a heading, a file's name or a type of place
// suggests. It is sure for "from" and "to", as in "to_district".
func HintOf(text string) (side Side, sure bool) {
	all := tokens(text)
	for _, lists := range [][2]set{sideWords, hintWords, amountWords} {
		for _, word := range all {
			if side = max(sideIn(lists, word), sideIn(lists, unitOf(word))); side.Known() {
				return side, plainSideWords[word] || word == side.Noun()
			}
		}
	}
	return None, false
}

// IsPerson reports a heading such as "Pupil" or "Student name".
func IsPerson(text string) bool {
	return slices.ContainsFunc(tokens(text), func(word string) bool { return personUnits[unitOf(word)] && word != "order" })
}

// IsGroup reports a heading for those whose limit several sources may share.
func IsGroup(text string) bool {
	return slices.ContainsFunc(tokens(text), func(word string) bool { return groupWords[unitOf(word)] })
}

// ChoiceHeading is what a heading says about a column of choices.
type ChoiceHeading struct {
	// Rank counts from 1, and is 0 if the heading has none.
	Rank int
	// Any reports a word such as "choice" or "option", or a bare "1st". Sure reports one such as "choice".
	Any, Sure bool
}

// ChoiceOf reads headings such as "Choice 1", "2nd preference" and "Your clubs [First]".
func ChoiceOf(text string) (found ChoiceHeading) {
	if _, inner := CutBracket(text); inner != "" {
		// The question is the same for each column of a form's grid.
		text = inner
	}
	all := choiceTokens(text)
	found.Sure = choiceWords.hasAny(all)
	found.Any = found.Sure || weakChoiceWords.hasAny(all)
	number := 0
	for k, word := range all {
		if rank := ordinalOf(word); rank > 0 && found.Rank == 0 {
			found.Rank, found.Any = rank, found.Any || len(all) == 1
		} else if value, err := strconv.Atoi(word); err == nil && (k == 0 || all[k-1] != "top") {
			number = value
		}
	}
	if found.Rank == 0 {
		found.Rank = number
	}
	return found
}

// choiceTokens also parts "choice1" and "Erstwunsch".
func choiceTokens(text string) (all []string) {
	for _, word := range tokens(text) {
		at := len(strings.TrimRight(word, "0123456789"))
		for _, ending := range []string{"wahl", "wunsch"} {
			if strings.HasSuffix(word, ending) {
				at = len(word) - len(ending)
			}
		}
		if at > 0 && at < len(word) {
			all, word = append(all, word[:at]), word[at:]
		}
		all = append(all, word)
	}
	return all
}

func ordinalOf(word string) int {
	ending := strings.TrimLeft(word, "0123456789")
	if rank, err := strconv.Atoi(word[:len(word)-len(ending)]); err == nil && ordinalEndings[ending] {
		return rank
	}
	return 1 + slices.IndexFunc(ordinals, func(known set) bool { return known[word] })
}

// RankOf reads cells such as "1st", "Second choice" and "Choice 3". It is 0 for any other.
func RankOf(text string) int {
	const longest = 30
	if len(text) > longest {
		return 0
	}
	all := slices.DeleteFunc(choiceTokens(text), func(word string) bool { return within(word, choiceWords, weakChoiceWords) || word == "my" })
	if found := ChoiceOf(text); len(all) == 1 && (found.Any || ordinalOf(all[0]) > 0) && !strings.HasPrefix(strings.ToLower(text), "option") {
		return found.Rank
	}
	return 0
}

// ScaleOf returns the number of a form's answer such as "5 - Love it" or "1 (best)", or "".
func ScaleOf(text string) string {
	if found := scalePoint.FindStringSubmatch(text); found != nil {
		return found[1]
	}
	return ""
}

// CutBracket parts a heading such as "Rank the clubs [Clay]". Inner is "" for any other.
func CutBracket(text string) (question, inner string) {
	if open := strings.LastIndex(text, "["); open >= 0 && strings.HasSuffix(text, "]") {
		return text[:open], strings.TrimSpace(text[open+1 : len(text)-1])
	}
	return text, ""
}

// SplitList parts a cell such as "Clay;Chess;" or "1. Clay, 2. Chess" into its names.
func SplitList(text string) (names []string) {
	separator := ","
	for _, each := range []string{">", "|", "\n", ";"} {
		if strings.Contains(text, each) {
			separator = each
		}
	}
	for name := range strings.SplitSeq(strings.Trim(text, "[]"), separator) {
		name = strings.Trim(strings.TrimSpace(name), `"`)
		for _, mark := range []string{". ", ") "} {
			name = strings.TrimPrefix(name, strconv.Itoa(len(names)+1)+mark)
		}
		if name != "" {
			names = append(names, name)
		}
	}
	return names
}

// IsStampHeading reports the heading of a form's time stamps or mail addresses.
func IsStampHeading(text string) bool { return stampPhrases[strings.Join(tokens(text), "")] }

// IsStamp reports a time stamp or a mail address.
func IsStamp(text string) bool { return stampOrMail.MatchString(text) }

// IsNamePart reports a heading such as "First name" or "Surname".
func IsNamePart(text string) bool { return nameParts[strings.Join(tokens(text), "")] }

// MentionsName reports a heading such as "What is your name?".
func MentionsName(text string) bool {
	return nameWords.hasAny(tokens(text))
}

// IsCode reports a heading over numbers that count nothing, such as "ID" or "Postcode".
func IsCode(text string) bool {
	all := tokens(text)
	return text == "#" || len(all) > 0 && codePhrases[all[len(all)-1]]
}

// Answer is what a cell says in place of a number.
type Answer int

// The answers. Must and Cannot are about a source's use.
const (
	Unclear Answer = iota
	Yes
	No
	Must
	May
	Cannot
)

var answers = map[Answer]set{
	Yes:    setOf(`yes y true 1 on x ✓ ✔ ja wahr oui sí si`),
	No:     setOf(`no n false 0 off nein falsch non`),
	Must:   setOf(`must open required mandatory forced keep always mustopen mustbeopen include`),
	May:    setOf(`may maybe optional candidate consider potential free either can mayopen - ?`),
	Cannot: setOf(`cannot cant closed close never forbidden mustnot shut exclude mustclose`),
}

var answerSpellings = strings.NewReplacer(" ", "", "'", "", "’", "", "_", "")

// AnswerOf reads a cell such as "yes" or "must".
func AnswerOf(text string) Answer {
	text = answerSpellings.Replace(strings.ToLower(text))
	for answer, known := range answers {
		if known[text] {
			return answer
		}
	}
	return Unclear
}
