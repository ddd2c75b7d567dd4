package model

import (
	"cmp"
	"math"
	"slices"
)

const (
	// Tallies make nodes dear. They pay for classes of leastClass destinations or more.
	leastClass = 7
	// maxTallied limits about how many entries they add.
	maxTallied = 100_000
	// maxHeads is the most that one member counts for.
	maxHeads = 7
)

// member is a destination of a class, which counts for so many heads.
type member struct {
	destination int
	heads       int64
}

// WithTallies returns the same plans under further limits that none breaks. A
// tally counts the destinations of one class at its cheapest sources, or those
// left out. It is two limits, on that count and on its negative, which a search
// can tighten: a relaxation escapes a ban on one route by swapping like
// destinations, but cannot escape a count.
func (m *Model) WithTallies() *Model {
	classes := m.largeClasses()
	if classes == nil && m.Counted == m.Sources || m.Network() != nil {
		return m
	}
	rules := *m.Rules
	rules.Limits = slices.Clip(rules.Limits)
	for _, class := range classes {
		sources := m.sourcesOf(class)
		cost := func(source int) float64 { return m.Terms[source*m.Destinations+class[0].destination].Cost }
		slices.SortStableFunc(sources, func(a, b int) int { return cmp.Compare(cost(a), cost(b)) })
		for count := 1; count < len(sources); count++ {
			if cost(sources[count-1]) != cost(sources[count]) {
				rules.addTally(sources[:count], class)
			}
		}
	}
	rules.TalliesClasses = rules.Tallies > 0
	if m.Counted < m.Sources {
		everyone := make([]member, m.Destinations)
		for j := range everyone {
			everyone[j] = member{j, 1}
		}
		rules.addTally([]int{m.Counted}, everyone)
	}
	if rules.Tallies == 0 {
		return m
	}
	rules.indexEntries()
	return &Model{&rules, m.Objective}
}

// largeClasses returns the classes that are worth tallies, if they hold a fair share
// of the destinations. One that is several of a class, kept together, joins it.
func (m *Model) largeClasses() (large [][]member) {
	classes := make([][]member, m.Destinations)
	for j, class := range m.Classes() {
		classes[class] = append(classes[class], member{j, 1})
	}
	alike, others := 0, []member{}
	for _, class := range classes {
		if len(class) < leastClass {
			others = append(others, class...)
		} else {
			large, alike = append(large, class), alike+len(class)
		}
	}
	if 4*alike < m.Destinations || alike*m.Sources*m.Sources > maxTallied {
		return nil
	}
	for _, other := range others {
		for k, class := range large {
			if other.heads = m.timesAsDear(other.destination, class[0].destination); other.heads > 0 {
				large[k] = append(class, other)
				break
			}
		}
	}
	return large
}

// timesAsDear returns the whole number by which one destination's costs are
// about another's, or 0. It only steers: a tally holds for any heads.
func (m *Model) timesAsDear(a, b int) int64 {
	const tolerance = 1e-9
	times := 0.0
	for first := 0; first < len(m.Terms); first += m.Destinations {
		dear, cheap := m.Terms[first+a].Cost, m.Terms[first+b].Cost
		if times == 0 && cheap > 0 && m.Allowed[first+a] {
			times = math.Round(dear / cheap)
		}
		if m.Allowed[first+a] && math.Abs(dear-times*cheap) > tolerance*math.Abs(dear) {
			return 0
		}
	}
	if !(times >= 1 && times <= maxHeads) {
		return 0
	}
	return int64(times)
}

// sourcesOf returns the sources that may serve a member of a class.
func (r *Rules) sourcesOf(class []member) (sources []int) {
	for i := range r.Sources {
		if slices.ContainsFunc(class, func(m member) bool { return r.Allowed[i*r.Destinations+m.destination] }) {
			sources = append(sources, i)
		}
	}
	return sources
}

// addTally counts the heads of a class at some sources, if a route leads there.
func (r *Rules) addTally(sources []int, class []member) {
	above, below := Limit{Most: r.mostHeads(sources, class), Owner: -1}, Limit{Owner: -1}
	for _, i := range sources {
		for _, m := range class {
			if route := i*r.Destinations + m.destination; r.Allowed[route] {
				above.Routes = append(above.Routes, int32(route))
				above.Amounts, below.Amounts = append(above.Amounts, m.heads), append(below.Amounts, -m.heads)
			}
		}
	}
	if below.Routes = above.Routes; above.Routes != nil {
		r.Tallies, r.Limits = r.Tallies+1, append(r.Limits, above, below)
	}
}

// mostHeads bounds a tally. The members that a plan gives to the sources fit their
// supplies together, and still do if each head takes a share of the least load, rounded down.
func (r *Rules) mostHeads(sources []int, class []member) (count int64) {
	var shares []int64
	for _, m := range class {
		least := int64(math.MaxInt64)
		for _, i := range sources {
			if route := i*r.Destinations + m.destination; r.Allowed[route] {
				least = min(least, r.Load[route])
			}
		}
		if least < math.MaxInt64 {
			shares = append(shares, slices.Repeat([]int64{least / m.heads}, int(m.heads))...)
		}
	}
	slices.Sort(shares)
	var room int64
	for _, i := range sources {
		room += r.Supply[i]
	}
	for _, share := range shares {
		if room -= share; room >= 0 {
			count++
		}
	}
	return count
}

// TallyLimit returns the index of a tally's limit from above. That from below follows it.
func (r *Rules) TallyLimit(tally int) int { return len(r.Limits) - 2*(r.Tallies-tally) }
