package draft

import (
	"fmt"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// Fault is what keeps a cell from being used.
type Fault int

// The faults. Empty cells are the normal state of a new table, so they are told apart from wrong ones.
const (
	Sound Fault = iota
	Empty
	Wrong
)

// listedFaults is how many wrong cells a summary names.
const listedFaults = 50

// Faults sums up a draft's faults.
type Faults struct {
	Empty, Wrong int
	// EmptyCosts counts the empty cells of the cost matrix.
	EmptyCosts int
	// ByKey counts the faults of each array.
	ByKey      map[Key]int
	FirstEmpty Spot
	// FirstWrong lists the first few wrong cells.
	FirstWrong []Spot

	// soundRows holds the first cell of each matrix row in which every cell is a valid number.
	soundRows map[soundRow]bool
}

type soundRow struct {
	first  *Entry
	limits limits
}

// Any reports whether the draft cannot be solved as it is.
func (f *Faults) Any() bool { return f.Empty+f.Wrong > 0 }

func (f *Faults) add(fault Fault, at Spot) {
	f.ByKey[at.Key]++
	if fault == Wrong {
		if f.Wrong++; f.Wrong <= listedFaults {
			f.FirstWrong = append(f.FirstWrong, at)
		}
		return
	}
	if f.Empty++; f.Empty == 1 {
		f.FirstEmpty = at
	}
	if at.Key == C {
		f.EmptyCosts++
	}
}

// Faults looks at every cell in use.
func (d *Draft) Faults() Faults { return d.FaultsSince(Faults{}) }

// FaultsSince is as [Draft.Faults], but passes over the rows that an earlier draft was found sound in.
func (d *Draft) FaultsSince(earlier Faults) Faults {
	faults := Faults{ByKey: map[Key]int{}, soundRows: make(map[soundRow]bool, len(earlier.soundRows))}
	for _, shape := range []engine.Shape{engine.PerRoute, engine.PerSource, engine.PerDestination, engine.Single, engine.List} {
		for _, key := range d.InUse(shape) {
			within := d.limits(key)
			for i, row := range d.Rows(key) {
				known := soundRow{&row[0], within}
				if faults.soundRows[known] = earlier.soundRows[known]; faults.soundRows[known] {
					continue
				}
				sound := true
				for j := range row {
					fault := row[j].fault(within)
					if sound = sound && fault == Sound; fault != Sound && (shape != engine.PerRoute || !d.Forbidden[i][j]) {
						faults.add(fault, Spot{key, i, j})
					}
				}
				faults.soundRows[known] = sound
			}
		}
	}
	return faults
}

// limits says what the cells of an array may hold.
type limits struct {
	signed, optional, latitude, rank bool
	// ranks is how many choices have a cost, or 0 if all have.
	ranks int
}

func (d *Draft) limits(key Key) limits {
	within := limits{
		signed:   key.Description().Signed,
		optional: key == key.Beside(Demand) && d.Uses(key.Beside(Load)),
		latitude: key.Axis == "y" && d.Rules.Places.Geographic,
		rank:     key == C && d.pricedBy(engine.Choices),
	}
	if costs := d.Rows(ChoiceCosts); within.rank && costs != nil {
		within.ranks = len(costs[0])
	}
	return within
}

// objection says why a number is outside the limits, or is "".
func (l limits) objection(n engine.Number) string {
	switch {
	case !l.signed && n.Sign() < 0:
		return "is negative, which only a cost may be"
	case l.latitude && (n.Cmp(engine.Int(90)) > 0 || n.Cmp(engine.Int(-90)) < 0):
		return "is not a latitude: they run from −90 to 90"
	case l.rank && (n.Sign() <= 0 || !n.Rat().IsInt()):
		return "is not a rank: 1 is a first choice, 2 a second, and x none"
	case l.ranks > 0 && n.Cmp(engine.Int(int64(l.ranks))) > 0:
		return "is a choice that has no cost yet: add one under Rules"
	}
	return ""
}

func (e *Entry) fault(within limits) Fault {
	switch {
	case e.typed == blank.typed && within.optional:
		return Sound
	case e.typed == blank.typed:
		return Empty
	case e.typed != nil || within.objection(e.number) != "":
		return Wrong
	}
	return Sound
}

// Fault returns the fault of one cell.
func (d *Draft) Fault(at Spot) Fault {
	rows := d.Rows(at.Key)
	if rows == nil || d.lacksRoute(at) {
		return Sound
	}
	return rows[at.Row][at.Column].fault(d.limits(at.Key))
}

// Reason says why a cell is [Wrong].
func (d *Draft) Reason(at Spot) string {
	entry := d.Rows(at.Key)[at.Row][at.Column]
	if entry.typed == nil {
		return entry.String() + " " + d.limits(at.Key).objection(entry.number)
	}
	orWords := ""
	if words := at.Key.Description().Unlimited; words != "" {
		orWords = ", or “" + words + "”"
	}
	switch _, forbids, err := format.ParseCell(*entry.typed, format.DecimalAuto); {
	case err != nil:
		return err.Error()
	case forbids:
		return fmt.Sprintf("“%s” forbids a route, but this cell needs a number%s", entry, orWords)
	}
	return fmt.Sprintf("“%s” does not have the decimal mark of the cells that it was pasted with", entry)
}
