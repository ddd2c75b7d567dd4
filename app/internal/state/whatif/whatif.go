// Package whatif holds plans against a baseline, asks further questions of the
// best one, and takes the decisions that follow from the answers.
package whatif

import (
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/task"
)

// Questions follows a search. Treat its fields as read-only.
type Questions struct {
	measuring

	// Each answer is nil until it is wanted and the best plan is proven.
	Heat   *Heat
	Gains  *Gains
	Counts *Study
	Prices *Study
	// Inquiry needs no proof, and is nil until a place is asked about.
	Inquiry *Inquiry

	HeatOn      bool
	GainsSource int
	allWanted   bool
	asked       *asked

	heatSearch, gainsSearch, countsSearch, pricesSearch, inquirySearch task.Task

	doc     *document.Document
	search  *search.Search
	solver  host.FullSolver
	notices *notice.Board
	loop    task.Loop
}

// New returns the questions to a search.
func New(doc *document.Document, s *search.Search, solver host.FullSolver, notices *notice.Board, loop task.Loop) *Questions {
	q := &Questions{doc: doc, search: s, solver: solver, notices: notices, loop: loop}
	doc.Watch(q.followDocument)
	s.Watch(q.followSearch)
	return q
}

func (q *Questions) followDocument(change document.Change) {
	switch {
	case change.Kind == document.Opened:
		q.unpinnedSearch.Abandon()
		q.StopAsking()
		q.measuring, q.HeatOn, q.GainsSource = measuring{Kept: readBaseline(q.doc.Baseline)}, false, 0
	case change.Kind == document.Edited && q.triedFrom != nil && q.triedFrom.SamePlans(q.doc.Draft()):
		q.Forget()
	}
}

func (q *Questions) followSearch(event search.Event) {
	if event == search.Replaced || q.search.Stale {
		for _, running := range []*task.Task{&q.heatSearch, &q.gainsSearch, &q.countsSearch, &q.pricesSearch, &q.inquirySearch} {
			running.Abandon()
		}
		q.Heat, q.Gains, q.Counts, q.Prices, q.Inquiry = nil, nil, nil, nil, nil
	}
	q.resume()
	if event == search.Replaced && q.search.Outcome != nil {
		q.findUnpinned()
	}
}

// resume starts on the answers that are wanted and missing.
func (q *Questions) resume() {
	if o := q.search.Outcome; q.asked != nil && q.Inquiry == nil && o != nil && o.Refusal == nil && !q.search.Stale {
		q.inquire()
	}
	if !q.search.Proven() {
		return
	}
	if q.HeatOn && q.Heat == nil {
		q.fillHeat()
	}
	if q.allWanted && q.Counts == nil {
		q.findCounts()
	}
	if q.allWanted && q.Prices == nil {
		q.findPrices()
	}
	if q.allWanted && q.Gains == nil {
		q.findGains()
	}
}

// WantAll says whether the counts, prices and gains are in view. Out of view, only those that are finished are kept.
func (q *Questions) WantAll(wanted bool) {
	if q.allWanted = wanted; wanted {
		q.resume()
		return
	}
	if q.Gains != nil && q.Gains.Curve == nil {
		q.gainsSearch.Abandon()
		q.Gains = nil
	}
	if q.Counts != nil && q.Counts.Running {
		q.countsSearch.Abandon()
		q.Counts = nil
	}
	if q.Prices != nil && q.Prices.Running {
		q.pricesSearch.Abandon()
		q.Prices = nil
	}
}
