package cell

import (
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

// Evidence gathers what a file's numbers say about its decimal mark.
type Evidence struct {
	point, comma int
	// Ambiguous is the first number that both marks fit, with different values.
	Ambiguous string
}

// See takes note of one trimmed cell.
func (e *Evidence) See(text string) {
	if !strings.ContainsAny(text, ".,．，") {
		return
	}
	switch n, ok := split(text); {
	case !ok:
	case !n.fitsComma:
		e.point++
	case !n.fitsPoint:
		e.comma++
	case e.Ambiguous == "" && n.isAmbiguous():
		e.Ambiguous = text
	}
}

// Mark returns the mark that most numbers demand, or [input.DecimalAuto] if none does.
func (e *Evidence) Mark() input.DecimalMark {
	switch {
	case e.comma > e.point:
		return input.DecimalComma
	case e.point > 0:
		return input.DecimalPoint
	}
	return input.DecimalAuto
}
