package basic

import (
	"context"
	"errors"
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

type workbooks struct{ host.Workbooks }

// Sheets returns none, which leaves the whole workbook to Read.
func (workbooks) Sheets(context.Context, []byte, string) ([]*format.Sheet, error) { return nil, nil }

func (workbooks) Build(_ context.Context, sheets []*format.Sheet, options format.ReadOptions, overrides format.Overrides) (*format.Reading, *format.Import, error) {
	reading := format.Propose(sheets, options, overrides)
	imported, err := format.Build(reading)
	return reading, imported, err
}

func (w workbooks) WriteResult(ctx context.Context, p *engine.Problem, result *engine.Result, chosen []int) ([]byte, error) {
	if chosen != nil && (len(result.Plans) == 0 || !slices.Equal(chosen, result.Plans[0].Assignment)) {
		return nil, errors.New("this site writes a workbook of the best plan only: show that plan, or save this one as CSV")
	}
	return w.Workbooks.WriteResult(ctx, p, result)
}
