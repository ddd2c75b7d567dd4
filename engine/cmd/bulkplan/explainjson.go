package main

import (
	"bytes"
	"encoding/json"
	"io"
	"math/big"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// explanationJSON is what "explain --json" writes. Sources and destinations count from 1.
type explanationJSON struct {
	Format       string            `json:"format"`
	Result       json.RawMessage   `json:"result"`
	Alternatives []alternativeJSON `json:"alternatives,omitempty"`
	LeavingOut   []alternativeJSON `json:"leaving_out,omitempty"`
	Sources      []sourceJSON      `json:"sources,omitempty"`
	SourceCounts []countJSON       `json:"source_counts,omitempty"`
	Supply       *supplyJSON       `json:"supply,omitempty"`
	Current      *currentJSON      `json:"current,omitempty"`
}

// figureJSON is a number as result JSON gives a plan's value.
type figureJSON struct {
	Value float64 `json:"value"`
	Exact string  `json:"exact"`
}

func figure(value *big.Rat) *figureJSON {
	if value == nil {
		return nil
	}
	return &figureJSON{float(value), value.RatString()}
}

// alternativeJSON has one of its last three fields.
type alternativeJSON struct {
	Source      int         `json:"source"`
	Destination int         `json:"destination"`
	Regret      *figureJSON `json:"regret,omitempty"`
	AtLeast     *float64    `json:"at_least,omitempty"`
	Infeasible  bool        `json:"infeasible,omitempty"`
}

// variantJSON is the best plan of a changed problem. Its bound is there only while that is not proven.
type variantJSON struct {
	Status string `json:"status"`
	*figureJSON
	Regret      *figureJSON `json:"regret,omitempty"`
	Bound       *float64    `json:"bound,omitempty"`
	InUse       []int       `json:"in_use,omitempty"`
	Assignment  []int       `json:"assignment,omitempty"`
	ZeroDivisor bool        `json:"zero_divisor,omitempty"`
}

type sourceJSON struct {
	Source int         `json:"source"`
	Closed variantJSON `json:"closed"`
	Open   variantJSON `json:"open"`
}

type countJSON struct {
	Count int `json:"count"`
	variantJSON
}

// newVariantJSON takes nil for a variant that time did not allow to start.
func newVariantJSON(v *engine.Variant) variantJSON {
	if v == nil {
		return variantJSON{Status: engine.Unknown.String()}
	}
	entry := variantJSON{Status: v.Status.String(), Regret: figure(v.Regret), ZeroDivisor: v.ZeroDivisor}
	if !v.IsSettled() {
		entry.Bound = &v.Bound
	}
	if v.Plan != nil {
		entry.figureJSON, entry.InUse, entry.Assignment = figure(v.Plan.Value), fromOne(v.Plan.InUse), fromOne(v.Plan.Assignment)
	}
	return entry
}

type supplyJSON struct {
	Source   int        `json:"source"`
	Complete bool       `json:"complete"`
	Steps    []stepJSON `json:"steps"`
}

type stepJSON struct {
	Extra json.Number `json:"extra"`
	Gain  *figureJSON `json:"gain"`
	*figureJSON
	Assignment []int `json:"assignment"`
}

type currentJSON struct {
	Feasible   bool     `json:"feasible"`
	Violations []string `json:"violations"`
	*figureJSON
	Assignment []int       `json:"assignment"`
	Saving     *figureJSON `json:"saving,omitempty"`
}

func (x *explanation) writeJSON(w io.Writer) error {
	var result bytes.Buffer
	if err := format.WriteResultJSON(&result, x.problem, x.result); err != nil {
		return err
	}
	document := explanationJSON{Format: "bulkplan-explanation/1", Result: result.Bytes()}
	for i, row := range x.alternatives {
		for j, alternative := range row {
			document.Alternatives = append(document.Alternatives, newAlternativeJSON(i, j, alternative))
		}
	}
	for j, alternative := range x.leavingOut {
		document.LeavingOut = append(document.LeavingOut, newAlternativeJSON(engine.LeftOut, j, alternative))
	}
	for i, price := range x.sources {
		document.Sources = append(document.Sources, sourceJSON{i + 1, newVariantJSON(price.closed), newVariantJSON(price.open)})
	}
	for count, v := range x.counts {
		if count > 0 || v != nil {
			document.SourceCounts = append(document.SourceCounts, countJSON{count, newVariantJSON(v)})
		}
	}
	if x.gains != nil {
		document.Supply = &supplyJSON{Source: x.source + 1, Complete: x.gains.Complete, Steps: []stepJSON{}}
		for _, step := range x.gains.Steps {
			document.Supply.Steps = append(document.Supply.Steps,
				stepJSON{json.Number(amount(step.Extra)), figure(step.Gain), figure(step.Plan.Value), fromOne(step.Plan.Assignment)})
		}
	}
	if x.current != nil {
		document.Current = &currentJSON{
			Feasible: len(x.violations) == 0, Violations: append([]string{}, x.violations...),
			figureJSON: figure(x.current.Value), Assignment: fromOne(x.current.Assignment),
		}
		if len(x.result.Plans) > 0 {
			document.Current.Saving = figure(savingOf(x.problem, *x.current, x.result.Plans[0]))
		}
	}
	return json.NewEncoder(w).Encode(document)
}

func newAlternativeJSON(source, destination int, alternative engine.Alternative) alternativeJSON {
	entry := alternativeJSON{Source: source + 1, Destination: destination + 1, Regret: figure(alternative.Regret), Infeasible: alternative.Infeasible}
	if entry.Regret == nil && !entry.Infeasible {
		entry.AtLeast = &alternative.AtLeast
	}
	return entry
}
