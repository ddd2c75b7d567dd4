package engine

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"
)

// Each variant first gets some tenths of a second, and then ever more, so that a
// few hard ones do not hold up the rest.
const (
	firstWorkPerVariant = 30_000_000
	variantWorkGrowth   = 6
)

// Variant is what is known of the best plan of a slightly changed problem.
type Variant struct {
	// Status and Bound are as in [Result].
	Status Status
	Bound  float64
	// Plan is the best plan found, or nil.
	Plan *Plan
	// Regret is how much worse Plan is than the unchanged problem's best plan, or
	// nil without a Plan. It is negative only where the change lifts a rule.
	Regret *big.Rat
	// ZeroDivisor reports that the change allows a plan with F = 0. Status then stays Unknown.
	ZeroDivisor bool
}

// IsSettled reports whether more time would tell nothing new.
func (v Variant) IsSettled() bool { return v.Status.isProven() || v.ZeroDivisor }

// SourcePrice is the best plan with a source open, or with it closed.
type SourcePrice struct {
	Source int
	Open   bool
	Variant
}

// SourceCount is the best plan with exactly so many sources in use.
type SourceCount struct {
	Count int
	Variant
}

// SourcePrices finds, for each source, the best plan with it open and the best
// with it closed, whatever Problem.Open and Problem.Closed say of that source.
// Best is the assignment of a plan that [Solve] proved best.
//
// It reports a variant each time that it has searched it, until that is settled.
// It runs on the caller's goroutine, and returns nil when all are settled, the
// limit (if not 0) has passed or the context is cancelled.
func SourcePrices(ctx context.Context, p *Problem, best []int, limit time.Duration, report func(SourcePrice)) error {
	s, err := newStudy(newBudget(ctx, limit), p, best)
	if err != nil {
		return err
	}
	for i := range p.Supply {
		for _, open := range []bool{false, true} {
			s.questions = append(s.questions, &question{
				problem: p.withSource(i, open),
				narrows: open && !slices.Contains(p.Closed, i) || !open && !slices.Contains(p.Open, i),
				report:  func(v Variant) { report(SourcePrice{i, open, v}) },
			})
		}
	}
	return s.run()
}

// SourceCounts finds the best plan for each number of sources in use, from 1 to
// all, whatever Problem.MaxSources says; and for 0 if every destination may be
// left out. It takes best and limit, and reports, as [SourcePrices] does.
func SourceCounts(ctx context.Context, p *Problem, best []int, limit time.Duration, report func(SourceCount)) error {
	s, err := newStudy(newBudget(ctx, limit), p, best)
	if err != nil {
		return err
	}
	sources, destinations := p.Size()
	add := func(count int) {
		exact := *p
		exact.MaxSources = &count
		s.questions = append(s.questions, &question{
			problem: &exact, minSources: count, narrows: p.MaxSources == nil || count <= *p.MaxSources,
			report: func(v Variant) { report(SourceCount{count, v}) },
		})
	}
	// Numbers near the best plan's come first: they matter most, and each starts the next.
	for distance, used := 0, len(s.best.InUse); distance <= sources; distance++ {
		for _, count := range slices.Compact([]int{used - distance, used + distance}) {
			if count > 0 && count <= sources || count == 0 && p.mostLeftOut() == destinations {
				add(count)
			}
		}
	}
	return s.run()
}

// study answers several questions about one problem.
type study struct {
	budget
	problem   *Problem
	costs     *compiled
	best      Plan
	questions []*question
	// latest holds the plans found last, which are good starts for the next question.
	latest [][]int
}

// question is one variant of a study's problem.
type question struct {
	problem    *Problem
	minSources int
	// narrows reports that each plan of the variant is one of the study's problem too.
	narrows bool
	report  func(Variant)
	known   *Variant
}

// newStudy sees that best is a plan of the problem.
func newStudy(limit budget, p *Problem, best []int) (*study, error) {
	plan, violations, err := Check(p, best)
	if err != nil {
		return nil, err
	}
	if len(violations) > 0 {
		return nil, fmt.Errorf("the best plan is not a plan: %s", violations[0])
	}
	return &study{budget: limit, problem: p, costs: compileCosts(p), best: plan}, nil
}

// regretOf returns how much worse than the best plan a value is.
func (s *study) regretOf(value *big.Rat) *big.Rat {
	if s.problem.Maximize {
		return new(big.Rat).Sub(s.best.Value, value)
	}
	return new(big.Rat).Sub(value, s.best.Value)
}

func notBest(better Plan) error {
	return fmt.Errorf("the plan given as best is not: one with the value %s beats it", better.Value.RatString())
}

func (s *study) run() error {
	open := slices.DeleteFunc(s.questions, s.answerByBest)
	for work := int64(firstWorkPerVariant); len(open) > 0; work *= variantWorkGrowth {
		for _, q := range open {
			if s.spent() {
				return nil
			}
			if err := s.search(q, work); err != nil {
				return err
			}
			q.report(*q.known)
		}
		open = slices.DeleteFunc(open, func(q *question) bool { return q.known.IsSettled() })
	}
	return nil
}

// answerByBest settles a question whose answer is the best plan itself.
func (s *study) answerByBest(q *question) bool {
	if !q.narrows || len(s.best.InUse) < q.minSources || !q.problem.admits(s.best.Assignment) {
		return false
	}
	q.report(Variant{Status: Optimal, Bound: nearestFloat(s.best.Value), Plan: &s.best, Regret: new(big.Rat)})
	return true
}

func (s *study) search(q *question, work int64) error {
	const startsKept = 2
	start := append([][]int{s.best.Assignment}, s.latest...)
	if q.known != nil && q.known.Plan != nil {
		start = append(start, q.known.Plan.Assignment)
	}
	result, err := seek(s.budget, q.problem, query{start: start, workLimit: work, minSources: q.minSources, costs: s.costs})
	if _, undefined := errors.AsType[*ZeroDivisorError](err); undefined && !q.narrows {
		q.known = &Variant{ZeroDivisor: true}
		return nil
	}
	if err != nil {
		return err
	}
	v := Variant{Status: result.Status, Bound: result.Bound}
	if len(result.Plans) > 0 {
		v.Plan, v.Regret = &result.Plans[0], s.regretOf(result.Plans[0].Value)
		if q.narrows && v.Regret.Sign() < 0 {
			return notBest(*v.Plan)
		}
		s.latest = append(s.latest[max(0, len(s.latest)-startsKept+1):], v.Plan.Assignment)
	}
	if !v.IsSettled() {
		s.addWhatIsKnown(q, &v)
	}
	q.known = &v
	return nil
}

// addWhatIsKnown keeps a search that was cut short from telling less than was known before it.
func (s *study) addWhatIsKnown(q *question, v *Variant) {
	if q.known != nil {
		if v.Bound = s.problem.tighter(v.Bound, q.known.Bound); v.Plan == nil {
			v.Status, v.Plan, v.Regret = q.known.Status, q.known.Plan, q.known.Regret
		}
	}
	if q.narrows {
		v.Bound = s.problem.tighter(v.Bound, s.problem.safeBound(s.best.Value))
		if v.Plan != nil && v.Regret.Sign() == 0 {
			v.Status, v.Bound = Optimal, nearestFloat(v.Plan.Value)
		}
	}
}
