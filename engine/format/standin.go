package format

import (
	"fmt"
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
// like a stand-in for "forbidden", such as 999999 among small numbers. Past
// five routes, one more sentence counts the rest.
func StandInWarnings(p *engine.Problem, assignment []int) []string {
	const listed = 5
	worst := 0.0
	for j, i := range assignment {
		if i != engine.LeftOut {
			worst = max(worst, penalty(p, p.C[i][j]))
		}
	}
	if worst < leastStandIn {
		return nil
	}
	threshold := standInThreshold(p, worst)
	var warnings []string
	count := 0
	for j, i := range assignment {
		if i == engine.LeftOut || input.Forbids(p, i, j) || penalty(p, p.C[i][j]) < threshold {
			continue
		}
		if count++; count <= listed {
			warnings = append(warnings, fmt.Sprintf(
				`The plan uses %s → %s at %s, which looks like a stand-in for "forbidden". If it is one, forbid the route instead.`,
				input.Show(p.SourceName(i)), input.Show(p.DestinationName(j)), p.C[i][j]))
		}
	}
	if count > listed {
		warnings = append(warnings, fmt.Sprintf("The same holds for %d more of its routes.", count-listed))
	}
	return warnings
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
