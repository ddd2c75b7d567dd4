package engine

import "slices"

// The cures and the what-ifs alter a copy of a problem, and solve that. A copy
// shares its contents, so nothing here writes into a slice.

// withoutObjective returns a problem with the same plans, all of the value 0.
func (p *Problem) withoutObjective() *Problem {
	sources, destinations := p.Size()
	q := *p
	q.C = slices.Repeat([][]Number{make([]Number, destinations)}, sources)
	q.D, q.E, q.F, q.Fixed, q.Maximize, q.Places, q.Pricing = nil, nil, nil, nil, false, nil, nil
	if p.Unserved != nil {
		q.Unserved = p.penaltiesOf(Number{})
	}
	return &q
}

// penaltiesOf gives one penalty to every destination that Unserved does not insist on.
func (p *Problem) penaltiesOf(penalty Number) []Number {
	penalties := slices.Repeat([]Number{penalty}, len(p.C[0]))
	for j, own := range p.Unserved {
		if own.IsUnlimited() {
			penalties[j] = own
		}
	}
	return penalties
}

// withSupply returns the problem with another supply at one source.
func (p *Problem) withSupply(source int, supply Number) *Problem {
	q := *p
	q.Supply = slices.Clone(p.Supply)
	q.Supply[source] = supply
	return &q
}

// withSource returns the problem with a source open or closed, whatever it said of that source.
func (p *Problem) withSource(source int, open bool) *Problem {
	without := func(sources []int) []int {
		return slices.DeleteFunc(slices.Clone(sources), func(i int) bool { return i == source })
	}
	q := *p
	if q.Open, q.Closed = without(p.Open), without(p.Closed); open {
		q.Open = append(q.Open, source)
	} else {
		q.Closed = append(q.Closed, source)
	}
	return &q
}

// withLargestSources closes all but as many sources as may be in use, keeping
// those that must be open and then the largest. That suits a plan short of supply.
func (p *Problem) withLargestSources() *Problem {
	if p.MaxSources == nil {
		return p
	}
	var optional []int
	spare := *p.MaxSources
	for i := range p.Supply {
		if slices.Contains(p.Open, i) {
			spare--
		} else if !slices.Contains(p.Closed, i) {
			optional = append(optional, i)
		}
	}
	slices.SortStableFunc(optional, func(a, b int) int { return p.Supply[b].Cmp(p.Supply[a]) })
	q := *p
	q.Closed = slices.Concat(p.Closed, optional[min(max(spare, 0), len(optional)):])
	return &q
}

// admits reports whether an assignment is a plan of a valid problem.
func (p *Problem) admits(assignment []int) bool {
	_, violations, err := checkValid(p, assignment)
	return err == nil && len(violations) == 0
}

// routeOptions tells which routes the forbidden ones, pins, bans and the right to leave out allow.
type routeOptions struct {
	problem *Problem
	banned  map[Route]bool
	// pinned holds the sources to which a destination is pinned, each once.
	pinned map[int][]int
}

func (p *Problem) routeOptions() routeOptions {
	o := routeOptions{p, map[Route]bool{}, map[int][]int{}}
	for _, route := range p.Ban {
		o.banned[route] = true
	}
	for _, route := range p.Pin {
		if !slices.Contains(o.pinned[route.Destination], route.Source) {
			o.pinned[route.Destination] = append(o.pinned[route.Destination], route.Source)
		}
	}
	return o
}

// allow takes LeftOut as a source too.
func (o routeOptions) allow(source, destination int) bool {
	if o.problem.forbids(source, destination) || source == LeftOut && !o.problem.MayLeaveOut(destination) {
		return false
	}
	pins := o.pinned[destination]
	return !o.banned[Route{source, destination}] && (len(pins) == 0 || len(pins) == 1 && pins[0] == source)
}
