package lp

import (
	"fmt"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

const (
	// floatDigits is how many digits always survive floating point. HiGHS also
	// refuses a coefficient with more than these before its point.
	floatDigits = 15
	// toleranceZeros start the decimals of a number below 1e-6, the usual tolerance of a constraint.
	toleranceZeros = "000000"
)

// The kinds of numbers that solvers which work in floating point do not take as they stand.
const (
	tooLarge = iota
	tooSmall
	tooLong
	doubtKinds
)

var doubtReasons = [doubtKinds]string{
	tooLarge: "of 1e15 or more, which other solvers refuse or take for infinity. Count in a larger unit",
	tooSmall: "below 1e-6, which other solvers may take for 0. Count in a smaller unit",
	tooLong:  "with more than 15 digits, which other solvers round. Their best plan may differ",
}

// doubts holds the first number of each kind.
type doubts [doubtKinds]struct{ number, row string }

// note looks at a number without a sign or an exponent.
func (d *doubts) note(number, row string) {
	var kind int
	switch whole, decimals, _ := strings.Cut(number, "."); {
	case len(whole) > floatDigits:
		kind = tooLarge
	case whole == "0" && strings.HasPrefix(decimals, toleranceZeros):
		kind = tooSmall
	case len(number) > floatDigits && len(strings.Trim(whole+decimals, "0")) > floatDigits:
		kind = tooLong
	default:
		return
	}
	if d[kind].row == "" {
		d[kind].number, d[kind].row = number, row
	}
}

func (d *doubts) warnings() (warnings []string) {
	for kind, first := range d {
		if first.row != "" {
			warnings = append(warnings, fmt.Sprintf("The LP file has numbers %s. The first is %s, in the row %s.", doubtReasons[kind], input.Show(first.number), first.row))
		}
	}
	return warnings
}
