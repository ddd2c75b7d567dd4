package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

func canServe(p *engine.Problem, destinations []int) (served bool) {
	walk(p, destinations, false, func([]int, []*big.Rat) { served = true })
	return served
}

// leastExtraSupply returns nil if no supply gives a plan.
func leastExtraSupply(p *engine.Problem) (least *big.Rat) {
	walk(p, allDestinations(p), true, func(_ []int, left []*big.Rat) {
		total := new(big.Rat)
		for _, amount := range left {
			if amount.Sign() < 0 {
				total.Sub(total, amount)
			}
		}
		if !leavesSourceIdle(p, left) && (least == nil || total.Cmp(least) < 0) {
			least = total
		}
	})
	return least
}

func TestDiagnosisMatchesEnumeration(t *testing.T) {
	forSeeds(t, 2000, 400, func(seed uint64, p *engine.Problem) error {
		p.F = nil
		for i, supply := range p.Supply {
			p.Supply[i] = number(new(big.Rat).Mul(supply.Rat(), big.NewRat(7+int64(seed%4), 10)).FloatString(100))
		}
		result, _, err := solveLikeEnumeration(p, engine.Options{Top: 1, Workers: 1}, seed%3 > 0)
		if err != nil || result.Status != engine.Infeasible {
			return err
		}
		return errors.Join(checkConflict(p, result.Diagnosis), checkExtraSupply(p, result.Diagnosis))
	})
}

func checkConflict(p *engine.Problem, d *engine.Diagnosis) error {
	if d.Reason == "" || !d.ConflictMinimal || canServe(p, allDestinations(p)) != (len(d.Conflict) == 0) {
		return fmt.Errorf("diagnosis %+v", d)
	}
	if len(d.Conflict) > 0 && canServe(p, d.Conflict) {
		return fmt.Errorf("the conflict %v can be served", d.Conflict)
	}
	for k := range d.Conflict {
		if !canServe(p, slices.Delete(slices.Clone(d.Conflict), k, k+1)) {
			return fmt.Errorf("the conflict %v does not need its entry %d", d.Conflict, k)
		}
	}
	return nil
}

func checkExtraSupply(p *engine.Problem, d *engine.Diagnosis) error {
	least := leastExtraSupply(p)
	if least == nil || d.ExtraSupply == nil {
		if least != nil || d.ExtraSupply != nil {
			return fmt.Errorf("extra supply %v, want a total of %v", d.ExtraSupply, least)
		}
		return nil
	}
	cured, total := *p, new(big.Rat)
	cured.Supply = nil
	for i, extra := range d.ExtraSupply {
		cured.Supply = append(cured.Supply, number(new(big.Rat).Add(extra, p.Supply[i].Rat()).FloatString(100)))
		total.Add(total, extra)
	}
	if plans, _ := enumerate(&cured); len(plans) == 0 || total.Cmp(least) != 0 || !d.ExtraSupplyLeast {
		return fmt.Errorf("extra supply %v gives %d plans; the least total is %s", d.ExtraSupply, len(plans), least)
	}
	return nil
}

func TestReasonsNameTheCause(t *testing.T) {
	route := func(source, destination int) []engine.Route {
		return []engine.Route{{Source: source, Destination: destination}}
	}
	for want, change := range map[string]func(p *engine.Problem){
		"Total demand, 21.5, exceeds the total supply of 20 by 1.5.": func(p *engine.Problem) { p.Demand[2] = number("9.5") },
		"A (6), B (6) and C (6) cannot all be served from the supplies open to them, as each takes its whole demand from one source; drop any one, and the rest can.": func(p *engine.Problem) {
			p.Demand[2] = engine.Int(6)
		},
		"C fits nowhere: of the sources open to it, P comes closest, with a supply of 10 for the 11 needed.": func(p *engine.Problem) { p.Demand[2] = engine.Int(11) },
		"B has no source: every route to it is forbidden.": func(p *engine.Problem) {
			p.Forbidden = [][]bool{{false, true, false}, {false, true, false}}
		},
		"B has no source: every route to it is forbidden or banned. Without the bans there is a plan.": func(p *engine.Problem) {
			p.Ban, p.Pin = append(route(0, 1), route(1, 1)...), route(0, 0)
		},
		"A is pinned to P and Q, but can have only one source. Without the pins there is a plan.": func(p *engine.Problem) { p.Pin = append(route(0, 0), route(1, 0)...) },
		"Every source must be used, but Q, with its supply of 1, has no destination that it can ship to.": func(p *engine.Problem) {
			p.UseEverySource, p.Supply = true, engine.Ints(20, 1)
		},
	} {
		p := &engine.Problem{
			Sources: []string{"P", "Q"}, Destinations: []string{"A", "B", "C"},
			Supply: engine.Ints(10, 10), Demand: engine.Ints(6, 6, 2), C: matrix([]int64{1, 2, 3}, []int64{3, 2, 1}),
		}
		change(p)
		if d := mustSolve(t, p, engine.Options{}).Diagnosis; d == nil || d.Reason != want {
			t.Errorf("got %+v\nwant %s", d, want)
		}
	}
}

func TestStoppedDiagnosisClaimsNoMoreThanItProved(t *testing.T) {
	p := &engine.Problem{Supply: engine.Ints(10, 10, 1), Demand: engine.Ints(6, 6, 6, 1, 1), C: slices.Repeat(matrix([]int64{1, 2, 3, 4, 5}), 3)}
	unproven := 0
	for polls := range 20 {
		result, err := engine.Solve(&countdown{Context: context.Background(), polls: polls}, p, engine.Options{Workers: 1})
		if err != nil {
			t.Fatal(err)
		}
		if d := result.Diagnosis; d != nil && !d.ConflictMinimal {
			if unproven++; canServe(p, d.Conflict) {
				t.Errorf("after %d polls, the conflict %v can be served", polls, d.Conflict)
			}
		} else if d != nil {
			if err := checkConflict(p, d); err != nil {
				t.Errorf("after %d polls: %v", polls, err)
			}
		}
	}
	if unproven == 0 {
		t.Error("no run was stopped within the diagnosis")
	}
}
