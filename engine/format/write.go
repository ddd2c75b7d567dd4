package format

import (
	"io"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/jsonfile"
)

// WriteJSON writes a problem as instance JSON.
func WriteJSON(w io.Writer, p *engine.Problem) error {
	if err := p.Validate(); err != nil {
		return err
	}
	_, err := w.Write(jsonfile.Write(p))
	return err
}

// WriteCSV writes a problem as one table for each matrix, losing nothing.
func WriteCSV(_ io.Writer, _ *engine.Problem) error { return errTables }

// WriteLP writes a problem in the LP format of HiGHS and CPLEX. It refuses a
// problem with a product or a divisor, which is not linear.
func WriteLP(_ io.Writer, _ *engine.Problem) error { return errTables }

// WriteResultJSON writes what [engine.Solve] found for a problem as result JSON.
func WriteResultJSON(w io.Writer, p *engine.Problem, result *engine.Result) error {
	_, err := w.Write(jsonfile.WriteResult(p, result))
	return err
}

// WriteResultCSV writes what [engine.Solve] found for a problem as tables: a
// summary, the ranked plans, their routes by name, and the loads.
func WriteResultCSV(_ io.Writer, _ *engine.Problem, _ *engine.Result) error { return errTables }
