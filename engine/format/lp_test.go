package format_test

import (
	"bytes"
	"encoding/json"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/formattest"
)

func TestLP(t *testing.T) {
	p := mustRead(t, "name,Week 12 // use_every_source,yes // pin,Q,B // cost,A,B,Supply // P,-1.5,x,20 // Q,1,0,25 // Demand,12,0")
	const want = `\ Problem "Week 12"
\ x_i_j is 1 if source i serves destination j.
\ Source 1 is "P"
\ Source 2 is "Q"
\ Destination 1 is "A"
\ Destination 2 is "B"
Minimize
 value: - 1.5 x_1_1 + x_2_1 + 0 x_2_2
Subject To
 serve_1: x_1_1 + x_2_1 = 1
 serve_2: x_2_2 = 1
 supply_1: 12 x_1_1 <= 20
 use_1: x_1_1 >= 1
 supply_2: 12 x_2_1 + 0 x_2_2 <= 25
 use_2: x_2_1 >= 1
 pin_1: x_2_2 = 1
Binary
 x_1_1 x_2_1 x_2_2
End
`
	if got := string(written(t, format.WriteLP, p)); got != want {
		t.Errorf("got\n%s", got)
	}
	if p.F = p.C; format.WriteLP(io.Discard, p) == nil {
		t.Error("a ratio was written as an LP file")
	}
}

// solveWithHiGHS reads a JSON list of LP files, and prints the optimum of each, or null.
const solveWithHiGHS = `require("highs")().then((highs) => {
	const results = JSON.parse(require("fs").readFileSync(0, "utf8")).map((program) => highs.solve(program, { mip_rel_gap: 0 }));
	console.log(JSON.stringify(results.map((r) => (r.Status === "Optimal" ? r.ObjectiveValue : null))));
})`

func node(t *testing.T, script string) *exec.Cmd {
	t.Helper()
	modules, err := filepath.Abs("../../web/node_modules")
	if err != nil {
		t.Fatal(err)
	}
	command := exec.Command("node", "-e", script)
	command.Env = append(os.Environ(), "NODE_PATH="+modules+string(os.PathListSeparator)+os.Getenv("NODE_PATH"))
	return command
}

// linearProblem keeps the awkward names and options, but has numbers that floating point can solve.
func linearProblem(seed uint64) *engine.Problem {
	p, random := formattest.RandomRules(seed), rand.New(rand.NewPCG(seed, 2))
	if seed%4 == 0 {
		p = formattest.RandomProblem(seed)
	}
	p.D, p.E, p.F = nil, nil, nil
	fill := func(texts []string, rows ...[]engine.Number) {
		for _, row := range rows {
			for k := range row {
				if !row[k].IsUnlimited() {
					row[k] = formattest.Number(texts[random.IntN(len(texts))])
				}
			}
		}
	}
	fill([]string{"-3", "0", "1", "-1", "2.5", "40"}, p.C...)
	fill([]string{"0", "1", "2.5", "4"}, append(p.Load, p.Demand)...)
	fill([]string{"4", "6.5", "9"}, p.Supply)
	fill([]string{"0", "1", "2.5", "4"}, p.Fixed, p.MinLoad, p.Unserved)
	for _, capacity := range p.Capacities {
		fill([]string{"0", "1", "2.5"}, append(capacity.Load, capacity.Demand)...)
		fill([]string{"2.5", "4"}, capacity.Supply)
	}
	for k := range p.Shared {
		p.Shared[k].Supply = engine.Int(2 + random.Int64N(6))
	}
	return p
}

// optimumOf tries every assignment with the checker. It is nil without a plan.
func optimumOf(t *testing.T, p *engine.Problem) (best *float64) {
	t.Helper()
	sources, destinations := p.Size()
	assignment := make([]int, destinations)
	for code := range int(math.Pow(float64(sources+1), float64(destinations))) {
		for j := range assignment {
			assignment[j], code = code%(sources+1)-1, code/(sources+1)
		}
		plan, violations, err := engine.Check(p, assignment)
		if err != nil {
			t.Fatal(err)
		}
		if violations == nil {
			if value, _ := plan.Value.Float64(); best == nil || value > *best == p.Maximize {
				best = &value
			}
		}
	}
	return best
}

func TestLPWarnsOfNumbersThatOtherSolversMisread(t *testing.T) {
	for load, want := range map[string]string{
		"999999999999999": "", "0.000001": "", "0.123456789012345": "",
		"1e21": "refuse or take for infinity", "1e-7": "may take for 0", "0.33333333333333331": "more than 15 digits",
	} {
		p := &engine.Problem{Supply: []engine.Number{engine.Unlimited(), engine.Int(5)}, Demand: []engine.Number{formattest.Number(load)}, C: [][]engine.Number{{{}}, {{}}}}
		if warnings := format.LPWarnings(p); len(warnings) != min(len(want), 1) {
			t.Errorf("%s: %q", load, warnings)
		} else if want != "" {
			formattest.Mentions(t, warnings[0], want, "in the row supply_2")
		}
	}
}

func TestHiGHSFindsOurOptimumInOurLPFiles(t *testing.T) {
	if node(t, `require.resolve("highs")`).Run() != nil {
		formattest.Missing(t, "the npm package highs (run npm ci in web/)")
	}
	programs := make([]string, 1000)
	for seed := range programs {
		programs[seed] = string(written(t, format.WriteLP, linearProblem(uint64(seed))))
	}
	encoded, _ := json.Marshal(programs)
	command := node(t, solveWithHiGHS)
	command.Stdin, command.Stderr = bytes.NewReader(encoded), os.Stderr
	output, err := command.Output()
	var optima []*float64
	if err != nil || json.Unmarshal(output, &optima) != nil || len(optima) != len(programs) {
		t.Fatalf("HiGHS gave %v and %s", err, output)
	}
	feasible := 0
	for seed, optimum := range optima {
		if ours := optimumOf(t, linearProblem(uint64(seed))); (optimum != nil) != (ours != nil) || optimum != nil && math.Abs(*optimum-*ours) > 1e-6 {
			t.Errorf("seed %d: HiGHS differs from the checker on\n%s", seed, programs[seed])
		}
		if optimum != nil {
			feasible++
		}
	}
	if feasible < 150 || feasible == len(programs) {
		t.Errorf("%d of the problems have a plan, which tests too little", feasible)
	}
}
