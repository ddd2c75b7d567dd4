// Package words knows the headings under which people keep a problem's parts.
package words

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Side is the sources or the destinations, and so also supply or demand.
type Side int

// The sides, which index arrays.
const (
	None         Side = -1
	Sources      Side = 0
	Destinations Side = 1
)

// Sides lists both.
var Sides = [2]Side{Sources, Destinations}

// Known reports whether s is not None.
func (s Side) Known() bool { return s != None }

// Other returns the opposite side.
func (s Side) Other() Side { return 1 - s }

// Noun returns "source" or "destination".
func (s Side) Noun() string { return [2]string{"source", "destination"}[s] }

// Amount returns "supply" or "demand".
func (s Side) Amount() string { return [2]string{"supply", "demand"}[s] }

var (
	amountWords = [2]set{
		setOf(`supply supplies capacity capacities availability availabilities available stock
			angebot kapazität kapazitaet vorrat offre capacité disponibilité oferta capacidad capacidade offerta capacità aanbod`),
		setOf(`demand demands requirement requirements required need needs needed
			bedarf nachfrage demande besoin besoins demanda domanda vraag`),
	}
	// amountFillers may stand beside an amount's word. Any other word makes the
	// whole a name, as in "Acme Supply".
	amountFillers = setOf(`total max maximum daily weekly monthly annual yearly production units unit qty quantity
		amount limit of at in per day week month year t kg tons tonnes hours pallets a b i j ai bj`)

	sideWords = [2]set{
		setOf(`source sources from origin origins src supplier suppliers plant plants factory factories agent agents
			worker workers programmer programmers machine machines quelle von werk origine origen`),
		setOf(`destination destinations to dest dst sink sinks customer customers client clients store stores shop shops
			market markets job jobs task tasks ziel nach kunde destino`),
	}
	plainSideWords = setOf(`from to origin`)
	// middleWords name places that ship in one file and receive in another.
	middleWords = setOf(`warehouse warehouses depot depots facility facilities site sites dc hub city location lager`)
	nameFillers = setOf(`name names id code no nr number node ship`)

	totalWords   = setOf(`total totals sum sums subtotal summe gesamt insgesamt somme totale totaal suma σ ∑`)
	totalFillers = setOf(`grand row column all`)
	remarkWords  = setOf(`note notes comment comments remark remarks description`)
)

// vocabulary holds every word of a heading for amounts, names, totals or remarks.
var vocabulary = func() set {
	all := set{}
	for _, some := range []set{
		amountWords[0], amountWords[1], amountFillers, sideWords[0], sideWords[1], middleWords, nameFillers,
		totalWords, totalFillers, costWords, remarkWords,
	} {
		maps.Copy(all, some)
	}
	return all
}()

// maxHeading spares notes and data the cost of being taken apart.
const maxHeading = 120

// split returns a heading's words in lower case, without any unit in brackets.
func split(text string) []string {
	if text == "" || len(text) > maxHeading || text[0] >= '0' && text[0] <= '9' || text[0] == '\'' {
		return nil
	}
	if open := strings.IndexAny(text, "(["); open > 0 {
		text = text[:open]
	}
	return strings.FieldsFunc(strings.ToLower(splitCamel(text)), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '∑'
	})
}

// splitKnown is [split] for headings that must consist of our words alone. It
// turns most names away by their first word, without allocating.
func splitKnown(text string) []string {
	var word [16]byte
	length := 0
	for ; length < min(len(text), len(word)); length++ {
		b := text[length]
		if !isLower(b) && !isUpper(b) || isCamelHump(text, length) {
			break
		}
		word[length] = b | ('a' - 'A')
	}
	rest := text[length:]
	isWhole := length > 0 && (rest == "" || rest[0] < utf8.RuneSelf)
	if isWhole && (!vocabulary[string(word[:length])] || rest != "" && rest[0] >= '0' && rest[0] <= '9') {
		return nil
	}
	return split(text)
}

// splitCamel turns "SourceName" into "Source Name".
func splitCamel(text string) string {
	for at := len(text) - 1; at > 1; at-- {
		if isCamelHump(text, at) {
			text = text[:at] + " " + text[at:]
		}
	}
	return text
}

func isCamelHump(text string, at int) bool {
	return at > 1 && isUpper(text[at]) && isLower(text[at-1]) && isLower(text[at-2])
}

func isUpper(b byte) bool { return b >= 'A' && b <= 'Z' }
func isLower(b byte) bool { return b >= 'a' && b <= 'z' }

type set map[string]bool

func setOf(spaced string) set {
	words := set{}
	for word := range strings.FieldsSeq(spaced) {
		words[word] = true
	}
	return words
}

func (s set) hasAny(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return s[word] })
}

func within(word string, sets ...set) bool {
	return slices.ContainsFunc(sets, func(s set) bool { return s[word] })
}

// AmountOf returns the side whose amounts a heading announces.
func AmountOf(text string) Side {
	if len(text) < len("need") {
		return None
	}
	found := None
	for _, word := range splitKnown(text) {
		switch side := sideIn(amountWords, word); {
		case side.Known() && found != side.Other():
			found = side
		case !within(word, amountFillers, sideWords[0], sideWords[1], middleWords):
			return None
		}
	}
	return found
}

func sideIn(lists [2]set, word string) Side {
	for _, side := range Sides {
		if lists[side][word] {
			return side
		}
	}
	return None
}

// NamesOf returns the side whose names a heading announces. The strength is
// greater for plainer headings, and 0 if it announces no names. A heading such
// as "Warehouse" or "Name" has a strength but no side.
func NamesOf(text string) (side Side, strength int) {
	side = None
	all := splitKnown(text)
	for k, word := range all {
		switch found := sideIn(sideWords, word); {
		case found.Known() && !side.Known():
			side = found
		case found.Known() && found != side && (all[k-1] == "to" || all[k-1] == "from") && k == 1:
			// In "To plant" the first word decides.
		case found.Known() && found != side:
			return None, 0
		case !found.Known() && !within(word, middleWords, nameFillers):
			return None, 0
		}
	}
	switch {
	case len(all) == 0:
		return None, 0
	case !side.Known():
		return None, 1
	case all[0] == side.Noun() || within(all[0], plainSideWords):
		return side, 3 + nameBonus(all)
	}
	return side, 1 + nameBonus(all)
}

// nameBonus prefers "Source" and "Source name" to "Source ID".
func nameBonus(all []string) int {
	if len(all) == 1 || all[len(all)-1] == "name" {
		return 1
	}
	return 0
}

// IsMiddle reports whether a heading names places that may be of either side.
func IsMiddle(text string) bool {
	all := splitKnown(text)
	side, strength := NamesOf(text)
	return !side.Known() && strength > 0 && within(all[0], middleWords)
}

// IsTotal reports whether a heading announces sums, as "Total" and "Row sum" do.
func IsTotal(text string) bool {
	total := false
	for _, word := range splitKnown(text) {
		switch {
		case within(word, totalWords):
			total = true
		case !within(word, totalFillers, costWords, amountWords[0], amountWords[1]):
			return false
		}
	}
	return total
}

// IsRemark reports whether a heading announces free text.
func IsRemark(text string) bool {
	all := splitKnown(text)
	return len(all) == 1 && remarkWords[all[0]]
}

// MentionsTotal reports whether a name has a word for a sum in it, as "North total" does.
func MentionsTotal(name string) bool { return totalWords.hasAny(split(name)) }
