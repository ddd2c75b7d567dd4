package model

import (
	"cmp"
	"math"
	"slices"
)

// maxTallied limits about how many entries tallies add.
const maxTallied = 100_000

// Kinds returns, for each source, the first one with the same terms on every
// route. It goes by a hash, so it may only steer a search.
func (m *Model) Kinds() []int32 {
	hashes := make([]uint64, m.Sources)
	for route := range m.Terms {
		hashes[route/m.Destinations] = Mix(hashes[route/m.Destinations], m.Terms[route].hash())
	}
	return firstOfEach(hashes)
}

// classes is Kinds for destinations, which are alike if they prefer the same
// sources by the same amounts, whatever their loads.
func (m *Model) classes() []int32 {
	hashes := make([]uint64, m.Destinations)
	for terms := range slices.Chunk(m.Terms, m.Destinations) {
		for j := range terms {
			hashes[j] = Mix(hashes[j], terms[j].hash())
		}
	}
	return firstOfEach(hashes)
}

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

// WithTallies returns the same plans under further limits that do not bind, if
// many destinations are alike. A tally counts the destinations of one class at
// its cheapest sources. It is two limits, on that count and on its negative,
// which a search can tighten: a relaxation escapes a ban on one route by
// swapping like destinations, but cannot escape a count.
func (m *Model) WithTallies() *Model {
	classes := make([][]int32, m.Destinations)
	for j, class := range m.classes() {
		classes[class] = append(classes[class], int32(j))
	}
	classes = slices.DeleteFunc(classes, func(class []int32) bool { return len(class) < 2 })
	alike := len(slices.Concat(classes...))
	if 4*alike < m.Destinations || alike*m.Sources*m.Sources > maxTallied || m.Network() != nil {
		return m
	}
	rules := *m.Rules
	rules.Limits = slices.Clip(rules.Limits)
	for _, class := range classes {
		var routes []int32
		for i := range int32(m.Sources) {
			for _, j := range class {
				if route := i*int32(m.Destinations) + j; m.Allowed[route] {
					routes = append(routes, route)
				}
			}
		}
		byCost := func(a, b int32) int { return cmp.Compare(m.Terms[a].Cost, m.Terms[b].Cost) }
		slices.SortStableFunc(routes, byCost)
		for count := 1; count < len(routes); count++ {
			if byCost(routes[count-1], routes[count]) != 0 {
				rules.addTally(routes[:count], len(class))
			}
		}
	}
	if rules.Tallies == 0 {
		return m
	}
	rules.indexEntries()
	return &Model{&rules, m.Objective}
}

func (r *Rules) addTally(routes []int32, destinations int) {
	r.Tallies++
	r.Limits = append(r.Limits,
		Limit{Routes: routes, Amounts: slices.Repeat([]int64{1}, len(routes)), Most: int64(destinations), Owner: -1},
		Limit{Routes: routes, Amounts: slices.Repeat([]int64{-1}, len(routes)), Owner: -1})
}

// TallyLimit returns the index of a tally's limit from above. That from below follows it.
func (r *Rules) TallyLimit(tally int) int { return len(r.Limits) - 2*(r.Tallies-tally) }
