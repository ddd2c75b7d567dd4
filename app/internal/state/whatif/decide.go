package whatif

import (
	"math/big"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/engine"
)

// The decisions that can be taken from a plan. Each is given the problem that its
// numbers belong to, and does nothing once the draft has other sources or destinations.

// TogglePin pins a route, or lifts its pin.
func (q *Questions) TogglePin(p *engine.Problem, route engine.Route) {
	q.try(p, func(d *draft.Draft) *draft.Draft { return d.TogglePin(route) })
}

// Forbid rules a route out.
func (q *Questions) Forbid(p *engine.Problem, route engine.Route) {
	q.try(p, func(d *draft.Draft) *draft.Draft {
		if d.Forbids(route) {
			return d
		}
		return d.ToggleForbidden(route)
	})
}

// SetUse closes a source, keeps it open, or leaves that to the search.
func (q *Questions) SetUse(p *engine.Problem, source int, use draft.Use) {
	q.try(p, func(d *draft.Draft) *draft.Draft { return d.WithSourceUse(source, use) })
}

// LimitSources allows so many sources in use.
func (q *Questions) LimitSources(p *engine.Problem, most int) {
	q.try(p, func(d *draft.Draft) *draft.Draft { return d.WithMaxSources(most) })
}

// AllowLeavingOut lets a plan leave out so many destinations.
func (q *Questions) AllowLeavingOut(p *engine.Problem, most int) {
	q.try(p, func(d *draft.Draft) *draft.Draft { return d.WithMaxUnserved(most) })
}

// AddSupply raises the supplies by the amounts that are not nil. They come from
// the outcome, so it does nothing if that is stale.
func (q *Questions) AddSupply(extra []*big.Rat) {
	if q.search.Stale {
		return
	}
	raised, err := q.doc.Draft().WithExtraSupply(extra)
	if err != nil {
		q.notices.Post(notice.Notice{Topic: notice.InputError, Tone: notice.Failure, Title: figure.Sentence(err.Error())})
		return
	}
	q.try(q.search.Outcome.Problem, func(*draft.Draft) *draft.Draft { return raised })
}

// try is [Questions.Revise] for a what-if. If there is no baseline yet, the plan
// before the edit becomes one, until the data is back to what it was.
func (q *Questions) try(p *engine.Problem, edit func(*draft.Draft) *draft.Draft) {
	if o := q.search.Outcome; q.Kept == nil && o != nil && !q.search.Stale && o.Best() != nil && samePlaces(q.doc.Draft(), p) {
		q.Keep(o.Problem, o.Best())
		q.triedFrom = q.doc.Draft()
	}
	q.Revise(p, edit)
}

// Revise makes an edit, and solves at once however large the problem is.
func (q *Questions) Revise(p *engine.Problem, edit func(*draft.Draft) *draft.Draft) {
	if !samePlaces(q.doc.Draft(), p) {
		return
	}
	if q.doc.Edit(edit); q.search.Run == nil && q.search.Stale {
		q.search.Solve()
	}
}

func samePlaces(d *draft.Draft, p *engine.Problem) bool {
	sources, destinations := p.Size()
	m, n := d.Size()
	same := m == sources && n == destinations
	for i := 0; same && i < m; i++ {
		same = d.SourceName(i) == p.SourceName(i)
	}
	for j := 0; same && j < n; j++ {
		same = d.DestinationName(j) == p.DestinationName(j)
	}
	return same
}
