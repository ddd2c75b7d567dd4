// Package lp writes a linear problem as a 0-1 program in the LP format that
// HiGHS, CPLEX, Gurobi and SCIP read.
package lp

import (
	"errors"
	"fmt"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

var one = engine.Int(1)

// program spells one problem.
type program struct {
	text
	*engine.Problem
	sources, destinations int
	// tracksUse gives each source a variable that is 1 if it is in use.
	tracksUse bool
}

// Write returns the program for a valid problem, and warnings about numbers that
// other solvers would not take as they stand.
func Write(p *engine.Problem) (content []byte, warnings []string, err error) {
	if p.D != nil || p.F != nil {
		return nil, nil, errors.New("an LP file holds only linear problems, and this one has a product (d, e) or a divisor (f)")
	}
	w := program{Problem: p, tracksUse: p.Fixed != nil || p.MinLoad != nil || p.MaxSources != nil}
	w.sources, w.destinations = p.Size()
	w.legend()
	w.objective()
	w.WriteString("Subject To\n")
	w.demands()
	for i := range w.sources {
		w.supply(i)
		w.use(i)
		w.groups(i)
	}
	w.totals()
	w.fix("pin", p.Pin, one)
	w.fix("ban", p.Ban, engine.Number{})
	w.finish(w.variables())
	return w.Bytes(), w.doubts.warnings(), nil
}

// route returns the variable that is 1 if a plan uses a route, or "" if none can.
// Sources and destinations are numbered from 1, so the source of one left out is 0.
func (w *program) route(i, j int) string {
	if i == engine.LeftOut && !w.MayLeaveOut(j) || i != engine.LeftOut && input.Forbids(w.Problem, i, j) {
		return ""
	}
	return numbered("x", i, j)
}

// inUse returns the variable that is 1 if a source is in use.
func inUse(i int) string { return numbered("u", i) }

func (w *program) variables() (names []string) {
	for i := engine.LeftOut; i < w.sources; i++ {
		for j := range w.destinations {
			names = append(names, w.route(i, j))
		}
		if w.tracksUse && i != engine.LeftOut {
			names = append(names, inUse(i))
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

// legend keeps the names in comments, as the format allows few characters in its own.
func (w *program) legend() {
	if w.Name != "" {
		fmt.Fprintf(w, "\\ Problem %s\n", input.Quote(w.Name))
	}
	w.WriteString("\\ x_i_j is 1 if source i serves destination j.\n")
	if w.Unserved != nil || w.MaxUnserved != nil {
		w.WriteString("\\ x_0_j is 1 if destination j is left out.\n")
	}
	if w.tracksUse {
		w.WriteString("\\ u_i is 1 if source i is in use.\n")
	}
	for i, name := range w.Sources {
		fmt.Fprintf(w, "\\ Source %d is %s\n", i+1, input.Quote(name))
	}
	for j, name := range w.Destinations {
		fmt.Fprintf(w, "\\ Destination %d is %s\n", j+1, input.Quote(name))
	}
}

func (w *program) objective() {
	charge := w.plus
	if w.Maximize {
		charge = w.minus
		w.WriteString("Maximize\n")
	} else {
		w.WriteString("Minimize\n")
	}
	w.begin("value")
	for i, costs := range w.C {
		w.weigh(i, costs)
	}
	for i, fixed := range w.Fixed {
		charge(fixed, inUse(i))
	}
	for j, penalty := range w.Unserved {
		charge(penalty, w.route(engine.LeftOut, j))
	}
	w.endObjective()
}

// weigh adds a term for each of a source's routes.
func (w *program) weigh(i int, weights []engine.Number) {
	for j, weight := range weights {
		w.plus(weight, w.route(i, j))
	}
}

// count adds the number of destinations that a source serves.
func (w *program) count(i int) {
	for j := range w.destinations {
		w.plus(one, w.route(i, j))
	}
}

// loadsOf returns what each of a source's routes takes.
func loadsOf(i int, demand []engine.Number, load [][]engine.Number) []engine.Number {
	if load != nil {
		return load[i]
	}
	return demand
}

func (w *program) demands() {
	for j := range w.destinations {
		w.begin(numbered("serve", j))
		for i := engine.LeftOut; i < w.sources; i++ {
			w.plus(one, w.route(i, j))
		}
		w.end("=", one)
	}
}

// supply writes the limits on what one source ships.
func (w *program) supply(i int) {
	loads := loadsOf(i, w.Demand, w.Load)
	if limit := w.Supply[i]; !limit.IsUnlimited() {
		w.begin(numbered("supply", i))
		if w.weigh(i, loads); w.tracksUse {
			// This form gives a solver the tighter relaxation.
			w.minus(limit, inUse(i))
			limit = engine.Number{}
		}
		w.end("<=", limit)
	}
	if w.MinLoad != nil && w.MinLoad[i].Sign() > 0 {
		w.begin(numbered("min_load", i))
		w.weigh(i, loads)
		w.minus(w.MinLoad[i], inUse(i))
		w.end(">=", engine.Number{})
	}
	for k, capacity := range w.Capacities {
		if !capacity.Supply[i].IsUnlimited() {
			w.begin(numbered("capacity", k, i))
			w.weigh(i, loadsOf(i, capacity.Demand, capacity.Load))
			w.end("<=", capacity.Supply[i])
		}
	}
}

// use writes whether a source is, must be or must not be in use.
func (w *program) use(i int) {
	if w.UseEverySource {
		w.begin(numbered("use", i))
		for j, load := range loadsOf(i, w.Demand, w.Load) {
			if load.Sign() > 0 {
				w.plus(one, w.route(i, j))
			}
		}
		w.end(">=", one)
	}
	if slices.Contains(w.Open, i) {
		w.begin(numbered("open", i))
		w.count(i)
		w.end(">=", one)
	}
	if slices.Contains(w.Closed, i) {
		w.begin(numbered("closed", i))
		w.count(i)
		w.end("=", engine.Number{})
	}
	for j := range w.destinations {
		if w.tracksUse && w.route(i, j) != "" {
			w.begin(numbered("in_use", i, j))
			w.plus(one, w.route(i, j))
			w.minus(one, inUse(i))
			w.end("<=", engine.Number{})
		}
	}
}

func (w *program) groups(i int) {
	for k, group := range w.Together {
		for place, j := range group {
			if j != group[0] {
				w.begin(numbered("together", k, place, i))
				w.plus(one, w.route(i, group[0]))
				w.minus(one, w.route(i, j))
				w.end("=", engine.Number{})
			}
		}
	}
	for k, group := range w.Apart {
		w.begin(numbered("apart", k, i))
		for _, j := range group {
			w.plus(one, w.route(i, j))
		}
		w.end("<=", one)
	}
}

// totals writes the limits that span sources.
func (w *program) totals() {
	if w.MaxSources != nil {
		w.begin("max_sources")
		for i := range w.sources {
			w.plus(one, inUse(i))
		}
		w.end("<=", engine.Int(int64(*w.MaxSources)))
	}
	if w.MaxUnserved != nil {
		w.begin("max_unserved")
		w.count(engine.LeftOut)
		w.end("<=", engine.Int(int64(*w.MaxUnserved)))
	}
	for k, limit := range w.Shared {
		if !limit.Supply.IsUnlimited() {
			w.begin(numbered("shared", k))
			for _, i := range limit.Sources {
				w.weigh(i, loadsOf(i, w.Demand, w.Load))
			}
			w.end("<=", limit.Supply)
		}
	}
}

func (w *program) fix(name string, routes []engine.Route, value engine.Number) {
	for k, route := range routes {
		w.begin(numbered(name, k))
		w.plus(one, w.route(route.Source, route.Destination))
		w.end("=", value)
	}
}
