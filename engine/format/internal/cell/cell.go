// Package cell reads numbers as spreadsheets show them and people type them.
package cell

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

// Errors of [Parse]. Each completes a sentence that begins with the cell's text.
var (
	errNotNumber = errors.New("is not a number")
	ErrAmbiguous = errors.New("could have a decimal mark or a thousands separator")
	errHasComma  = errors.New("has a decimal comma, but the other numbers are read with a decimal point")
	errHasPoint  = errors.New("has a decimal point, but the other numbers are read with a decimal comma")
)

var forbiddingWords = []string{
	"-", "–", "—", "−", "--", "x", "×", "m", "inf", "+inf", "infinity", "∞", "+∞", "n/a", "n.a.", "forbidden",
}

var unlimitedWords = []string{
	"unlimited", "no limit", "no max", "no maximum", "no cap", "limitless", "uncapped", "unbounded", "unconstrained", "infinite",
	"unbegrenzt", "unbeschränkt", "illimité", "illimitée", "ilimitado", "ilimitada", "sin límite", "illimitato", "onbeperkt",
	"inf", "+inf", "infinity", "∞", "+∞",
}

// Trim removes spaces of every kind, and invisible marks, from both ends.
func Trim(text string) string {
	if text == "" || isVisibleASCII(text[0]) && isVisibleASCII(text[len(text)-1]) {
		return text
	}
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
}

func isVisibleASCII(b byte) bool { return b > ' ' && b <= '~' }

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

// Forbids reports whether trimmed text is a word that forbids a route.
func Forbids(text string) bool { return isAmong(forbiddingWords, text) }

// IsUnlimited reports whether trimmed text is a word for a limit that there is not.
func IsUnlimited(text string) bool { return isAmong(unlimitedWords, text) }

func isAmong(known []string, text string) bool {
	return text != "" && !isDigit(text[0]) &&
		slices.ContainsFunc(known, func(word string) bool { return len(word) == len(text) && strings.EqualFold(word, text) })
}

// IsNumber reports whether trimmed text is a number by either decimal mark.
func IsNumber(text string) bool {
	if allDigits(text) {
		return true
	}
	_, ok := split(text)
	return ok
}

// IsValue reports whether trimmed text stands where a number would: it is one,
// forbids a route, lifts a limit, or is what a failed calculation leaves behind.
func IsValue(text string) bool {
	return IsNumber(text) || Forbids(text) || IsUnlimited(text) || isFailure(text)
}

func isFailure(text string) bool {
	if rest, found := strings.CutPrefix(text, "#"); found {
		return strings.ContainsAny(rest, "!?#") || rest == "N/A" || rest == "NV"
	}
	return strings.EqualFold(text, "NaN") || text == "NULL"
}

// Parse reads trimmed text as a number. With [input.DecimalAuto] it takes the
// mark that fits, and returns [ErrAmbiguous] if both do.
func Parse(text string, mark input.DecimalMark) (engine.Number, error) {
	// Short whole numbers are most cells of most files.
	if len(text) < 18 && allDigits(text) {
		whole, err := strconv.ParseInt(text, 10, 64)
		return engine.Int(whole), err
	}
	n, ok := split(text)
	switch {
	case !ok:
		return engine.Number{}, errNotNumber
	case mark == input.DecimalAuto && n.isAmbiguous():
		return engine.Number{}, ErrAmbiguous
	case mark == input.DecimalComma && !n.fitsComma:
		return engine.Number{}, errHasPoint
	case mark == input.DecimalPoint && !n.fitsPoint:
		return engine.Number{}, errHasComma
	case mark == input.DecimalComma || !n.fitsPoint:
		return Exact(n.plain(','))
	default:
		return Exact(n.plain('.'))
	}
}

// Exact is [engine.ParseNumber] with an error that leaves out the text, as
// those of [Parse] do.
func Exact(text string) (engine.Number, error) {
	number, err := engine.ParseNumber(text)
	if cause := errors.Unwrap(err); cause != nil {
		return number, cause
	}
	return number, err
}

// Currency returns the sign or code that goes with a number, if any.
func Currency(text string) string {
	if text == "" || isDigit(text[0]) && isDigit(text[len(text)-1]) {
		return ""
	}
	n, _ := split(text)
	return n.currency
}

// ParseDegrees reads a latitude or a longitude such as "53,801", "-1.55°" or
// "1.55 W". No number of degrees has thousands, so either mark is a decimal one.
func ParseDegrees(text string) (engine.Number, error) {
	digits := strings.Trim(text, "NSEWnsew°º ")
	if strings.ContainsAny(text, "SWsw") {
		digits = "-" + digits
	}
	if len(text)-len(strings.Trim(text, "NSEWnsew")) > 1 || Currency(digits) != "" || strings.ContainsAny(digits, "% '’") {
		return engine.Number{}, errNotNumber
	}
	if strings.Contains(digits, ",") {
		return Parse(digits, input.DecimalComma)
	}
	return Parse(digits, input.DecimalPoint)
}
