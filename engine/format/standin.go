package format

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

// How far a cost must stand above all ordinary ones to look like a stand-in.
const (
	// ninesLeap is for 999, 9999 and so on, which are rarely real costs.
	ninesLeap = 10
	// roundLeap is for 1000, 10000 and so on.
	roundLeap = 50
	// anyLeap is for every other number.
	anyLeap = 1000
)

const leastStandIn = 999

// StandInWarnings returns a sentence for each route of a plan whose cost looks
// like a stand-in for "forbidden": 999999 among small numbers, or -1 or 0 among
// positive ones. Past five routes, one more sentence counts the rest.
func StandInWarnings(p *engine.Problem, assignment []int) []string {
	const listed = 5
	// Stand-ins are typed, so they stand among the cells from which the totals arise.
	if typed := *p; p.Pricing != nil {
		if p.Pricing.Basis != engine.PerUnit {
			return nil
		}
		typed.C, p = p.Pricing.Cells, &typed
	}
	var used []engine.Route
	worst, free := 0.0, false
	for j, i := range assignment {
		if i != engine.LeftOut && !input.Forbids(p, i, j) {
			used = append(used, engine.Route{Source: i, Destination: j})
			worst, free = max(worst, penalty(p, p.C[i][j])), free || p.C[i][j].Sign() <= 0
		}
	}
	threshold := math.Inf(1)
	if worst >= leastStandIn {
		threshold = standInThreshold(p, worst)
	}
	var low *engine.Number
	if free {
		low = lowStandIn(p)
	}
	var warnings []string
	count := 0
	for _, route := range used {
		cost := p.C[route.Source][route.Destination]
		if penalty(p, cost) < threshold && (low == nil || cost != *low) {
			continue
		}
		if count++; count <= listed {
			warnings = append(warnings, input.WithFlag(fmt.Sprintf(
				`The plan uses %s → %s at %s, which looks like a stand-in for "forbidden". If it is one, forbid the route instead.`,
				input.Show(p.SourceName(route.Source)), input.Show(p.DestinationName(route.Destination)), cost), "--value "+cost.String()+"=x"))
		}
	}
	if count > listed {
		warnings = append(warnings, fmt.Sprintf("The same holds for %d more of its routes.", count-listed))
	}
	return warnings
}

// lowStandIn returns -1, -99 or the like if it is the only negative cost, or else
// 0 if it stands apart from the positive ones or is far commoner than they are.
func lowStandIn(p *engine.Problem) *engine.Number {
	counts := map[engine.Number]int{}
	for i, row := range p.C {
		for j, cost := range row {
			// From a place to itself it may well be free.
			if !input.Forbids(p, i, j) && (cost.Sign() != 0 || p.SourceName(i) != p.DestinationName(j)) {
				counts[cost]++
			}
		}
	}
	costs := slices.SortedFunc(maps.Keys(counts), engine.Number.Cmp)
	if len(costs) < 2 || costs[0].Sign() > 0 || costs[1].Sign() < 0 {
		return nil
	}
	if digits := costs[0].String(); digits == "-1" || len(digits) > len("-9") && strings.Trim(digits, "-9") == "" {
		return &costs[0]
	}
	const leastScale = 3
	if costs[0].Sign() < 0 || len(costs) < leastScale {
		return nil
	}
	others := -counts[costs[0]]
	for _, count := range counts {
		others += count
	}
	least, greatest := math.Abs(penalty(p, costs[1])), math.Abs(penalty(p, costs[len(costs)-1]))
	if step := (greatest - least) / float64(len(costs)-2); least > 1.5*step || counts[costs[0]]*(len(costs)-1) > others && hasTwoZeros(p) {
		return &costs[0]
	}
	return nil
}

// hasTwoZeros reports a destination that two sources serve for nothing, which ranks from 0 never do.
func hasTwoZeros(p *engine.Problem) bool {
	seen := make([]bool, len(p.C[0]))
	for i, row := range p.C {
		for j, cost := range row {
			if cost.Sign() == 0 && !input.Forbids(p, i, j) {
				if seen[j] {
					return true
				}
				seen[j] = true
			}
		}
	}
	return false
}

// penalty is how much a cost hurts: when maximising, stand-ins are negative.
func penalty(p *engine.Problem, cost engine.Number) float64 {
	value, _ := strconv.ParseFloat(cost.String(), 64)
	if p.Maximize {
		return -value
	}
	return value
}

// standInThreshold returns the least size of a stand-in, or +Inf. Stand-ins
// have only a few distinct values, and a wide leap parts them from the rest.
// It gives up as soon as too many values exceed the worst of the plan's.
func standInThreshold(p *engine.Problem, worst float64) float64 {
	const mostValues = 3
	// The greatest distinct sizes, in rising order.
	var sizes []float64
	for i, row := range p.C {
		for j, cost := range row {
			if cost.Sign() == 0 || input.Forbids(p, i, j) {
				continue
			}
			size := math.Abs(penalty(p, cost))
			if at, seen := slices.BinarySearch(sizes, size); !seen && (at > 0 || len(sizes) <= mostValues) {
				sizes = slices.Insert(sizes, at, size)
				sizes = sizes[max(0, len(sizes)-mostValues-1):]
			}
		}
		if len(sizes) > mostValues && sizes[0] >= worst {
			return math.Inf(1)
		}
	}
	for k := 1; k < len(sizes); k++ {
		leap, digits := float64(anyLeap), strconv.FormatFloat(sizes[k], 'f', -1, 64)
		switch {
		case strings.Trim(digits, "9") == "":
			leap = ninesLeap
		case strings.TrimRight(digits, "0") == "1":
			leap = roundLeap
		}
		if sizes[k] >= leastStandIn && sizes[k] >= leap*sizes[k-1] {
			return sizes[k]
		}
	}
	return math.Inf(1)
}
