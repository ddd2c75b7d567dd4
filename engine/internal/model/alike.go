package model

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

const (
	// Tallies make nodes dear. They pay for classes of leastClass destinations or more.
	leastClass = 7
	// maxTallied limits about how many entries they add.
	maxTallied = 100_000
)

// Kinds returns, for each source, the first one with the same terms on every
// route. It goes by a hash, so it may only steer a search.
func (m *Model) Kinds() []int32 {
	hashes := make([]uint64, m.Sources)
	for route := range m.Terms {
		hashes[route/m.Destinations] = Mix(hashes[route/m.Destinations], m.Terms[route].hash())
	}
	return firstOfEach(hashes)
}

// Classes is Kinds for destinations, which are alike if they prefer the same
// sources by the same amounts, whatever their loads.
func (m *Model) Classes() []int32 {
	hashes := make([]uint64, m.Destinations)
	for terms := range slices.Chunk(m.Terms, m.Destinations) {
		for j := range terms {
			hashes[j] = Mix(hashes[j], terms[j].hash())
		}
	}
	return firstOfEach(hashes)
}

// SameRoute reports whether two routes are exactly alike to the objective and to
// every limit. With rounded amounts, none are.
func (m *Model) SameRoute(a, b int32) bool {
	exact := &m.exact
	return m.Load[a] == m.Load[b] && m.Terms[a] == m.Terms[b] && !m.rounded && slices.Equal(m.Entries(a), m.Entries(b)) &&
		exact.C.same(a, b) && exact.D.same(a, b) && exact.E.same(a, b) && exact.F.same(a, b)
}

// SameCharge reports whether two sources have exactly the same charge.
func (m *Model) SameCharge(a, b int) bool { return m.exact.Charges.same(int32(a), int32(b)) }

func (t *Terms) hash() uint64 { return math.Float64bits(t.Cost + 2*t.D + 3*t.E + 5*t.F) }

func firstOfEach(hashes []uint64) []int32 {
	seen, first := make(map[uint64]int32, len(hashes)), make([]int32, len(hashes))
	for k, hash := range hashes {
		if _, known := seen[hash]; !known {
			seen[hash] = int32(k)
		}
		first[k] = seen[hash]
	}
	return first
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
		routes := m.routesTo(class, 0)
		byCost := func(a, b int32) int { return cmp.Compare(m.Terms[a].Cost, m.Terms[b].Cost) }
		slices.SortStableFunc(routes, byCost)
		for count := 1; count < len(routes); count++ {
			if byCost(routes[count-1], routes[count]) != 0 {
				rules.addTally(routes[:count])
			}
		}
	}
	rules.TalliesClasses = rules.Tallies > 0
	everyone := make([]int32, m.Destinations)
	for j := range everyone {
		everyone[j] = int32(j)
	}
	if outside := m.routesTo(everyone, m.Counted); outside != nil {
		rules.addTally(outside)
	}
	if rules.Tallies == 0 {
		return m
	}
	rules.indexEntries()
	return &Model{&rules, m.Objective}
}

// largeClasses returns the classes that are worth tallies, if they hold a fair share of the destinations.
func (m *Model) largeClasses() [][]int32 {
	classes := make([][]int32, m.Destinations)
	for j, class := range m.Classes() {
		classes[class] = append(classes[class], int32(j))
	}
	classes = slices.DeleteFunc(classes, func(class []int32) bool { return len(class) < leastClass })
	if alike := len(slices.Concat(classes...)); 4*alike < m.Destinations || alike*m.Sources*m.Sources > maxTallied {
		return nil
	}
	return classes
}

// routesTo returns the allowed routes to some destinations, from the sources from first on.
func (r *Rules) routesTo(destinations []int32, first int) (routes []int32) {
	for i := first; i < r.Sources; i++ {
		for _, j := range destinations {
			if route := int32(i*r.Destinations) + j; r.Allowed[route] {
				routes = append(routes, route)
			}
		}
	}
	return routes
}

func (r *Rules) addTally(routes []int32) {
	r.Tallies++
	r.Limits = append(r.Limits,
		Limit{Routes: routes, Amounts: slices.Repeat([]int64{1}, len(routes)), Most: r.mostTaken(routes), Owner: -1},
		Limit{Routes: routes, Amounts: slices.Repeat([]int64{-1}, len(routes)), Owner: -1})
}

// mostTaken bounds how many of some routes a plan takes. It takes one for a
// destination at most, and their loads fit the supplies of their sources together.
func (r *Rules) mostTaken(routes []int32) (count int64) {
	supplies, lightest := map[int]int64{}, map[int]int64{}
	for _, route := range routes {
		i, j := int(route)/r.Destinations, int(route)%r.Destinations
		if load, seen := lightest[j]; !seen || r.Load[route] < load {
			lightest[j] = r.Load[route]
		}
		supplies[i] = r.Supply[i]
	}
	var room int64
	for _, supply := range supplies {
		room += supply
	}
	for _, load := range slices.Sorted(maps.Values(lightest)) {
		if room -= load; room >= 0 {
			count++
		}
	}
	return count
}

// TallyLimit returns the index of a tally's limit from above. That from below follows it.
func (r *Rules) TallyLimit(tally int) int { return len(r.Limits) - 2*(r.Tallies-tally) }
