package words

import (
	"slices"
	"strings"
)

var (
	costWords = setOf(`cost costs kosten frachtkosten transportkosten coût coûts cout costo costos coste costes custo`)
	// weakCostWords are a cost where nothing else is.
	weakCostWords = setOf(`price prices rate rates freight tariff preis`)
	// codeWords make a heading such as "Cost centre" one of codes.
	codeWords   = setOf(`centre center code id type category account`)
	matrixWords = map[string]string{
		"c": "c", "d": "d", "e": "e", "f": "f", "cij": "c", "dij": "d", "eij": "e", "fij": "f",
		"divisor": "f", "denominator": "f", "divide": "f",
		"load": "load", "loads": "load", "consumption": "load", "resource": "load", "resources": "load",
	}
	matrixFillers = setOf(`matrix table values coefficients ij i j by the`)
	gainWords     = setOf(`profit profits revenue revenues gain gains benefit benefits margin margins gewinn`)
)

// Caption is what a heading says about a matrix.
type Caption struct {
	// Key is "c", "d", "e", "f" or "load", or empty if the heading names no matrix.
	Key string
	// Strength is greater for plainer headings: "cost" beats "Freight cost".
	Strength int
	// Label is the user's own name for the matrix, if there is one.
	Label string
}

// The strengths of a [Caption].
const (
	weakWord = iota + 1
	withinPhrase
	// Plain headings are the key or a word for it, or carry the key as a tag.
	Plain
)

// CaptionOf reads headings such as "d", "Cost (€)", "Freight costs", "Profit (f)" and "f: Profit".
func CaptionOf(text string) Caption {
	if key, label := cutTag(text); key != "" {
		return Caption{key, Plain, label}
	}
	all := slices.DeleteFunc(split(text), func(word string) bool { return within(word, matrixFillers) })
	switch {
	case len(all) == 1 && matrixWords[all[0]] != "":
		return Caption{Key: matrixWords[all[0]], Strength: Plain}
	case len(all) == 1 && costWords.hasAny(all):
		return Caption{Key: "c", Strength: Plain}
	case codeWords.hasAny(all):
		return Caption{}
	case costWords.hasAny(all):
		return Caption{"c", withinPhrase, text}
	case weakCostWords.hasAny(all):
		return Caption{"c", weakWord, text}
	}
	return Caption{}
}

func cutTag(text string) (key, label string) {
	if len(text) > maxHeading {
		return "", ""
	}
	var tag string
	if open := strings.LastIndexAny(text, "(["); open > 0 && strings.ContainsAny(text[len(text)-1:], ")]") {
		tag, label = text[open+1:len(text)-1], text[:open]
	}
	if matrixWords[strings.ToLower(tag)] == "" {
		for _, separator := range []string{":", "=", " - ", " – ", "("} {
			var found bool
			if tag, label, found = strings.Cut(text, separator); found && (separator != "(" || len(strings.TrimSpace(tag)) == 1) {
				label = strings.TrimSuffix(label, ")")
				break
			}
			tag = ""
		}
	}
	return matrixWords[strings.ToLower(strings.TrimSpace(tag))], strings.TrimSpace(label)
}

// IsGain reports whether a heading speaks of something to maximise.
func IsGain(text string) bool { return gainWords.hasAny(split(text)) }

// IsPerUnit reports whether a heading speaks of a cost for each unit shipped.
func IsPerUnit(text string) bool {
	phrase := " " + strings.Join(split(strings.NewReplacer("(", " ", "[", " ", "/", " per ").Replace(text)), " ") + " "
	return slices.ContainsFunc([]string{" unit cost", " unit price", " per unit", " per ton", " per t ", " per kg "},
		func(part string) bool { return strings.Contains(phrase, part) })
}
