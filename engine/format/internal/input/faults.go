package input

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

const (
	// maxSameCause is how many cells with one cause get a fault each. More share one.
	maxSameCause = 5
	// maxAddresses is how many further cells such a fault names.
	maxAddresses = 8
	maxCells     = 10_000
)

// Faults collects the faults of one reading.
type Faults struct {
	listed []listedFault
	causes map[string]*cause
	cells  int
	flags  Error
}

type listedFault struct {
	Fault
	cause *cause
	cells []FaultyCell
}

// cause is what several cells may have in common.
type cause struct {
	count     int
	addresses []string
	// first is an index into listed.
	first int
}

// Add records a fault. It builds it only if it will be listed.
func (f *Faults) Add(build func() Fault) {
	if len(f.listed) == maxFaults {
		f.flags.Omitted++
		return
	}
	fault := build()
	fault.Text = strings.Clone(shorten(fault.Text))
	f.listed = append(f.listed, listedFault{Fault: fault})
}

// Addf records a fault that has no place.
func (f *Faults) Addf(message string, args ...any) {
	f.Add(func() Fault { return Fault{Message: fmt.Sprintf(message, args...)} })
}

// AddCell records the fault of a cell. Many cells with the same key share one fault.
func (f *Faults) AddCell(at FaultyCell, address, key string, build func() Fault) {
	shared := f.causes[key]
	if shared == nil {
		if len(f.listed) == maxFaults {
			f.flags.Omitted++
			return
		}
		if shared = (&cause{first: len(f.listed)}); f.causes == nil {
			f.causes = map[string]*cause{}
		}
		f.causes[key] = shared
	} else if len(shared.addresses) < maxAddresses {
		shared.addresses = append(shared.addresses, address)
	}
	owner := shared.first
	if shared.count++; shared.count <= maxSameCause && len(f.listed) < maxFaults {
		f.Add(build)
		owner = len(f.listed) - 1
		f.listed[owner].cause = shared
	}
	if f.cells++; f.cells <= maxCells {
		f.listed[owner].cells = append(f.listed[owner].cells, at)
	}
}

// Mark adds a cell to those of the latest fault.
func (f *Faults) Mark(at FaultyCell) {
	if f.cells++; f.cells <= maxCells && f.flags.Omitted == 0 {
		last := &f.listed[len(f.listed)-1]
		last.cells = append(last.cells, at)
	}
}

// AskDecimal sets [Error.NeedsDecimal].
func (f *Faults) AskDecimal() { f.flags.NeedsDecimal = true }

// AskMore sets [Error.Lacks].
func (f *Faults) AskMore() { f.flags.Lacks = true }

// Any reports whether there are faults.
func (f *Faults) Any() bool { return len(f.listed) > 0 }

// Err returns the faults as an [*Error], or nil if there are none.
func (f *Faults) Err() error {
	if !f.Any() {
		return nil
	}
	return f.asError(f.merged())
}

// ByPlace returns the faults in reading order, after those that have no place, or nil.
func (f *Faults) ByPlace() *Error {
	if !f.Any() {
		return nil
	}
	merged := f.merged()
	sheet := func(fault listedFault) int {
		if fault.Row == 0 || fault.cells == nil {
			return -1
		}
		return fault.cells[0].Sheet
	}
	slices.SortStableFunc(merged, func(a, b listedFault) int {
		return cmp.Or(cmp.Compare(sheet(a), sheet(b)), cmp.Compare(a.Row, b.Row), cmp.Compare(a.Column, b.Column))
	})
	return f.asError(merged)
}

// merged returns the faults with only the first for each common cause.
func (f *Faults) merged() (merged []listedFault) {
	places := map[*cause]int{}
	for _, fault := range f.listed {
		shared := fault.cause
		if shared == nil || shared.count <= maxSameCause {
			merged = append(merged, fault)
		} else if at, seen := places[shared]; seen {
			merged[at].cells = slices.Concat(merged[at].cells, fault.cells)
		} else {
			addresses := strings.Join(shared.addresses, ", ")
			if shared.count-1 > len(shared.addresses) {
				addresses += ", …"
			}
			fault.Message = Extend(fault.Message, fmt.Sprintf(" (likewise %d more cells: %s)", shared.count-1, addresses))
			places[shared], merged = len(merged), append(merged, fault)
		}
	}
	return merged
}

func (f *Faults) asError(faults []listedFault) *Error {
	all := f.flags
	for k, fault := range faults {
		all.Faults = append(all.Faults, fault.Fault)
		for _, at := range fault.cells {
			at.Fault = k
			all.Cells = append(all.Cells, at)
		}
	}
	return &all
}
