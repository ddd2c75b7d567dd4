//go:build !js

// Package peer solves problems with the general solvers that the benchmark compares
// with: HiGHS and CP-SAT, both compiled to WebAssembly and run in Node, on one
// thread and to a gap of zero. A ratio takes Dinkelbach's iteration, and D·E is
// linearized exactly.
//
// Their time is processor time for reading the program and solving it, with their
// code already optimized. So it hardly depends on what else the machine does, and can be kept.
package peer

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"os"
	"os/exec"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/web/internal/checkout"
	"github.com/bulkplan/bulkplan/web/internal/trial"
)

// The solvers.
const (
	HiGHS = "HiGHS"
	CPSAT = "CP-SAT"
)

const folder = "web/internal/peer/"

// Solver is a running peer.
type Solver struct {
	name     string
	process  *exec.Cmd
	requests io.WriteCloser
	answers  *json.Decoder
}

// Start runs a peer under the Node on PATH.
func Start(source checkout.Dir, name string) (s *Solver, err error) {
	s = &Solver{name: name, process: exec.Command("node", "--no-liftoff", "--no-wasm-lazy-compilation", source.Path(folder+"solve.mjs"), name)}
	s.process.Stderr = os.Stderr
	if s.requests, err = s.process.StdinPipe(); err != nil {
		return nil, err
	}
	answers, err := s.process.StdoutPipe()
	if err != nil {
		return nil, err
	}
	s.answers = json.NewDecoder(answers)
	return s, s.process.Start()
}

// Close ends the peer's process.
func (s *Solver) Close() error { return errors.Join(s.requests.Close(), s.process.Wait()) }

// answer is a peer's report on one program.
type answer struct {
	Optimal, Infeasible bool
	Seconds             float64
	Bound               *float64
	// Chosen lists the variables that are not 0, and is nil without a solution.
	Chosen []int
}

// Solve returns what the peer reaches within a limit. Every plan is valued by the engine's
// checker, and one that holds only within the peer's tolerances counts as none.
func (s *Solver) Solve(p *engine.Problem, limit time.Duration) (trial.Outcome, error) {
	m, err := newModel(p)
	if err != nil {
		return trial.Outcome{}, err
	}
	status, end := engine.Unknown, trial.Report{Bound: -m.sign() * math.MaxFloat64}
	var best *big.Rat
	for iterate := true; iterate && end.At < limit; {
		step, err := s.run(m.withRatio(m.sign()*end.Value), limit-end.At)
		if err != nil {
			return trial.Outcome{}, fmt.Errorf("%s: %w", s.name, err)
		}
		end.At += time.Duration(step.Seconds * float64(time.Second))
		if step.Infeasible {
			status = engine.Infeasible
		} else if step.Bound != nil && p.F == nil {
			end.Bound = m.sign() * *step.Bound
		}
		plan, violations, err := engine.Check(p, m.assignment(step.Chosen))
		if step.Chosen == nil || err != nil || violations != nil {
			break
		}
		better := best == nil || float64(best.Cmp(plan.Value)) == m.sign()
		if better {
			best, status, end.Planned = plan.Value, engine.Feasible, true
			end.Value, _ = best.Float64()
		}
		if iterate = step.Optimal && better && p.F != nil; step.Optimal && !iterate {
			status, end.Bound = engine.Optimal, end.Value
		}
	}
	outcome := trial.Outcome{Status: status.String(), Reports: []trial.Report{end}, Rounds: true}
	if best != nil {
		outcome.Exact = []string{best.RatString()}
	}
	return outcome, nil
}

func (s *Solver) run(p program, limit time.Duration) (step answer, err error) {
	if err := json.NewEncoder(s.requests).Encode(map[string]any{"program": p, "seconds": limit.Seconds()}); err != nil {
		return answer{}, err
	}
	err = s.answers.Decode(&step)
	return step, err
}
