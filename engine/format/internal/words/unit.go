package words

import (
	"strings"
	"unicode"
)

var (
	// unitSpellings gives one spelling to the units that have several.
	unitSpellings = map[string]string{
		"ton": "t", "tonne": "t", "tonnen": "t", "tonelada": "t", "tonnage": "t", "mt": "t", "kilo": "kg", "kilogram": "kg", "kgs": "kg", "lbs": "lb", "pound": "lb",
		"cbm": "m3", "cubic": "m3", "litre": "l", "liter": "l", "hour": "h", "hr": "h", "hrs": "h", "stunden": "h", "mins": "minute",
		"pcs": "piece", "pc": "piece", "stück": "piece", "palette": "pallet", "paletten": "pallet", "plt": "pallet", "boxes": "box", "deliveries": "delivery",
		"vol": "volume", "volumen": "volume", "cube": "volume", "gewicht": "weight", "poids": "weight", "peso": "weight", "mass": "weight", "wt": "weight",
		"people": "person", "children": "child",
	}
	// dimensions says what some units measure.
	dimensions = map[string]string{
		"weight": "weight", "t": "weight", "kg": "weight", "lb": "weight", "volume": "volume", "m3": "volume", "l": "volume", "gallon": "volume", "ft3": "volume",
		"time": "time", "h": "time", "minute": "time", "area": "area", "m2": "area",
	}
	multiples = map[string]string{
		"k": "thousand", "000": "thousand", "000s": "thousand", "1000s": "thousand", "thousand": "thousand", "thousands": "thousand", "keur": "thousand", "teur": "thousand",
		"million": "million", "millions": "million", "mio": "million", "mn": "million",
	}
	periods = map[string]string{
		"day": "day", "daily": "day", "week": "week", "weekly": "week", "woche": "week", "month": "month", "monthly": "month", "monat": "month",
		"quarter": "quarter", "quarterly": "quarter", "year": "year", "yearly": "year", "annual": "year", "annum": "year", "jahr": "year",
	}
	// countedUnits are what demand is usually counted in.
	countedUnits = setOf(`unit t kg lb m3 l gallon ft3 m2 piece pallet crate case box carton parcel package item bag sack barrel container teu cage roll drum
		bottle tray bale mwh kwh einheit unité unidad`)
	// stopUnits count destinations, and personUnits may, or else count demand.
	stopUnits   = setOf(`stop drop delivery visit customer client shop store destination job task stopp`)
	personUnits = setOf(`pupil student person child participant member kid attendee guest patient order shipment schüler teilnehmer`)
)

// unitOf returns a word in the singular, or its usual spelling as a unit.
func unitOf(word string) string {
	if usual := unitSpellings[word]; usual != "" {
		return usual
	}
	if len(word) > len("its") && !strings.HasSuffix(word, "ss") {
		word = strings.TrimSuffix(word, "s")
	}
	if usual := unitSpellings[word]; usual != "" {
		return usual
	}
	return word
}

func isUnit(word string) bool {
	unit := unitOf(word)
	return dimensions[unit] != "" || within(unit, countedUnits, stopUnits, personUnits)
}

// SameDimension reports two units that measure the same, as "kg" and "weight" do.
func SameDimension(a, b string) bool { return dimensions[a] != "" && dimensions[a] == dimensions[b] }

// Unconverted reports two units of one dimension whose numbers differ, as "kg" and "t" do.
func Unconverted(a, b string) bool {
	return a != b && SameDimension(a, b) && dimensions[a] != a && dimensions[b] != b
}

// MultipleOf returns "thousand" or "million" for a heading such as "Rent (£000)", or else "".
func MultipleOf(text string) string { return firstOf(text, multiples) }

// PeriodOf returns "week" for a heading such as "Weekly demand", and so on, or else "".
func PeriodOf(text string) string { return firstOf(text, periods) }

func firstOf(text string, meanings map[string]string) string {
	for _, word := range tokens(text) {
		if meaning := meanings[word]; meaning != "" {
			return meaning
		}
	}
	return ""
}

// CountsStops reports a unit that counts destinations.
func CountsStops(unit string) bool { return stopUnits[unit] }

// CountsPeople reports a unit that counts people.
func CountsPeople(unit string) bool { return personUnits[unit] }

var tokenSpellings = strings.NewReplacer("/", " per ", "³", "3", "²", "2", "^", "", "'", "", "’", "")

// tokens returns all of a heading's words in lower case, those in brackets too.
func tokens(text string) []string {
	// A form's headings are whole questions.
	const longest = 4 * maxHeading
	if len(text) > longest {
		return nil
	}
	return strings.FieldsFunc(strings.ToLower(tokenSpellings.Replace(splitCamel(text))), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
}
