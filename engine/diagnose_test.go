package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

// canServe asks only about some destinations, and lets sources stay unused or below their least load.
func canServe(p *engine.Problem, destinations []int) (served bool) {
	other := func(j int) bool { return !slices.Contains(destinations, j) }
	q := *p
	q.Open, q.MinLoad, q.Together = nil, nil, nil
	for _, group := range p.Together {
		q.Together = append(q.Together, slices.DeleteFunc(slices.Clone(group), other))
	}
	if p.MaxUnserved != nil {
		q.MaxUnserved = new(*p.MaxUnserved + len(p.C[0]) - len(destinations))
	}
	walk(p, destinations, false, func(assignment []int, _ []*big.Rat) {
		for j := range assignment {
			if other(j) {
				assignment[j] = engine.LeftOut
			}
		}
		served = served || obeysRules(&q, assignment)
	})
	return served
}

// leastExtraSupply returns nil if no supply gives a plan.
func leastExtraSupply(p *engine.Problem) (least *big.Rat) {
	walk(p, allDestinations(p), true, func(assignment []int, left []*big.Rat) {
		total := new(big.Rat)
		for _, amount := range left {
			if amount.Sign() < 0 {
				total.Sub(total, amount)
			}
		}
		if !leavesSourceIdle(p, left) && (least == nil || total.Cmp(least) < 0) && obeysRules(p, assignment) {
			least = total
		}
	})
	return least
}

// tighten takes up to 30% off the supplies, and drops the divisor, which could refuse the problem.
func tighten(p *engine.Problem, seed uint64) {
	p.F = nil
	for i, supply := range p.Supply {
		if !supply.IsUnlimited() {
			p.Supply[i] = number(new(big.Rat).Mul(supply.Rat(), big.NewRat(7+int64(seed%4), 10)).FloatString(100))
		}
	}
}

func diagnosisMatchesEnumeration(seed uint64, p *engine.Problem) error {
	tighten(p, seed)
	options := engine.Options{Top: 1, Workers: 1}
	result, err := engine.SolveBy(context.Background(), p, options, tacticFor(seed))
	result, _, err = matchEnumeration(p, options, result, err)
	if err != nil || result.Status != engine.Infeasible {
		return err
	}
	d := result.Diagnosis
	return errors.Join(checkConflict(p, d), checkExtraSupply(p, d), checkLeaveOut(p, d), checkBlame(p))
}

func TestDiagnosisMatchesEnumeration(t *testing.T) {
	forSeeds(t, 1200, 400, diagnosisMatchesEnumeration)
}

func TestDiagnosisUnderRulesMatchesEnumeration(t *testing.T) {
	forRuledSeeds(t, 1500, 400, diagnosisMatchesEnumeration)
}

// The plain search settles whatever can be enumerated, so the padded problem is asked directly.
func TestPaddedProblemFindsTheLeastOverload(t *testing.T) {
	// Its search has a limit on work, which a rare problem with fine amounts reaches.
	proven, unproven := 0, 0
	forRuledSeeds(t, 1500, 400, func(seed uint64, p *engine.Problem) error {
		tighten(p, seed)
		want := leastExtraSupply(p)
		if want == nil || want.Sign() == 0 {
			return nil
		}
		const mostPads = 12
		switch got, least, err := engine.PaddedOverload(p, mostPads); {
		case err != nil || got == nil:
			return err
		case got.Cmp(want) < 0 || least && got.Cmp(want) > 0:
			return fmt.Errorf("overload %s, least %v, want %s", got, least, want)
		case least:
			proven++
		default:
			unproven++
		}
		return nil
	})
	if proven < 50*max(unproven, 1) {
		t.Errorf("%d overloads were proven least, and %d were not", proven, unproven)
	}
}

func hasPlan(p *engine.Problem) bool {
	plans, _ := enumerate(p)
	return len(plans) > 0
}

// checkBlame verifies that the rules blamed leave no plan, and that each is needed for that.
func checkBlame(p *engine.Problem) error {
	blamed, lessOne := engine.Blamed(p)
	if hasPlan(blamed) {
		return errors.New("the rules blamed leave a plan")
	}
	if k := slices.IndexFunc(lessOne, func(q *engine.Problem) bool { return !hasPlan(q) }); k >= 0 {
		return fmt.Errorf("rule %d is blamed needlessly", k)
	}
	return nil
}

func checkLeaveOut(p *engine.Problem, d *engine.Diagnosis) error {
	cured := *p
	cured.MaxUnserved = new(len(p.C[0]))
	plans, _ := enumerate(&cured)
	var sets [][]int
	for _, plan := range plans {
		sets = append(sets, slices.DeleteFunc(allDestinations(p), func(j int) bool { return plan.assignment[j] != engine.LeftOut }))
	}
	advised := strings.HasSuffix(d.Reason, "[--max-unserved fewest]")
	if sets == nil && d.LeaveOut == nil && !advised {
		return nil
	}
	fewer := func(set []int) bool { return len(set) < len(d.LeaveOut) }
	same := func(set []int) bool { return slices.Equal(set, d.LeaveOut) }
	if !advised || !d.LeaveOutFewest || slices.ContainsFunc(sets, fewer) || !slices.ContainsFunc(sets, same) {
		return fmt.Errorf("diagnosis %+v, but plans leave out %v", d, sets)
	}
	return nil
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
	cured.Supply = slices.Clone(p.Supply)
	for i, extra := range d.ExtraSupply {
		if extra.Sign() != 0 {
			cured.Supply[i] = number(new(big.Rat).Add(extra, p.Supply[i].Rat()).FloatString(100))
		}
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
		"C fits nowhere: of the sources open to it, P comes closest, with a supply of 10 for the 11 needed. Bulkplan never splits a demand between sources.": func(p *engine.Problem) { p.Demand[2] = engine.Int(11) },
		"A and B can be served only by P, and need 12, but the supply there is 10.": func(p *engine.Problem) {
			p.Forbidden = [][]bool{{false, false, false}, {true, true, false}}
		},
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
		"No plan keeps the rule that at most 1 source may be in use. The sources can then ship at most 10, and at least 14 is needed.": func(p *engine.Problem) {
			p.MaxSources, p.Together = new(1), [][]int{{0, 2}}
		},
		"No plan keeps the rule that each source must stay within its limit of m³. Total demand, 9, exceeds the total supply of 8 by 1.": func(p *engine.Problem) {
			p.Capacities = []engine.Capacity{{Name: "Stops", Supply: engine.Ints(2, 2), Demand: engine.Ints(1, 1, 1)}, {Name: "m³", Supply: engine.Ints(4, 4), Demand: engine.Ints(3, 3, 3)}}
		},
		"No plan keeps the rule that P and Q may ship at most 13 in all (the shared limit of Ms Lee). The sources can then ship at most 13, and at least 14 is needed.": func(p *engine.Problem) {
			p.Shared = []engine.SharedLimit{{Name: "Ms Lee", Sources: []int{0, 1}, Supply: engine.Int(13)}}
		},
		"No plan keeps the rule that A and B, with a demand of 12, must be together at one source.":                  func(p *engine.Problem) { p.Together = [][]int{{1, 2}, {0, 1}} },
		"No plan keeps the rule that A, B and C must be apart, at different sources.":                                func(p *engine.Problem) { p.Apart = [][]int{{0, 1, 2}} },
		"No plan keeps the rule that Q, if in use, must ship its least load of 11, which is above its supply of 10.": func(p *engine.Problem) { p.MinLoad = engine.Ints(1, 11) },
		"No plan keeps these rules at once: Q must be closed; Q must be open.": func(p *engine.Problem) {
			p.Supply[0], p.Open, p.Closed = engine.Unlimited(), []int{0, 1}, []int{1}
		},
		"Total demand of those that must be served, 12, exceeds the total supply of 11 by 1.": func(p *engine.Problem) {
			p.Supply, p.Demand[2], p.MaxUnserved = engine.Ints(6, 5), engine.Int(7), new(1)
		},
	} {
		p := &engine.Problem{
			Sources: []string{"P", "Q"}, Destinations: []string{"A", "B", "C"},
			Supply: engine.Ints(10, 10), Demand: engine.Ints(6, 6, 2), C: matrix([]int64{1, 2, 3}, []int64{3, 2, 1}),
		}
		change(p)
		d := mustSolve(t, p, engine.Options{}).Diagnosis
		if d == nil || strings.Split(d.Reason, " Leaving out ")[0] != want {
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
