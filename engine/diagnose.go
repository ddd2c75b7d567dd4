package engine

import (
	"cmp"
	"fmt"

	"github.com/bulkplan/bulkplan/engine/internal/cure"
)

// Explanations can be far harder than the proof that there is no plan, which is
// already in hand. So they have limits of their own, in the search's elementary
// steps: some seconds for each question, and a tenth of that for a test within one.
const (
	workPerQuestion = 300_000_000
	workPerTest     = workPerQuestion / 10
	// workPerRoute stands for setting a search up, which the search does not count.
	workPerRoute = 30
)

// diagnoser explains a problem that is proven to have no plan.
type diagnoser struct {
	budget
	// problem has lost its objective.
	problem *Problem
	// err is the first error of any search, all of which are internal.
	err error
}

func diagnose(limit budget, p *Problem) (*Diagnosis, error) {
	g := &diagnoser{budget: limit, problem: p.withoutObjective()}
	d := &Diagnosis{}
	blame := g.blame()
	if leaveOut, fewest, err := fewestUnserved(limit, g.problem, workPerQuestion); leaveOut != nil {
		d.LeaveOut, d.LeaveOutFewest = leaveOut, fewest
	} else {
		g.err = cmp.Or(g.err, err)
	}
	d.ExtraSupply, d.ExtraSupplyLeast = g.extraSupply()
	if d.ConflictMinimal = blame.underCeilings == cure.Passes; blame.underCeilings == cure.Fails {
		d.Conflict, d.ConflictMinimal = g.conflict()
	}
	d.Reason = g.reason(blame.rules, d)
	if whatIf := g.whatIfCause(); whatIf != "" {
		d.Reason += fmt.Sprintf(" Without the %s there is a plan.", whatIf)
	}
	if d.LeaveOut != nil {
		d.Reason += fmt.Sprintf(" Leaving out %s allows a plan. [--max-unserved fewest]", counted(len(d.LeaveOut), "destination"))
	}
	return d, g.err
}

// seek returns the best assignment found, or nil, and whether the search ended with a proof.
func (g *diagnoser) seek(p *Problem, q query) (assignment []int, proven bool) {
	if g.spent() {
		return nil, false // even compiling a large problem would outlast a stop
	}
	result, err := seek(g.budget, p, q)
	if err != nil {
		g.err = cmp.Or(g.err, err)
		return nil, false
	}
	if len(result.Plans) > 0 {
		assignment = result.Plans[0].Assignment
	}
	return assignment, result.Status.isProven()
}

// prober tells whether problems have a plan, within the work of one question.
type prober struct {
	*diagnoser
	work int64
	// last is the latest plan found.
	last []int
}

func (g *diagnoser) newProber() *prober { return &prober{diagnoser: g} }

func (t *prober) exhausted() bool { return t.work > workPerQuestion || t.spent() }

// probe starts from an assignment, which may be nil.
func (t *prober) probe(p *Problem, start []int, workLimit int64) cure.Verdict {
	q := query{anyPlan: true, workLimit: workLimit, work: &t.work}
	if start != nil {
		if q.start = [][]int{start}; p.admits(start) {
			t.last = start
			return cure.Passes
		}
	}
	if t.exhausted() {
		return cure.Undecided
	}
	sources, destinations := p.Size()
	t.work += workPerRoute * int64(sources*destinations)
	switch plan, proven := t.seek(p, q); {
	case plan != nil:
		t.last = plan
		return cure.Passes
	case proven:
		return cure.Fails
	}
	return cure.Undecided
}

// whatIfCause returns "pins", "bans" or both if lifting them gives a plan.
func (g *diagnoser) whatIfCause() string {
	p, t := g.problem, g.newProber()
	curedBy := func(pins, bans []Route) bool {
		lifted := *p
		lifted.Pin, lifted.Ban = pins, bans
		return t.probe(&lifted, t.last, workPerQuestion/3) == cure.Passes
	}
	switch {
	case len(p.Pin)+len(p.Ban) == 0 || !curedBy(nil, nil):
		return ""
	case len(p.Ban) == 0 || len(p.Pin) > 0 && curedBy(nil, p.Ban):
		return "pins"
	case len(p.Pin) == 0 || curedBy(p.Pin, nil):
		return "bans"
	}
	return "pins and bans"
}
