package engine

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/cure"
)

// diagnoser explains a problem that is proven to have no plan.
type diagnoser struct {
	problem  *Problem
	instance cure.Instance
	unit     *big.Rat
}

func diagnose(limit budget, p *Problem) *Diagnosis {
	if slices.ContainsFunc(Fields(), func(f Field) bool { return f.Version > 1 && f.IsSet(p) }) {
		return &Diagnosis{Reason: "No plan obeys all the rules."}
	}
	g := diagnoser{p, p.instance(), placeValue(p.amountPlaces())}
	g.instance.Stop = limit.spent
	d := &Diagnosis{}
	if start, _ := g.instance.Unlimited().AnyPlan(); start != nil {
		extra, least := g.instance.ExtraSupply(start)
		for _, amount := range extra {
			d.ExtraSupply = append(d.ExtraSupply, g.amount(amount))
		}
		d.ExtraSupplyLeast = least
	}
	served, proven := g.servesAllWithIdleSources()
	switch {
	case served:
		d.Reason, d.ConflictMinimal = g.idleSourceReason(), true
	case proven:
		d.Conflict, d.ConflictMinimal = g.instance.Conflict()
		d.Reason = g.conflictReason(d)
	default:
		d.Reason = "No plan serves every destination and uses every source."
	}
	if whatIf := g.whatIfCause(); whatIf != "" {
		d.Reason += fmt.Sprintf(" Without the %s there is a plan.", whatIf)
	}
	return d
}

func (g diagnoser) amount(units *big.Int) *big.Rat {
	amount := new(big.Rat).SetInt(units)
	return amount.Mul(amount, g.unit)
}

func (g diagnoser) text(units *big.Int) string { return amountText(g.amount(units)) }

// servesAllWithIdleSources reports whether the use of every source is all that stands in the way.
func (g diagnoser) servesAllWithIdleSources() (served, proven bool) {
	if !g.problem.UseEverySource {
		return false, true
	}
	g.instance.UseEverySource = false
	plan, proven := g.instance.AnyPlan()
	return plan != nil, proven
}

// whatIfCause returns "pins", "bans" or both if lifting them gives a plan.
func (g diagnoser) whatIfCause() string {
	p := g.problem
	curedBy := func(pins, bans []Route) bool {
		lifted := *p
		lifted.Pin, lifted.Ban = pins, bans
		g.instance.Open = lifted.openRoutes()
		plan, _ := g.instance.AnyPlan()
		return plan != nil
	}
	switch {
	case len(p.Pin)+len(p.Ban) == 0 || !curedBy(nil, nil):
		return ""
	case len(p.Ban) == 0 || len(p.Pin) > 0 && curedBy(nil, p.Ban):
		return "pins"
	case len(p.Pin) == 0 || curedBy(p.Pin, nil):
		return "bans"
	}
	return "pins and bans"
}

func (g diagnoser) idleSourceReason() string {
	const rule = "Every source must be used, but "
	m, n := g.problem.Size()
	if m > n {
		return fmt.Sprintf(rule+"there are more sources (%d) than destinations (%d).", m, n)
	}
	rules := g.instance.Rules()
	for i := range m {
		usable := false
		for route := i * n; route < (i+1)*n; route++ {
			usable = usable || rules.Allowed[route] && g.instance.Load.At(route, new(big.Int)).Sign() > 0
		}
		if !usable {
			return fmt.Sprintf(rule+"%s, with its supply of %s, has no destination that it can ship to.", g.problem.SourceName(i), g.problem.Supply[i])
		}
	}
	return rule + "each way to serve all destinations leaves a source idle."
}

func (g diagnoser) conflictReason(d *Diagnosis) string {
	if len(d.Conflict) == 1 {
		return g.strandedReason(d.Conflict[0])
	}
	if demand, supply := g.instance.Totals(); demand.Cmp(supply) > 0 {
		subject := "Total demand"
		if g.problem.Load != nil {
			subject = "Even the least total load"
		}
		return fmt.Sprintf("%s, %s, exceeds the total supply of %s by %s.", subject, g.text(demand), g.text(supply), g.text(new(big.Int).Sub(demand, supply)))
	}
	names := make([]string, len(d.Conflict))
	for k, j := range d.Conflict {
		if names[k] = g.problem.DestinationName(j); g.problem.Load == nil {
			names[k] += fmt.Sprintf(" (%s)", g.problem.Demand[j])
		}
	}
	all := "all"
	if len(names) == 2 {
		all = "both"
	}
	reason := fmt.Sprintf("%s cannot %s be served from the supplies open to them, as each takes its whole demand from one source", listNames(names), all)
	if d.ConflictMinimal {
		return reason + "; drop any one, and the rest can."
	}
	return reason + "; the search stopped before it could tell whether fewer already conflict."
}

// strandedReason explains a destination that cannot be served even alone.
func (g diagnoser) strandedReason(j int) string {
	p := g.problem
	m, n := p.Size()
	closest, leastShort := -1, new(big.Int)
	for i := range m {
		short := g.instance.Load.At(i*n+j, new(big.Int))
		if short.Sub(short, g.instance.Supply[i]); g.instance.Open[i*n+j] && (closest < 0 || short.Cmp(leastShort) < 0) {
			closest, leastShort = i, short
		}
	}
	var pinned []string
	for i := range m {
		if slices.Contains(p.Pin, Route{i, j}) {
			pinned = append(pinned, p.SourceName(i))
		}
	}
	name := p.DestinationName(j)
	switch {
	case len(pinned) > 1:
		return fmt.Sprintf("%s is pinned to %s, but can have only one source.", name, listNames(pinned))
	case len(pinned) == 1 && closest < 0:
		return fmt.Sprintf("%s is pinned to %s, but that route is forbidden or banned.", name, pinned[0])
	case len(pinned) == 1:
		return fmt.Sprintf("%s is pinned to %s and needs %s, but the supply there is %s.", name, pinned[0], p.load(closest, j), p.Supply[closest])
	case closest >= 0:
		return fmt.Sprintf("%s fits nowhere: of the sources open to it, %s comes closest, with a supply of %s for the %s needed.",
			name, p.SourceName(closest), p.Supply[closest], p.load(closest, j))
	case slices.ContainsFunc(p.Ban, func(route Route) bool { return route.Destination == j }):
		return fmt.Sprintf("%s has no source: every route to it is forbidden or banned.", name)
	}
	return fmt.Sprintf("%s has no source: every route to it is forbidden.", name)
}
