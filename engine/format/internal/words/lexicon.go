package words

// Lexicon reads the headings of some sheets: by what a person said of them, and
// otherwise by our words.
type Lexicon struct {
	// Roles holds what a person said, by folded heading.
	Roles map[string]Role
	// Swapped lets our words for one side stand for the other.
	Swapped bool
	// Own is for Bulkplan's files, where any name but an amount's may stand unmarked.
	Own bool

	// meanings remembers the first headings, as the search for tables asks about each many times.
	meanings map[string]Meaning
}

// Given returns the role that a person gave to a heading, or "".
func (l *Lexicon) Given(text string) Role {
	if len(l.Roles) == 0 || text == "" {
		return ""
	}
	return l.Roles[Fold(text)]
}

// Side returns the side that our words for a side stand for.
func (l *Lexicon) Side(side Side) Side {
	if l.Swapped && side.Known() {
		return side.Other()
	}
	return side
}

// Meaning is [MeaningOf].
func (l *Lexicon) Meaning(text string) Meaning {
	const mostRemembered = 4096
	meaning, known := l.meanings[text]
	if !known && text != "" && text[0] > '9' {
		if len(l.meanings) == 0 || len(l.meanings) == mostRemembered {
			l.meanings = map[string]Meaning{}
		}
		meaning = MeaningOf(text)
		l.meanings[text] = meaning
	} else if !known {
		meaning = MeaningOf(text)
	}
	if role := l.Given(text); role != "" {
		return Meaning{Role: role, Unit: meaning.Unit, Firm: true, Given: true}
	}
	if l.Swapped {
		meaning.Role = meaning.Role.Swapped()
	}
	return meaning
}

// Margin returns the role of a heading that can only be that of a matrix's
// margin, such as "Supply" or "Fixed cost", or "".
func (l *Lexicon) Margin(text string) Role {
	meaning := l.Meaning(text)
	if !meaning.Firm || !meaning.Role.IsNumeric() || !meaning.Role.Side().Known() || l.Own && !meaning.Given && !AmountOf(text).Known() {
		return ""
	}
	return meaning.Role
}

// Names is [NamesOf].
func (l *Lexicon) Names(text string) (side Side, strength int) {
	const given = 10
	switch role := l.Given(text); {
	case role.IsName():
		return role.Side(), given
	case role != "":
		return None, 0
	}
	side, strength = NamesOf(text)
	return l.Side(side), strength
}

// Hint is [HintOf].
func (l *Lexicon) Hint(text string) (side Side, sure bool) {
	side, sure = HintOf(text)
	return l.Side(side), sure
}

// Caption is [CaptionOf].
func (l *Lexicon) Caption(text string) Caption {
	caption := CaptionOf(text)
	switch role := l.Given(text); {
	case role == "", role.IsName() && caption.Role != "":
	case !role.OfRoute():
		return Caption{}
	case caption.Role == role:
		caption.Strength = Given
	default:
		return Caption{role, Given, text}
	}
	return caption
}

// IsTotal is [IsTotal] for a heading of which nobody said otherwise.
func (l *Lexicon) IsTotal(text string) bool { return IsTotal(text) && l.Given(text) == "" }
