package draft

import (
	"math/big"

	"github.com/bulkplan/bulkplan/engine"
)

// Entry is the content of a cell: a number, or what was typed in place of one.
// The zero value is the number 0.
type Entry struct {
	number engine.Number
	typed  *string
}

var blank = Entry{typed: new(string)}

// Number returns an entry that holds a number.
func Number(n engine.Number) Entry { return Entry{number: n} }

// Typed returns an entry that holds text which is not a number; "" is an empty cell.
func Typed(text string) Entry {
	if text == "" {
		return blank
	}
	return Entry{typed: &text}
}

// Number returns the entry's number, if it is one.
func (e Entry) Number() (engine.Number, bool) { return e.number, e.typed == nil }

// String returns every digit of the number, or the text as it was typed.
func (e Entry) String() string {
	if e.typed != nil {
		return *e.typed
	}
	return e.number.String()
}

// Total adds up the entries that are numbers. It is nil if one is unlimited.
func Total(entries []Entry) *big.Rat {
	total := new(big.Rat)
	for _, entry := range entries {
		switch {
		case entry.typed != nil:
		case entry.number.IsUnlimited():
			return nil
		default:
			total.Add(total, entry.number.Rat())
		}
	}
	return total
}
