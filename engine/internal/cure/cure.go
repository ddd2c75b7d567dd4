// Package cure explains why rules admit no plan: which destinations conflict,
// and how little extra supply would do. Both are found by the ordinary search,
// on the rules with one more source that takes whatever is left out.
package cure

import (
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/model"
	"github.com/bulkplan/bulkplan/engine/internal/search"
)

// Explanations can be far harder than the proof that there is no plan, which is
// already in hand. So they have limits of their own, in the search's elementary
// steps: some seconds for each question, and a tenth of that for a test within one.
const (
	workPerQuestion = 300_000_000
	workPerTest     = workPerQuestion / 10
)

// Instance is a problem without its objective, in whole numbers.
type Instance struct {
	// Open marks the routes that may be used, whether or not they fit.
	Open           []bool
	Load           model.Matrix
	Supply         []*big.Int
	UseEverySource bool
	// Stop ends any search with true.
	Stop func() bool
}

func (in Instance) size() (sources, destinations int) {
	return len(in.Supply), len(in.Open) / len(in.Supply)
}

// Rules returns the instance's rules.
func (in Instance) Rules() *model.Rules {
	return model.NewRules(in.constraints())
}

func (in Instance) constraints() model.Constraints {
	c := model.Constraints{Allowed: slices.Clone(in.Open), Load: in.Load, Supply: in.Supply}
	if in.UseEverySource {
		c.Least, c.Required = slices.Repeat([]*big.Int{big.NewInt(1)}, len(in.Supply)), slices.Repeat([]bool{true}, len(in.Supply))
	}
	return c
}

// AnyPlan returns a plan of the instance, or nil. Proven is false if it gave up.
func (in Instance) AnyPlan() (plan []int32, proven bool) {
	outcome := search.Run(model.WithoutCosts(in.Rules()), search.Options{Top: 1, Stop: in.Stop, WorkLimit: workPerQuestion})
	if len(outcome.Plans) == 0 {
		return nil, outcome.Proven
	}
	return outcome.Plans[0].Assignment, true
}

// LeastLoads returns each destination's least load on an open route, or nil for
// one without any.
func (in Instance) LeastLoads() []*big.Int {
	_, n := in.size()
	least := make([]*big.Int, n)
	var z big.Int
	for route, open := range in.Open {
		if j := route % n; open && (least[j] == nil || in.Load.At(route, &z).Cmp(least[j]) < 0) {
			least[j] = in.Load.At(route, new(big.Int))
		}
	}
	return least
}

// Totals returns the least that all destinations take, and all supply. Every
// destination must have an open route.
func (in Instance) Totals() (demand, supply *big.Int) { return sum(in.LeastLoads()), sum(in.Supply) }

func sum(amounts []*big.Int) *big.Int {
	total := new(big.Int)
	for _, amount := range amounts {
		total.Add(total, amount)
	}
	return total
}
