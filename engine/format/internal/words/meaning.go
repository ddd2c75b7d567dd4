package words

import (
	"slices"
	"strings"
)

// Meaning is what a heading says about the source or destination beside it.
type Meaning struct {
	// Role is empty if the heading says nothing, or only a Quantity.
	Role Role
	// Quantity reports a heading such as "Pallets per week": a supply or a demand, by where it stands.
	Quantity bool
	// Unit is what an amount is counted in, if the heading says.
	Unit string
	// Firm headings are never names, whereas "Max" and "Rent" may be.
	Firm bool
	// Given reports that a person chose the role.
	Given bool
}

// Any reports whether the heading says anything.
func (m Meaning) Any() bool { return m.Role != "" || m.Quantity }

var (
	runWords        = setOf(`run open viable`)
	leastFillers    = setOf(`limit quota intake`)
	coordinateWords = map[Role]set{
		Latitude:  setOf(`lat latitude latitud breite breitengrad`),
		Longitude: setOf(`lon lng long longitude longitud länge längengrad laenge`),
		X:         setOf(`x easting xcoord xcoordinate xpos`),
		Y:         setOf(`y northing ycoord ycoordinate ypos`),
	}
	coordinateFillers = setOf(`coord coords coordinate coordinates koordinate pos position deg degrees decimal dd gps geo wgs84 km m miles n e start end`)

	chargeWords  = setOf(`charge charges fee fees expense expenses price`)
	penaltyWords = setOf(`penalty penalties unserved unassigned unplaced unmet strafe strafkosten pénalité penalización penalità`)
	// lossWords make a cost one for not serving.
	lossWords  = setOf(`outsource outsourcing outsourced subcontract subcontracting lost shortage skip skipping skipped drop dropping not non left leaving missed rejection`)
	fixedWords = setOf(`fixed fix fixe fixes fijo fijos fisso fissi vaste opening open setup set startup activation build building construction installation
		establishment ouverture apertura`)
	fixedCompounds = setOf(`fixkosten fixedcost fixedcosts fixcost eröffnungskosten openingcost setupcost`)
	rentWords      = setOf(`rent rental lease overhead overheads miete loyer alquiler`)
	upkeepWords    = setOf(`operating running`)
	leastWords     = setOf(`min minimum minimal least lower minimo mínimo mínima minimale mindestmenge mindestzahl mindestgröße mindestauslastung mindestteilnehmer`)
	mostWords      = setOf(`max maximum maximal most upper limit cap quota máximo massimo payload`)
	seatWords      = setOf(`seats places spots slots spaces beds vacancies plätze plazas posti`)
	quantityWords  = setOf(`quantity qty amount size load loads throughput order orders ordered output population menge anzahl quantité cantidad headcount`)
	ifOpenWords    = setOf(`if when once where falls wenn si`)
	// plainFillers may stand in any heading about a number.
	plainFillers = setOf(`of at in per the to for a an no number num nr count bound group class team total daily weekly monthly annual yearly day week month year
		production allowed up eur usd gbp chf k de du des pro je`)
	conditionFillers = setOf(`open opened used in use running run runs it is chosen active selected offen geöffnet ouvert abierto served serving out sale sales`)

	// phrases holds the headings of columns that hold words.
	phrases = phrasesOf(map[Role]string{
		Open:     `must open, must be open, must use, must be used, must stay open, must run, keep open, force open, forced open, always open, to open, mandatory`,
		Closed:   `closed, close, must close, must be closed, force closed, shut`,
		Use:      `open, use, status, state`,
		Together: `together, together with, keep together, keep with, with, same as, same group as, must be with, must be together, must stay together, grouped with, pair with, partner, zusammen`,
		Apart:    `apart, apart from, keep apart, keep apart from, not with, separate, separate from, keep separate, must not be with, must be apart, must be separate, separately, separated, not together, getrennt`,
		Forbid:   `forbid, forbidden, ban, banned, not allowed, not from, not at, not in, exclude, excluded, blocked, cannot use`,
		Pin:      `pin, pinned, pinned to, must go to, must be in, must be served by, locked, fixed to`,
		Type:     `type, kind, role, category, node type, site type, location type, typ`,
	})
)

func phrasesOf(lists map[Role]string) map[string]Role {
	roles := map[string]Role{}
	for role, list := range lists {
		for phrase := range strings.SplitSeq(list, ", ") {
			roles[phrase] = role
		}
	}
	// The problem's own keys and titles always work.
	for role, f := range placeFields {
		roles[strings.ReplaceAll(f.Key, "_", " ")], roles[strings.ToLower(f.Title)] = role, role
	}
	return roles
}

// MeaningOf reads a heading that may say something of a source or a destination.
func MeaningOf(text string) Meaning {
	if text == "" || len(text) > maxHeading || text[0] >= '0' && text[0] <= '9' || text[0] == '\'' {
		return Meaning{}
	}
	all := tokens(text)
	if role := phrases[strings.Join(all, " ")]; role != "" {
		return Meaning{Role: role, Firm: role.IsNumeric()}
	}
	for _, read := range []func([]string) Meaning{coordinateIn, chargeIn, leastIn} {
		if meaning := read(all); meaning.Any() {
			return meaning
		}
	}
	meaning := amountIn(all)
	if side := AmountOf(text); side.Known() {
		meaning.Role, meaning.Quantity, meaning.Firm = side.AmountRole(), false, true
	}
	return meaning
}

// only reports whether every word is a filler, a word for a place, or in one of some sets.
func only(all []string, sets ...set) bool {
	return !slices.ContainsFunc(all, func(word string) bool { return !within(word, sets...) && !plainFillers[word] && !IsSideWord(word) })
}

func coordinateIn(all []string) Meaning {
	for role, known := range coordinateWords {
		if known.hasAny(all) && only(all, known, coordinateFillers) {
			return Meaning{Role: role, Firm: role == Latitude || role == Longitude}
		}
	}
	return Meaning{}
}

func chargeIn(all []string) Meaning {
	priced := costWords.hasAny(all) || chargeWords.hasAny(all)
	switch {
	case penaltyWords.hasAny(all):
		return Meaning{Role: Unserved, Firm: only(all, penaltyWords, lossWords, costWords, chargeWords, ifOpenWords, conditionFillers)}
	case priced && lossWords.hasAny(all) && only(all, lossWords, costWords, chargeWords, ifOpenWords, conditionFillers):
		return Meaning{Role: Unserved}
	case fixedCompounds.hasAny(all), priced && fixedWords.hasAny(all):
		return Meaning{Role: Fixed, Firm: only(all, fixedWords, fixedCompounds, upkeepWords, costWords, chargeWords, ifOpenWords, conditionFillers)}
	case rentWords.hasAny(all), priced && (upkeepWords.hasAny(all) || middleWords.hasAny(all) || ifOpenWords.hasAny(all)), len(all) == 1 && all[0] == "setup":
		if only(all, rentWords, upkeepWords, fixedWords, costWords, chargeWords, ifOpenWords, conditionFillers) {
			return Meaning{Role: Fixed}
		}
	}
	return Meaning{}
}

func leastIn(all []string) Meaning {
	rest := slices.DeleteFunc(slices.Clone(all), isUnit)
	if !leastWords.hasAny(all) || !only(rest, leastWords, amountWords[Sources], quantityWords, seatWords, ifOpenWords, conditionFillers, leastFillers) {
		return Meaning{}
	}
	// "Time (min)" has a unit, and no minimum.
	if last := len(all) - 1; last > 0 && all[last] == "min" && (!amountWords[Sources].hasAny(all) || dimensions[unitOf(all[0])] == "time") {
		return Meaning{}
	}
	return Meaning{Role: MinLoad, Unit: unitIn(all), Firm: len(all) > 1 || len(all[0]) > len("min")}
}

func amountIn(all []string) Meaning {
	if costWords.hasAny(all) || codeWords.hasAny(all) {
		return Meaning{}
	}
	meaning := Meaning{Unit: unitIn(all)}
	others := slices.DeleteFunc(slices.Clone(all), func(word string) bool {
		return isUnit(word) || only([]string{word}, amountWords[0], amountWords[1], mostWords, seatWords, quantityWords)
	})
	supplies, demands := amountWords[Sources].hasAny(all), amountWords[Destinations].hasAny(all)
	switch {
	case supplies && demands:
		meaning.Quantity = len(others) == 0
	case supplies || demands:
		if meaning.Role, meaning.Firm = Supply, len(others) == 0; demands {
			meaning.Role = Demand
		}
		if meaning.Unit == "" && len(others) > 0 {
			meaning.Unit = unitOf(others[len(others)-1])
		}
	case len(others) > 0:
		return Meaning{}
	case mostWords.hasAny(all):
		meaning.Role, meaning.Firm = Supply, len(all) > 1 && (meaning.Unit != "" || quantityWords.hasAny(all) || seatWords.hasAny(all))
	case seatWords.hasAny(all):
		meaning.Role = Supply
	default:
		meaning.Quantity = quantityWords.hasAny(all) || slices.Contains(all, "units") || meaning.Unit != "" && (!IsSideWord(meaning.Unit) || !slices.Contains(all, meaning.Unit))
	}
	return meaning
}

// UnitOf returns the unit that a heading such as "Load (kg)" names, or "".
func UnitOf(text string) string { return unitIn(tokens(text)) }

// unitIn returns a heading's most exact unit: "kg" in "Weight (kg)".
func unitIn(all []string) (found string) {
	for k, word := range all {
		unit := unitOf(word)
		// In "Customer demand" and "Demand per shop", the word only says whose it is.
		whose := within(unit, stopUnits, personUnits) && unit == word && len(all) > 1
		if isUnit(word) && !whose && unit != "unit" && (k == 0 || all[k-1] != "per") && (found == "" || dimensions[found] == found) {
			found = unit
		}
	}
	return found
}

// SaysIfOpen reports a heading such as "Minimum if open".
func SaysIfOpen(text string) bool {
	all := tokens(text)
	return ifOpenWords.hasAny(all) || runWords.hasAny(all)
}

// IsLimitOf reports a heading such as "Teacher limit" for the limit of another, "Teacher".
func IsLimitOf(limit, group string) bool {
	all := tokens(limit)
	whose := slices.DeleteFunc(tokens(group), func(word string) bool { return nameFillers[word] })
	for _, word := range whose {
		at := slices.IndexFunc(all, func(own string) bool { return unitOf(own) == unitOf(word) })
		if at < 0 {
			return false
		}
		all = slices.Delete(all, at, at+1)
	}
	rest := amountIn(all)
	return len(whose) > 0 && (rest.Role == Supply || rest.Quantity)
}
