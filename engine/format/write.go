package format

import (
	"io"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/handout"
	"github.com/bulkplan/bulkplan/engine/format/internal/jsonfile"
	"github.com/bulkplan/bulkplan/engine/format/internal/lp"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/table"
)

// WriteJSON writes a problem as instance JSON.
func WriteJSON(w io.Writer, p *engine.Problem) error {
	if err := p.Validate(); err != nil {
		return err
	}
	_, err := w.Write(jsonfile.Write(p))
	return err
}

// WriteCSV writes a problem as its settings and a table for each matrix and list, losing nothing.
func WriteCSV(w io.Writer, p *engine.Problem) error {
	if err := p.Validate(); err != nil {
		return err
	}
	return sheet.WriteCSV(w, table.Write(p))
}

// WriteLP writes a problem in the LP format of HiGHS and CPLEX. It refuses a
// problem with a product or a divisor, which is not linear.
func WriteLP(w io.Writer, p *engine.Problem) error {
	if err := p.Validate(); err != nil {
		return err
	}
	program, _, err := lp.Write(p)
	if err != nil {
		return err
	}
	_, err = w.Write(program)
	return err
}

// LPWarnings returns a sentence for each kind of number in a problem's LP file
// that solvers which work in floating point refuse or misread.
func LPWarnings(p *engine.Problem) (warnings []string) {
	if p.Validate() == nil {
		_, warnings, _ = lp.Write(p)
	}
	return warnings
}

// WriteResultJSON writes what [engine.Solve] found for a problem as result JSON.
func WriteResultJSON(w io.Writer, p *engine.Problem, result *engine.Result) error {
	_, err := w.Write(jsonfile.WriteResult(p, result))
	return err
}

// WriteResultCSV writes what [engine.Solve] found for a problem as tables: a
// summary, the ranked plans, their routes by name, and the use of every limit.
func WriteResultCSV(w io.Writer, p *engine.Problem, result *engine.Result) error {
	return sheet.WriteCSV(w, handout.Ranked(p, result))
}
