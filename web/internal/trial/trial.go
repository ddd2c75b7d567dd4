// Package trial runs timed searches through wasm/internal/driver, in a browser
// or natively. Its types are that program's JSON.
package trial

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// Request is a search to run.
type Request struct {
	Problem      *engine.Problem `json:"-"`
	Top, Workers int
	// Limit applies to the search, and again to the heat map.
	Limit time.Duration
	// StopAfter, if set, cancels the search after that time, as Stop does.
	StopAfter time.Duration
	// HeatMap has every route's regret computed after the search.
	HeatMap bool
}

// Outcome is what came of a request. Times are the caller's, so in a browser
// they include the way to the workers and back.
type Outcome struct {
	Status string
	// Exact holds the value of each plan as a fraction, and Assignments its sources.
	Exact       []string
	Assignments [][]int
	// Rounds marks the outcome of a solver that works in floats, and proves only to within a tolerance.
	Rounds bool
	// Reports holds the progress of the search, and last its result.
	Reports     []Report
	HeatMapTook time.Duration
	// Regrets holds, row by row, a fraction, "infeasible", or "" if there is only a bound.
	Regrets []string
}

// Report is the state of a search at one moment.
type Report struct {
	At           time.Duration
	Planned      bool
	Value, Bound float64
	Nodes        int64
	// Memory is the most bytes that any one worker has held since the page was loaded, or natively the whole process.
	Memory int
}

// Runner passes a request's JSON to the driver, and returns its answer.
type Runner func(request []byte) ([]byte, error)

// Run carries out a request.
func (run Runner) Run(r Request) (Outcome, error) {
	var instance bytes.Buffer
	if err := format.WriteJSON(&instance, r.Problem); err != nil {
		return Outcome{}, err
	}
	request, err := json.Marshal(struct {
		Request
		Instance json.RawMessage
	}{r, instance.Bytes()})
	if err != nil {
		return Outcome{}, err
	}
	text, err := run(request)
	if err != nil {
		return Outcome{}, err
	}
	var answer struct {
		Outcome
		Error string
	}
	if err := json.Unmarshal(text, &answer); err != nil {
		return Outcome{}, fmt.Errorf("the driver's answer: %w", err)
	}
	if answer.Error != "" {
		return Outcome{}, errors.New(answer.Error)
	}
	return answer.Outcome, nil
}

// Proven reports that the search ran to its end.
func (o Outcome) Proven() bool {
	return o.Status == engine.Optimal.String() || o.Status == engine.Infeasible.String()
}

// Last returns the state at the end.
func (o Outcome) Last() Report { return o.Reports[len(o.Reports)-1] }

// Gap returns the distance between value and bound as a share of the value, and
// infinity without a plan.
func (r Report) Gap() float64 {
	switch {
	case !r.Planned:
		return math.Inf(1)
	case r.Value == r.Bound:
		return 0
	default:
		return math.Abs((r.Value - r.Bound) / r.Value)
	}
}
