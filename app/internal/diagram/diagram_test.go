package diagram

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/svg"
	"github.com/bulkplan/bulkplan/engine/sample"
)

// labels returns the heights of a picture's labels of one role.
func labels(node svg.Node, role string) (heights []float64) {
	if node.Tag == "text" && node.Attributes[1] == role {
		y, _ := strconv.ParseFloat(node.Attributes[5], 64)
		return []float64{y}
	}
	for _, child := range node.Children {
		heights = append(heights, labels(child, role)...)
	}
	return heights
}

func TestFlowLabelsDoNotOverlap(t *testing.T) {
	for _, c := range []struct{ sources, destinations int }{{1, 1}, {3, 4}, {16, 2}, {2, 16}, {16, 16}} {
		p, _ := sample.New(sample.Depots, c.sources, c.destinations, 1)
		assignment := make([]int, c.destinations)
		for j := range assignment {
			assignment[j] = (j+1)%(c.sources+1) + engine.LeftOut
		}
		plan, _, _ := engine.Check(p, assignment)
		picture := Flow(p, &plan, make([]int, c.sources))
		for role, want := range map[string]int{"source": c.sources, "destination": c.destinations, "not-served": len(plan.Unserved)} {
			heights := slices.Sorted(slices.Values(labels(picture, role)))
			if len(heights) != want || !FlowIsLegible(p) {
				t.Errorf("%v: there are %d %s labels", c, len(heights), role)
			}
			for k := 1; k < len(heights); k++ {
				if heights[k]-heights[k-1] < flowFont {
					t.Fatalf("%v: two %s labels stand at %g and %g", c, role, heights[k-1], heights[k])
				}
			}
		}
	}
}

func TestChartsSurviveFlatAndExtremeValues(t *testing.T) {
	flat, extreme := []Point{{1, 5}}, []Point{{0, -math.MaxFloat64}, {1, math.MaxFloat64}}
	for _, chart := range []svg.Node{Search(nil, flat), Search(flat, extreme), Levels(flat, flat, nil, 0), Gains(flat), Counts(flat, nil, 1), Counts(extreme, flat, 0)} {
		if markup := chart.Markup(); strings.Contains(markup, "NaN") || strings.Contains(markup, "Inf") {
			t.Error(markup)
		}
	}
}
