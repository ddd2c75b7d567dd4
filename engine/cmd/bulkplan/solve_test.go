package main

import (
	"context"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/sample"
)

type planJSON struct {
	Rank, Level int
	Value       float64
	Exact, Q    string
	Assignment  []int
}

type resultJSON struct {
	Format, Status, Reason string
	Bound                  float64
	Seconds                *float64
	Sources, Destinations  []string
	Plans, Ranked          []planJSON
	Conflict               struct {
		Destinations []int
		Minimal      bool
	}
	ExtraSupply []float64 `json:"extra_supply"`
}

func (p planJSON) String() string { return fmt.Sprintf("%s at %v", p.Exact, p.Assignment) }

func TestSamples(t *testing.T) {
	for name, want := range map[string]string{
		"paper.json":   "27/11 at [2 1 2 3]",
		"blocks.csv":   "27/11 at [2 1 2 3]",
		"routes.csv":   "23/9 at [2 1 3 3]",
		"german.csv":   "32611/10 at [2 1 2 1]",
		"textbook.tsv": "17 at [1 3 2 1]",
		"tenths.csv":   "3 at [1 1 1]",
		"computed.csv": "24168593136841597907/10000000000000000 at [1 2 2]",
	} {
		result := decode[resultJSON](run(t, "", "solve", "--json", samples+name).exits(exitOK))
		if result.Format != "bulkplan-result/1" || result.Status != "optimal" || result.Seconds == nil || len(result.Plans) != 1 ||
			result.Plans[0].String() != want || result.Plans[0].Rank != 1 || result.Bound != result.Plans[0].Value {
			t.Errorf("%s: got %+v, want %s", name, result, want)
		}
	}
	run(t, "", "solve", samples+"german.csv").prints("Frachtkosten März", "Optimal: 3261.1,", "Werk Süd", "Köln, Lübeck")
}

var timing = regexp.MustCompile(`proven in .*`)

func TestOutputForPeople(t *testing.T) {
	const want = `Arora and Ahuja's example: 3 sources, 4 destinations; minimise (C + D·E) / F, using every source

Optimal: 2.454545 (exactly 27/11), proven
  (C + D·E) / F = (21 + 2·3) / 11

Source  Load  Supply  Used  Serves
S1        10      10  100%  D2
S2        15      15  100%  D1, D3
S3        12      18   66%  D4

The 2 best plans:

Rank     Value  Exact   Worse by  Moves from the best plan
   1  2.454545  27/11
   2  2.555556   23/9  0.1010101  D3 to S3
`
	o := run(t, "", "solve", paper, "--top", "2").exits(exitOK)
	if got := timing.ReplaceAllString(o.out, "proven"); got != want || o.err != "" {
		t.Errorf("got\n%s%s", got, o.err)
	}
	run(t, strings.ReplaceAll(depots, "East", "東京"), "solve", "-").prints("\nSouth     21      25", "\n東京       0      11")
	run(t, "c,A,Supply\nP,1,1\nQ,1,1\nDemand,1", "solve", "-", "--top", "5").prints("All 2 plans", "=2", "marks a tie")
}

func TestRanking(t *testing.T) {
	result := decode[resultJSON](run(t, "", "solve", paper, "--method", "ranking", "--json").exits(exitOK))
	var visits []string
	for _, visit := range result.Ranked {
		visits = append(visits, fmt.Sprint(visit.Level, " ", visit.Q, " ", visit))
	}
	slices.Sort(visits)
	if want := []string{"1 2 27/11 at [2 1 2 3]", "2 20/9 23/9 at [2 1 3 3]", "2 20/9 29/9 at [1 2 2 3]", "3 5/2 7/2 at [3 1 3 2]"}; !slices.Equal(visits, want) {
		t.Errorf("got %q", visits)
	}
	run(t, "", "solve", paper, "--method=ranking", "--trace").prints("λ = 0 gives 16 at 1 3 3 2", "λ = 8/3", "infeasible", "stopped at level 3: Q = 5/2 has reached P = 27/11")
	all := decode[resultJSON](run(t, "", "solve", "--top", "10", paper, "--json"))
	if got := fmt.Sprint(all.Plans); all.Ranked != nil ||
		got != "[27/11 at [2 1 2 3] 23/9 at [2 1 3 3] 29/9 at [1 2 2 3] 7/2 at [3 1 3 2] 27/7 at [1 2 3 3] 35/6 at [1 3 3 2]]" {
		t.Errorf("got %s", got)
	}
}

func TestInfeasible(t *testing.T) {
	const packing = samples + "packing.csv"
	result := decode[resultJSON](run(t, "", "solve", packing, "--json").exits(exitInfeasible))
	if result.Status != "infeasible" || result.Reason == "" || result.Plans == nil || len(result.Plans) > 0 || !result.Conflict.Minimal ||
		!slices.Equal(result.Conflict.Destinations, []int{1, 2, 3}) || !slices.Equal(slices.Sorted(slices.Values(result.ExtraSupply)), []float64{0, 2}) {
		t.Errorf("got %+v", result)
	}
	run(t, "", "solve", packing).exits(exitInfeasible).prints("A minimal conflict: A, B, C", "The least extra supply that allows a plan is 2")
	run(t, "", "solve", packing, "--to", "csv").exits(exitInfeasible).prints("status,infeasible", "source,supply,extra supply", ",10,2\n")
	run(t, "", "solve", packing, "--method", "ranking", "--trace").exits(exitInfeasible).prints("Infeasible")
}

func TestWhatIsNotProvenSaysSo(t *testing.T) {
	p := &engine.Problem{Supply: engine.Ints(1), C: [][]engine.Number{engine.Ints(1, 1)}}
	r := report{problem: p}
	r.diagnosis(&engine.Diagnosis{Conflict: []int{0, 1}, ExtraSupply: []*big.Rat{big.NewRat(3, 1)}})
	mentions(t, r.String(), "before proving it minimal", "before proving that no less will do")
}

func TestFlagsThatChangeTheProblem(t *testing.T) {
	for flags, want := range map[string]string{
		"":                                "12 at [1 2 2]",
		"--pin north:Bray":                "18 at [2 1 2]",
		"--ban 2:3 --ban South,Bray":      "19 at [2 1 3]",
		"--use-every-source":              "13 at [1 2 3]",
		"--maximize":                      "20 at [2 3 2]",
		"--time-limit 60 --workers 1":     "12 at [1 2 2]",
		"--pin East:Cork --pin East:Cork": "13 at [1 2 3]",
	} {
		if got := decode[resultJSON](run(t, depots, append([]string{"solve", "-", "--json"}, strings.Fields(flags)...)...)).Plans[0].String(); got != want {
			t.Errorf("%s: got %s, want %s", flags, got, want)
		}
	}
	run(t, depots, "solve", "-", "--pin", "North:Cork").exits(exitInfeasible).prints("Pinned: North → Cork")
	const numbers = "c,2,1,Supply\n10:30,1,2,9\n2,3,4,9\nDemand,1,1"
	run(t, numbers, "solve", "-", "--pin", "2:2", "--ban", "10:30:#2").prints("Pinned: 2 → 2", "Banned: 10:30 → 1")
	run(t, numbers, "solve", "-", "--pin", "1:1").exits(exitUsage)
}

func TestChoicesThatAFileLeavesOpen(t *testing.T) {
	const ambiguous, several = "c\tA\tSupply\nP\t1,234\t1\nDemand\t1", "2\n1 1 5 1 1\n1 1 7 1 1"
	run(t, ambiguous, "solve", "-").exits(exitBadInput).complains(`"1,234"`, "--decimal")
	run(t, ambiguous, "solve", "-", "--decimal", "comma").prints("Optimal: 1.234,")
	run(t, ambiguous, "solve", "-", "--decimal", "point").prints("Optimal: 1234,")
	run(t, several, "solve", "-").prints("Optimal: 5,").complains("holds 2 problems", "--problem")
	run(t, several, "solve", "-", "--problem", "2").prints("Optimal: 7,")
}

func TestStandInIsWarnedOf(t *testing.T) {
	run(t, "c,A,B,Supply\nP,4,999999,9\nDemand,1,1", "solve", "-", "--json").exits(exitOK).complains("warning:", "P → B at 999999")
}

func TestOutputFiles(t *testing.T) {
	for name, want := range map[string]string{"plan.CSV": "1,Bray,South,3,11", "plan.json": `"exact": "12"`, "plan.xlsx": "PK\x03\x04", "plan.txt": "Optimal: 12"} {
		path := filepath.Join(t.TempDir(), name)
		if o := run(t, depots, "solve", "-", "-o", path).exits(exitOK); o.out != "" {
			t.Errorf("standard output has %q", o.out)
		}
		content, _ := os.ReadFile(path)
		mentions(t, string(content), want)
	}
	runOn(t, console{outTerminal: true}, depots, "solve", "-", "--to", "xlsx").exits(exitUsage).complains("--output")
}

// hardProblem is one that the ranking method cannot finish.
func hardProblem(t *testing.T) string {
	t.Helper()
	p, err := sample.New(sample.Small, 10, 60, 1)
	var text strings.Builder
	if err != nil || format.WriteJSON(&text, p) != nil {
		t.Fatal(err)
	}
	return text.String()
}

// impatient is a terminal whose user presses Ctrl-C on seeing a plan.
type impatient struct {
	strings.Builder
	interrupt func()
}

func (i *impatient) Write(text []byte) (int, error) {
	if strings.Contains(string(text), "best") {
		i.interrupt()
	}
	return i.Builder.Write(text)
}

func TestInterruptPrintsTheBestSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	user, problem := &impatient{interrupt: cancel}, hardProblem(t)
	c := console{err: user, errTerminal: true, interruptible: func() (context.Context, func()) { return ctx, cancel }}
	o := runOn(t, c, problem, "solve", "-", "--method", "ranking", "--json").exits(exitOK)
	if result := decode[resultJSON](o); result.Status != "feasible" || result.Bound >= result.Plans[0].Value {
		t.Errorf("got the status %s, the bound %v and %v", result.Status, result.Bound, result.Plans)
	}
	if progress := user.String(); !strings.Contains(progress, "bound") || !strings.HasSuffix(progress, " \r") {
		t.Errorf("the progress line is missing, or was not wiped: %q", progress)
	}
	run(t, o.out, "check", tempFile(t, "hard.json", problem), "-").exits(exitOK)
}

func TestStoppedWithoutAPlan(t *testing.T) {
	p := &engine.Problem{C: [][]engine.Number{engine.Ints(1)}}
	r := report{problem: p}
	r.result(&engine.Result{Status: engine.Unknown, Bound: 2.5}, 1)
	mentions(t, r.String(), "without a plan", "Bound: 2.5")
	if code := exitCodeOf(engine.Unknown); code != 4 {
		t.Errorf("the exit status is %d", code)
	}
}
