package whatif

import (
	"context"
	"slices"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/tally"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/planmap"
)

const (
	// firstTrials is how many of a destination's sources are tried unasked.
	firstTrials = 6
	// trialLimit keeps one hard trial from holding up the next.
	trialLimit = 10 * time.Second
	// inquiryDelay lets the arrow keys pass over a place without a search.
	inquiryDelay = 120 * time.Millisecond
)

// Inquiry is the other fates of one place, each with the best plan that it leaves.
type Inquiry struct {
	Place  planmap.Place
	Trials []Trial
	// Untried counts the further sources of a destination, and Done the trials that have ended.
	Untried, Done int
}

// Trial is a destination served by a source, or a source closed or kept open.
type Trial struct {
	// Source is the destination's, and may be [engine.LeftOut].
	Source int
	Close  bool
	// Result is nil until the trial has ended.
	Result *engine.Result
}

// asked is the place that the user is looking at.
type asked struct {
	place planmap.Place
	all   bool
}

// Ask starts an [Inquiry] into a place: into all of a destination's sources, or only the cheapest.
func (q *Questions) Ask(place planmap.Place, all bool) {
	q.StopAsking()
	q.asked = &asked{place, all}
	q.resume()
}

// StopAsking ends the inquiry.
func (q *Questions) StopAsking() {
	q.inquirySearch.Abandon()
	q.asked, q.Inquiry = nil, nil
}

func newInquiry(p *engine.Problem, best *engine.Plan, a asked) *Inquiry {
	inquiry, index := &Inquiry{Place: a.place}, a.place.Index
	if a.place.IsSource {
		inUse := slices.Contains(p.Open, index) || best != nil && slices.Contains(best.InUse, index)
		inquiry.Trials = []Trial{{Source: index, Close: inUse}}
		return inquiry
	}
	for k, i := range tally.Options(p, index) {
		if a.all || k < firstTrials || i == engine.LeftOut || best != nil && best.Assignment[index] == i {
			inquiry.Trials = append(inquiry.Trials, Trial{Source: i})
		} else {
			inquiry.Untried++
		}
	}
	return inquiry
}

// problem returns the problem with the trial's decision in place of any other on its place.
func (t Trial) problem(p engine.Problem, place planmap.Place) *engine.Problem {
	if !place.IsSource {
		p.Pin = slices.DeleteFunc(slices.Clone(p.Pin), func(pin engine.Route) bool { return pin.Destination == place.Index })
		p.Pin = append(p.Pin, engine.Route{Source: t.Source, Destination: place.Index})
		return &p
	}
	isIt := func(i int) bool { return i == t.Source }
	p.Open, p.Closed = slices.DeleteFunc(slices.Clone(p.Open), isIt), slices.DeleteFunc(slices.Clone(p.Closed), isIt)
	if t.Close {
		p.Closed = append(p.Closed, t.Source)
	} else {
		p.Open = append(p.Open, t.Source)
	}
	return &p
}

func (q *Questions) inquire() {
	o, place := q.search.Outcome, q.asked.place
	if sources, destinations := o.Problem.Size(); place.IsSource && place.Index >= sources || !place.IsSource && place.Index >= destinations {
		return
	}
	problem, options := o.Problem, engine.Options{TimeLimit: trialLimit}
	if limit := q.doc.Settings.TimeLimit; limit > 0 {
		options.TimeLimit = min(limit, trialLimit)
	}
	best := o.Best()
	if best != nil {
		options.Start = [][]int{best.Assignment}
	}
	inquiry := newInquiry(problem, best, *q.asked)
	trials := slices.Clone(inquiry.Trials)
	q.Inquiry = inquiry
	q.inquirySearch.Start(q.loop, func(ctx context.Context, post func(func())) {
		time.Sleep(inquiryDelay)
		for k, trial := range trials {
			result, err := o.Result, ctx.Err()
			if err == nil && (place.IsSource || best == nil || best.Assignment[place.Index] != trial.Source) {
				result, err = q.solver.Solve(ctx, trial.problem(*problem, place), options)
			}
			post(func() {
				if q.notices.Failed("That alternative could not be worked out", err) {
					result = &engine.Result{}
				}
				inquiry.Trials[k].Result = result
				inquiry.Done++
			})
		}
	})
}
