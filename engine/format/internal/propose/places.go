package propose

import (
	"cmp"
	"slices"

	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// placeLocated places the lists with coordinates, which are all that there is to go by.
func (p *proposer) placeLocated(lists []*table) {
	sides := make([]words.Side, len(lists))
	var open []int
	var present [2]bool
	for k, t := range lists {
		if t.givenNames() == nil && !p.keyed && (t.names == nil || t.names.isNumeric() || !t.names.isUnique()) {
			t.names = cmp.Or(p.bestNames(t, true), t.names)
		}
		side, both := p.ownSide(t, false)
		if sides[k] = side; side.Known() {
			present[side] = true
		} else if !both {
			open = append(open, k)
		}
	}
	// Without a word to go by, there are fewer sources than destinations.
	slices.SortStableFunc(open, func(a, b int) int { return cmp.Compare(len(lists[a].Rows), len(lists[b].Rows)) })
	for _, k := range open {
		if sides[k] = words.Destinations; !present[words.Sources] && present[words.Destinations] {
			sides[k] = words.Sources
		} else if !present[words.Sources] && len(lists) > 1 {
			sides[k] = p.lexicon.Side(words.Sources)
			p.Warn(reading.Flagged("Nothing says which places are the sources, so %s was read as the %ss."), p.where(lists[k]), sides[k].Noun(), "--transpose")
		}
		present[sides[k]] = true
	}
	if len(lists) == 1 && sides[0].Known() && lists[0].givenNames() == nil && p.choosesAmong(lists[0], sides[0]) {
		sides[0] = words.None
		p.Warn(reading.Flagged("Each place in %s was read as a source and as a destination."), p.where(lists[0]), "--as HEADING=both")
	}
	for k, t := range lists {
		p.placeList(t, sides[k])
		for _, side := range words.Sides {
			if t.names != nil && sides[k] != side.Other() {
				t.names.addTo(p.names[side])
			}
		}
	}
}

// choosesAmong reports a lone list of destinations of which some are to become sources.
func (p *proposer) choosesAmong(t *table, side words.Side) bool {
	return side == words.Destinations && (t.has(words.Fixed) || p.limitsSources())
}

// checkPlaces reports whether lists locate both sides, where no table holds costs.
func (p *proposer) checkPlaces() bool {
	var located [2]*table
	for _, t := range p.ofKind(reading.List) {
		for _, side := range words.Sides {
			if t.hasCoordinates() && (t.Down == side || len(t.Sides[side]) > 0) {
				located[side] = t
			}
		}
	}
	matrices := slices.DeleteFunc(p.ofKind(reading.Matrix), func(t *table) bool { return !t.hasCells() })
	switch missing := words.Side(slices.Index(located[:], nil)); {
	case !missing.Known():
		return true
	case located[missing.Other()] != nil:
		p.Addf("%s locates the %ss, but there are no costs: add a list of the %ss with their coordinates, or a table of costs",
			p.where(located[missing.Other()]), missing.Other().Noun(), missing.Noun())
	case len(matrices) > 0:
		p.Addf(`there are no costs: %s holds %q, and no table has "c" or "cost" in its corner`, p.where(matrices[0]), matrices[0].Body.Role.Key())
	default:
		p.Addf(reading.Flagged("no table of costs was found: one has destinations across and sources down, or a row for each route; "+
			"costs also come from lists of places with coordinates, or from people's choices"), "--as HEADING=ROLE")
	}
	if len(p.tables) > 0 {
		p.AskMore()
	}
	return false
}
