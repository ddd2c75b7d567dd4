package workbench

import (
	"context"
	"math/big"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/engine"
)

// whatIf is the part of a bench that asks further questions of a proven plan.
type whatIf struct {
	// Baseline is the answer without pins and bans, or nil.
	Baseline *Baseline
	HeatOn   bool
	// Heat and Gains are nil until they are wanted and the best plan is proven.
	Heat        *Heat
	Gains       *Gains
	GainsSource int
	gainsWanted bool

	baselineSearch, heatSearch, gainsSearch task
}

// Baseline is what pins and bans are measured against.
type Baseline struct {
	draft *draft.Draft
	// Result is nil while the search runs.
	Result *engine.Result
	Proven bool
}

// Gains is what more supply at one source would gain.
type Gains struct {
	// Curve is nil while the search runs.
	Curve *engine.SupplyCurve
}

// CanAnalyse reports whether there is a proven best plan for the data as it stands.
func (b *Bench) CanAnalyse() bool { return b.Outcome != nil && b.Outcome.BestProven && !b.Stale }

func (b *Bench) resetAnalyses() {
	b.heatSearch.abandon()
	b.gainsSearch.abandon()
	b.Heat, b.Gains = nil, nil
}

// resumeAnalyses starts those that are wanted and missing.
func (b *Bench) resumeAnalyses() {
	if !b.CanAnalyse() {
		return
	}
	if b.HeatOn && b.Heat == nil {
		b.fillHeat()
	}
	if b.gainsWanted && b.Gains == nil {
		b.findGains()
	}
}

// WantGains says whether the gains of more supply are in view, and for which source.
func (b *Bench) WantGains(wanted bool, source int) {
	if source != b.GainsSource || !wanted && b.Gains != nil && b.Gains.Curve == nil {
		b.gainsSearch.abandon()
		b.Gains = nil
	}
	b.gainsWanted, b.GainsSource = wanted, source
	b.resumeAnalyses()
}

func (b *Bench) findGains() {
	problem, best, limit := b.Outcome.Problem, b.Outcome.Best().Assignment, b.Settings.TimeLimit
	source := min(b.GainsSource, len(problem.Supply)-1)
	b.Gains, b.GainsSource = &Gains{}, source
	b.start(&b.gainsSearch, func(ctx context.Context, post func(func())) {
		curve, err := b.services.Solver.SupplyGains(ctx, problem, best, source, limit)
		post(func() {
			if b.failed("The gain from more supply could not be found", err) {
				curve = &engine.SupplyCurve{}
			}
			b.Gains = &Gains{curve}
		})
	})
}

// StopGains ends the search for gains, and keeps those found.
func (b *Bench) StopGains() { b.gainsSearch.stop() }

// findBaseline makes sure that there is one for the outcome's data, or soon will be.
func (b *Bench) findBaseline() {
	o := b.Outcome
	switch {
	case o.Refusal != nil:
		b.Baseline = nil
	case !o.Draft.HasWhatIfs():
		b.baselineSearch.abandon()
		b.Baseline = &Baseline{o.Draft, o.Result, o.BestProven}
	case b.Baseline == nil || !b.Baseline.draft.SameData(o.Draft):
		free, options := *o.Problem, engine.Options{TimeLimit: b.Settings.TimeLimit}
		free.Pin, free.Ban = nil, nil
		b.Baseline = &Baseline{draft: o.Draft}
		b.start(&b.baselineSearch, func(ctx context.Context, post func(func())) {
			result, err := b.services.Solver.Solve(ctx, &free, options)
			post(func() {
				if b.Baseline = nil; !b.failed("The cost of the pins and bans could not be found", err) {
					b.Baseline = &Baseline{o.Draft, result, result.Status == engine.Optimal}
				}
			})
		})
	}
}

// AddSupply raises the supplies by the amounts that are not nil, and solves
// again. The amounts come from the outcome, so it does nothing if that is stale.
func (b *Bench) AddSupply(extra []*big.Rat) {
	if b.Stale {
		return
	}
	raised, err := b.Draft().WithExtraSupply(extra)
	if err != nil {
		b.Notify(Notice{Topic: InputError, Tone: Failure, Title: figure.Sentence(err.Error())})
		return
	}
	b.Edit(draft.Nowhere, func(*draft.Draft) *draft.Draft { return raised })
	b.Solve()
}
