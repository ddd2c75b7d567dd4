package draft

import (
	"fmt"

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
	// ByMatrix counts the faults on each tab, leaving out supplies and demands.
	ByMatrix   [MatrixCount]int
	FirstEmpty Place
	// FirstWrong lists the first few wrong cells.
	FirstWrong []Place
}

// Any reports whether the draft cannot be solved as it is.
func (f *Faults) Any() bool { return f.Empty+f.Wrong > 0 }

func (f *Faults) add(fault Fault, at Place) {
	switch fault {
	case Empty:
		if f.Empty++; f.Empty == 1 {
			f.FirstEmpty = at
		}
	case Wrong:
		if f.Wrong++; f.Wrong <= listedFaults {
			f.FirstWrong = append(f.FirstWrong, at)
		}
	case Sound:
	}
}

// Faults looks at every cell in use.
func (d *Draft) Faults() (faults Faults) {
	for _, m := range d.InUse() {
		for i, row := range d.Matrices[m] {
			for j := range row {
				if fault := row[j].fault(m == C); fault != Sound && !d.Forbidden[i][j] {
					faults.add(fault, Place{m, Cell{i, j}})
					faults.ByMatrix[m]++
				}
			}
		}
		if m == C {
			faults.EmptyCosts = faults.Empty
		}
	}
	sources, destinations := d.Size()
	for _, margin := range []Block{{Cell{0, destinations}, Cell{sources - 1, destinations}}, {Cell{sources, 0}, Cell{sources, destinations - 1}}} {
		for c := range margin.Cells() {
			faults.add(d.Fault(Place{C, c}), Place{C, c})
		}
	}
	return faults
}

func (e *Entry) fault(mayBeNegative bool) Fault {
	switch {
	case e.typed == blank.typed:
		return Empty
	case e.typed != nil || !mayBeNegative && e.number.Sign() < 0:
		return Wrong
	}
	return Sound
}

// Fault returns the fault of one cell.
func (d *Draft) Fault(at Place) Fault {
	part := d.Part(at.Cell)
	if part != RoutePart && part != SupplyPart && part != DemandPart || d.Forbids(at.Cell) {
		return Sound
	}
	entry := d.Entry(at)
	if part == DemandPart && d.Rules.Loads && entry == blank {
		return Sound
	}
	return entry.fault(part == RoutePart && at.Matrix == C)
}

// Reason says why a cell is [Wrong].
func (d *Draft) Reason(at Place) string {
	entry := d.Entry(at)
	if entry.typed == nil {
		return fmt.Sprintf("%s is negative, which only a cost may be", entry)
	}
	switch _, forbids, err := format.ParseCell(*entry.typed, format.DecimalAuto); {
	case err != nil:
		return err.Error()
	case forbids:
		return fmt.Sprintf("“%s” forbids a route, but this cell needs a number", entry)
	}
	return fmt.Sprintf("“%s” does not have the decimal mark of the cells that it was pasted with", entry)
}
