package jsonfile

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

// repeatedKeys are the problem's fields that a result repeats: the names, and
// the what-if settings under which its status holds.
var repeatedKeys = []string{"sources", "destinations", "pin", "ban", "max_sources", "open", "closed", "max_unserved"}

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
	for _, f := range engine.Fields() {
		if slices.Contains(repeatedKeys, f.Key) && f.IsSet(p) {
			d.field(f.Key, encode(p, f, p, 1))
		}
	}
	withRules := input.VersionOf(p) == input.RulesVersion
	d.rows("plans", len(result.Plans), func(k int) string { return encodePlan(p, result.Plans[k], k+1, withRules) })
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
		if diagnosis.LeaveOut != nil {
			d.field("leave_out", fromOne(diagnosis.LeaveOut))
			d.field("leave_out_fewest", strconv.FormatBool(diagnosis.LeaveOutFewest))
		}
	}
	return d.finish()
}

func encodePlan(p *engine.Problem, plan engine.Plan, rank int, withRules bool) string {
	var parts, capacities, shared []string
	keys := []string{"c", "d", "e", "f", "charges", "penalties"}
	for k, sum := range []*big.Rat{plan.C, plan.D, plan.E, plan.F, plan.Charges, plan.Penalties} {
		if sum != nil {
			parts = append(parts, member(keys[k], input.Amount(sum)))
		}
	}
	members := []string{
		member("rank", strconv.Itoa(rank)), member("value", float(input.Float(plan.Value))), member("exact", quote(plan.Value.RatString())),
		member("assignment", fromOne(plan.Assignment)), member("parts", object(parts...)), member("loads", array(plan.Loads, input.Amount)),
	}
	if withRules {
		members = append(members, member("in_use", fromOne(plan.InUse)), member("left_out", fromOne(plan.Unserved)))
	}
	for k, loads := range plan.CapacityLoads {
		capacities = append(capacities, object(member("name", quote(p.CapacityName(k))), member("loads", array(loads, input.Amount))))
	}
	for k, load := range plan.SharedLoads {
		shared = append(shared, object(member("name", quote(p.SharedName(k))), member("load", input.Amount(load))))
	}
	if capacities != nil {
		members = append(members, member("capacities", array(capacities, verbatim)))
	}
	if shared != nil {
		members = append(members, member("shared", array(shared, verbatim)))
	}
	return object(members...)
}

func verbatim(encoded string) string { return encoded }
