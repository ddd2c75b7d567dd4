package build

import (
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

var costSlot = slot{role: words.Cost}

// readRoutes reads the problem's matrices. C then holds the cells, which are not yet priced.
func (b *builder) readRoutes() {
	p := &b.problem
	b.findForbidden()
	for _, f := range engine.Fields() {
		if matrix, isMatrix := f.In(p).(*[][]engine.Number); isMatrix && (f.Key != "c" || !b.r.Costs.FromPlaces()) {
			*matrix = b.readMatrix(slot{role: words.RoleOf(f)}, f.Signed)
		}
	}
	if b.ranks != nil {
		p.C = input.NewMatrix[engine.Number](len(b.ranks), len(b.ranks[0]))
		for i, row := range b.ranks {
			for j, rank := range row {
				p.C[i][j] = engine.Int(int64(rank))
			}
		}
	}
	b.questionValues()
}

func (b *builder) forbid(source, destination int) {
	if b.problem.Forbidden == nil {
		b.problem.Forbidden = input.NewMatrix[bool](b.size(words.Sources), b.size(words.Destinations))
	}
	b.problem.Forbidden[source][destination] = true
}

func (b *builder) findForbidden() {
	for i, row := range b.ranks {
		for j, rank := range row {
			if rank == 0 {
				b.forbid(i, j)
			}
		}
	}
	// The costs come first, as a route that they forbid needs no warning elsewhere.
	for _, key := range slices.Concat([]slot{costSlot}, slices.DeleteFunc(slices.Clone(b.slots), func(key slot) bool { return key == costSlot })) {
		for i, row := range b.matrices[key] {
			for j, c := range row {
				if !input.Forbids(&b.problem, i, j) && b.forbids(key == costSlot, c) {
					b.forbid(i, j)
				}
			}
		}
	}
}

func (b *builder) forbids(isCost bool, c ref) bool {
	if c.part == nil {
		return isCost
	}
	text := c.text()
	if isCost {
		if given := b.valueOf(c); given != nil {
			return given.forbidden
		}
	}
	switch {
	case text == "" && isCost:
		if b.r.Costs != reading.ByChoice {
			b.Warn(reading.Flagged("An empty cost forbids its route: %v."), b.place(c), "--value =x, or =NUMBER")
		}
	case !cell.Forbids(text) || isCost && c.part.Line(int(c.column)).Role.IsName():
		return false
	case !isCost:
		// A dash may have been meant as zero.
		b.Warn("%s forbids a route that has a cost: %v.", input.Quote(text), b.place(c))
	}
	return true
}

func (b *builder) readMatrix(key slot, signed bool) [][]engine.Number {
	cells := b.matrices[key]
	if cells == nil {
		return nil
	}
	matrix := input.NewMatrix[engine.Number](len(cells), len(cells[0]))
	currency := ""
	for i, row := range cells {
		for j, c := range row {
			forbidden := input.Forbids(&b.problem, i, j)
			if c.part == nil {
				b.checkListed(key, i, j, forbidden)
				continue
			}
			matrix[i][j] = b.readRoute(c, key, signed, forbidden)
			if sign := cell.Currency(c.text()); currency == "" {
				currency = sign
			} else if sign != "" && sign != currency {
				b.Warn("%s is in another currency than %s, and was not converted: %v.", input.Quote(c.text()), currency, b.place(c))
			}
		}
	}
	return matrix
}

func (b *builder) readRoute(c ref, key slot, signed, forbidden bool) (number engine.Number) {
	var given *value
	if key == costSlot {
		given = b.valueOf(c)
	}
	switch text := c.text(); {
	case given != nil:
		number = given.means
	case forbidden && (text == "" || cell.Forbids(text)):
	case text == "":
		b.fault(c, "is empty, but its route has a cost: write 0, or forbid the route")
	default:
		var ok bool
		if number, ok = b.number(c, key.role, signed || forbidden); !ok {
			return number
		}
	}
	if key == costSlot && b.r.Costs == reading.ByChoice && !forbidden && (number.Sign() <= 0 || !number.Rat().IsInt()) {
		b.fault(c, reading.Flagged("is not a rank: they are whole numbers from 1"), input.Assign("--value", c.text(), "x"))
	}
	return number
}

// checkListed reports a route that one list has and another lacks.
func (b *builder) checkListed(key slot, source, destination int, forbidden bool) {
	switch costs := b.matrices[costSlot]; {
	case forbidden:
	case costs != nil:
		b.fault(costs[source][destination], "is the cost of a route for which no %q is given", key.role.Key())
	case !b.Any():
		b.Addf("no %q is given for the route %s → %s", key.role.Key(), input.Show(b.names[words.Sources].List[source]), input.Show(b.names[words.Destinations].List[destination]))
	}
}

// price works out the routes' totals, and keeps the rule with the problem.
func (b *builder) price() error {
	p, rule := &b.problem, b.pricing()
	switch b.r.Costs {
	case reading.Distance, reading.DistanceDemand:
		// Forbidden is for the routes that are too long.
		for i, row := range p.Forbidden {
			for j, forbidden := range row {
				if forbidden {
					p.Ban = append(p.Ban, engine.Route{Source: i, Destination: j})
				}
			}
		}
	case reading.ByChoice:
		b.questionChoosers()
		b.checkChoiceCosts(rule.ChoiceCosts)
		rule.Cells = p.C
	default:
		b.scaleLengths(rule)
		rule.Cells = p.C
	}
	if rule.ChoiceCosts != nil && b.r.Costs != reading.ByChoice {
		b.Warn(reading.Flagged("The tables hold no choices, so the choice costs were not used."), "--choice-costs")
	}
	if b.r.Costs == reading.ByChoice && (rule.Rate != engine.Int(1) || !rule.Longest.IsUnlimited()) {
		b.Warn(reading.Flagged("Choices have no length, so the rate and the longest route were not used."), "--rate, --longest")
	}
	if b.r.Costs == reading.Total || b.Any() {
		return nil
	}
	if err := rule.Basis.UnmarshalText([]byte(b.r.Costs)); err != nil {
		return input.Errorf("%v", err)
	}
	p.Pricing = input.NewPricing(rule.Basis)
	for _, part := range input.PricingParts(rule.Basis) {
		part.Copy(p.Pricing, rule)
	}
	return input.FaultsOf(p.Reprice())
}

// pricing returns the rate, the longest route and the choice costs, by a person or else by the settings.
func (b *builder) pricing() *engine.Pricing {
	rule := input.NewPricing(engine.PerUnit)
	for _, s := range b.r.Settings {
		values := b.valuesOf(s)
		switch s.Key {
		case "rate":
			rule.Rate, _ = b.number(values[0], "", false)
		case "longest":
			rule.Longest, _ = b.limit(values[0], "")
		case "choice_costs":
			rule.ChoiceCosts = nil
			for _, c := range values {
				cost, _ := b.number(c, "", true)
				rule.ChoiceCosts = append(rule.ChoiceCosts, cost)
			}
		}
	}
	if b.r.Rate != nil {
		rule.Rate = *b.r.Rate
	}
	if b.r.Longest != nil {
		rule.Longest = *b.r.Longest
	}
	if b.r.ChoiceCosts != nil {
		rule.ChoiceCosts = slices.Clone(b.r.ChoiceCosts)
	}
	return rule
}

func (b *builder) checkChoiceCosts(costs []engine.Number) {
	last := engine.Int(int64(len(costs)))
	for i, row := range b.problem.C {
		for j, rank := range row {
			if len(costs) > 0 && !input.Forbids(&b.problem, i, j) && rank.Cmp(last) > 0 {
				last = rank
			}
		}
	}
	if last != engine.Int(int64(len(costs))) {
		b.Addf(reading.Flagged("there are %d choice costs, but the choices run to rank %s: give a cost for each"), len(costs), last, "--choice-costs")
	}
}

// scaleLengths takes the cells for lengths, if there is a rate or a longest route.
func (b *builder) scaleLengths(rule *engine.Pricing) {
	if rule.Rate == engine.Int(1) && rule.Longest.IsUnlimited() {
		return
	}
	b.Warn(reading.Flagged("The table's numbers were taken for lengths, to which the rate and the longest route apply."), "--rate R, --longest LENGTH")
	rate := rule.Rate.Rat()
	for i, row := range b.problem.C {
		for j, length := range row {
			if !input.Forbids(&b.problem, i, j) && length.Cmp(rule.Longest) > 0 {
				b.forbid(i, j)
			}
			var err error
			if input.Forbids(&b.problem, i, j) {
				row[j] = engine.Number{}
			} else if row[j], err = cell.Exact(input.Amount(new(big.Rat).Mul(length.Rat(), rate))); err != nil {
				b.fault(b.matrices[costSlot][i][j], "times the rate %v", err)
			}
		}
	}
}
