package table

import (
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// References spells the names of a problem so that [ReadAssignment] takes each for just its bearer.
func References(p *engine.Problem) (sources, destinations []string) {
	var spelt [2][]string
	for side, all := range names.Of(p) {
		for index := range all.List {
			spelt[side] = append(spelt[side], names.Escape(all.Reference(index)))
		}
	}
	return spelt[words.Sources], spelt[words.Destinations]
}
