package cure

import (
	"math/big"
	"slices"
	"sort"

	"github.com/bulkplan/bulkplan/engine/internal/model"
	"github.com/bulkplan/bulkplan/engine/internal/search"
)

// Conflict returns destinations that cannot all be served, given that all of
// them together cannot, with sources free to stay unused. Minimal reports the
// proof that without any one, the rest can.
func (in Instance) Conflict() (conflict []int, minimal bool) {
	tester := newTester(in)
	_, n := in.size()
	for j := range n {
		if !tester.fitsSomewhere(j) {
			return []int{j}, true
		}
		conflict = append(conflict, j)
	}
	// Taking the largest first keeps the conflict short.
	least := in.LeastLoads()
	slices.SortStableFunc(conflict, func(a, b int) int { return least[b].Cmp(least[a]) })
	shortest := n
	sort.Search(n, func(count int) bool {
		served, proven := tester.canServe(conflict[:count])
		if proven && !served {
			shortest = count
		}
		return proven && !served
	})
	conflict, minimal = conflict[:shortest], true
	for k := range slices.Backward(conflict) {
		rest := slices.Delete(slices.Clone(conflict), k, k+1)
		served, proven := tester.canServe(rest)
		if minimal = minimal && proven; proven && !served {
			conflict = rest
		}
	}
	slices.Sort(conflict)
	return conflict, minimal
}

// tester decides whether sets of destinations can be served.
type tester struct {
	// model has a last source, nowhere, that takes any destination at no load.
	model    *model.Model
	nowhere  int32
	stop     func() bool
	workLeft int64
	// last is the latest plan found.
	last []int32
}

func newTester(in Instance) *tester {
	m, n := in.size()
	loads := model.NewMatrix((m+1)*n, func(route int, z *big.Int) {
		if z.SetInt64(0); route < m*n {
			in.Load.At(route, z)
		}
	})
	rules := model.NewRules(model.Constraints{Allowed: slices.Concat(in.Open, slices.Repeat([]bool{true}, n)), Load: loads, Supply: append(slices.Clip(in.Supply), new(big.Int))})
	return &tester{model: model.WithoutCosts(rules), nowhere: int32(m), stop: in.Stop, workLeft: workPerQuestion}
}

func (t *tester) fitsSomewhere(destination int) bool {
	for i := range int(t.nowhere) {
		if t.model.Allowed[i*t.model.Destinations+destination] {
			return true
		}
	}
	return false
}

func (t *tester) canServe(destinations []int) (served, proven bool) {
	if t.stop() {
		return false, false
	}
	wanted := make([]bool, t.model.Destinations)
	for _, j := range destinations {
		wanted[j] = true
	}
	if t.lastAdapts(wanted) {
		return true, true
	}
	if t.workLeft <= 0 {
		return false, false
	}
	m := t.model.Copy()
	for j, want := range wanted {
		if want {
			m.Ban(int(t.nowhere), j)
		} else {
			m.Pin(int(t.nowhere), j)
		}
	}
	outcome := search.Run(m, search.Options{Top: 1, Stop: t.stop, WorkLimit: workPerTest})
	t.workLeft -= outcome.Work
	if len(outcome.Plans) == 0 {
		return false, outcome.Proven
	}
	t.last = outcome.Plans[0].Assignment
	return true, true
}

// lastAdapts reports whether the latest plan serves the wanted destinations once
// those that it lacks take the place of one that is no longer wanted.
func (t *tester) lastAdapts(wanted []bool) bool {
	if t.last == nil {
		return false
	}
	plan, vacated := slices.Clone(t.last), t.nowhere
	for j, want := range wanted {
		if !want && plan[j] != t.nowhere {
			vacated, plan[j] = plan[j], t.nowhere
		}
	}
	for j, want := range wanted {
		if want && plan[j] == t.nowhere {
			if plan[j] = vacated; vacated == t.nowhere {
				return false
			}
		}
	}
	return t.model.Admits(plan)
}
