package propose

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// maxValues is more words than a scale of ratings has.
const maxValues = 100

// costHeadings returns whatever heads the costs, the nearest first.
func (p *proposer) costHeadings() (headings []string) {
	t := p.costs
	if t == nil || p.r.Own {
		return nil
	}
	if t.Kind == reading.Matrix {
		headings = append(headings, t.corner())
		for _, text := range t.block.Upper.Cells() {
			if p.lexicon.Margin(text) == "" {
				headings = append(headings, text)
			}
		}
	} else if costs := t.withRole(words.Cost); costs != nil {
		headings = append(headings, costs[0].Heading)
	}
	for _, title := range slices.Backward(t.block.Titles) {
		headings = append(headings, lineOf(title))
	}
	return append(headings, p.r.Sheets[t.Sheet].Name)
}

type perHeading struct {
	words.Per
	heading string
}

// perUnit returns what the nearest heading that speaks of it says that the costs are paid for.
func (p *proposer) perUnit() perHeading {
	for k, heading := range p.costHeadings() {
		if per := words.PerOf(heading); per.Unit != "" && (k == 0 || per.Counted || words.CaptionOf(heading).Role == words.Cost) {
			return perHeading{per, heading}
		}
	}
	return perHeading{}
}

func (p *proposer) settingText(key string) string {
	for _, s := range slices.Backward(p.r.Settings) {
		if s.Key == key && len(s.Columns) > s.Values && p.givenRow(s.Sheet, s.Row) != words.Ignore {
			return p.r.Sheets[s.Sheet].Cell(s.Row, s.Columns[s.Values])
		}
	}
	return ""
}

// price says how the costs arise.
func (p *proposer) price() {
	r, asked := p.r, p.overrides.Costs
	if asked == "" {
		asked = reading.Costs(p.settingText("costs"))
	}
	located := slices.ContainsFunc(p.used(), (*table).hasCoordinates)
	hasCosts, hasChoices := p.costs != nil && p.costs.has(words.Cost), p.costs != nil && p.costs.has(words.Choice)
	switch {
	case !hasCosts && !hasChoices:
		p.priceByLength(asked)
	case asked.FromPlaces() && located:
		r.Costs = asked
		p.Warn("Costs come from the coordinates, so %s only says which routes there are.", p.where(p.costs))
	case p.costs.Kind == reading.Choices, asked == reading.ByChoice, asked == "" && (hasChoices || p.holdsRanks()):
		p.recast(words.Cost, words.Choice)
		r.Costs = reading.ByChoice
	case asked != "":
		// Without coordinates, the cells are the lengths.
		p.recast(words.Choice, words.Cost)
		if r.Costs = reading.Total; asked == reading.PerUnit || asked == reading.DistanceDemand {
			r.Costs = reading.PerUnit
		}
	default:
		p.priceByHeading()
	}
	if r.Costs == reading.ByChoice && p.overrides.Costs != "" && p.overrides.Costs != r.Costs {
		p.Warn(reading.Flagged("Choices cost their rank, so the way of pricing was not used."), "--choice-costs LIST")
	}
	p.findValues()
}

func (p *proposer) priceByLength(asked reading.Costs) {
	switch p.r.Costs = reading.DistanceDemand; asked {
	case reading.Distance, reading.Total:
		p.r.Costs = reading.Distance
	case "":
		p.Warn(reading.Flagged("No table holds costs, so a route costs its length × its load."), "--costs distance-demand, or distance; --rate R")
	}
}

// holdsRanks reports costs that a person gave choice costs for. Without demands,
// it also reports whole numbers that are headed "Rank", or that people gave once each.
func (p *proposer) holdsRanks() bool {
	if p.r.ChoiceCosts != nil || p.settingText("choice_costs") != "" {
		return true
	}
	t, headings := p.costs, p.costHeadings()
	if len(headings) == 0 || p.linesOf(words.Demand) != nil || len(p.overrides.Values) > 0 || p.r.Options.Maximize {
		return false
	}
	called := strings.HasPrefix(strings.ToLower(headings[0]), "rank") || strings.EqualFold(headings[0], "choice")
	if !called && (t.Kind != reading.Matrix || t.Down != words.Destinations || !t.form && !words.IsPerson(t.corner())) {
		return false
	}
	columns := t.withRole(words.Cost)
	return !slices.ContainsFunc(t.Rows, func(row int) bool {
		given := map[int]bool{}
		for _, l := range columns {
			text := t.row(row).At(l.Index)
			rank, _ := strconv.Atoi(text)
			if text != "" && !cell.Forbids(text) && (rank < 1 || !called && (given[rank] || rank > len(columns))) {
				return true
			}
			given[rank] = true
		}
		return false
	})
}

// recast turns costs into ranks, or ranks into costs.
func (p *proposer) recast(from, to words.Role) {
	for _, t := range p.used() {
		for _, l := range t.withRole(from) {
			l.Role = to
		}
		if t.Body.Role == from {
			t.Body.Role = to
		}
	}
}

func (p *proposer) priceByHeading() {
	per := p.perUnit()
	demands := slices.DeleteFunc(p.linesOf(words.Demand), func(l *line) bool { return l.Name != "" })
	counted := per.Counted || slices.ContainsFunc(demands, func(l *line) bool {
		return l.meaning.Unit == per.Unit || words.CountsPeople(l.meaning.Unit) && words.CountsPeople(per.Unit)
	})
	headings := p.costHeadings()
	switch {
	case !counted && p.linesOf(words.Demand, words.Load) == nil:
	case per.Unit == "" && len(headings) > 0 && words.IsRate(headings[0]):
		p.warnOfTotals(headings[0])
	case per.Unit == "":
		p.totalsUnasked = !p.r.Own
	case !counted:
		p.warnOfTotals(per.heading)
	default:
		p.r.Costs = reading.PerUnit
		p.Warn(reading.Flagged("The numbers under %s were read as costs per unit: a route costs its number × its load."), input.Quote(per.heading), "--costs per-unit, or total")
		if len(demands) > 0 && words.Unconverted(per.Unit, demands[0].meaning.Unit) {
			p.Warn(reading.Flagged("%s and %s are in different units, and were not converted."), input.Quote(per.heading), demands[0].name(), "--rate R")
		}
	}
}

func (p *proposer) warnOfTotals(heading string) {
	p.Warn(reading.Flagged("The numbers under %s count once for each route in use: they are not multiplied by its demand."), input.Quote(heading), "--costs per-unit, or total")
}

// givenValue returns what a person said that a text means, or nil.
func (p *proposer) givenValue(text string) *reading.Value {
	for k, value := range slices.Backward(p.overrides.Values) {
		if words.Fold(value.Text) == words.Fold(text) {
			return &p.overrides.Values[k]
		}
	}
	return nil
}

// findValues lists the words among the costs. If they are most of the cells, it asks for them all at once.
func (p *proposer) findValues() {
	for _, value := range p.overrides.Values {
		if given := *p.givenValue(value.Text); !slices.Contains(p.r.Values, given) {
			p.r.Values = append(p.r.Values, given)
		}
	}
	seen := map[string]bool{}
	var unknown []string
	cells, unread := 0, 0
	for _, l := range p.linesOf(words.Cost, words.Choice) {
		for _, row := range l.table.Rows {
			text := l.table.row(row).At(l.Index)
			if cells++; text == "" {
				cells--
			}
			if text == "" || l.table.Kind == reading.Choices || cell.IsValue(text) || p.givenValue(text) != nil {
				continue
			}
			value := reading.Value{Text: text, Means: p.meansOf(text)}
			isWord := value.Means == "" && !strings.ContainsFunc(text, unicode.IsDigit)
			if isWord {
				unread++
			}
			if key := words.Fold(text); !seen[key] && len(seen) < maxValues && (isWord || value.Means != "") {
				if seen[key], p.r.Values = true, append(p.r.Values, value); isWord {
					unknown = append(unknown, text)
				}
			}
		}
	}
	if 2*unread > cells && unread > len(unknown) && len(unknown) > 0 && !p.r.Costs.FromPlaces() {
		p.Addf(reading.Flagged("%s holds words in place of costs: say what each is worth, or that it forbids the route: %s"),
			p.where(p.costs), input.QuoteAll(unknown), input.Assign("--value", unknown[0], "NUMBER")+", or =x")
	}
}

// meansOf returns the number in a cell such as "2nd" or "5 - Love it", or "".
func (p *proposer) meansOf(text string) string {
	if p.r.Own {
		return ""
	}
	if rank := words.RankOf(text); rank > 0 {
		return strconv.Itoa(rank)
	}
	return words.ScaleOf(text)
}
