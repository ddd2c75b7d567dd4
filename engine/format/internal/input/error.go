package input

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const (
	// maxFaults bounds the memory that a thoroughly wrong file can take.
	maxFaults = 1000
	// maxQuoted is how many characters of a cell a message repeats.
	maxQuoted = 60
)

// Error lists what is wrong with some input.
type Error struct {
	// Faults has at least one entry, and at most 1,000.
	Faults []Fault
	// Omitted counts the faults past those.
	Omitted int
	// NeedsDecimal reports a number such as 1,234 that could be read in two
	// ways. Naming the decimal mark settles it.
	NeedsDecimal bool
}

// Fault is one thing that is wrong, at one place.
type Fault struct {
	// Sheet is the name of a workbook's sheet, and empty elsewhere.
	Sheet string
	// Row and Column count from 1, and are 0 where they do not apply.
	Row, Column int
	// Text is what stands there.
	Text string
	// Message says all of it for people: the place, the text and the cause.
	Message string
}

// Error gives each fault a line.
func (e *Error) Error() string {
	lines := make([]string, len(e.Faults))
	for k, fault := range e.Faults {
		lines[k] = fault.Message
	}
	if e.Omitted > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", e.Omitted))
	}
	return strings.Join(lines, "\n")
}

// Errorf returns an [*Error] with one fault that has no place.
func Errorf(message string, args ...any) error {
	return &Error{Faults: []Fault{{Message: fmt.Sprintf(message, args...)}}}
}

// Faults collects the faults of one reading.
type Faults struct{ list Error }

// Add records a fault. It builds it only if it will be listed.
func (f *Faults) Add(build func() Fault) {
	if len(f.list.Faults) == maxFaults {
		f.list.Omitted++
		return
	}
	fault := build()
	fault.Text = strings.Clone(shorten(fault.Text))
	f.list.Faults = append(f.list.Faults, fault)
}

// Addf records a fault that has no place.
func (f *Faults) Addf(message string, args ...any) {
	f.Add(func() Fault { return Fault{Message: fmt.Sprintf(message, args...)} })
}

// SortByPlace puts the faults in reading order, after those that have no place.
func (f *Faults) SortByPlace() {
	slices.SortStableFunc(f.list.Faults, func(a, b Fault) int {
		return cmp.Or(cmp.Compare(a.Sheet, b.Sheet), cmp.Compare(a.Row, b.Row), cmp.Compare(a.Column, b.Column))
	})
}

// AskDecimal sets [Error.NeedsDecimal].
func (f *Faults) AskDecimal() { f.list.NeedsDecimal = true }

// Err returns the faults as an [*Error], or nil if there are none.
func (f *Faults) Err() error {
	if len(f.list.Faults) == 0 {
		return nil
	}
	return &f.list
}

// Quote prepares a user's text for a message: short, in quotes, and with
// whatever is invisible spelled out.
func Quote(text string) string { return strconv.Quote(shorten(text)) }

// Show is [Quote] without the quotes, for names.
func Show(text string) string {
	quoted := Quote(text)
	return quoted[1 : len(quoted)-1]
}

func shorten(text string) string {
	count := 0
	for at := range text {
		if count++; count > maxQuoted {
			return text[:at] + "…"
		}
	}
	return text
}
