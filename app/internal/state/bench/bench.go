// Package bench puts the parts of one tab's state together. It adds no state or command of its own.
package bench

import (
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/explore"
	"github.com/bulkplan/bulkplan/app/internal/state/export"
	"github.com/bulkplan/bulkplan/app/internal/state/intake"
	"github.com/bulkplan/bulkplan/app/internal/state/keeping"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/state/outlines"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/share"
	"github.com/bulkplan/bulkplan/app/internal/state/task"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
)

// Bench holds the parts, each of which knows only some that stand before it.
type Bench struct {
	Notices   *notice.Board
	Document  *document.Document
	Search    *search.Search
	Explorer  *explore.Explorer
	Questions *whatif.Questions
	Outlines  *outlines.Loader
	Exporter  *export.Exporter
	Keeper    *keeping.Keeper
	Sharer    *share.Sharer
	Intake    *intake.Intake
}

// New returns a bench with nothing open.
func New(services host.FullServices, loop task.Loop) *Bench {
	b := &Bench{Notices: &notice.Board{}, Document: &document.Document{}}
	b.Search = search.New(b.Document, services.Solver, b.Notices, loop)
	b.Explorer = explore.New(b.Document, b.Search, services.Solver, b.Notices, loop)
	b.Questions = whatif.New(b.Document, b.Search, services.Solver, b.Notices, loop)
	b.Outlines = outlines.New(services.Outlines, loop)
	b.Exporter = export.New(b.Document, b.Search, b.Questions, b.Outlines, services, b.Notices, loop)
	b.Keeper = keeping.New(b.Document, b.Search, services.Browser, func() { b.Sharer.SaveFile() }, b.Notices, loop)
	b.Sharer = share.New(b.Document, b.Search, b.Exporter, b.Keeper, services.Browser, b.Notices, loop)
	b.Intake = intake.New(b.Document, b.Search, b.Keeper, services, b.Notices, loop)
	return b
}
