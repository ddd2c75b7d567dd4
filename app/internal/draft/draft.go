// Package draft holds a problem while it is being typed: with empty and wrong
// cells, and with the data of terms that are switched off.
//
// A Draft never changes. Each edit returns a new one that shares the untouched
// rows, so undo is a list of pointers and "is this result stale?" compares two.
package draft

import (
	"maps"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// MaxRoutes is the largest table that the page lets grow.
const MaxRoutes = 1_000_000

// Matrix names one of a problem's tables.
type Matrix int

// The matrices, in the order of their tabs.
const (
	C Matrix = iota
	D
	E
	F
	Load
	MatrixCount
)

// Key returns the matrix's key in instance JSON.
func (m Matrix) Key() string { return [...]string{"c", "d", "e", "f", "load"}[m] }

// Rules choose the objective and the optional constraints.
type Rules struct {
	Product, Ratio, Loads    bool
	Maximize, UseEverySource bool
}

// Draft is a problem in the making. Treat its fields as read-only.
type Draft struct {
	Name string
	// Sources and Destinations have an element for each row and column, "" if it has no name.
	Sources, Destinations []string
	Supply, Demand        []Entry
	// Matrices holds nil for a matrix that was never in use.
	Matrices  [MatrixCount][][]Entry
	Forbidden [][]bool
	Labels    map[string]string
	Rules     Rules
	Pin, Ban  []engine.Route
}

// New returns an empty cost table of the given size.
func New(sources, destinations int) *Draft {
	empty := &Draft{Name: "Untitled problem"}
	empty.Matrices[C] = [][]Entry{}
	return empty.InsertDestinations(0, destinations).InsertSources(0, sources)
}

// Size returns the number of sources and of destinations.
func (d *Draft) Size() (sources, destinations int) { return len(d.Sources), len(d.Destinations) }

// Routes returns the number of cells in a matrix.
func (d *Draft) Routes() int { return len(d.Sources) * len(d.Destinations) }

// SourceName returns a source's name, or the engine's default for it.
func (d *Draft) SourceName(source int) string {
	return (&engine.Problem{Sources: d.Sources}).SourceName(source)
}

// DestinationName returns a destination's name, or the engine's default for it.
func (d *Draft) DestinationName(destination int) string {
	return (&engine.Problem{Destinations: d.Destinations}).DestinationName(destination)
}

// RouteName returns "source → destination".
func (d *Draft) RouteName(route engine.Route) string {
	return d.SourceName(route.Source) + " → " + d.DestinationName(route.Destination)
}

// InUse lists the matrices that the rules call for.
func (d *Draft) InUse() []Matrix {
	matrices := []Matrix{C}
	if d.Rules.Product {
		matrices = append(matrices, D, E)
	}
	if d.Rules.Ratio {
		matrices = append(matrices, F)
	}
	if d.Rules.Loads {
		matrices = append(matrices, Load)
	}
	return matrices
}

// Caption returns the user's caption of a matrix, or else plain words for it.
func (d *Draft) Caption(m Matrix) string {
	if m == C && d.Rules.Maximize {
		return d.Label(m.Key(), "Profit")
	}
	return d.Label(m.Key(), [...]string{"Cost", "First factor", "Second factor", "Divisor", "Load"}[m])
}

// Label returns the caption under a key of instance JSON, or the fallback.
func (d *Draft) Label(key, fallback string) string {
	if label := d.Labels[key]; label != "" {
		return label
	}
	return fallback
}

func (d *Draft) clone() *Draft {
	next := *d
	return &next
}

// WithName returns the draft under another title.
func (d *Draft) WithName(name string) *Draft {
	next := d.clone()
	next.Name = name
	return next
}

// WithCaption returns the draft with a matrix's caption replaced; "" restores the default.
func (d *Draft) WithCaption(m Matrix, caption string) *Draft {
	next := d.clone()
	next.Labels = map[string]string{}
	maps.Copy(next.Labels, d.Labels)
	if next.Labels[m.Key()] = caption; caption == "" {
		delete(next.Labels, m.Key())
	}
	return next
}

// WithRules returns the draft under other rules. A matrix that comes into use
// for the first time starts with values that leave the best plan as it is.
func (d *Draft) WithRules(rules Rules) *Draft {
	next := d.clone()
	next.Rules = rules
	for _, m := range next.InUse() {
		if next.Matrices[m] != nil {
			continue
		}
		row := make([]Entry, len(d.Destinations))
		switch m {
		case F:
			row = slices.Repeat([]Entry{Number(engine.Int(1))}, len(row))
		case Load:
			row = d.Demand
		}
		next.Matrices[m] = slices.Repeat([][]Entry{row}, len(d.Sources))
	}
	return next
}
