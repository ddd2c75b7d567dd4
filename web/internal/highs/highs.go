// Package highs solves problems with HiGHS compiled to WebAssembly (the npm
// package highs), as the benchmark's baseline. It runs in a Web Worker at a gap
// of zero. A ratio takes Dinkelbach's iteration, and D·E is linearized exactly.
package highs

import (
	_ "embed" // for the worker's script
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/web/internal/checkout"
	"github.com/bulkplan/bulkplan/web/internal/site"
	"github.com/bulkplan/bulkplan/web/internal/trial"
)

//go:embed worker.js
var workerScript []byte

// Files returns what must be served beside the page.
func Files(source checkout.Dir) (site.Files, error) {
	script, err := source.NodeModule("highs/build/highs.js")
	if err != nil {
		return nil, err
	}
	program, err := source.NodeModule("highs/build/highs.wasm")
	return site.Files{"highs/worker.js": workerScript, "highs/highs.js": script, "highs/highs.wasm": program}, err
}

// Solver evaluates a script in the page, and returns the text that it promises.
type Solver func(script string) (string, error)

// answer is the worker's report on one program.
type answer struct {
	Error               string
	Optimal, Infeasible bool
	Milliseconds        float64
	Bound               *float64
	// Chosen names the variables that are 1, and is nil without a solution.
	Chosen []string
}

// Solve minimizes a problem. The time is HiGHS's alone: writing the model and
// sending it are not counted. Every plan is valued by the engine's checker.
func (s Solver) Solve(p *engine.Problem, limit time.Duration) (trial.Outcome, error) {
	if p.Maximize || p.UseEverySource || len(p.Pin)+len(p.Ban) > 0 || slices.ContainsFunc(slices.Concat(p.D...), fractional) {
		return trial.Outcome{}, errors.New("the model for HiGHS only minimizes, with whole numbers for d and no side rules")
	}
	m := newModel(p)
	status, end := engine.Unknown, trial.Report{Bound: math.Inf(-1)}
	var best *big.Rat
	for iterate := true; iterate && end.At < limit; {
		step, err := s.run(m.text(end.Value), limit-end.At)
		if err != nil {
			return trial.Outcome{}, err
		}
		end.At += time.Duration(step.Milliseconds * float64(time.Millisecond))
		if step.Bound != nil && p.F == nil {
			end.Bound = *step.Bound
		}
		if step.Infeasible {
			status = engine.Infeasible
		}
		if step.Chosen == nil {
			break
		}
		plan, violations, err := engine.Check(p, m.assignment(step.Chosen))
		if err != nil || violations != nil {
			return trial.Outcome{}, errors.Join(fmt.Errorf("HiGHS gave a plan that fails the check: %q", violations), err)
		}
		better := best == nil || plan.Value.Cmp(best) < 0
		if better {
			best, status, end.Planned = plan.Value, engine.Feasible, true
			end.Value, _ = best.Float64()
		}
		if iterate = step.Optimal && better && p.F != nil; step.Optimal && !iterate {
			status, end.Bound = engine.Optimal, end.Value
		}
	}
	outcome := trial.Outcome{Status: status.String(), Reports: []trial.Report{end}}
	if best != nil {
		outcome.Exact = []string{best.RatString()}
	}
	return outcome, nil
}

func fractional(number engine.Number) bool { return !number.Rat().IsInt() }

func (s Solver) run(program string, limit time.Duration) (answer, error) {
	request, err := json.Marshal(map[string]any{"program": program, "seconds": limit.Seconds()})
	if err != nil {
		return answer{}, err
	}
	text, err := s(fmt.Sprintf(`new Promise((resolve, reject) => {
		window.highs ??= new Worker("highs/worker.js");
		highs.onmessage = ({data}) => resolve(JSON.stringify(data));
		highs.onerror = event => reject(new Error(event.message));
		highs.postMessage(%s);
	})`, request))
	var step answer
	if err == nil {
		err = json.Unmarshal([]byte(text), &step)
	}
	if step.Error != "" {
		err = fmt.Errorf("HiGHS: %s", step.Error)
	}
	return step, err
}
