package cell

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// currencyWords are the currencies that are written with letters. Any three
// letters will not do: "12 ton" and "3 May" must stay errors.
var currencyWords = strings.Fields(`EUR USD GBP CHF JPY CNY RMB INR CAD AUD NZD SEK NOK DKK PLN CZK HUF RON BRL MXN
	ZAR RUB TRY KRW SGD HKD US$ CA$ AU$ NZ$ HK$ MX$ R$ A$ C$ S$ kr. kr zł Kč Rs. Rs Fr. lei 円 元`)

// numeral is a number taken apart, before its decimal mark is known.
type numeral struct {
	// digits has digits, points and commas. A space stands for any of the
	// separators that can only be grouping.
	digits               string
	exponent             string
	currency             string
	negative, percent    bool
	fitsPoint, fitsComma bool
}

func split(text string) (n numeral, ok bool) {
	if !mayBeNumber(text) {
		return n, false
	}
	text = n.cutAffixes(strings.Map(plainRune, strings.TrimPrefix(text, "'")))
	if text == "" && n.negative && n.currency != "" {
		// Accounting formats show zero as "$ -".
		text = "0"
	}
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		text, n.exponent = text[:at], text[at+1:]
		if !allDigits(strings.TrimLeft(n.exponent, "+-")) || strings.LastIndexAny(n.exponent, "+-") > 0 {
			return n, false
		}
	}
	n.digits = text
	n.fitsPoint, n.fitsComma = n.fits(".", ","), n.fits(",", ".")
	return n, n.fitsPoint || n.fitsComma
}

// mayBeNumber turns names away cheaply, as a number starts with no letters but a currency's.
func mayBeNumber(text string) bool {
	if first := text[:min(1, len(text))]; first >= "A" && first <= "z" {
		return slices.ContainsFunc(currencyWords, func(word string) bool { return word[0] == text[0] && strings.HasPrefix(text, word) })
	}
	return text != ""
}

func plainRune(r rune) rune {
	switch {
	case r == '−' || r == '–':
		return '-'
	case r == '\'' || r == '’' || unicode.Is(unicode.Zs, r):
		return ' '
	case r > unicode.MaxASCII && unicode.Is(unicode.Cf, r):
		return -1
	}
	return words.Narrow(r)
}

// cutAffixes removes one sign and one currency or percent sign, in any order:
// "-$5", "$-5", "($5)" and "$(5)" are all in use.
func (n *numeral) cutAffixes(text string) string {
	text = n.cutCurrency(text)
	switch {
	case strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")"):
		text, n.negative = text[1:len(text)-1], true
	case strings.HasPrefix(text, "-"):
		text, n.negative = text[1:], true
	case strings.HasPrefix(text, "+"):
		text = text[1:]
	}
	if n.currency == "" {
		text = n.cutCurrency(text)
	}
	if n.currency == "" {
		text, n.percent = strings.CutSuffix(text, "%")
	}
	// Prices without cents are written "12,-" or "12.–".
	if len(text) > 2 && (strings.HasSuffix(text, ",-") || strings.HasSuffix(text, ".-")) {
		text = text[:len(text)-1] + "0"
	}
	return strings.TrimSpace(text)
}

func (n *numeral) cutCurrency(text string) string {
	text = strings.TrimSpace(text)
	if text == "" || isDigit(text[0]) && isDigit(text[len(text)-1]) {
		return text
	}
	cut := func(currency string) bool {
		rest, found := strings.CutPrefix(text, currency)
		if !found {
			rest, found = strings.CutSuffix(text, currency)
		}
		if found {
			text, n.currency = strings.TrimSpace(rest), currency
		}
		return found
	}
	if slices.ContainsFunc(currencyWords, cut) {
		return text
	}
	first, _ := utf8.DecodeRuneInString(text)
	last, _ := utf8.DecodeLastRuneInString(text)
	for _, r := range []rune{first, last} {
		// Cents are left out: dropping their sign would misread them a hundredfold.
		if unicode.Is(unicode.Sc, r) && r != '¢' && cut(string(r)) {
			break
		}
	}
	return text
}

// fits reports whether the digits are well formed with the given decimal mark
// and thousands separator.
func (n numeral) fits(mark, separator string) bool {
	whole, fraction, _ := strings.Cut(n.digits, mark)
	switch {
	case fraction != "" && !allDigits(fraction):
		return false
	case whole == "":
		return fraction != ""
	default:
		return allDigits(whole) || n.exponent == "" && (isGrouped(whole, separator) || isGrouped(whole, " "))
	}
}

// isGrouped accepts groups of three, and India's groups of two before the last.
func isGrouped(whole, separator string) bool {
	first, rest, _ := strings.Cut(whole, separator)
	if !allDigits(first) || first[0] == '0' || len(first) > 3 {
		return false
	}
	size := 3
	if separator == "," && len(first) < 3 && strings.Index(rest, separator) == 2 {
		size = 2
	}
	for {
		group, later, more := strings.Cut(rest, separator)
		if !more {
			return len(group) == 3 && allDigits(group)
		}
		if len(group) != size || !allDigits(group) {
			return false
		}
		rest = later
	}
}

func allDigits(text string) bool {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return false
		}
	}
	return text != ""
}

func (n numeral) isAmbiguous() bool {
	return n.fitsPoint && n.fitsComma && strings.ContainsAny(n.digits, ".,")
}

// plain spells the number as the engine reads it.
func (n numeral) plain(mark rune) string {
	text := strings.Map(func(r rune) rune {
		switch {
		case r == mark:
			return '.'
		case r < '0':
			return -1
		}
		return r
	}, n.digits)
	if n.negative {
		text = "-" + text
	}
	if n.exponent == "" && !n.percent {
		return text
	}
	// Out of range, ParseInt returns the nearest limit, which the engine refuses in turn.
	exponent, _ := strconv.ParseInt(n.exponent, 10, 40)
	if n.percent {
		exponent -= 2
	}
	return text + "e" + strconv.FormatInt(exponent, 10)
}
