package jsonfile

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

// WriteResult returns a problem's result as result JSON.
func WriteResult(p *engine.Problem, result *engine.Result) []byte {
	var d document
	d.field("format", quote(input.ResultVersion))
	if p.Name != "" {
		d.field("name", quote(p.Name))
	}
	d.field("status", quote(result.Status.String()))
	if p.Maximize {
		d.field("maximize", "true")
	}
	d.field("bound", float(result.Bound))
	d.field("seconds", float(float64(result.Elapsed.Microseconds())/1e6))
	optionalList(&d, "sources", p.Sources, quote)
	optionalList(&d, "destinations", p.Destinations, quote)
	d.rows("plans", len(result.Plans), func(k int) string {
		plan := result.Plans[k]
		return fmt.Sprintf(`{"rank": %d, "value": %s, "exact": %q, "assignment": %s, "parts": %s, "loads": %s}`,
			k+1, float(input.Float(plan.Value)), plan.Value.RatString(), fromOne(plan.Assignment), parts(plan), array(plan.Loads, input.Amount))
	})
	if trace := result.Trace; trace != nil {
		d.rows("ranked", len(trace.Visits), func(k int) string {
			visit := trace.Visits[k]
			node := trace.Nodes[visit.Node]
			return fmt.Sprintf(`{"level": %d, "q": %q, "exact": %q, "assignment": %s}`,
				visit.Level, node.Q.RatString(), node.P.RatString(), fromOne(node.Assignment))
		})
	}
	if diagnosis := result.Diagnosis; diagnosis != nil {
		d.field("reason", quote(diagnosis.Reason))
		d.field("conflict", fmt.Sprintf(`{"destinations": %s, "minimal": %t}`, fromOne(diagnosis.Conflict), diagnosis.ConflictMinimal))
		if diagnosis.ExtraSupply != nil {
			d.field("extra_supply", array(diagnosis.ExtraSupply, input.Amount))
			d.field("extra_supply_least", strconv.FormatBool(diagnosis.ExtraSupplyLeast))
		}
	}
	return d.finish()
}

func fromOne(indices []int) string {
	return array(indices, func(index int) string { return strconv.Itoa(index + 1) })
}

func parts(plan engine.Plan) string {
	var members []string
	for k, sum := range []*big.Rat{plan.C, plan.D, plan.E, plan.F} {
		if sum != nil {
			members = append(members, fmt.Sprintf(`"%c": %s`, "cdef"[k], input.Amount(sum)))
		}
	}
	return "{" + strings.Join(members, ", ") + "}"
}
