package propose

import (
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// reviewSettings leaves out the settings that say nothing new, or something that Bulkplan cannot do.
func (p *proposer) reviewSettings() {
	p.r.Settings = slices.DeleteFunc(p.r.Settings, func(s reading.Setting) bool {
		left := reading.Omission{Sheet: s.Sheet, Row: s.Row, Columns: s.Columns}
		heading := p.r.Sheets[s.Sheet].Cell(s.Row, s.Columns[0])
		_, known := words.SenseOf(p.r.Sheets[s.Sheet].Cell(s.Row, s.Columns[len(s.Columns)-1]))
		switch role := words.Role(strings.ReplaceAll(s.Key, "_", "-")); {
		case p.givenRow(s.Sheet, s.Row) == words.Ignore:
			left.Given = true
		case s.Key == "objective" && !known:
			left.Why = "Bulkplan can only minimise or maximise the total"
		case (s.Key == "rate" || s.Key == "longest") && !p.r.Costs.FromPlaces():
			left.Why = "the costs do not come from coordinates, and only the flag --" + s.Key + " takes a table's numbers for lengths"
		case role.IsNumeric() && p.linesOf(role) != nil:
			left.Why = "a table states the " + strings.ToLower(role.Title()) + " too"
		case role.IsNumeric():
			p.Warn(reading.Flagged("%s was read as the same for every %s."), input.Quote(heading), role.Side().Noun(), input.Assign("--as", heading, "ignore"))
			return false
		case s.Key == "max_sources" && !words.SaysAtMost(heading) && p.overrides.MaxSources == nil:
			p.Warn(reading.Flagged("%s was read as the most sources in use: a plan may use fewer."), input.Quote(heading), "--max-sources N")
			return false
		default:
			return false
		}
		p.r.LeftOut = append(p.r.LeftOut, left)
		return true
	})
}

func (p *proposer) limitsSources() bool {
	return p.overrides.MaxSources != nil || p.settingText("max_sources") != ""
}

// states reports whether a line or a setting has a role.
func (p *proposer) states(role words.Role) bool {
	return p.linesOf(role) != nil || p.settingText(role.Key()) != ""
}

// reviewRules settles what the tables leave open about their rules.
func (p *proposer) reviewRules() {
	closes := p.limitsSources() || p.states(words.Fixed)
	minimums := p.linesOf(words.MinLoad)
	if p.states(words.MinLoad) && !p.r.Own && !closes && !p.overrides.MayClose && !slices.ContainsFunc(minimums, func(l *line) bool { return words.SaysIfOpen(l.Heading) }) {
		p.r.MinimumBinds = true
		p.Warn(reading.Flagged("The minimum binds every source, so none that has one may stay unused."), "--may-close")
	}
	if t := p.costs; t != nil && t.Kind == reading.Matrix && len(t.Rows) == len(t.across) && !closes && !p.r.Own {
		p.r.OneToOne = !slices.ContainsFunc([]words.Role{words.Supply, words.Demand, words.Load, words.MinLoad, words.MostServed, words.GroupLimit}, p.states)
	}
	for _, l := range p.linesOf(words.Group, words.GroupLimit) {
		if p.linesOf(words.Group) == nil || p.linesOf(words.GroupLimit) == nil {
			l.Given = false
			l.ignore("a shared limit needs one column for the group, and one for its limit")
		}
	}
	for _, pair := range coordinatePairs {
		for _, l := range p.linesOf(pair[:]...) {
			if !l.table.has(pair[0]) || !l.table.has(pair[1]) {
				l.Given = false
				l.ignore("a place needs two coordinates")
			} else if pair[0] == words.X && l.table.has(words.Latitude) {
				l.ignore("latitude and longitude locate the places")
			}
		}
	}
	// An amount that was found but not used must not be replaced by a default.
	for _, t := range p.ofKind(reading.Unused) {
		for _, l := range slices.Concat(t.columns, t.margins) {
			if role := l.meaning.Role; role.IsAmount() && l.meaning.Firm && !t.foreign && !p.states(role) && !p.Any() {
				p.Addf("the only %s stands in %s, but %s", role, p.where(t), t.Why)
			}
		}
	}
}

// isName tells a problem's title from a comment, from "Exported: today", from an
// upper row of headings, and from a mere caption such as "Costs".
func isName(title string) bool {
	const longest = 100
	if len(title) > longest || strings.HasPrefix(title, "#") || strings.ContainsAny(strings.ReplaceAll(title, ", ", ""), ",:") {
		return false
	}
	_, naming := words.NamesOf(title)
	return naming == 0 && words.CaptionOf(title).Strength < words.Plain && !words.AmountOf(title).Known()
}
