package table

import (
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// References spells the names of a problem so that [ReadAssignment] takes each for just its bearer.
func References(p *engine.Problem) (sources, destinations []string) {
	var spelt [2][]string
	for side, all := range namesOf(p) {
		for index := range all.list {
			spelt[side] = append(spelt[side], escape(all.reference(index)))
		}
	}
	return spelt[words.Sources], spelt[words.Destinations]
}
