package main

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
)

// heatDigits is how many digits the heat map shows; JSON has them all.
const heatDigits = 4

// heatColors are black text on backgrounds from pale yellow to red.
var heatColors = []string{"30;48;5;230", "30;48;5;223", "30;48;5;216", "30;48;5;209", "30;48;5;203"}

const bestColor = "30;48;5;151"

func (x *explanation) text(color bool) string {
	r := report{problem: x.problem}
	r.heading()
	r.result(x.result, 1)
	if x.alternatives != nil {
		columns := x.alternatives
		if x.leavingOut != nil {
			columns = append(slices.Clip(columns), x.leavingOut)
		}
		r.heatMap(columns, x.result.Plans[0].Assignment, color)
	}
	if x.sources != nil {
		r.sourcePrices(x.sources, x.result.Plans[0])
		r.sourceCounts(x.counts, x.result.Plans[0])
	}
	if x.gains != nil {
		r.supplyGains(x.source, x.gains, x.result.Plans[0])
	}
	if x.current != nil {
		r.comparison(*x.current, x.violations, x.result)
	}
	return r.String()
}

// heatMap has a row for each destination, since they tend to be many. Past
// the sources, alternatives may have one more row, for leaving out.
func (r *report) heatMap(alternatives [][]engine.Alternative, best []int, color bool) {
	var regrets []float64
	bounds := 0
	for _, alternative := range slices.Concat(alternatives...) {
		if alternative.Regret != nil && alternative.Regret.Sign() > 0 {
			regrets = append(regrets, float(alternative.Regret))
		} else if alternative.Regret == nil && !alternative.Infeasible {
			bounds++
		}
	}
	slices.Sort(regrets)
	sources := sourceNames(r.problem)
	headings := slices.Concat([]string{"Destination"}, sources, []string{"Left out"})
	t := newTable("l"+strings.Repeat("r", len(alternatives)), headings[:1+len(alternatives)]...)
	for j, chosen := range best {
		if chosen == engine.LeftOut {
			chosen = len(sources)
		}
		cells, colors := []string{r.problem.DestinationName(j)}, []string{""}
		for i, row := range alternatives {
			text, shade := heatCell(row[j], regrets)
			if i == chosen {
				text, shade = "*", bestColor
			}
			cells, colors = append(cells, text), append(colors, shade)
		}
		if row := t.add(cells...); color {
			row.colors = colors
		}
	}
	r.paragraph("How much worse the best plan through each route is:")
	r.table(t)
	r.paragraph("* is in the best plan. No plan uses a route marked -.")
	if bounds > 0 {
		r.line("≥ marks a bound: the search stopped before it had the exact figure for %s.", plural(bounds, "route"))
	}
}

// heatCell shades a route by its place among all regrets, which are sorted.
func heatCell(alternative engine.Alternative, regrets []float64) (text, shade string) {
	switch {
	case alternative.Infeasible:
		return "-", ""
	case alternative.Regret == nil:
		return "≥" + rounded(roundedDown(alternative.AtLeast), heatDigits), ""
	case alternative.Regret.Sign() == 0:
		return "0", bestColor
	}
	regret := float(alternative.Regret)
	place, _ := slices.BinarySearch(regrets, regret)
	return "+" + rounded(regret, heatDigits), heatColors[place*len(heatColors)/len(regrets)]
}

// roundedDown keeps a lower bound valid at the digits that are shown.
func roundedDown(bound float64) float64 {
	if bound <= 0 {
		return 0
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(bound, 'e', 17, 64), "e")
	cut, _ := strconv.ParseFloat(mantissa[:heatDigits+1]+"e"+exponent, 64)
	return math.Min(cut, bound)
}

func (r *report) supplyGains(source int, curve *engine.SupplyCurve, best engine.Plan) {
	name, supply := r.problem.SourceName(source), r.problem.Supply[source].Rat()
	switch {
	case r.problem.Supply[source].IsUnlimited():
		r.paragraph("The supply of %s has no limit already.", name)
		return
	case len(curve.Steps) == 0 && curve.Complete:
		r.paragraph("More supply at %s gains nothing.", name)
		return
	case len(curve.Steps) == 0:
		r.paragraph("The search stopped before it had found a gain from more supply at %s.", name)
		return
	}
	r.paragraph("What more supply at %s, which has %s, would gain:", name, amount(supply))
	t := newTable("rrr", "Extra", "Value", "Gain", "Moves from the best plan")
	for _, step := range curve.Steps {
		t.add("+"+amount(step.Extra), decimal(step.Plan.Value), decimal(step.Gain)).list = r.moves(best.Assignment, step.Plan.Assignment)
	}
	r.table(t)
	if curve.Complete {
		r.paragraph("Still more gains nothing.")
	} else {
		r.paragraph("The search stopped early: each row is a real plan, but rows may be missing, and less may gain as much.")
	}
}

func (r *report) comparison(current engine.Plan, violations []string, result *engine.Result) {
	if len(violations) > 0 {
		r.paragraph("The current plan is not feasible:")
		for _, violation := range shortened(violations) {
			r.line("  %s", violation)
		}
		if current.Value != nil {
			r.line("Its value is %s.", exactly(current.Value))
		}
	} else {
		r.paragraph("The current plan is feasible, and its value is %s.", exactly(current.Value))
	}
	if len(result.Plans) == 0 {
		return
	}
	best := result.Plans[0]
	subject, verb := "The best plan", "saves"
	if result.Status != engine.Optimal {
		subject = "The best plan found"
	}
	if r.problem.Maximize {
		verb = "gains"
	}
	switch saving := savingOf(r.problem, current, best); {
	case saving == nil:
	case saving.Sign() > 0:
		r.line("%s %s %s%s.", subject, verb, decimal(saving), share(float(saving), float(current.Value)))
	case len(violations) > 0:
		r.line("%s, which keeps the rules, is worse by %s.", subject, decimal(distance(current.Value, best.Value)))
	case result.Status == engine.Optimal:
		r.line("No plan is better.")
		return
	default:
		r.line("The search stopped before it had found a better one.")
		return
	}
	r.list("Moves:", r.moves(current.Assignment, best.Assignment))
}
