package build

import (
	"cmp"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// column is one number for each source or destination.
type column struct {
	numbers []engine.Number
	// cells holds each name's first number, or else the cell where it should be, or none.
	cells []ref
}

func (c column) lacks(index int) bool {
	return c.cells[index].part == nil || c.cells[index].text() == ""
}

func (b *builder) readSlot(key slot, read func(ref) (engine.Number, bool)) column {
	return b.readColumn(key.role, b.names[key.side].List, b.statements[key], read)
}

// readColumn reads a number for each of some names. It may be stated many times, but always the same.
func (b *builder) readColumn(role words.Role, of []string, statements []statement, read func(ref) (engine.Number, bool)) column {
	found := column{make([]engine.Number, len(of)), make([]ref, len(of))}
	known := make([]bool, len(found.cells))
	for _, s := range statements {
		earlier := found.cells[s.index]
		text, kind := s.cell.content()
		same := func() bool { own, ownKind := earlier.content(); return own == text && ownKind == kind }
		switch {
		case earlier.part != nil && (text == "" || same()):
		case !known[s.index]:
			if found.cells[s.index] = s.cell; text != "" {
				found.numbers[s.index], known[s.index] = read(s.cell)
			}
		default:
			if number, ok := read(s.cell); ok && number != found.numbers[s.index] {
				b.fault(s.cell, "contradicts the %s of %s in cell %s, which is %s", strings.TrimPrefix(strings.ToLower(role.Title()), "the "),
					input.Show(of[s.index]), earlier.address(), input.Quote(earlier.text()))
			}
		}
	}
	return found
}

// limit reads a cell that may also lift its limit.
func (b *builder) limit(c ref, role words.Role) (engine.Number, bool) {
	text := c.text()
	if !cell.IsNumber(text) {
		if given := b.valueOf(c); given != nil && !given.forbidden {
			return given.means, true
		} else if given != nil || cell.IsUnlimited(text) {
			return engine.Unlimited(), true
		}
	}
	// A destination that cannot be left out has no penalty.
	if answer := words.AnswerOf(text); role == words.Unserved && !cell.IsNumber(text) &&
		(cell.Forbids(text) || answer == words.Must || answer == words.No || answer == words.Cannot || strings.EqualFold(text, "must be served")) {
		return engine.Unlimited(), true
	}
	return b.number(c, role, false)
}

// readAmounts reads the problem's numbers for each source and destination, and its further capacities.
func (b *builder) readAmounts() {
	p := &b.problem
	for _, f := range engine.Fields() {
		list, isList := f.In(p).(*[]engine.Number)
		key := slot{role: words.RoleOf(f), side: words.SideOf(f)}
		switch {
		case !isList:
		case key.role == words.Demand && p.Load != nil && !b.statesAny(key):
		case key.role.IsAmount():
			*list = b.readAmount(key)
		case b.statements[key] != nil:
			*list = b.readOptional(key, f.Unlimited != "")
		}
	}
	for _, key := range b.slots {
		switch {
		case key.role == words.MostServed:
			ones := slices.Repeat(engine.Ints(1), b.size(words.Destinations))
			p.Capacities = append(p.Capacities, engine.Capacity{Name: cmp.Or(key.name, "stops"), Supply: b.readOptional(key, true), Demand: ones})
		case key.role == words.Supply && key.name != "":
			capacity := engine.Capacity{Name: b.nameOfCapacity(key.name), Supply: b.readAmount(key), Load: b.readMatrix(slot{role: words.Load, name: key.name}, false)}
			if demands := (slot{words.Demand, key.name, words.Destinations}); capacity.Load == nil || b.statesAny(demands) {
				capacity.Demand = b.readAmount(demands)
			}
			p.Capacities = append(p.Capacities, capacity)
		case key.name != "" && (key.role == words.Demand || key.role == words.Load) && b.statements[slot{words.Supply, key.name, words.Sources}] == nil:
			b.Addf("there is a %s in %s, but no supply", key.role, input.Quote(key.name))
		}
	}
}

func (b *builder) statesAny(key slot) bool {
	return slices.ContainsFunc(b.statements[key], func(s statement) bool { return s.cell.text() != "" })
}

// readOptional reads a rule's numbers. An empty cell or a dash is no charge, no minimum or no limit.
func (b *builder) readOptional(key slot, unlimited bool) []engine.Number {
	none := engine.Number{}
	if unlimited {
		none = engine.Unlimited()
	}
	found := b.readSlot(key, func(c ref) (engine.Number, bool) {
		switch text := c.text(); {
		case slices.Contains([]string{"-", "–", "—", "none", "n/a"}, strings.ToLower(text)):
			return none, true
		case unlimited:
			return b.limit(c, key.role)
		}
		return b.number(c, key.role, false)
	})
	var unlisted []string
	for index, name := range b.names[key.side].List {
		if found.lacks(index) {
			found.numbers[index] = none
		}
		if found.cells[index].part == nil {
			unlisted = append(unlisted, name)
		}
	}
	if unlisted != nil {
		b.Warn("No %s is listed for the %s, so there is none.", strings.ToLower(key.role.Title()), someOf(key.side, unlisted))
	}
	return found.numbers
}

// readAmount reads supplies or demands. Those that are missing get a default, with a warning.
func (b *builder) readAmount(key slot) []engine.Number {
	side := key.side
	usual, meaning := engine.Int(1), "each counts as 1"
	if side == words.Sources {
		usual, meaning = engine.Unlimited(), "there is no limit"
	}
	flag := "--as HEADING=" + side.Amount()
	switch {
	case b.statements[key] != nil:
	case b.r.Own || key.name != "":
		b.Addf("no %s was found: add a column or a row headed %s", side.Amount(), input.Quote(side.Amount()))
		return nil
	case b.r.OneToOne:
		if side == words.Sources {
			b.Warn(reading.Flagged("The table is square and has no supply or demand, so it was read as one to one: each is 1."), "--as HEADING=supply, or =demand")
		}
		return slices.Repeat(engine.Ints(1), b.size(side))
	default:
		b.Warn(reading.Flagged("No %s was found, so %s."), side.Amount(), meaning, flag)
		return slices.Repeat([]engine.Number{usual}, b.size(side))
	}
	found := b.readSlot(key, func(c ref) (engine.Number, bool) {
		if side == words.Sources {
			return b.limit(c, key.role)
		}
		return b.number(c, key.role, false)
	})
	var unlisted []string
	for index, name := range b.names[side].List {
		switch c := found.cells[index]; {
		case !found.lacks(index):
			continue
		case c.part == nil:
			unlisted = append(unlisted, name)
		case b.r.Own || key.name != "" && side == words.Destinations:
			b.fault(c, "is empty, where the %s of %s belongs", side.Amount(), input.Show(name))
		default:
			b.Warn("The %s of %s is missing, so %s: %v.", side.Amount(), input.Quote(name), strings.Replace(meaning, "each", "it", 1), b.place(c))
		}
		found.numbers[index] = usual
	}
	b.reportUnlisted(key, found, unlisted, meaning)
	return found.numbers
}

// reportUnlisted tells of names that a list lacks. If the list has others in their place, that is a slip.
func (b *builder) reportUnlisted(key slot, found column, unlisted []string, meaning string) {
	if unlisted == nil {
		return
	}
	side, advice := key.side, ""
	if b.routeless[side] != nil {
		advice = ", whereas nothing else mentions " + input.QuoteAll(b.routeless[side])
	}
	const mostCompared = 20
	for _, name := range unlisted[:min(len(unlisted), mostCompared)] {
		for index, other := range b.names[side].List {
			if found.cells[index].part != nil && (names.IsSlip(name, other) || words.Skeleton(name) == words.Skeleton(other)) {
				advice = ": is " + input.Quote(name) + " meant as " + input.Quote(other) + "?"
			}
		}
	}
	if advice != "" || b.r.Own || key.name != "" && side == words.Destinations {
		b.Addf("no %s is given for the %s%s", side.Amount(), someOf(side, unlisted), advice)
	} else {
		b.Warn("No %s is listed for the %s, so %s.", side.Amount(), someOf(side, unlisted), meaning)
	}
}
