package cell

import (
	"cmp"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

// Evidence gathers what a file's numbers say about its decimal mark.
type Evidence struct {
	// point and comma count the numbers that only one mark fits.
	point, comma int
	// withPoint and withComma are the first numbers like 1.234 and like 1,234.
	withPoint, withComma string
}

// See takes note of one trimmed cell.
func (e *Evidence) See(text string) {
	if allDigits(text) {
		return
	}
	switch n, ok := split(text); {
	case !ok:
	case !n.fitsComma:
		e.point++
	case !n.fitsPoint:
		e.comma++
	case strings.Contains(n.digits, "."):
		e.withPoint = cmp.Or(e.withPoint, text)
	case strings.Contains(n.digits, ","):
		e.withComma = cmp.Or(e.withComma, text)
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

// Ambiguous returns a number that the two marks read differently, or "".
func (e *Evidence) Ambiguous() string { return cmp.Or(e.withComma, e.withPoint) }

// Guess returns the mark that custom suggests when no number demands one, given
// the file's separator: [input.DecimalAuto] if there is no custom or customs
// disagree. It is safe only for 1.234 between commas, which is plain CSV.
func (e *Evidence) Guess(separator byte) (mark input.DecimalMark, safe bool) {
	// Prices rarely have three decimals, so what they have is a thousands separator.
	pricedComma, pricedPoint := Currency(e.withComma) != "", Currency(e.withPoint) != ""
	point := pricedComma || separator == ',' || separator != ';' && e.withComma == "" && !pricedPoint
	comma := pricedPoint || separator == ';' && e.withPoint == ""
	switch {
	case point == comma:
		return input.DecimalAuto, false
	case comma:
		return input.DecimalComma, false
	}
	return input.DecimalPoint, separator == ',' && e.withComma == ""
}
