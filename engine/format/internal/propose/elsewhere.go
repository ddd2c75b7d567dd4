package propose

import (
	"cmp"
	"slices"

	"github.com/bulkplan/bulkplan/engine/format/internal/layout"
	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// The best evidence that "Max" is a name, or that a table's rows are the
// sources, is what the other tables call them. It is needed before any table has
// its roles, and so goes by the blocks.

// blockNames holds what may be names down a block's side, and across its top.
type blockNames struct{ down, across *names.Index }

// witnesses returns the blocks that are asked, which keeps a file of many tables from taking quadratic time.
func (p *proposer) witnesses() []*layout.Block {
	const most = 20
	return p.blocks[:min(len(p.blocks), most)]
}

// namedElsewhere reports a name that another table has down its side or across its top.
func (p *proposer) namedElsewhere(own *layout.Block, name string) bool {
	return name != "" && slices.ContainsFunc(p.witnesses(), func(b *layout.Block) bool {
		return b != own && (p.namesOf(b).down.Find(name) != names.Unknown || p.namesOf(b).across.Find(name) != names.Unknown)
	})
}

// listedElsewhere reports a heading that another table surely has as a name. Two lists may well share a heading.
func (p *proposer) listedElsewhere(t *table, heading string) bool {
	return heading != "" && slices.ContainsFunc(p.witnesses(), func(b *layout.Block) bool {
		return b != t.block && (p.namesOf(b).down.Find(heading) != names.Unknown || len(b.Margins) > 0 && p.namesOf(b).across.Find(heading) != names.Unknown)
	})
}

func (p *proposer) namesOf(b *layout.Block) *blockNames {
	if found := p.blockNames[b]; found != nil {
		return found
	}
	found, columns := &blockNames{names.New(), names.New()}, []int{b.NameColumn}
	if b.Ends != nil {
		columns = b.Ends[:]
	}
	for column, text := range b.Header.Cells() {
		if b.Ends == nil && column != b.NameColumn && (!p.lexicon.Meaning(text).Any() || len(b.Margins) > 0 && p.lexicon.Margin(text) == "") {
			_, inner := words.CutBracket(text)
			found.across.Include(text)
			found.across.Include(inner)
		}
	}
	for _, row := range b.Rows {
		for _, column := range columns {
			found.down.Include(names.At(b.Row(row), column))
		}
	}
	p.blockNames[b] = found
	return found
}

// sideByLists returns the side as which the other tables list most of some names.
func (p *proposer) sideByLists(own *layout.Block, wanted []string) words.Side {
	among := names.New(wanted...)
	// hits counts the names in a side's lists that are among these.
	var hits [2]int
	for _, b := range p.witnesses() {
		if len(b.Rows) == 0 && len(b.Margins) > 0 {
			side := p.lexicon.Margin(cmp.Or(b.Listed, firstText(b.Row(b.Margins[0])))).Side()
			for _, name := range b.Header.Cells() {
				if side.Known() && among.Find(name) != names.Unknown {
					hits[side]++
				}
			}
		}
		for column, side := range p.listedSides(b) {
			for _, index := range b.Rows {
				switch row := b.Row(index); {
				case b == own || column != absent && row.At(column) == "":
				case slices.ContainsFunc([]int{b.NameColumn, b.NameColumn + 1}, func(at int) bool { return at != column && among.Find(names.At(row, at)) != names.Unknown }):
					hits[side]++
				}
			}
		}
	}
	// Where both sides are numbered, the right one is as long as the list.
	for _, side := range words.Sides {
		if hits[side] > 0 && (hits[side.Other()] == 0 || hits[side] == len(among.List) && hits[side.Other()] != len(among.List) && p.listLength(own, side) == hits[side]) {
			return side
		}
	}
	return words.None
}

// listedSides returns the first column of a list that speaks of each side, or else the side that its heading suggests.
func (p *proposer) listedSides(b *layout.Block) map[int]words.Side {
	sides, seen := map[int]words.Side{}, [2]bool{}
	if b.Ends != nil || len(b.Margins) > 0 {
		return nil
	}
	if side := p.lexicon.Margin(b.Listed).Side(); side.Known() {
		return map[int]words.Side{b.ListedColumn: side}
	}
	for column, text := range b.Header.Within(0, maxBeside).Cells() {
		role := cmp.Or(p.givenColumn(b, column), p.lexicon.Meaning(text).Role)
		if side := role.Side(); side.Known() && !seen[side] && !role.IsName() && (role.IsAmount() || !p.overrides.Transpose) {
			sides[column], seen[side] = side, true
		}
	}
	if side, _ := p.lexicon.Hint(b.Header.At(b.NameColumn)); len(sides) == 0 && side.Known() {
		sides[absent] = side
	}
	return sides
}

func (p *proposer) listLength(own *layout.Block, wanted words.Side) (length int) {
	for _, b := range p.witnesses() {
		for column, side := range p.listedSides(b) {
			for _, index := range b.Rows {
				if b != own && side == wanted && (column == absent || b.Row(index).At(column) != "") {
					length++
				}
			}
		}
	}
	return length
}
