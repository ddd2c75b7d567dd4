// Package lp writes a linear problem as a 0-1 program in the LP format that
// HiGHS, CPLEX, Gurobi and SCIP read.
package lp

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

// lineWidth stays well under the 255 characters at which some readers cut a line.
const lineWidth = 100

// placeholder fills rows without a route, which the format cannot spell. It is fixed at 0.
const placeholder = "none"

type writer struct {
	bytes.Buffer
	problem               *engine.Problem
	sources, destinations int
	// lineStart is where the current line began, and terms counts those of the current row.
	lineStart, terms int
	usedPlaceholder  bool
}

// Write returns the program for a valid problem. The variable x_i_j is 1 if
// source i serves destination j, both numbered from 1.
func Write(p *engine.Problem) ([]byte, error) {
	if p.D != nil || p.F != nil {
		return nil, errors.New("an LP file holds only linear problems, and this one has a product (d, e) or a divisor (f)")
	}
	w := writer{problem: p}
	w.sources, w.destinations = p.Size()
	w.legend()
	w.objective()
	w.WriteString("Subject To\n")
	w.demands()
	w.supplies()
	w.fix("pin", p.Pin, "= 1")
	w.fix("ban", p.Ban, "= 0")
	if w.usedPlaceholder {
		w.WriteString("Bounds\n " + placeholder + " = 0\n")
	}
	w.WriteString("Binary\n")
	w.lineStart = w.Len()
	w.eachRoute(func(i, j int) { w.word(variable(i, j)) })
	w.WriteString("\nEnd\n")
	return w.Bytes(), nil
}

func variable(source, destination int) string {
	return "x_" + strconv.Itoa(source+1) + "_" + strconv.Itoa(destination+1)
}

// legend keeps the names in comments, as the format allows few characters in its own.
func (w *writer) legend() {
	if w.problem.Name != "" {
		fmt.Fprintf(w, "\\ Problem %s\n", input.Quote(w.problem.Name))
	}
	w.WriteString("\\ x_i_j is 1 if source i serves destination j.\n")
	for i, name := range w.problem.Sources {
		fmt.Fprintf(w, "\\ Source %d is %s\n", i+1, input.Quote(name))
	}
	for j, name := range w.problem.Destinations {
		fmt.Fprintf(w, "\\ Destination %d is %s\n", j+1, input.Quote(name))
	}
}

func (w *writer) eachRoute(visit func(i, j int)) {
	for i := range w.sources {
		for j := range w.destinations {
			if !input.Forbids(w.problem, i, j) {
				visit(i, j)
			}
		}
	}
}

func (w *writer) objective() {
	if w.problem.Maximize {
		w.WriteString("Maximize\n")
	} else {
		w.WriteString("Minimize\n")
	}
	w.row("value", "", func() { w.eachRoute(func(i, j int) { w.term(w.problem.C[i][j], i, j) }) })
}

func (w *writer) demands() {
	for j := range w.destinations {
		w.row("serve_"+strconv.Itoa(j+1), "= 1", func() {
			for i := range w.sources {
				w.term(engine.Int(1), i, j)
			}
		})
	}
}

func (w *writer) supplies() {
	p := w.problem
	for i := range w.sources {
		loads := p.Demand
		if p.Load != nil {
			loads = p.Load[i]
		}
		w.row("supply_"+strconv.Itoa(i+1), "<= "+p.Supply[i].String(), func() {
			for j, load := range loads {
				w.term(load, i, j)
			}
		})
		if p.UseEverySource {
			w.row("use_"+strconv.Itoa(i+1), ">= 1", func() {
				for j, load := range loads {
					if load.Sign() > 0 {
						w.term(engine.Int(1), i, j)
					}
				}
			})
		}
	}
}

func (w *writer) fix(name string, routes []engine.Route, relation string) {
	for k, route := range routes {
		w.row(name+"_"+strconv.Itoa(k+1), relation, func() { w.term(engine.Int(1), route.Source, route.Destination) })
	}
}

func (w *writer) row(name, relation string, terms func()) {
	w.lineStart, w.terms = w.Len(), 0
	w.word(name + ":")
	if terms(); w.terms == 0 {
		w.word(placeholder)
		w.usedPlaceholder = true
	}
	if relation != "" {
		w.word(relation)
	}
	w.WriteByte('\n')
}

// term leaves out forbidden routes.
func (w *writer) term(coefficient engine.Number, i, j int) {
	if input.Forbids(w.problem, i, j) {
		return
	}
	sign := "+ "
	size, negative := strings.CutPrefix(coefficient.String()+" ", "-")
	if negative {
		sign = "- "
	} else if w.terms == 0 {
		sign = ""
	}
	if size == "1 " {
		size = ""
	}
	w.terms++
	w.word(sign + size + variable(i, j))
}

func (w *writer) word(text string) {
	if w.Len() > w.lineStart && w.Len()-w.lineStart+len(text) >= lineWidth {
		w.WriteString("\n")
		w.lineStart = w.Len()
	}
	w.WriteString(" " + text)
}
