package propose

import (
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// headedEnds returns the columns of the source and the destination, as headings or a person announce them.
func (p *proposer) headedEnds(t *table) [2]*line {
	ends := [2]*line{t.column(t.block.Ends[0]), t.column(t.block.Ends[1])}
	for _, side := range words.Sides {
		if given := t.withRole(side.Role()); given != nil && given[0] == ends[side.Other()] {
			ends[0], ends[1] = ends[1], ends[0]
		} else if given != nil {
			ends[side] = given[0]
		}
	}
	return ends
}

// shapeAnyRoutes knows a list of routes by two columns that name each row only together.
func (p *proposer) shapeAnyRoutes(t *table) bool {
	const mostTried = 12
	sources, destinations := t.withRole(words.Source), t.withRole(words.Destination)
	if sources != nil && destinations != nil {
		p.shapeRoutes(t, [2]*line{sources[0], destinations[0]})
		return true
	}
	candidates := t.where(func(l *line) bool {
		return l.Index < maxBeside && l.ranks == 0 && (l.Role.IsName() || l.Role == "" && !l.meaning.Any() && (!l.isNumeric() || len(l.Heading) == 1 || p.lexicon.Caption(l.Heading).Role == ""))
	})
	candidates = candidates[:min(len(candidates), mostTried)]
	var best [2]*line
	var bestClaim []bool
	for k, first := range candidates {
		for _, second := range candidates[k+1:] {
			if claim := p.claimAsEnds(t, first, second); claim != nil && (bestClaim == nil || compareClaims(claim, bestClaim) > 0) {
				best, bestClaim = [2]*line{first, second}, claim
			}
		}
	}
	if bestClaim != nil {
		p.shapeRoutes(t, p.direct(t, best))
	}
	return bestClaim != nil
}

// pairing is what speaks for two columns as the ends of routes.
type pairing struct {
	// some and both report names that come back in one of the columns, and in each.
	some, both bool
	// complete reports every pair of their names, and named a third column that names each row by itself.
	complete, named bool
	// sure reports headings such as "from_depot" and "to_district", and hinted any words for the two sides.
	sure, hinted bool
	// listed reports names that other tables have, and priced a column of costs.
	listed, priced bool
}

// pairingOf is nil for two columns that do not tell the rows apart.
func (p *proposer) pairingOf(t *table, a, b *line) *pairing {
	rows, pairs := len(t.sample()), map[[2]string]bool{}
	for _, index := range t.sample() {
		if pair := [2]string{t.row(index).At(a.Index), t.row(index).At(b.Index)}; pair[0] != "" && pair[1] != "" {
			pairs[pair] = true
		}
	}
	// A few repeated routes are faults of such a list, and do not speak against it.
	const tolerated = 5
	others := t.where(func(l *line) bool { return l != a && l != b && l.Index < maxBeside })
	if !slices.ContainsFunc(others, (*line).isNumeric) || (rows-len(pairs))*tolerated > rows {
		return nil
	}
	fewer, more := min(a.distinct(), b.distinct()), max(a.distinct(), b.distinct())
	sideA, sureA := p.hintAbove(a)
	sideB, sureB := p.hintAbove(b)
	elsewhere := func(name string) bool { return p.namedElsewhere(t.block, name) }
	found := &pairing{
		some: fewer < len(pairs),
		// The first rows of a long list may all be of one source.
		both:   more < len(pairs) || fewer == 1 && rows == sampleRows,
		sure:   sureA && sureB && sideA != sideB,
		hinted: sideA.Known() && sideB == sideA.Other(),
		listed: a.mostly(elsewhere) && b.mostly(elsewhere),
		named: slices.ContainsFunc(others, func(l *line) bool {
			return (!l.isNumeric() || l == t.columns[0] && p.isListOfOneSide(t)) && l.isUnique()
		}),
		priced: slices.ContainsFunc(others, func(l *line) bool {
			return len(l.Heading) > 1 && l.meaning.Role == "" && p.lexicon.Caption(l.Heading).Role == words.Cost
		}),
	}
	found.complete = found.both && fewer*more == rows
	return found
}

// hintAbove takes "Plant 1" and "Shop 2" above numbers for names, which say nothing of what stands under them.
func (p *proposer) hintAbove(l *line) (side words.Side, sure bool) {
	if l.isNumeric() && (strings.ContainsAny(l.Heading, "0123456789") || p.listedElsewhere(l.table, l.Heading)) {
		return words.None, false
	}
	return p.lexicon.Hint(l.Heading)
}

// claimAsEnds weighs two columns as the ends of routes. It is nil if they cannot be.
func (p *proposer) claimAsEnds(t *table, a, b *line) []bool {
	is := p.pairingOf(t, a, b)
	if is == nil {
		return nil
	}
	var (
		textual = !a.isNumeric() && !b.isNumeric()
		located = len(t.where(func(l *line) bool { return l.meaning.Role.IsCoordinate() })) == 2
		// Two columns of small numbers may well be costs, so they need more to go on.
		leading = a == t.columns[0] && b == t.columns[1] && t.Header != absent && (is.priced || is.complete && len(t.columns)-2 < len(t.Rows)/2)
	)
	switch {
	case is.sure, (a.Given || b.Given) && is.both && !is.named:
	case located:
		return nil
	case textual && is.both && (!is.named || is.listed || is.hinted || is.priced && is.complete):
	case textual && is.priced && is.some && (is.listed || !p.isListOfOneSide(t) && !is.named):
	case !textual && is.both && !is.named && (is.hinted || leading):
	default:
		return nil
	}
	return []bool{a.Given || b.Given, is.sure, textual && is.listed, is.both, is.hinted, textual}
}

// isListOfOneSide reports headings for the supplies but not the demands, or the reverse.
func (p *proposer) isListOfOneSide(t *table) bool {
	has := func(role words.Role) bool {
		return t.where(func(l *line) bool { return l.meaning.Role == role }) != nil
	}
	return has(words.Supply) != has(words.Demand)
}

// direct says which of two columns holds the sources.
func (p *proposer) direct(t *table, pair [2]*line) [2]*line {
	evidence := []func(l *line) words.Side{
		func(l *line) words.Side { return l.Role.Side() },
		func(l *line) words.Side { return p.sideByAmounts(t, l, pair) },
		func(l *line) words.Side { return p.sideByLists(t.block, slices.Collect(l.cells())) },
		func(l *line) words.Side { side, _ := p.lexicon.Hint(l.Heading); return side },
	}
	for _, sideOf := range evidence {
		switch first, second := sideOf(pair[0]), sideOf(pair[1]); {
		case first == second:
		case first == words.Sources || second == words.Destinations:
			return pair
		default:
			return [2]*line{pair[1], pair[0]}
		}
	}
	if p.overrides.Transpose {
		return [2]*line{pair[1], pair[0]}
	}
	p.Warn(reading.Flagged("%s was read as the sources, and %s as the destinations."), pair[0].name(), pair[1].name(), "--transpose")
	return pair
}

// sideByAmounts returns the side of the amounts that depend on one of a pair of columns alone.
func (p *proposer) sideByAmounts(t *table, end *line, pair [2]*line) words.Side {
	other := pair[1-slices.Index(pair[:], end)]
	for _, l := range t.columns {
		if l.meaning.Role.IsAmount() && l.dependsOn(end) && !l.dependsOn(other) {
			return l.meaning.Role.Side()
		}
	}
	return words.None
}

// dependsOn reports a column that has but one text for each name in another.
func (l *line) dependsOn(end *line) bool {
	// A list that is sorted by one end shows the other only over many rows.
	const mostRows = 20_000
	seen := map[string]string{}
	for _, index := range l.table.Rows[:min(len(l.table.Rows), mostRows)] {
		name, text := l.table.row(index).At(end.Index), l.table.row(index).At(l.Index)
		if earlier := seen[name]; text != "" && earlier != "" && earlier != text {
			return false
		} else if text != "" {
			seen[name] = text
		}
	}
	return true
}

func (p *proposer) shapeRoutes(t *table, ends [2]*line) {
	t.Kind, t.names = reading.Routes, ends[0]
	if ends[1].Index < ends[0].Index {
		t.names = ends[1]
	}
	for side, l := range ends {
		if l.Given && !l.Role.IsName() {
			t.leaveOut("it needs a column of sources and one of destinations")
			return
		}
		l.Role = words.Side(side).Role()
	}
	p.applyGivenRows(t, ends[:]...)
	for _, l := range t.columns[:min(len(t.columns), maxBeside)] {
		p.placeBesideRoutes(l, ends)
	}
	p.claimCaptions(t)
	p.findGroups(t)
}

// placeBesideRoutes gives a role to a column that speaks of one end of the routes.
func (p *proposer) placeBesideRoutes(l *line, ends [2]*line) {
	role := l.meaning.Role
	if l.Role != "" && !l.Role.IsCoordinate() || !l.meaning.Any() || role == words.Type {
		return
	}
	if role.IsAmount() && l.meaning.Firm || role == words.Forbid || role == words.Pin {
		l.Role = role
		return
	}
	follows := [2]bool{l.dependsOn(ends[0]), l.dependsOn(ends[1])}
	switch side := role.Side(); {
	case role.IsCoordinate():
		if l.Side, _ = p.lexicon.Hint(l.Heading); !l.Side.Known() && follows[0] != follows[1] {
			l.Side = words.Side(slices.Index(follows[:], true))
		}
		if l.Role = role; !l.Side.Known() {
			l.Side = words.Sources
			l.ignore("it does not say which end it locates")
		}
	case l.meaning.Quantity && follows[0] != follows[1] && l.isNumeric() && !p.firm[words.Side(slices.Index(follows[:], true)).AmountRole()]:
		l.adopt()
		l.Role = words.Side(slices.Index(follows[:], true)).AmountRole()
	case side.Known() && follows[side] && (l.meaning.Firm || !follows[side.Other()] && !ends[side].isUnique()) && l.isNumeric() == role.IsNumeric():
		l.adopt()
	}
}

// claimCaptions gives each of a route's numbers to the column with the plainest heading for it.
func (p *proposer) claimCaptions(t *table) {
	type slot struct {
		role words.Role
		unit string
	}
	slotOf := func(l *line) (slot, words.Caption) {
		caption := p.lexicon.Caption(l.Heading)
		switch {
		case l.Given && l.Role.OfRoute():
			caption.Role, caption.Strength = l.Role, words.Given
		case l.Role != "":
			return slot{}, words.Caption{}
		case l.meaning.Role != "":
			// "Fixed cost" is the cost only for want of another.
			caption.Strength = min(caption.Strength, 1)
		}
		if caption.Role == words.Load {
			return slot{caption.Role, words.UnitOf(l.Heading)}, caption
		}
		return slot{role: caption.Role}, caption
	}
	strongest, owners := map[slot]int{}, map[slot]*line{}
	for _, l := range t.columns {
		at, caption := slotOf(l)
		strongest[at] = max(strongest[at], caption.Strength)
	}
	for _, l := range t.columns {
		switch at, caption := slotOf(l); {
		case at.role == "" || caption.Strength < strongest[at]:
		case owners[at] != nil:
			p.fault(t, t.Top(), l.Index, reading.Flagged("and %s could both be the column for %s: rename or remove one"), owners[at].name(), at.role.Key(), reading.AsFlag(l.Line, false, "ignore"))
		case at.role != words.Cost && !slices.ContainsFunc(t.Rows, func(row int) bool { return t.row(row).At(l.Index) != "" }):
			l.ignore("it is empty")
		default:
			l.Role, l.Label, l.meaning.Unit, owners[at] = at.role, caption.Label, at.unit, l
		}
	}
}

// findCostColumn falls back on the only other column of numbers, such as "Distance".
func (p *proposer) findCostColumn(t *table) bool {
	candidates := t.where(func(l *line) bool {
		return l.Role == "" && l.Heading != "" && len(t.Rows) > 0 && (l.isNumeric() || cell.IsValue(t.row(t.Rows[0]).At(l.Index)))
	})
	if t.Header == absent {
		candidates = t.where(func(l *line) bool { return l.Role == "" && l.isNumeric() })
	}
	// With few routes, even a cost may depend on one end alone.
	rules := t.where(func(l *line) bool {
		return l.Role.OfPlace() && l.Role.IsNumeric() && !l.Role.IsCoordinate() && !l.Given && (!l.Role.IsAmount() || l.guessed)
	})
	if counted := filter(candidates, func(l *line) bool { return !words.IsCode(l.Heading) }); counted != nil {
		candidates = counted
	} else if len(rules) == 1 && !t.hasCoordinates() {
		candidates = rules
	}
	switch len(candidates) {
	case 0:
		if slices.ContainsFunc(p.used(), (*table).hasCoordinates) {
			return true
		}
		p.Addf(reading.Flagged(`%s has no column headed "cost" or "c"`), p.where(t), "--as HEADING=cost")
	case 1:
		l := candidates[0]
		l.Role, l.Label, l.guessed = words.Cost, l.Heading, false
		p.Warn(reading.Flagged(`No column is headed "cost", so %s was read as the cost.`), l.name(), reading.AsFlag(l.Line, false, "cost"))
		return true
	default:
		p.askForRoles(t, candidates)
	}
	return false
}

// askForRoles suggests a role for each column of numbers by the end that it depends on.
func (p *proposer) askForRoles(t *table, candidates []*line) {
	var headings, flags []string
	for _, l := range candidates[:min(len(candidates), maxBeside)] {
		role := words.Cost
		for _, side := range words.Sides {
			if l.dependsOn(t.withRole(side.Role())[0]) && !l.dependsOn(t.withRole(side.Other().Role())[0]) {
				role = side.AmountRole()
			}
		}
		headings = append(headings, l.Heading)
		if !t.has(role) && !slices.ContainsFunc(flags, func(flag string) bool { return strings.Contains(flag, "="+string(role)) }) {
			flags = append(flags, reading.AsFlag(l.Line, false, string(role)))
		}
	}
	message := p.where(t) + ` has no column headed "cost" or "c": give that role to one of ` + input.QuoteAll(headings)
	if len(flags) == 0 {
		flags = []string{"--as HEADING=cost"}
	}
	p.Addf("%s", input.WithFlag(message, strings.Join(flags, " ")))
}
