package input

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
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
	// Lacks reports that the tables are only part of a problem, so that more would help.
	Lacks bool
	// Cells holds the faulty cells of tables, up to 10,000.
	Cells []FaultyCell
}

// FaultyCell is a cell that a fault speaks of. All four numbers count from 0.
type FaultyCell struct {
	Sheet, Row, Column int
	// Fault is an index into [Error.Faults].
	Fault int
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

// WithFlag ends a message with the command line's flag that settles it.
func WithFlag(message, flag string) string { return message + " [" + flag + "]" }

// CutFlag undoes [WithFlag]. The flag is "" if the message has none.
func CutFlag(message string) (text, flag string) {
	if at := strings.LastIndex(message, " [--"); at >= 0 && strings.HasSuffix(message, "]") {
		return message[:at], message[at+len(" [") : len(message)-1]
	}
	return message, ""
}

// Extend adds to a message, before any flag.
func Extend(message, more string) string {
	text, flag := CutFlag(message)
	if flag == "" {
		return text + more
	}
	return WithFlag(text+more, flag)
}

// Assign spells a flag such as --as HEADING=ROLE for a shell.
func Assign(flag, text, value string) string {
	pair := text + "=" + value
	if strings.ContainsFunc(text, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-.", r)
	}) {
		pair = strconv.Quote(pair)
	}
	return flag + " " + pair
}

// Quote prepares a user's text for a message: short, in quotes, and with
// whatever is invisible spelled out.
func Quote(text string) string { return strconv.Quote(shorten(text)) }

// QuoteAll lists the first of some texts for a message.
func QuoteAll(texts []string) string {
	const most = 10
	var quoted []string
	for _, text := range texts[:min(len(texts), most)] {
		quoted = append(quoted, Quote(text))
	}
	if len(texts) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(texts)-most))
	}
	return strings.Join(quoted, ", ")
}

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
