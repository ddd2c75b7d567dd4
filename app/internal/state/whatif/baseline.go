package whatif

import (
	"encoding/json"
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

const baselineVersion = 1

// Baseline is a plan that others are measured against. It goes by names, so that
// it outlives any change to the data, and is kept with the work as JSON.
type Baseline struct {
	Version      int      `json:"version"`
	Sources      []string `json:"sources"`
	Destinations []string `json:"destinations"`
	// Assignment numbers the sources from 0, with -1 for a destination that is left out.
	Assignment []int    `json:"assignment"`
	Value      *big.Rat `json:"value"`
}

func namesOf(p *engine.Problem) (sources, destinations []string) {
	m, n := p.Size()
	for i := range m {
		sources = append(sources, p.SourceName(i))
	}
	for j := range n {
		destinations = append(destinations, p.DestinationName(j))
	}
	return sources, destinations
}

func newBaseline(p *engine.Problem, plan *engine.Plan) *Baseline {
	sources, destinations := namesOf(p)
	return &Baseline{baselineVersion, sources, destinations, plan.Assignment, plan.Value}
}

// readBaseline returns nil for a text that is none, or is of another version.
func readBaseline(text string) *Baseline {
	var b Baseline
	if json.Unmarshal([]byte(text), &b) != nil || b.Version != baselineVersion || b.Value == nil || len(b.Assignment) != len(b.Destinations) ||
		slices.ContainsFunc(b.Assignment, func(i int) bool { return i < engine.LeftOut || i >= len(b.Sources) }) {
		return nil
	}
	return &b
}

func (b *Baseline) text() string {
	text, _ := json.Marshal(b) // strings and numbers always can be
	return string(text)
}

// Change is how a plan differs from a baseline.
type Change struct {
	// Kept tells a baseline that was kept from the best plan without the pins.
	Kept bool
	// Before is the baseline's value.
	Before *big.Rat
	Moves  []Move
	// Assignment is the baseline in the numbers of the plan's problem. A new destination
	// has the source that it has now, and one whose source is gone has none.
	Assignment []int
	// Opened and Closed name the sources that came into use and went out of it,
	// and Came and Went the destinations that are new and gone.
	Opened, Closed, Came, Went []string
}

// Move is a destination with another source, all by name.
type Move struct{ Destination, From, To string }

// Moves lists the differences between two assignments of one problem.
func Moves(p *engine.Problem, from, to []int) (moves []Move) {
	for j := range from {
		if from[j] != to[j] {
			moves = append(moves, Move{p.DestinationName(j), p.SourceName(from[j]), p.SourceName(to[j])})
		}
	}
	return moves
}

func (b *Baseline) against(p *engine.Problem, plan *engine.Plan) *Change {
	sources, destinations := namesOf(p)
	sourceNow, destinationNow := follow(b.Sources, sources), follow(b.Destinations, destinations)
	c := &Change{Before: b.Value, Assignment: slices.Clone(plan.Assignment)}
	stayed, usedBefore := make([]bool, len(destinations)), make([]bool, len(b.Sources))
	for old, j := range destinationNow {
		i, from, sourceGone := b.Assignment[old], p.SourceName(engine.LeftOut), false
		if i != engine.LeftOut {
			usedBefore[i] = true
			i, from, sourceGone = sourceNow[i], b.Sources[i], sourceNow[i] == gone
		}
		if j == gone {
			c.Went = append(c.Went, b.Destinations[old])
			continue
		}
		if stayed[j], c.Assignment[j] = true, i; sourceGone || i != plan.Assignment[j] {
			c.Moves = append(c.Moves, Move{destinations[j], from, p.SourceName(plan.Assignment[j])})
		}
	}
	for j, name := range destinations {
		if !stayed[j] {
			c.Came = append(c.Came, name)
		}
	}
	for old, i := range sourceNow {
		if usedBefore[old] && !slices.Contains(plan.InUse, i) {
			c.Closed = append(c.Closed, b.Sources[old])
		}
	}
	for _, i := range plan.InUse {
		if old := slices.Index(sourceNow, i); old < 0 || !usedBefore[old] {
			c.Opened = append(c.Opened, sources[i])
		}
	}
	return c
}

// gone is the index of a name that is no more. As a source, it leaves its destinations without one.
const gone = engine.LeftOut

// follow returns where each of the names before is now. Those that stand twice
// are taken in turn, and in a list of the same length a name may have been retyped.
func follow(before, now []string) []int {
	places, taken := map[string][]int{}, make([]bool, len(now))
	for k, name := range now {
		places[name] = append(places[name], k)
	}
	found := slices.Repeat([]int{gone}, len(before))
	for k, name := range before {
		if free := places[name]; len(free) > 0 {
			found[k], places[name], taken[free[0]] = free[0], free[1:], true
		}
	}
	inPlace := len(before) == len(now)
	for k, at := range found {
		inPlace = inPlace && (at == k || at == gone)
	}
	for k := range found {
		if inPlace && !taken[k] {
			found[k] = k
		}
	}
	return found
}
