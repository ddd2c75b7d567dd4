package build

import (
	"slices"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

func (b *builder) valuesOf(s reading.Setting) (values []ref) {
	row := &part{index: s.Sheet, cells: b.r.Sheets[s.Sheet]}
	for _, column := range s.Columns[s.Values:] {
		values = append(values, at(row, s.Row, column))
	}
	return values
}

// placeUniform lets a setting such as "Penalty, 100" speak of every source or destination.
func (b *builder) placeUniform() {
	for _, s := range b.r.Settings {
		if role := words.Role(strings.ReplaceAll(s.Key, "_", "-")); role.IsNumeric() && role.Side().Known() {
			value, all := b.valuesOf(s)[0], make([]int, b.size(role.Side()))
			for index := range all {
				all[index] = index
			}
			b.state(reading.Line{Role: role}, role.Side(), all, func(int) ref { return value })
		}
	}
}

// nameOfCapacity returns what a setting calls the capacity that headings only number.
func (b *builder) nameOfCapacity(number string) string {
	for _, s := range b.r.Settings {
		if values := b.valuesOf(s); s.Key == "capacity_name" && len(values) > 0 && values[0].text() == number {
			if len(values) == 1 {
				return ""
			}
			return strings.Clone(values[1].name())
		}
	}
	return strings.Clone(number)
}

func (b *builder) applySettings() {
	p, fields := &b.problem, engine.Fields()
	for _, s := range b.r.Settings {
		values := b.valuesOf(s)
		switch s.Key {
		case "minimize":
			p.Maximize = !b.yes(values[0])
		case "objective":
			p.Maximize, _ = words.SenseOf(values[0].text())
		case "label":
			b.setLabel(values[0].text(), values[1].name())
		case "unnamed":
			side := map[string]words.Side{"sources": words.Sources, "destinations": words.Destinations}[values[0].text()]
			withoutStandIns([]*[]string{&p.Sources, &p.Destinations}[side], side)
		case "shared":
			b.addShared(s)
		default:
			if k := slices.IndexFunc(fields, func(f engine.Field) bool { return f.Key == s.Key }); k >= 0 {
				b.setField(fields[k], values)
			}
		}
	}
	if b.r.MaxSources != nil {
		p.MaxSources = new(*b.r.MaxSources)
	}
	for i := 0; b.r.MinimumBinds && i < len(p.MinLoad); i++ {
		if p.MinLoad[i].Sign() > 0 && !slices.Contains(p.Open, i) && !slices.Contains(p.Closed, i) {
			p.Open = append(p.Open, i)
		}
	}
}

// setField reads a setting by the type of its field.
func (b *builder) setField(f engine.Field, values []ref) {
	switch field := f.In(&b.problem).(type) {
	case *string:
		*field = strings.Clone(values[0].name())
	case *bool:
		*field = b.yes(values[0])
	case **int:
		*field = b.count(values[0])
	case *[]int:
		*field = append(*field, b.resolveAll(words.Sources, values)...)
	case *[][]int:
		if group := b.resolveAll(words.Destinations, values); group != nil || len(values) == 0 {
			*field = append(*field, group)
		}
	case *[]engine.Route:
		if len(values) == 1 {
			b.fault(values[0], "is only one end of a route: add the other")
		}
		for _, other := range values[1:] {
			*field = append(*field, b.route(values[0], other))
		}
	}
}

func (b *builder) count(c ref) *int {
	if limit, ok := b.limit(c, ""); !ok || limit.IsUnlimited() {
		return nil
	} else if count, err := strconv.Atoi(limit.String()); err == nil {
		return &count
	}
	b.fault(c, "is not a whole number")
	return nil
}

// resolveAll returns the indices of some names. A row with nothing like a name,
// as in "Closed, Sundays", is only a note.
func (b *builder) resolveAll(side words.Side, values []ref) (indices []int) {
	among := b.names[side]
	isNote := !b.r.Own && len(values) > 0 && !slices.ContainsFunc(values, func(c ref) bool {
		nearest, _ := among.Nearest(c.name())
		return names.IsSlip(nearest, c.name()) || among.Resolve(c.name()) != names.Unknown || b.names[side.Other()].Find(c.name()) != names.Unknown ||
			slices.ContainsFunc(words.SplitList(c.name()), func(name string) bool { return among.Find(name) != names.Unknown })
	})
	if isNote {
		b.Warn("Left out the row of %s, which names no %s: %v.", input.Quote(values[0].text()), side.Noun(), b.place(values[0]))
		return nil
	}
	for _, c := range values {
		switch index := among.Resolve(c.name()); {
		case index >= 0:
			indices = append(indices, index)
		case len(words.SplitList(c.name())) > 1:
			indices = append(indices, b.indicesIn(side, c)...)
		default:
			b.fault(c, "%v", names.Miss{Among: among, Side: side, Name: c.name()})
		}
	}
	return indices
}

// route reads a source and a destination, which may also stand the other way round.
func (b *builder) route(source, destination ref) engine.Route {
	resolve := func(source, destination ref) [2]int {
		return [2]int{b.names[words.Sources].ResolveSource(source.name()), b.names[words.Destinations].Resolve(destination.name())}
	}
	isWhole := func(ends [2]int) bool { return ends[0] >= engine.LeftOut && ends[1] >= 0 }
	ends, reversed := resolve(source, destination), resolve(destination, source)
	if isWhole(reversed) && (!isWhole(ends) || b.r.Transposed) {
		ends = reversed
	}
	for side, c := range []ref{source, destination} {
		if ends[side] < engine.LeftOut {
			b.fault(c, "%v", names.Miss{Among: b.names[side], Side: words.Side(side), Name: c.name()})
		}
	}
	return engine.Route{Source: ends[0], Destination: ends[1]}
}

// cutName parts the row "shared, NAME, LIMIT, SOURCE, …" after the name, which may be empty.
func (b *builder) cutName(s reading.Setting) (name string, rest []ref) {
	if rest = b.valuesOf(s); len(rest) > 0 && int(rest[0].column) == s.Columns[0]+1 {
		return strings.Clone(rest[0].name()), rest[1:]
	}
	return "", rest
}

func (b *builder) addShared(s reading.Setting) {
	name, values := b.cutName(s)
	shared := engine.SharedLimit{Name: name}
	if len(values) < 2 {
		b.Fault(nil, s.Sheet, s.Row, s.Columns[0], "needs a name, a limit and then the sources that share it")
		return
	}
	shared.Supply, _ = b.limit(values[0], words.GroupLimit)
	if shared.Sources = b.resolveAll(words.Sources, values[1:]); shared.Sources != nil {
		b.problem.Shared = append(b.problem.Shared, shared)
	}
}

// withoutStandIns takes back the names, such as S1, that only stood in for none.
func withoutStandIns(list *[]string, side words.Side) {
	for index, name := range *list {
		if name == standIn(side, index) {
			(*list)[index] = ""
		}
	}
	if strings.Join(*list, "") == "" {
		*list = nil
	}
}
