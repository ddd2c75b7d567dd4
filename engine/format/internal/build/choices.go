package build

import (
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// choice is a route that someone chose.
type choice struct {
	ends [2]int
	rank int
	cell ref
}

// readChoices reads the columns of choices. Unless a list says what there is to choose, they do.
func (b *builder) readChoices() (all []choice) {
	var listed [2]bool
	for _, side := range words.Sides {
		listed[side] = b.size(side) > 0
	}
	for _, t := range b.parts {
		if t.Kind != reading.Choices {
			continue
		}
		var unknown []choice
		before := len(all)
		for k, row := range t.Rows {
			for _, line := range t.Columns {
				if line.Role != words.Choice {
					continue
				}
				known, others := b.readChoice(at(t, row, line.Index), t.down[t.Down][k], line.Rank, listed[t.Down.Other()])
				all, unknown = append(all, known...), append(unknown, others...)
			}
		}
		if len(all) == before && len(unknown) > 0 {
			b.Addf("%s chooses none of the listed %ss: it starts with %s, and they with %s",
				b.r.Where(t.Table), t.Down.Other().Noun(), input.Quote(unknown[0].cell.text()), input.Quote(b.names[t.Down.Other()].List[0]))
		}
	}
	return all
}

// readChoice reads one cell: a name, or with rank 0 a ranked list of them.
func (b *builder) readChoice(cell ref, chooser, rank int, listed bool) (known, unknown []choice) {
	side := cell.part.Down.Other()
	among, chosen := b.names[side], []string{cell.name()}
	if rank == 0 && among.Find(chosen[0]) == names.Unknown {
		chosen = words.SplitList(chosen[0])
	}
	for k, name := range chosen {
		found := choice{rank: max(rank, 1) + k, cell: cell}
		index := among.FindSpelled(name)
		switch {
		case index == names.Unknown && slices.Contains([]string{"", "-", "–", "n/a", "none", "no preference"}, strings.ToLower(name)):
			continue
		case listed && among.Find(name) == names.Unknown && among.FindAlike(name) >= 0:
			index = among.FindAlike(name)
			among.Alias(name, index)
			b.Warn("%s was read as %s.", input.Quote(name), input.Quote(among.List[index]))
		case listed:
			index = b.find(side, name)
		case index == names.Unknown && b.size(side) <= input.MaxRoutes:
			index = among.Add(name)
		}
		if found.ends[side], found.ends[side.Other()] = index, chooser; index >= 0 {
			known = append(known, found)
			continue
		}
		unknown = append(unknown, found)
		b.Warn("%s chose %s, which was left out, as it %v (%v)", input.Quote(b.names[side.Other()].List[chooser]), input.Quote(name),
			names.Miss{Among: among, Side: side, Name: name}, b.place(cell))
	}
	return known, unknown
}

// rankChoices fills in the ranks, once the names are complete.
func (b *builder) rankChoices(all []choice) {
	if b.leading() != reading.Choices {
		return
	}
	b.ranks = input.NewMatrix[int](b.size(words.Sources), b.size(words.Destinations))
	for _, c := range all {
		rank := &b.ranks[c.ends[words.Sources]][c.ends[words.Destinations]]
		if side := c.cell.part.Down; *rank > 0 {
			b.Warn("%s chose %s twice, and the better rank counts (%v).",
				input.Quote(b.names[side].List[c.ends[side]]), input.Quote(b.names[side.Other()].List[c.ends[side.Other()]]), b.place(c.cell))
		}
		if *rank == 0 || c.rank < *rank {
			*rank = c.rank
		}
	}
}

// questionChoosers names those who can have no source.
func (b *builder) questionChoosers() {
	for j, name := range b.names[words.Destinations].List {
		if !b.r.Own && b.problem.Forbidden != nil && !slices.ContainsFunc(b.problem.Forbidden, func(row []bool) bool { return !row[j] }) {
			b.Warn(reading.Flagged("%s chose nothing, and so can only be left out."), input.Quote(name), "--max-unserved fewest")
		}
	}
}
