package model

import (
	"math"
	"slices"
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
