package layout

import (
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// setting reads the current row as a setting.
func (s *scanner) setting() (reading.Setting, bool) {
	row := s.ahead(0)
	column, text := row.Next(0)
	if row.At(column+1) == "" && !s.keyed {
		if key, _, found := strings.Cut(text, ":"); found && words.SettingOf(key, false) == "objective" {
			return reading.Setting{Key: "objective", Sheet: s.sheet, Row: row.Index, Columns: []int{column}}, true
		}
		return reading.Setting{}, false
	}
	single := row.Width() == column+2 && cell.IsNumber(row.At(column+1))
	key := words.SettingOf(text, single)
	if key == "max_sources" && text == "P" {
		// That is a source, whereas "p" is the textbooks' count of them.
		key = ""
	}
	if given := s.lexicon.Given(text); given != "" {
		key = words.RowRoles[given]
	}
	if key == "" && single && !s.lexicon.IsTotal(text) && !s.lexicon.Own {
		// One number for every source, or for every destination.
		if found := s.lexicon.Meaning(text); found.Firm && found.Role.IsNumeric() && found.Role.Side().Known() {
			key = found.Role.Key()
		}
	}
	if key == "" {
		return reading.Setting{}, false
	}
	setting := reading.Setting{Key: key, Sheet: s.sheet, Row: row.Index, Values: 1}
	var values []string
	for column, text := range row.Cells() {
		setting.Columns, values = append(setting.Columns, column), append(values, text)
	}
	count := s.valuesOf(key, values[1:])
	if count < 0 {
		return reading.Setting{}, false
	}
	setting.Columns = setting.Columns[:1+count]
	return setting, true
}

// valuesOf returns how many of the cells after a key are its values, or -1 if
// they make the row one of some table.
func (s *scanner) valuesOf(key string, values []string) int {
	when := func(is bool, count int) int {
		if is && len(values) >= count {
			return count
		}
		return -1
	}
	first := ""
	if len(values) > 0 {
		first = values[0]
	}
	switch key {
	case "format":
		return when(strings.HasPrefix(first, "bulkplan"), 1)
	case "unnamed":
		return when(len(values) == 1 && (first == "sources" || first == "destinations"), 1)
	case "label":
		return when(len(values) == 2 && slices.Contains(input.LabelKeys, first), 2)
	case "capacity_name":
		return when(s.keyed, min(2, len(values)))
	case "costs":
		return when(slices.Contains(reading.AllCosts, reading.Costs(first)), 1)
	case "name":
		return when(len(values) == 1 && !words.AmountOf(first).Known() && (s.lexicon.Own || !s.headsPairs()), 1)
	}
	switch words.FormOf(key) {
	case words.OneWord:
		// A remark may follow, but numbers make it a row of some table.
		return when(len(values) == 1 || len(values) > 1 && !cell.IsValue(values[1]) && (key != "objective" || !s.headsValues(0)), 1)
	case words.TwoEnds:
		return when(len(values) == 2 && !words.AmountOf(values[1]).Known() || len(values) > 2 && s.listsNames(values), len(values))
	case words.SomeNames:
		return when(s.keyed || s.listsNames(values), len(values))
	}
	amountsAbove := s.follows(1) && s.headsAmounts(1) && words.Role(key).IsAmount()
	// "Rate" may be the corner of a table, and a remark or a unit may follow any other number.
	isCorner := key == "rate" && !s.lexicon.Own && s.follows(1) && s.headsValues(0) && !s.holdsSetting(1)
	alone := len(values) == 1 || len(values) == 2 && !cell.IsValue(values[1]) && !s.headsAmounts(0)
	return when(alone && (cell.IsNumber(first) || cell.IsUnlimited(first)) && !amountsAbove && !isCorner, 1)
}

// listsNames tells "Open, Leeds, Derby" from the headings "Open, Depot, Capacity".
func (s *scanner) listsNames(values []string) bool {
	heads := s.headsAmounts(0) || s.follows(1) && slices.ContainsFunc(values, s.isHeading) && withNumbers(s.ahead(1))
	return !heads && (!s.lexicon.Own || !slices.ContainsFunc(values, cell.IsValue))
}

// headsPairs tells the headings "Name, Places" from the setting "name, Spring plan".
func (s *scanner) headsPairs() bool {
	column, key := s.ahead(0).Next(0)
	heading, under := s.ahead(0).At(column+1), s.ahead(1).At(column+1)
	if cells, _ := s.ahead(1).Count(); !s.follows(1) || cells != 2 || s.headsAmounts(1) || s.holdsSetting(1) {
		return false
	}
	return key != "name" || s.lexicon.Meaning(heading).Any() || words.ChoiceOf(heading).Any || strings.ContainsAny(under, ";|>")
}

// holdsSetting reports a row some steps ahead that starts with a setting's key.
func (s *scanner) holdsSetting(steps int) bool {
	column, first := s.ahead(steps).Next(0)
	return len(first) > 1 && words.SettingOf(first, cell.IsNumber(s.ahead(steps).At(column+1))) != ""
}

func (s *scanner) takeSetting() bool {
	setting, found := s.setting()
	if found {
		s.found.Settings = append(s.found.Settings, setting)
		s.at++
	}
	return found
}

// titledKey returns the key of a title such as "Together", under which each row is one group.
func (s *scanner) titledKey(title sheet.Row) string {
	column, text := title.Next(0)
	if title.Width() > column+1 || s.lexicon.Own {
		return ""
	}
	// "Status" and "With" are too faint as titles.
	if role := s.lexicon.Meaning(text).Role; role != "" && words.SettingOf(text, false) == words.RowRoles[role] || s.lexicon.Given(text) != "" {
		return words.RowRoles[role]
	}
	return ""
}

func (s *scanner) takeSettingsUnderTitle() bool {
	key := s.titledKey(s.ahead(0))
	if key == "" || !s.follows(1) || s.headsAmounts(1) {
		return false
	}
	take := func(key string, values int) {
		setting := reading.Setting{Key: key, Sheet: s.sheet, Row: s.ahead(0).Index}
		for column := range s.ahead(0).Cells() {
			setting.Columns = append(setting.Columns, column)
		}
		setting.Values = min(values, len(setting.Columns))
		s.found.Settings, s.prose = append(s.found.Settings, setting), nil
		s.at++
	}
	take(reading.Title, 1)
	if !anyCell(s.ahead(0), func(text string) bool { return !s.isHeading(text) }) {
		take(reading.Title, maxRouteColumns)
	}
	for s.follows(0) && s.titledKey(s.ahead(0)) == "" {
		take(key, 0)
	}
	return true
}
