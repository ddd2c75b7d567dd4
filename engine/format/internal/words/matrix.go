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
	matrixWords = map[string]Role{
		"c": Cost, "d": D, "e": E, "f": F, "cij": Cost, "dij": D, "eij": E, "fij": F,
		"divisor": F, "denominator": F, "divide": F,
		"load": Load, "loads": Load, "consumption": Load, "resource": Load, "resources": Load,
	}
	matrixFillers = setOf(`matrix table values coefficients ij i j by the`)
)

// Caption is what a heading says about a matrix.
type Caption struct {
	// Role is that of a route's number, or empty if the heading names no matrix.
	Role Role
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
	// Given is for a heading whose role a person chose.
	Given
)

// CaptionOf reads headings such as "d", "Cost (€)", "Freight costs", "Profit (f)" and "f: Profit".
func CaptionOf(text string) Caption {
	if role, label := cutTag(text); role != "" {
		return Caption{role, Plain, label}
	}
	all := slices.DeleteFunc(split(text), func(word string) bool { return within(word, matrixFillers) })
	switch {
	case len(all) == 1 && matrixWords[all[0]] != "":
		return Caption{Role: matrixWords[all[0]], Strength: Plain}
	case len(all) == 1 && costWords.hasAny(all):
		return Caption{Role: Cost, Strength: Plain}
	case codeWords.hasAny(all):
		return Caption{}
	case costWords.hasAny(all):
		return Caption{Cost, withinPhrase, text}
	case weakCostWords.hasAny(all):
		return Caption{Cost, weakWord, text}
	}
	return Caption{}
}

func cutTag(text string) (role Role, label string) {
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

var (
	carriageWords = setOf(`shipping transport transportation delivery`)
	gainWords     = setOf(`profit profits revenue revenues gain gains benefit benefits margin margins score scores points rating ratings
		utility utilities satisfaction happiness suitability fit affinity value values reward rewards payoff yield income earnings sales saving savings
		quality efficiency productivity performance bid bids votes stars maximize maximise gewinn nutzen punkte ertrag erlös bewertung
		bénéfice beneficio ganancia puntos puntuación punteggio winst`)
	perWords = setOf(`per pro je par por a each`)
	// wholeWords are what a total is paid for.
	wholeWords = setOf(`week day month year annum quarter season period trip order delivery shipment route lane journey run visit job task
		assignment customer shop store woche tag monat jahr fahrt semaine mois an semana mes año`)
	lengthWords  = setOf(`km kilometre kilometer mile mi`)
	rateWords    = setOf(`rate rates tariff tarif tarifa frachtsatz distance distances entfernung km miles`)
	measureWords = setOf(`average avg mean median priority budget profit revenue score weight`)
)

// IsGain reports whether a heading speaks of something to maximise.
func IsGain(text string) bool {
	all := tokens(text)
	return gainWords.hasAny(all) && !slices.Equal(all[max(0, len(all)-1):], []string{"values"})
}

// IsRate reports a heading such as "Freight rate" or "Distance", which is often meant for each unit but does not say so.
func IsRate(text string) bool {
	all := tokens(text)
	return rateWords.hasAny(all) && !slices.ContainsFunc(all, func(word string) bool { return perWords[word] || word == "flat" || word == "total" })
}

// IsMeasure reports a heading such as "Annual cost" or "Average", which is more likely that of a figure than a name.
func IsMeasure(text string) bool {
	return slices.ContainsFunc(tokens(text), func(word string) bool {
		return within(word, costWords, weakCostWords, chargeWords, rentWords, penaltyWords, measureWords)
	})
}

// Per is what a heading says that a cost is paid for.
type Per struct {
	// Unit is what follows "per", unless that makes the cost a total.
	Unit string
	// Counted reports a unit that demand is usually counted in.
	Counted bool
}

// PerOf reads headings such as "Cost per pallet", "€/t" and "Unit price".
func PerOf(text string) (per Per) {
	all := tokens(text)
	for k, word := range all {
		next := ""
		if k+1 < len(all) {
			next = all[k+1]
		}
		unit := unitOf(next)
		switch {
		case word == "unit" && within(next, costWords, weakCostWords, gainWords, carriageWords),
			word == "stückkosten", word == "stückpreis", word == "unitaire", word == "unitario", word == "each" && next == "":
			return Per{"unit", true}
		case !perWords[word] || next == "" || wholeWords[unit] || word == "a" && !countedUnits[unit]:
		case countedUnits[unit]:
			return Per{unit, true}
		case per.Unit == "" && (personUnits[unit] || !IsSideWord(next)):
			per.Unit = unit
		}
	}
	return per
}

// IsLength reports a unit of length.
func IsLength(unit string) bool { return lengthWords[unit] }
