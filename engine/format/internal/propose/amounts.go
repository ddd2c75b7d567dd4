package propose

import (
	"cmp"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// measure is the lines of one side's amounts that are in one unit.
type measure struct {
	unit  string
	lines []*line
}

func (m *measure) isFirm() bool {
	return slices.ContainsFunc(m.lines, func(l *line) bool { return l.meaning.Firm })
}

// unitOfLoad returns the unit that a matrix of loads is in.
func (p *proposer) unitOfLoad(t *table) string {
	if _, number, found := strings.Cut(t.corner(), "("); found && p.keyed {
		return strings.TrimSuffix(number, ")")
	}
	headings := p.headingsOf(t)
	return cmp.Or(words.UnitOf(headings[0]), words.UnitOf(headings[1]))
}

// loadLines returns the columns of loads, and a line in place of each matrix of them.
func (p *proposer) loadLines() (lines []*line) {
	for _, t := range p.used() {
		if t.Kind == reading.Matrix && t.Body.Role == words.Load {
			lines = append(lines, &line{Line: t.Body, table: t, meaning: words.Meaning{Unit: p.unitOfLoad(t)}})
		} else if t.Kind == reading.Routes {
			lines = append(lines, t.withRole(words.Load)...)
		}
	}
	for _, l := range lines {
		l.meaning.Firm = true
	}
	return lines
}

// pairAmounts pairs supplies with demands by their units. The first pair is the
// problem's own, and each other a further capacity.
func (p *proposer) pairAmounts() {
	loads := p.loadLines()
	defer func() {
		for _, l := range loads {
			l.table.Body.Name = l.Name
		}
	}()
	if p.keyed {
		for _, l := range slices.Concat(p.linesOf(words.Supply, words.Demand), loads) {
			l.Name = l.meaning.Unit
		}
		return
	}
	supplies, demands := p.measuresOf(p.linesOf(words.Supply)), p.measuresOf(append(p.linesOf(words.Demand), loads...))
	supplies = p.withoutCounts(supplies, demands)
	if len(supplies) < 2 || len(demands) < 2 {
		supplies, demands = withoutFaint(supplies), withoutFaint(demands)
	}
	pairs := p.pair(supplies, demands)
	// Costs per unit and minimums are in the problem's own unit.
	wanted := p.perUnit().Unit
	for _, l := range p.linesOf(words.MinLoad) {
		wanted = cmp.Or(l.meaning.Unit, wanted)
	}
	own := max(0, slices.IndexFunc(pairs, func(pair [2]*measure) bool { return wanted != "" && (pair[0].unit == wanted || pair[1].unit == wanted) }))
	for k, pair := range pairs {
		if words.Unconverted(pair[0].unit, pair[1].unit) {
			p.Warn("%s and %s are in different units, and were not converted.", pair[0].lines[0].name(), pair[1].lines[0].name())
		}
		for _, l := range slices.Concat(pair[0].lines, pair[1].lines) {
			if k != own {
				l.Name = cmp.Or(pair[0].unit, pair[1].unit, pair[0].lines[0].Heading)
			}
		}
	}
}

// measuresOf groups some lines by their unit, and settles the rivalries within a table.
func (p *proposer) measuresOf(lines []*line) (measures []*measure) {
	for _, l := range lines {
		unit := l.meaning.Unit
		rivals := func(other *line) bool { return other.table == l.table && other.Role == l.Role }
		at := slices.IndexFunc(measures, func(m *measure) bool {
			return m.unit == unit || unit == "" && words.IsTotal(l.Heading) && slices.ContainsFunc(m.lines, rivals)
		})
		if at >= 0 {
			if k := slices.IndexFunc(measures[at].lines, rivals); k >= 0 && l.Given && measures[at].lines[k].Given {
				unit, at = l.Heading, -1
			} else if k >= 0 {
				measures[at].lines[k] = p.settleRivals(measures[at].lines[k], l)
				continue
			}
		}
		if at < 0 {
			at, measures = len(measures), append(measures, &measure{unit: unit})
		}
		measures[at].lines = append(measures[at].lines, l)
	}
	// "Supply" in one table and "Capacity (t)" in another are one.
	if len(measures) == 2 && (measures[0].unit == "" || measures[1].unit == "") && !slices.ContainsFunc(measures[0].lines, func(l *line) bool {
		return slices.ContainsFunc(measures[1].lines, func(other *line) bool { return other.table == l.table && other.Role == l.Role })
	}) && !words.CountsStops(measures[0].unit+measures[1].unit) {
		measures = []*measure{{measures[0].unit + measures[1].unit, slices.Concat(measures[0].lines, measures[1].lines)}}
	}
	for _, m := range measures {
		if m.isFirm() {
			m.lines = slices.DeleteFunc(m.lines, func(l *line) bool {
				if !l.meaning.Firm {
					l.ignore("another heading states the " + string(l.Role) + " more plainly")
				}
				return !l.meaning.Firm
			})
		}
	}
	return measures
}

// settleRivals returns the better of two lines for one amount, and leaves out the other.
func (p *proposer) settleRivals(first, second *line) *line {
	claim := func(l *line) []bool { return []bool{l.Given, l.values > 0, l.meaning.Firm, !words.IsTotal(l.Heading)} }
	order := compareClaims(claim(first), claim(second))
	if order < 0 {
		first, second = second, first
	}
	switch t := second.table; {
	case words.IsTotal(second.Heading):
		second.passOver("it is a total")
	case order != 0 || !second.meaning.Firm:
		second.ignore(first.name() + " was read as the " + string(first.Role))
	case second.isRow:
		p.fault(t, second.Index, t.find(second.Index, second.Heading), reading.Flagged("starts a second %s row: rename or remove one"), second.Role, reading.AsFlag(second.Line, true, "ignore"))
	default:
		p.fault(t, t.Top(), second.Index, reading.Flagged("heads a second %s column: rename or remove one"), second.Role, reading.AsFlag(second.Line, false, "ignore"))
	}
	return first
}

// withoutCounts turns a supply of stops, for which there is no demand, into the most that a source serves.
func (p *proposer) withoutCounts(supplies, demands []*measure) []*measure {
	several := len(supplies) > 1
	return slices.DeleteFunc(supplies, func(m *measure) bool {
		counts := words.CountsStops(m.unit) && (several || len(demands) > 0 && !m.lines[0].Given) || words.CountsPeople(m.unit) && several
		if !counts || slices.ContainsFunc(demands, func(demand *measure) bool { return demand.unit == m.unit }) {
			return false
		}
		for _, l := range m.lines {
			l.Role, l.Name = words.MostServed, m.unit+"s"
		}
		return true
	})
}

// withoutFaint leaves out headings such as "Weight" where one such as "Demand" stands.
func withoutFaint(measures []*measure) []*measure {
	firm := slices.IndexFunc(measures, (*measure).isFirm)
	if firm < 0 {
		return measures
	}
	plain := measures[firm].lines[0]
	return slices.DeleteFunc(measures, func(m *measure) bool {
		for _, l := range m.lines {
			if !m.isFirm() {
				l.ignore(plain.name() + " was read as the " + string(plain.Role))
			}
		}
		return !m.isFirm()
	})
}

// pair pairs by unit, then by what the units measure, and then in order. It leaves out what is left over.
func (p *proposer) pair(supplies, demands []*measure) (pairs [][2]*measure) {
	partners, taken := map[*measure]*measure{}, map[*measure]bool{}
	for pass, fits := range []func(a, b string) bool{
		func(a, b string) bool { return a == b }, words.SameDimension, func(string, string) bool { return true },
	} {
		for _, supply := range supplies {
			at := slices.IndexFunc(demands, func(demand *measure) bool { return !taken[demand] && fits(supply.unit, demand.unit) })
			if partners[supply] != nil || at < 0 {
				continue
			}
			partners[supply], taken[demands[at]] = demands[at], true
			if byOrder := pass == 2; byOrder && len(supplies)+len(demands) > 2 {
				p.Warn(reading.Flagged("%s was read as the limit on %s."), supply.lines[0].name(), demands[at].lines[0].name(), "--as HEADING=ignore")
			}
		}
	}
	leaveOut := func(m *measure, other string) {
		for _, l := range m.lines {
			if l.Role == words.Load {
				p.Addf("%s has loads in a second unit, but there is no supply in it", p.where(l.table))
			}
			l.Given = false
			l.ignore("there is no " + other + " in its unit")
		}
	}
	for k, supply := range supplies {
		if partners[supply] != nil {
			pairs = append(pairs, [2]*measure{supply, partners[supply]})
		} else if k > 0 || len(demands) > 0 {
			leaveOut(supply, "demand")
		}
	}
	for k, demand := range demands {
		if !taken[demand] && (k > 0 || len(supplies) > 0) {
			leaveOut(demand, "supply")
		}
	}
	return pairs
}
