package workbench

import (
	"cmp"
	"context"
	"math/big"
	"slices"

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

// Heat holds, for each route, how much worse the best plan through it is.
type Heat struct {
	routes map[engine.Route]engine.Alternative
	// Settled counts the routes whose figure is exact or that no plan uses, out of Total.
	Settled, Total int
	// Greatest is the largest figure so far.
	Greatest float64
	Running  bool
	// Batches counts the updates.
	Batches int
}

// At returns what is known of a route.
func (h *Heat) At(route engine.Route) (engine.Alternative, bool) {
	alternative, known := h.routes[route]
	return alternative, known
}

// Cheapest lists up to count routes outside a plan whose figure is exact, the least first.
func (h *Heat) Cheapest(plan []int, count int) (cheapest []engine.Alternative) {
	for route, alternative := range h.routes {
		if alternative.Regret != nil && plan[route.Destination] != route.Source {
			cheapest = append(cheapest, alternative)
		}
	}
	slices.SortFunc(cheapest, func(a, b engine.Alternative) int {
		return cmp.Or(cmp.Compare(a.AtLeast, b.AtLeast), a.Route.Destination-b.Route.Destination, a.Route.Source-b.Route.Source)
	})
	return cheapest[:min(len(cheapest), count)]
}

func settled(a engine.Alternative) bool { return a.Infeasible || a.Regret != nil }

func (h *Heat) add(batch []engine.Alternative) {
	for _, alternative := range batch {
		if settled(h.routes[alternative.Route]) {
			continue
		}
		h.routes[alternative.Route] = alternative
		if settled(alternative) {
			h.Settled++
		}
	}
	// A route with a great bound may have turned out to have no plan at all.
	h.Greatest = 0
	for _, alternative := range h.routes {
		h.Greatest = max(h.Greatest, alternative.AtLeast)
	}
	h.Batches++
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

// ShowHeat switches the heat map on or off.
func (b *Bench) ShowHeat(on bool) {
	if b.HeatOn = on; !on && b.Heat != nil && b.Heat.Settled < b.Heat.Total {
		b.heatSearch.abandon()
		b.Heat = nil
	}
	b.resumeAnalyses()
}

func (b *Bench) fillHeat() {
	problem, best, limit := b.Outcome.Problem, b.Outcome.Best().Assignment, b.Settings.TimeLimit
	heat := &Heat{routes: map[engine.Route]engine.Alternative{}, Total: b.Draft().Routes(), Running: true}
	b.Heat = heat
	b.start(&b.heatSearch, func(ctx context.Context, post func(func())) {
		err := b.services.Solver.Alternatives(ctx, problem, best, limit, func(batch []engine.Alternative) { post(func() { heat.add(batch) }) })
		post(func() {
			heat.Running = false
			b.failed("The heat map could not be finished", err)
		})
	})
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
