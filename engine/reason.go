package engine

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

const neverSplits = " Bulkplan never splits a demand between sources."

// reason words why a problem has no plan, given the rules to blame.
func (g *diagnoser) reason(blamed []rule, d *Diagnosis) string {
	p := g.problem
	switch {
	case len(blamed) == 0:
		if plain := p.plainShortage(); plain != "" {
			return plain
		}
		if local := g.localShortage(); local != "" {
			return local
		}
		return p.conflictReason(d)
	case len(blamed) == 1 && blamed[0].field.Key == "use_every_source":
		return p.idleSourceReason(d.ConflictMinimal)
	}
	const rulesShown = 4
	var statements []string
	for _, r := range blamed[:min(len(blamed), rulesShown)] {
		statements = append(statements, r.field.states(p, r.index))
	}
	if len(blamed) > rulesShown {
		statements = append(statements, fmt.Sprintf("and %d more", len(blamed)-rulesShown))
	}
	opening := "No plan keeps the rule that "
	if len(blamed) > 1 {
		opening = "No plan keeps these rules at once: "
	}
	return opening + strings.Join(statements, "; ") + "." + p.keeping(blamed).evidence()
}

// evidence returns a further sentence if a simple count shows why the problem's rules leave no plan.
func (p *Problem) evidence() string {
	for _, capacity := range p.Capacities {
		if plain := p.inUnitOf(capacity).plainShortage(); plain != "" {
			return " " + plain
		}
	}
	if demand, most := p.leastDemand(), p.mostShipped(); demand.Cmp(most) > 0 {
		return fmt.Sprintf(" The sources can then ship at most %s, and at least %s is needed.", amountText(most), amountText(demand))
	}
	return ""
}

// plainShortage finds a destination that fits nowhere, or more demand than supply. It is "" without either.
func (p *Problem) plainShortage() string {
	if j, found := p.stranded(); found {
		return p.strandedReason(j)
	}
	demand, supply := p.leastDemand(), total(p.Supply)
	if demand.Cmp(supply) <= 0 {
		return ""
	}
	subject := "Total demand"
	if p.Load != nil {
		subject = "Even the least total load"
	}
	if p.mostLeftOut() > 0 {
		subject += " of those that must be served"
	}
	return fmt.Sprintf("%s, %s, exceeds the total supply of %s by %s.", subject, amountText(demand), amountText(supply), amountText(new(big.Rat).Sub(demand, supply)))
}

// localShortage finds sources that alone are open to more demand than they can
// supply. It is "" without any. No destination may be stranded.
func (g *diagnoser) localShortage() string {
	p := g.problem.keeping(nil)
	o := newOverrun(p, g.spent)
	_, sources := o.Bottleneck()
	var tied []int
	for j, options := range o.Options {
		if !slices.ContainsFunc(options, func(i int) bool { _, found := slices.BinarySearch(sources, i); return !found }) {
			tied = append(tied, j)
		}
	}
	demand, supply := sumAt(p.leastLoads(), tied), sumAt(p.Supply, sources)
	if demand.Cmp(supply) <= 0 {
		return ""
	}
	need := amountText(demand)
	if p.Load != nil {
		need = "at least " + need
	}
	return fmt.Sprintf("%s can be served only by %s, and need %s, but the supply there is %s.",
		listNames(namesOf(tied, p.DestinationName)), listNames(namesOf(sources, p.SourceName)), need, amountText(supply))
}

func (p *Problem) idleSourceReason(proven bool) string {
	const rule = "Every source must be used, but "
	sources, destinations := p.Size()
	if sources > destinations {
		return fmt.Sprintf(rule+"there are more sources (%d) than destinations (%d).", sources, destinations)
	}
	routes := p.routeOptions()
	for i := range sources {
		usable := false
		for j := range destinations {
			usable = usable || routes.allow(i, j) && p.load(i, j).Sign() > 0 && p.load(i, j).Cmp(p.Supply[i]) <= 0
		}
		if !usable {
			return fmt.Sprintf(rule+"%s, with its supply of %s, has no destination that it can ship to.", p.SourceName(i), p.Supply[i])
		}
	}
	if !proven {
		return "No plan serves every destination and uses every source."
	}
	return rule + "each way to serve all destinations leaves a source idle."
}

func (p *Problem) conflictReason(d *Diagnosis) string {
	names := namesOf(d.Conflict, func(j int) string {
		if p.Load != nil {
			return p.DestinationName(j)
		}
		return fmt.Sprintf("%s (%s)", p.DestinationName(j), p.Demand[j])
	})
	reason := listNames(names) + " cannot " + []string{"", "both ", "all "}[min(len(names), 3)-1] + "be served"
	if ceilings, _ := p.rules(); len(ceilings) > 0 {
		// The conflict may rest on the rules, though the supplies alone leave no plan either.
		reason = "The supplies leave no plan, as each destination takes its whole demand from one source. Under the rules, " + reason
	} else {
		reason += " from the supplies open to them, as each takes its whole demand from one source"
	}
	if p.MaxUnserved != nil && *p.MaxUnserved > 0 {
		reason += fmt.Sprintf(", and at most %d may be left out", *p.MaxUnserved)
	}
	switch {
	case !d.ConflictMinimal:
		reason += "; the search stopped before it could tell whether fewer already conflict"
	case len(names) > 1:
		reason += "; drop any one, and the rest can"
	}
	if reason += "."; slices.ContainsFunc(d.Conflict, p.exceedsEverySupply) {
		reason += neverSplits
	}
	return reason
}

func (p *Problem) exceedsEverySupply(destination int) bool {
	return p.Load == nil && p.Demand[destination].Cmp(slices.MaxFunc(p.Supply, Number.Cmp)) > 0
}

// strandedReason explains a destination that cannot be served even alone.
func (p *Problem) strandedReason(j int) string {
	routes, closest := p.routeOptions(), LeftOut
	var leastShort *big.Rat
	for i, supply := range p.Supply {
		if short := new(big.Rat).Sub(p.load(i, j).Rat(), supply.Rat()); routes.allow(i, j) && (leastShort == nil || short.Cmp(leastShort) < 0) {
			closest, leastShort = i, short
		}
	}
	name, pins := p.DestinationName(j), slices.Sorted(slices.Values(routes.pinned[j]))
	switch pinned := listNames(namesOf(pins, p.SourceName)); {
	case len(pins) > 1:
		return fmt.Sprintf("%s is pinned to %s, but can have only one source.", name, pinned)
	case len(pins) == 1 && pins[0] == LeftOut:
		return fmt.Sprintf("%s is pinned as left out, but must be served.", name)
	case len(pins) == 1 && closest == LeftOut:
		return fmt.Sprintf("%s is pinned to %s, but that route is forbidden or banned.", name, pinned)
	case len(pins) == 1:
		return fmt.Sprintf("%s is pinned to %s and needs %s, but the supply there is %s.", name, pinned, p.load(closest, j), p.Supply[closest])
	case closest != LeftOut:
		return fmt.Sprintf("%s fits nowhere: of the sources open to it, %s comes closest, with a supply of %s for the %s needed."+neverSplits,
			name, p.SourceName(closest), p.Supply[closest], p.load(closest, j))
	case slices.ContainsFunc(p.Ban, func(route Route) bool { return route.Destination == j && route.Source != LeftOut }):
		return fmt.Sprintf("%s has no source: every route to it is forbidden or banned.", name)
	}
	return fmt.Sprintf("%s has no source: every route to it is forbidden.", name)
}
