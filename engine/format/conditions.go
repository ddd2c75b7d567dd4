package format

import (
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/handout"
)

// Conditions counts a problem's pins, bans, and sources kept open or closed, as in
// "2 pins and 1 ban". It is "" if there are none. A plan is the best only among
// those that respect them, so whatever calls it the best should say so.
func Conditions(p *engine.Problem) string { return handout.Conditions(p) }
