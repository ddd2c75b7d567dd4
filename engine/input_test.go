package engine_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

func TestNumbersAreExact(t *testing.T) {
	texts := []string{"0", "-0.0", "+5", ".5", "5.", "1e100", "-1e-100", "0e999999999999999999", "9223372036854775808", "00012.3400E+2"}
	r := rand.New(rand.NewPCG(1, 1))
	for k := range 3000 {
		texts = append(texts, []string{"", "-"}[k%2]+numberStyles[r.IntN(len(numberStyles))](r))
	}
	for _, text := range texts {
		n := number(text)
		want, ok := new(big.Rat).SetString(text)
		if !ok {
			want = new(big.Rat)
		}
		var decoded engine.Number
		encoded, _ := n.AppendBinary(nil)
		if err := decoded.UnmarshalBinary(encoded); err != nil || decoded != n || number(n.String()) != n || n.Rat().Cmp(want) != 0 || n.Sign() != want.Sign() {
			t.Errorf("%s reads as %s, and decodes as %s (%v)", text, n, decoded, err)
		}
		if want.IsInt() && want.Num().IsInt64() && engine.Int(want.Num().Int64()) != n {
			t.Errorf("Int(%s) differs from the parsed number", want)
		}
	}
}

func TestBadNumbersAreRefused(t *testing.T) {
	for cause, texts := range map[string][]string{
		"is not a number":    {"", "-", ".", "1O", "1e", "1e+", "--1", "+-1", "1.2.3", "NaN", "Inf", "0x10", "1_000", " 1", "1/2"},
		"is too large":       {"1.1e100", "1e101", "-1e999999999999999999999"},
		"100 decimal places": {"1e-101", "1e-999999999999999999999"},
	} {
		for _, text := range texts {
			if _, err := engine.ParseNumber(text); err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%q: %v", text, err)
			}
		}
	}
}

func TestBadProblemsNameThePlaceAndCause(t *testing.T) {
	for want, spoil := range map[string]func(p *engine.Problem){
		`"c": a cost matrix`:                        func(p *engine.Problem) { p.C = nil },
		`"c", row 2: needs 4 columns`:               func(p *engine.Problem) { p.C[1] = p.C[1][:3] },
		`"f": needs 3 rows`:                         func(p *engine.Problem) { p.F = p.F[:2] },
		`"forbidden", row 1: needs 4 columns`:       func(p *engine.Problem) { p.Forbidden = make([][]bool, 3) },
		`"d", row 3, column 2: -1 is negative`:      func(p *engine.Problem) { p.D[2][1] = engine.Int(-1) },
		`"supply", row 2: -0.5 is negative`:         func(p *engine.Problem) { p.Supply[1] = number("-0.5") },
		`"demand", column 4: -2 is negative`:        func(p *engine.Problem) { p.Demand[3] = engine.Int(-2) },
		`"supply": needs 3 entries`:                 func(p *engine.Problem) { p.Supply = nil },
		`"demand": is required`:                     func(p *engine.Problem) { p.Demand = nil },
		`"sources": needs 3 entries`:                func(p *engine.Problem) { p.Sources = []string{"A"} },
		`"e": is missing`:                           func(p *engine.Problem) { p.E = nil },
		`"maximize": cannot be combined`:            func(p *engine.Problem) { p.Maximize = true },
		`"pin", row 1: there is no source 4`:        func(p *engine.Problem) { p.Pin = []engine.Route{{Source: 3}} },
		`"ban", row 2: there is no destination 0: `: func(p *engine.Problem) { p.Ban = []engine.Route{{}, {Destination: -1}} },
	} {
		p := paperExample()
		spoil(p)
		var fault *engine.InputError
		if _, err := engine.Solve(context.Background(), p, engine.Options{}); !errors.As(err, &fault) || !strings.HasPrefix(fault.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	for _, options := range []engine.Options{{Top: -1}, {Top: engine.MaxTop + 1}, {Method: 2}, {TimeLimit: -1}, {Workers: -1}, {NodeLimit: -1}} {
		if _, err := engine.Solve(context.Background(), paperExample(), options); err == nil {
			t.Errorf("%+v is accepted", options)
		}
	}
}

func TestCheckAgreesWithEnumeration(t *testing.T) {
	forRuledSeeds(t, 2000, 200, func(seed uint64, p *engine.Problem) error {
		all, zeroDivisor := enumerate(p)
		r := rand.New(rand.NewPCG(seed, 2))
		for range 10 {
			assignment := allDestinations(p)
			for j := range assignment {
				assignment[j] = r.IntN(len(p.Supply))
			}
			// A step away from a plan, mostly one rule decides.
			if len(all) > 0 && r.IntN(4) > 0 {
				copy(assignment, all[r.IntN(len(all))].assignment)
				assignment[r.IntN(len(assignment))] = r.IntN(len(p.Supply)+1) - 1
			}
			plan, violations, err := engine.Check(p, assignment)
			if err != nil || zeroDivisor {
				return err
			}
			isPlan := slices.ContainsFunc(all, func(e enumerated) bool { return slices.Equal(e.assignment, assignment) })
			if isPlan != (len(violations) == 0) || isPlan && checkPlans([]engine.Plan{plan}, all) != nil {
				return errors.New(printed(assignment) + " is misjudged: " + strings.Join(violations, " "))
			}
		}
		return nil
	})
}
