package propose

import (
	"cmp"
	"slices"

	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// arrange finds the table with the costs, and what the others are to it. It
// reports whether the tables make a problem.
func (p *proposer) arrange() bool {
	p.names = [2]*names.Index{names.New(), names.New()}
	if !p.findCosts() {
		p.placeOthers()
		return false
	}
	p.placeOthers()
	if p.costs == nil {
		return p.checkPlaces()
	}
	if titles := p.costs.block.Titles; len(titles) > 0 && isName(lineOf(titles[0])) {
		p.r.Name = lineOf(titles[0])
	}
	return true
}

func (p *proposer) ofKind(kind reading.Kind) (found []*table) {
	for _, t := range p.tables {
		if t.Kind == kind {
			found = append(found, t)
		}
	}
	return found
}

// findCosts settles the names by the routes, the choices or the matrix of costs, if there are any.
func (p *proposer) findCosts() bool {
	routes, choices, grid := p.ofKind(reading.Routes), p.ofKind(reading.Choices), p.costGrid()
	priced := slices.IndexFunc(routes, func(t *table) bool { return t.has(words.Cost) || t.has(words.Choice) })
	// Columns that only look like choices give way to plain costs.
	sure := slices.ContainsFunc(choices, func(t *table) bool { return !t.withRole(words.Choice)[0].guessed })
	switch {
	case priced >= 0:
		p.costs = routes[priced]
	case grid != nil && (grid.caption.Strength >= words.Plain || routes == nil && !sure && (choices == nil || p.isSurelyMatrix(grid))):
		p.costs = grid
		p.placeMatrix(grid, p.costRole(grid), p.sideDown(grid))
		p.learnNames(grid)
	case len(choices) > 0:
		p.costs = choices[0]
	case len(routes) > 0:
		if p.costs = routes[0]; !p.findCostColumn(routes[0]) {
			p.learnNames(routes[0])
			return false
		}
	}
	for _, t := range slices.Concat(routes, choices) {
		switch {
		case t.Kind == reading.Choices && p.costs.Kind != reading.Choices:
			t.leaveOut("it holds choices, whereas " + p.where(p.costs) + " holds the costs")
		case t.Kind == p.costs.Kind:
			p.learnNames(t)
		}
	}
	if p.costs != nil && len(p.costs.Rows) == 0 {
		p.Addf("%s lists no routes", p.where(p.costs))
		return false
	}
	return true
}

func (p *proposer) learnNames(t *table) {
	for _, l := range t.columns {
		switch {
		case l.Role.IsName() && l.Role != words.Both:
			l.addTo(p.names[l.Role.Side()])
		case t.Kind == reading.Matrix && l.Role == t.Body.Role:
			p.names[t.Down.Other()].Add(l.acrossName())
		case t.Kind == reading.Choices && l.Role == words.Choice:
			for text := range l.cells() {
				for _, name := range append(words.SplitList(text), text) {
					p.names[t.Down.Other()].Include(name)
				}
			}
		}
	}
}

// costGrid returns the grid that is called the costs, or else the likeliest of
// those that are not called anything else.
func (p *proposer) costGrid() (best *table) {
	located := slices.ContainsFunc(p.used(), (*table).hasCoordinates)
	var bestClaim []int
	for _, t := range p.ofKind("") {
		sure := p.isSurelyMatrix(t)
		if role := t.caption.Role; !t.hasCells() || role != "" && role != words.Cost && role != words.Choice || !sure && (located && t.caption.Role == "" || p.isSurelyList(t)) {
			continue
		}
		claim := []int{t.caption.Strength, 0, len(t.Rows) * len(t.across)}
		switch side, _ := words.NamesOf(p.titles[t.Sheet]); {
		case sure:
			claim[1] = 1
		case len(stated(t.columns)) > 0 && (side.Known() || words.AmountOf(p.titles[t.Sheet]).Known()):
			claim[1] = -1
		}
		if best == nil || slices.Compare(claim, bestClaim) > 0 {
			best, bestClaim = t, claim
		}
	}
	return best
}

// isSurelyMatrix reports a grid with a row of amounts, or whose headings another table lists.
func (p *proposer) isSurelyMatrix(t *table) bool {
	asked := t.across[:min(len(t.across), maxBeside)]
	listed := slices.DeleteFunc(slices.Clone(asked), func(l *line) bool { return !p.listedElsewhere(t, l.acrossName()) })
	return p.r.Own || len(stated(t.margins)) > 0 || 2*len(listed) > len(asked) || t.caption.Strength == words.Given
}

// isSurelyList reports a grid whose headings are all words for what a place has.
func (p *proposer) isSurelyList(t *table) bool {
	return t.hasCoordinates() || len(t.across) == 1 && t.caption.Role == "" && len(stated(t.columns)) > 0 || !slices.ContainsFunc(t.across, func(l *line) bool {
		return len(l.Heading) < 2 || !l.meaning.Any() && !words.IsCode(l.Heading) && words.CaptionOf(l.Heading).Role == ""
	})
}

// costRole tells a grid of ranks from one of costs.
func (p *proposer) costRole(t *table) words.Role {
	ranks := slices.ContainsFunc(t.across, func(l *line) bool { return l.ranks > 0 })
	if t.caption.Role == words.Choice || ranks && t.caption.Strength < words.Given {
		return words.Choice
	}
	return words.Cost
}

// sideDown returns the side whose names run down the grid of costs.
func (p *proposer) sideDown(t *table) words.Side {
	byLines := func(counts func(l *line) bool) func() words.Side {
		return func() words.Side { return sideByLines(t, counts) }
	}
	byLists := func() words.Side {
		if t.names != nil {
			if side := p.sideByLists(t.block, slices.Collect(t.names.cells())); side.Known() && !p.sharesNames(t) {
				return side
			}
		}
		return otherSide(p.sideByLists(t.block, acrossNames(t)))
	}
	byOwnLayout := func() words.Side {
		if !p.r.Own {
			return words.None
		}
		if len(t.Rows) > sheet.MaxAcross {
			return byLists()
		}
		return p.lexicon.Side(words.Sources)
	}
	for _, evidence := range []func() words.Side{
		byLines(func(l *line) bool { return l.Given }), byLines(func(l *line) bool { return l.Role.IsAmount() && l.meaning.Firm }),
		byOwnLayout, byLists, byLines(func(*line) bool { return true }),
	} {
		if side := evidence(); side.Known() {
			return side
		}
	}
	side, _ := p.lexicon.Hint(t.corner())
	switch {
	case t.form || p.costRole(t) == words.Choice || words.ChoiceOf(t.corner()).Any:
		side = p.lexicon.Side(words.Destinations)
	case !side.Known():
		side = p.lexicon.Side(words.Sources)
	}
	if !p.overrides.Transpose {
		p.Warn(reading.Flagged("The rows of %s were read as the %ss, and its columns as the %ss."), p.where(t), side.Noun(), side.Other().Noun(), "--transpose")
	}
	return side
}

func otherSide(side words.Side) words.Side {
	if !side.Known() {
		return side
	}
	return side.Other()
}

// sideByLines returns the side that runs down a table, by the first of some lines that speaks of one.
func sideByLines(t *table, counts func(l *line) bool) words.Side {
	lines := slices.Concat(t.columns, t.margins)
	// Supplies come first, as a list of cities that are both has demands too.
	for _, wanted := range []words.Side{words.Sources, words.Destinations} {
		for _, l := range lines {
			if l.Role.Side() == wanted && counts(l) {
				if l.isRow {
					return wanted.Other()
				}
				return wanted
			}
		}
	}
	return words.None
}

func acrossNames(t *table) (list []string) {
	for _, l := range t.across {
		list = append(list, l.acrossName())
	}
	return list
}

// sharesNames reports a grid with the same names down and across.
func (p *proposer) sharesNames(t *table) bool {
	return t.names != nil && len(t.Rows) == len(t.across) && t.names.matches(names.New(acrossNames(t)...)) == len(t.sample())
}

// placeMatrix makes a matrix of a grid.
func (p *proposer) placeMatrix(t *table, role words.Role, down words.Side) {
	t.Kind, t.Down = reading.Matrix, down
	t.Body = reading.Line{Heading: t.corner(), Role: role, Label: t.caption.Label}
	t.nameRows(down.Role())
	for _, l := range t.across {
		l.Role = role
	}
	for _, l := range stated(slices.Concat(t.columns, t.margins)) {
		side := down
		if l.isRow {
			side = down.Other()
		}
		if l.Role == words.Amount {
			l.Role = side.AmountRole()
		}
		switch {
		case l.Role.Side() != side.Other() || p.sharesNames(t):
		case l.Role.IsAmount() && l.meaning.Firm:
			p.Addf("%s has its supplies and demands along the same names: one belongs in a column and the other in a row", p.where(t))
			return
		default:
			l.ignore("it speaks of " + side.Other().Noun() + "s, but stands beside " + side.Noun() + "s")
		}
	}
	if t.hasCells() {
		p.checkTotals(t)
	}
	for _, l := range t.free() {
		if l.values+l.texts > 0 && l.Heading != "" && !words.IsRemark(l.Heading) && (t.names == nil || l.Index > t.names.Index) {
			l.ignore("it is not a " + down.Other().Noun() + " with costs and a " + down.Other().Amount())
		}
	}
	if (t.form || role == words.Choice) && down == p.lexicon.Side(words.Destinations) && !p.r.Own {
		p.keepLastAnswers(t)
	}
}

// placeOthers places the grids besides the costs: more matrices, and lists.
func (p *proposer) placeOthers() {
	type slot struct {
		role words.Role
		unit string
	}
	taken := map[slot]bool{{role: words.Cost}: p.costs != nil}
	var lists []*table
	for _, t := range slices.Concat(p.ofKind(""), p.ofKind(reading.List)) {
		down, fits := p.orient(t)
		at := slot{role: t.caption.Role}
		if at.role == words.Load {
			at.unit = p.unitOfLoad(t)
		}
		switch {
		case t.Kind == reading.List:
			lists = append(lists, t)
		case len(t.Rows) == 0 && len(stated(t.margins)) > 0:
			p.placeMatrix(t, words.Cost, p.sideAbove(t).Other())
		case p.isList(t, fits):
			lists = append(lists, t)
		case !t.hasCells() || !fits && (at.role == "" || at.role == words.Cost && t.caption.Strength < words.Plain):
			t.leaveOut("its names are not those of the problem")
		case at.role == "":
			heading := cmp.Or(p.headingsOf(t)[0], p.headingsOf(t)[1], p.headingsOf(t)[2])
			likely := words.F
			if t.has(words.Supply) || t.has(words.Amount) {
				likely = words.Load // the supplies stand beside what uses them up
			}
			p.Addf(reading.Flagged(`%s, headed %s, does not say which matrix it is: write c, d, e, f or load in its corner, as in "Profit (f)", or remove it`),
				p.where(t), input.Quote(heading), input.Assign("--as", cmp.Or(heading, "HEADING"), string(likely)))
		case taken[at]:
			p.Addf("%s is a second one for %q: name it d, e, f or load in its corner, or remove it", p.where(t), at.role.Key())
		default:
			taken[at] = true
			p.placeMatrix(t, at.role, down)
		}
		if t.Kind == "" && !slices.Contains(lists, t) {
			p.placeMatrix(t, cmp.Or(at.role, words.Cost), down)
		}
	}
	p.placeLists(lists)
}

// sideAbove returns the side whose names head a table that has only margins.
func (p *proposer) sideAbove(t *table) words.Side {
	if side := sideByLines(t, func(l *line) bool { return l.isRow }); side.Known() {
		return side.Other()
	}
	down, _ := p.orient(t)
	return down.Other()
}

// isList reports a grid that counts for what it says of its rows alone.
func (p *proposer) isList(t *table, fits bool) bool {
	role, says := t.caption.Role, len(stated(t.columns)) > 0
	switch {
	case !t.hasCells():
		return len(t.Rows) > 0
	case fits || role != "" && role != words.Cost || len(stated(t.margins)) > 0:
		return false
	}
	return says || t.caption.Strength < words.Plain
}

// orient returns the side that runs down a grid, and whether its names are mostly the problem's.
func (p *proposer) orient(t *table) (down words.Side, fits bool) {
	down = p.lexicon.Side(words.Sources)
	if p.costs != nil && p.costs.Kind == reading.Matrix {
		down = p.costs.Down
	}
	across := acrossNames(t)
	if p.keyed && p.costs == nil {
		// The lists hold the names, in the order of every matrix.
		return p.sideDown(t), t.caption.Role != ""
	}
	if t.names == nil && t.Header == absent && p.costs != nil {
		return down, len(t.Rows) == len(p.costs.Rows) && len(across) == len(p.costs.across)
	}
	score := func(down words.Side) (inRows, inColumns int) {
		for _, name := range across {
			if p.names[down.Other()].Find(name) != names.Unknown {
				inColumns++
			}
		}
		return t.names.matches(p.names[down]), inColumns
	}
	inRows, inColumns := score(down)
	if otherRows, otherColumns := score(down.Other()); otherRows+otherColumns > inRows+inColumns {
		down, inRows, inColumns = down.Other(), otherRows, otherColumns
	}
	return down, (2*inRows >= len(t.sample()) || t.names == nil) && 2*inColumns >= len(across) && inColumns > 0
}
