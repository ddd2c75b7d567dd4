package table

import (
	"cmp"
	"slices"

	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/layout"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// captionOf returns the plainest of what a grid's corner, its nearest title and
// its sheet's name say about it.
func captionOf(b *layout.Block) (best words.Caption) {
	for k, heading := range headingsOf(b) {
		caption := words.CaptionOf(heading)
		if k == 1 && caption.Strength < words.Plain {
			// Such a title names the problem rather than the matrix.
			caption.Label = ""
		}
		if caption.Strength > best.Strength {
			best = caption
		}
		// What heads one grid beats the name of a sheet that it may share.
		if k == 1 && best.Strength == words.Plain {
			break
		}
	}
	return best
}

func headingsOf(b *layout.Block) [3]string {
	title := ""
	if len(b.Titles) > 0 {
		title = b.Titles[len(b.Titles)-1]
	}
	return [3]string{b.Corner(), title, b.Sheet().Name}
}

func hasCells(b *layout.Block) bool { return len(b.Rows) > 0 && len(b.Columns) > 0 }

func hasAmounts(b *layout.Block) bool {
	return b.HasAmounts(words.Sources) || b.HasAmounts(words.Destinations)
}

// placeTables reads a problem whose costs are a grid.
func (r *reader) placeTables(grids []*layout.Block) error {
	for _, b := range grids {
		r.trim(b)
	}
	costs := costGrid(grids)
	if costs == nil {
		return r.explainMissingCosts(grids)
	}
	down := sideDown(costs, grids)
	if err := input.CheckRoutes(len(costs.Rows), len(costs.Columns)); err != nil {
		return err
	}
	r.addNames(down, rowNames(costs, costs.NameColumn))
	r.addNames(down.Other(), columnNames(costs))
	for _, heading := range headingsOf(costs) {
		if r.costHeading == "" && (words.IsGain(heading) || words.IsPerUnit(heading)) {
			r.costHeading = heading
		}
	}
	r.placeMatrix(costs, "c", down)
	r.placeOthers(slices.DeleteFunc(slices.Clone(grids), func(b *layout.Block) bool { return b == costs }), down)
	return nil
}

// costGrid returns the grid that is called the costs, or else the likeliest of
// those that are not called anything else.
func costGrid(grids []*layout.Block) (best *layout.Block) {
	var bestClaim []int
	for _, b := range grids {
		caption := captionOf(b)
		if !hasCells(b) || caption.Key != "" && caption.Key != "c" {
			continue
		}
		claim := []int{caption.Strength, 0, len(b.Rows) * len(b.Columns)}
		switch side, _ := words.NamesOf(b.Sheet().Name); {
		case b.HasAmounts(words.Sources) && b.HasAmounts(words.Destinations):
			claim[1] = 1
		case hasAmounts(b) && (side.Known() || words.AmountOf(b.Sheet().Name).Known()):
			claim[1] = -1
		}
		if best == nil || slices.Compare(claim, bestClaim) > 0 {
			best, bestClaim = b, claim
		}
	}
	return best
}

func (r *reader) explainMissingCosts(grids []*layout.Block) error {
	if k := slices.IndexFunc(grids, hasCells); k >= 0 {
		r.Addf(`there are no costs: %v holds %q, and no table has "c" or "cost" in its corner`, grids[k], captionOf(grids[k]).Key)
	} else {
		r.Addf("no table of costs was found: one has destinations across, sources down, a Supply column and a Demand row; " +
			"or else a row for each route, under the headings source, destination, cost, supply and demand")
	}
	return r.Err()
}

// sideDown returns the side whose names run down the cost grid. That is the
// sources, unless its own amounts or a list of them say otherwise.
func sideDown(costs *layout.Block, grids []*layout.Block) words.Side {
	for _, side := range words.Sides {
		if costs.AmountColumn[side] != layout.Absent {
			return side
		}
		if costs.AmountRow[side] != layout.Absent {
			return side.Other()
		}
	}
	down, across := namesIn(rowNames(costs, costs.NameColumn)), namesIn(columnNames(costs))
	for _, b := range grids {
		if b.AmountColumn[words.Sources] != layout.Absent {
			listed := slices.DeleteFunc(rowNames(b, b.NameColumn), func(name ref) bool {
				return name.line().At(b.AmountColumn[words.Sources]) == ""
			})
			if matches(across, listed) > matches(down, listed) {
				return words.Destinations
			}
			break
		}
	}
	return words.Sources
}

func rowNames(b *layout.Block, column int) []ref {
	cells := make([]ref, len(b.Rows))
	for k, row := range b.Rows {
		cells[k] = at(b, row, column)
	}
	return cells
}

func columnNames(b *layout.Block) []ref {
	cells := make([]ref, len(b.Columns))
	for k, column := range b.Columns {
		cells[k] = at(b, b.Header.Index, column)
	}
	return cells
}

func namesIn(cells []ref) *names {
	n := newNames()
	for _, cell := range cells {
		n.add(cell.name())
	}
	return n
}

func matches(among *names, cells []ref) (count int) {
	for _, cell := range cells {
		if among.find(cell.name()) != unknown {
			count++
		}
	}
	return count
}

func (r *reader) addNames(side words.Side, cells []ref) {
	for _, cell := range cells {
		name := cell.name()
		switch _, taken := r.names[side].exact[name]; {
		case name == "":
			r.fault(cell, "is empty, where the name of a %s belongs", side.Noun())
		case taken && r.own:
			r.Warn("More than one %s is called %s.", side.Noun(), input.Quote(name))
		case taken:
			r.fault(cell, "is the name of an earlier %s too", side.Noun())
		}
		r.names[side].add(name)
	}
}

// placeOthers reads the grids besides the costs: more matrices, and lists of amounts.
func (r *reader) placeOthers(grids []*layout.Block, usualDown words.Side) {
	for _, b := range grids {
		key := captionOf(b).Key
		down, fits := r.orient(b, usualDown)
		switch {
		case isList(b, fits):
			r.placeList(b)
		case !hasCells(b), !fits && (key == "" || key == "c" && captionOf(b).Strength < words.Plain):
			r.Warn("Left out %v: its names are not those of the problem.", b)
		case key == "":
			r.Addf(`%v, headed %s, does not say which matrix it is: write c, d, e, f or load in its corner, as in "Profit (f)", or remove it`,
				b, input.Quote(cmp.Or(headingsOf(b)[0], headingsOf(b)[1], headingsOf(b)[2])))
		case r.cells[key] != nil:
			r.Addf("%v is a second one for %q: name it d, e, f or load in its corner, or remove it", b, key)
		default:
			r.placeMatrix(b, key, down)
		}
	}
}

// isList reports a grid that counts for its amounts alone. It may have more
// columns, such as a town or a latitude.
func isList(b *layout.Block, fits bool) bool {
	caption := captionOf(b)
	whole := b.AmountColumn != b.AmountRow && slices.Max(b.AmountColumn[:]) != layout.Absent && slices.Max(b.AmountRow[:]) != layout.Absent
	return hasAmounts(b) && (!hasCells(b) || !fits && !whole && (caption.Key == "" || caption.Key == "c"))
}

// orient returns the side that runs down a grid, and whether its names are
// mostly the problem's.
func (r *reader) orient(b *layout.Block, usual words.Side) (down words.Side, fits bool) {
	rows, columns := rowNames(b, b.NameColumn), columnNames(b)
	score := func(down words.Side) (int, int) {
		return matches(r.names[down], rows), matches(r.names[down.Other()], columns)
	}
	down = usual
	inRows, inColumns := score(down)
	if otherRows, otherColumns := score(usual.Other()); otherRows+otherColumns > inRows+inColumns {
		down, inRows, inColumns = usual.Other(), otherRows, otherColumns
	}
	return down, 2*inRows >= len(rows) && 2*inColumns >= len(columns) && inColumns > 0
}

// indices returns the index of each name, or unknown after reporting it.
func (r *reader) indices(side words.Side, cells []ref) []int {
	among := r.names[side]
	indices := make([]int, len(cells))
	// In the same order, even names that stand twice are clear.
	inOrder := slices.EqualFunc(cells, among.list, func(cell ref, name string) bool { return cell.name() == name })
	seen := map[int]bool{}
	for k, cell := range cells {
		if inOrder {
			indices[k] = k
			continue
		}
		switch indices[k] = among.find(cell.name()); {
		case cell.name() == "":
			r.fault(cell, "is empty, where the name of a %s belongs", side.Noun())
		case indices[k] < 0:
			r.fault(cell, "%v", miss{among, side, cell.name()})
		case seen[indices[k]]:
			r.fault(cell, "stands twice in this table")
		default:
			seen[indices[k]] = true
			continue
		}
		indices[k] = unknown
	}
	return indices
}

func (r *reader) placeMatrix(b *layout.Block, key string, down words.Side) {
	r.used = append(r.used, b)
	r.checkUnheaded(b)
	r.setLabel(key, captionOf(b).Label)
	rows, columns := r.indices(down, rowNames(b, b.NameColumn)), r.indices(down.Other(), columnNames(b))
	r.checkComplete(b, down, "row", rows)
	r.checkComplete(b, down.Other(), "column", columns)
	cells := r.matrix(key)
	for k, i := range rows {
		for l := 0; l < len(columns) && i != unknown; l++ {
			switch j, cell := columns[l], at(b, b.Rows[k], b.Columns[l]); {
			case j == unknown:
			case down == words.Sources:
				cells[i][j] = cell
			default:
				cells[j][i] = cell
			}
		}
	}
	if b.AmountColumn[down.Other()] != layout.Absent || b.AmountRow[down] != layout.Absent {
		r.Addf("%v has its supplies and demands along the same names: one belongs in a column and the other in a row", b)
	}
	r.placeAmountColumn(b, down, rows)
	r.placeAmountRow(b, down.Other(), columns)
}

func (r *reader) checkComplete(b *layout.Block, side words.Side, line string, indices []int) {
	present := make([]bool, len(r.names[side].list))
	for _, index := range indices {
		if index != unknown {
			present[index] = true
		}
	}
	for index, name := range r.names[side].list {
		if !present[index] {
			r.Addf("%v has no %s for the %s %s", b, line, side.Noun(), input.Quote(name))
		}
	}
}
