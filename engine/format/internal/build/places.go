package build

import (
	"cmp"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// readPlaces reads the coordinates. Unless costs come from them, they only serve
// the map, and a fault in them costs no more than that.
func (b *builder) readPlaces() {
	has := func(role words.Role, side words.Side) bool { return b.statements[slot{role: role, side: side}] != nil }
	if !slices.ContainsFunc(b.slots, func(key slot) bool { return key.role.IsCoordinate() }) {
		return
	}
	own := builder{r: b.r, Notes: reading.Notes{Reading: b.r}, names: b.names, statements: b.statements, mark: b.mark}
	reader := b
	if !b.r.Costs.FromPlaces() {
		if reader = &own; own.mark == input.DecimalAuto {
			// The problem's own numbers did not need the mark, and a map is the same at any scale.
			own.mark = cmp.Or(b.markOfSurroundings(), input.DecimalPoint)
		}
	}
	places := &engine.Places{Geographic: has(words.Latitude, words.Sources) || !has(words.X, words.Sources) && has(words.Latitude, words.Destinations)}
	roles := map[bool][2]words.Role{true: {words.Longitude, words.Latitude}, false: {words.X, words.Y}}[places.Geographic]
	for side, list := range []*[]engine.Place{&places.Sources, &places.Destinations} {
		if side := words.Side(side); !has(roles[0], side) || !has(roles[1], side) {
			reader.Addf("the %ss have no %s and %s, as the %ss do", side.Noun(), roles[0], roles[1], side.Other().Noun())
		} else {
			*list = reader.readSidesPlaces(side, roles)
		}
	}
	if faults := own.ByPlace(); faults != nil {
		b.Warn("The coordinates were left out, and with them the map: %s.", faults.Faults[0].Message)
	} else {
		b.problem.Places = places
	}
}

func (b *builder) readSidesPlaces(side words.Side, roles [2]words.Role) []engine.Place {
	var axes [2]column
	for k, role := range roles {
		axes[k] = b.readSlot(slot{role: role, side: side}, func(c ref) (engine.Number, bool) { return b.coordinate(c, role) })
	}
	places := make([]engine.Place, b.size(side))
	var unlisted []string
	for index, name := range b.names[side].List {
		places[index] = engine.Place{X: axes[0].numbers[index], Y: axes[1].numbers[index]}
		if axes[0].cells[index].part == nil || axes[1].cells[index].part == nil {
			unlisted = append(unlisted, name)
			continue
		}
		for k, axis := range axes {
			if axis.lacks(index) {
				b.fault(axis.cells[index], "is empty, where the %s of %s belongs", roles[k], input.Show(name))
			}
		}
	}
	if unlisted != nil {
		b.Addf("no place is given for the %s", someOf(side, unlisted))
	}
	return places
}

func (b *builder) coordinate(c ref, role words.Role) (engine.Number, bool) {
	if role == words.X || role == words.Y {
		return b.number(c, role, true)
	}
	number, err := b.parse(c)
	if text, kind := c.content(); kind == sheet.Text {
		number, err = cell.ParseDegrees(text)
	}
	most := map[words.Role]int64{words.Latitude: 90, words.Longitude: 360}[role]
	switch {
	case err != nil:
		b.refuse(c, role, err)
	case !b.r.Own && (number.Cmp(engine.Int(most)) > 0 || number.Cmp(engine.Int(-most)) < 0):
		b.fault(c, reading.Flagged("is not a %s, which lies between -%d and %d"), role, most, most, "--as HEADING=latitude, or =longitude, =x, =y")
	default:
		return number, true
	}
	return number, false
}
