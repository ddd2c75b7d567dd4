package cure

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bulkplan/bulkplan/engine/internal/model"
	"github.com/bulkplan/bulkplan/engine/internal/search"
)

// The plain search settles whatever can be enumerated, and the engine's tests hold
// it against enumeration. This holds the padded model against it in turn.
func TestPaddedModelFindsTheLeastOverload(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		m, n := 2+r.IntN(3), 4+r.IntN(4)
		in := Instance{
			Open: slices.Repeat([]bool{true}, m*n), UseEverySource: seed%3 == 0, Stop: func() bool { return false },
			Load: model.NewMatrix(m*n, func(_ int, z *big.Int) { z.SetInt64(2 * r.Int64N(8)) }),
		}
		in.Open[r.IntN(m*n)] = false
		for range m {
			in.Supply = append(in.Supply, big.NewInt(r.Int64N(8)))
		}
		start, _ := in.Unlimited().AnyPlan()
		if start == nil {
			continue
		}
		best, proven := in.leastOverload(start)
		want, overloads := sum(in.overloads(best)), in.overloads(start)
		pad := padding{in, in.unit(), new(big.Int).Quo(sum(overloads), in.unit()).BitLen()}
		padded := pad.model()
		if !proven || !padded.Admits(pad.extend(start, overloads)) {
			t.Fatalf("seed %d: proven %v, or the padded start is no plan", seed, proven)
		}
		outcome := search.Run(padded, search.Options{Top: 1, Stop: in.Stop})
		if got := sum(in.overloads(outcome.Plans[0].Assignment[:n])); got.Cmp(want) != 0 || outcome.Bound.Num().Cmp(want) != 0 {
			t.Fatalf("seed %d: overload %s at the cost %s, want %s", seed, got, outcome.Bound, want)
		}
	}
}
