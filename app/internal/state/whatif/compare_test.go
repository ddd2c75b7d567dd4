package whatif

import (
	"slices"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

func TestAWrittenPlanReadsBackAndIsNotHeldToDecisions(t *testing.T) {
	for _, assignment := range [][]int{{0, 1, 1}, {engine.LeftOut, 1, 0}, {0, engine.LeftOut, engine.LeftOut}} {
		p, _ := planOf(t, "P Q", "A B C", assignment...)
		p.Closed, p.Pin = []int{0}, []engine.Route{{Source: 1, Destination: 0}}
		if got := Compare(p, PlanText(p, assignment)); got.Faults != nil || got.Violations != nil || !slices.Equal(got.Plan.Assignment, assignment) {
			t.Errorf("%v came back as %+v", assignment, got)
		}
	}
}
