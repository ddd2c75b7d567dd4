package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// valueTolerance is the relative error allowed in "value" and "bound", which
// are floating point and may have been printed by another program.
const valueTolerance = 1e-9

type checkCommand struct{ problem problemFlags }

func (*checkCommand) help() string {
	return `Usage: bulkplan check INPUT... RESULT.json [flags]

Recomputes each plan of a result in exact fractions, with none of the search's
code: that it is feasible, that its value and loads are as stated, that the plans
are distinct and in order, and that none beats the bound. It does not prove that
no better plan exists. One of the two files may be - for standard input.

Example:
  bulkplan solve depots.csv --json | bulkplan check depots.csv -
`
}

func (*checkCommand) operands() []string { return []string{"INPUT", "RESULT.json"} }

func (k *checkCommand) define(flags *pflag.FlagSet) { k.problem.define(flags) }

func (k *checkCommand) run(c console, operands []string) (exitCode, error) {
	inputs, result := operands[:len(operands)-1], operands[len(operands)-1]
	if result == standardStream && slices.Contains(inputs, standardStream) {
		return exitUsage, usagef("only one of INPUT and RESULT.json can be standard input")
	}
	found, err := k.problem.load(c, inputs, 0)
	if err != nil {
		return exitBadInput, err
	}
	data, err := c.readFile(result)
	if err != nil {
		return exitBadInput, err
	}
	claim, err := format.ReadResultJSON(data)
	if err != nil {
		return exitBadInput, inFile(displayName(result), err)
	}
	a := audit{problem: asSolved(found.Problem, claim), claim: claim, maximize: found.Problem.Maximize || claim.Maximize}
	code := a.run()
	if _, err := io.WriteString(c.out, a.String()); err != nil {
		return exitBadInput, err
	}
	if len(a.faults) > 0 {
		return exitBadInput, fmt.Errorf("the check failed:\n  %s", strings.Join(a.faults, "\n  "))
	}
	return code, nil
}

// asSolved takes the direction from a result, since it decides the sign of charges and penalties.
func asSolved(p *engine.Problem, claim *format.Claim) *engine.Problem {
	solved := *p
	solved.Maximize = p.Maximize || claim.Maximize && p.D == nil
	return &solved
}

// audit holds a result's claims against its problem.
type audit struct {
	page
	problem  *engine.Problem
	claim    *format.Claim
	maximize bool
	faults   []string
}

func (a *audit) fault(message string, args ...any) {
	a.faults = append(a.faults, printable(fmt.Sprintf(message, args...)))
}

func (a *audit) run() exitCode {
	status, plans := a.claim.Status, a.claim.Plans
	withoutPlan := status == engine.Infeasible.String() || status == engine.Unknown.String()
	switch {
	case !withoutPlan && !slices.Contains([]string{"", engine.Optimal.String(), engine.Feasible.String()}, status):
		a.fault("%q is not a status.", status)
	case withoutPlan && len(plans) > 0:
		a.fault("The status is %s, but the result has a plan.", status)
	case !withoutPlan && len(plans) == 0:
		a.fault("The result has no plan.")
	case withoutPlan:
		a.line("The result is %s. It has no plan, so nothing was checked.", status)
		if status == engine.Infeasible.String() {
			return exitInfeasible
		}
		return exitNoPlan
	}
	a.checkRanking()
	for k, visited := range a.claim.Ranked {
		a.checkPlan(fmt.Sprintf("Visited plan %d", k+1), visited)
	}
	if len(a.faults) == 0 {
		a.line("The check passed for %s.", plural(len(plans), "plan"))
	}
	return exitOK
}

func (a *audit) checkRanking() {
	var previous *big.Rat
	seen := map[string]int{}
	for k, claimed := range a.claim.Plans {
		name, faultsBefore := fmt.Sprintf("Plan %d", k+1), len(a.faults)
		value := a.checkPlan(name, claimed)
		if claimed.Rank != 0 && claimed.Rank != k+1 {
			a.fault("%s has the rank %d.", name, claimed.Rank)
		}
		if earlier, repeated := seen[numbered(claimed.Assignment)]; repeated {
			a.fault("%s is the same as plan %d.", name, earlier)
		}
		seen[numbered(claimed.Assignment)] = k + 1
		if value == nil {
			continue
		}
		if previous != nil && a.isBetter(value.Cmp(previous)) {
			a.fault("%s is better than the plan before it.", name)
		}
		previous = value
		if bound := a.claim.Bound; bound != nil && !near(*bound, value) && a.isBetter(value.Cmp(new(big.Rat).SetFloat64(*bound))) {
			a.fault("%s beats the bound of %v.", name, *bound)
		}
		if len(a.faults) == faultsBefore {
			a.line("%s is feasible, and its value is %s.", name, exactly(value))
		}
	}
}

func (a *audit) isBetter(comparison int) bool {
	return a.maximize && comparison > 0 || !a.maximize && comparison < 0
}

func near(stated float64, value *big.Rat) bool {
	return math.Abs(stated-float(value)) <= valueTolerance*math.Abs(float(value))
}

// checkPlan returns the plan's true value, or nil if it has none.
func (a *audit) checkPlan(name string, claimed format.ClaimedPlan) *big.Rat {
	plan, violations, err := engine.Check(a.problem, claimed.Assignment)
	if err != nil {
		a.fault("%s: %v.", name, err)
		return nil
	}
	for _, violation := range violations {
		a.fault("%s is not feasible: %s", name, violation)
	}
	if plan.Value == nil {
		return nil
	}
	if claimed.Exact != "" && !spells(claimed.Exact, plan.Value) {
		a.fault(`%s has "exact" %.80q, but its value is %s.`, name, claimed.Exact, plan.Value.RatString())
	}
	if claimed.Value != nil && !near(*claimed.Value, plan.Value) {
		a.fault(`%s has "value" %v, but its value is %s.`, name, *claimed.Value, exactly(plan.Value))
	}
	a.checkLoads(name, claimed.Loads, plan.Loads)
	a.checkUse(name, claimed, plan)
	return plan.Value
}

func states(stated json.Number, value *big.Rat) bool {
	number, err := stated.Float64()
	return err == nil && near(number, value)
}

func (a *audit) checkLoads(name string, claimed []json.Number, loads []*big.Rat) {
	if claimed != nil && len(claimed) != len(loads) {
		a.fault("%s has %d loads, but there are %d sources.", name, len(claimed), len(loads))
		return
	}
	for i, stated := range claimed {
		if !states(stated, loads[i]) {
			a.fault("%s has a load of %.80s at %s, which ships %s.", name, stated, a.problem.SourceName(i), amount(loads[i]))
		}
	}
}

// checkUse holds what a plan states about the further rules against the truth.
func (a *audit) checkUse(name string, claimed format.ClaimedPlan, plan engine.Plan) {
	if claimed.InUse != nil && !slices.Equal(claimed.InUse, plan.InUse) {
		a.fault(`%s has other sources in use than "in_use" lists.`, name)
	}
	if claimed.LeftOut != nil && !slices.Equal(claimed.LeftOut, plan.Unserved) {
		a.fault(`%s leaves out other destinations than "left_out" lists.`, name)
	}
	for k, sum := range []*big.Rat{plan.Charges, plan.Penalties} {
		key, sum := []string{"charges", "penalties"}[k], cmp.Or(sum, new(big.Rat))
		if stated, given := claimed.Parts[key]; given && !states(stated, sum) {
			a.fault("%s has %q %.80s, but they come to %s.", name, key, stated, amount(sum))
		}
	}
	if len(claimed.Capacities) > len(plan.CapacityLoads) || len(claimed.Shared) > len(plan.SharedLoads) {
		a.fault("%s states the use of more limits than the problem has.", name)
		return
	}
	for k, capacity := range claimed.Capacities {
		a.checkLoads(fmt.Sprintf("%s, in %s,", name, a.problem.CapacityName(k)), capacity.Loads, plan.CapacityLoads[k])
	}
	for k, limit := range claimed.Shared {
		if limit.Load != "" && !states(limit.Load, plan.SharedLoads[k]) {
			a.fault("%s has a load of %.80s on the shared limit of %s, whose sources ship %s.", name, limit.Load, a.problem.SharedName(k), amount(plan.SharedLoads[k]))
		}
	}
}

// spells reports whether text is a value, as a fraction in any terms or as a decimal.
func spells(text string, value *big.Rat) bool {
	// An exponent could ask for a number of any size.
	if len(text) > 10_000 || strings.Trim(text, "-0123456789./") != "" {
		return false
	}
	stated, valid := new(big.Rat).SetString(text)
	return valid && stated.Cmp(value) == 0
}
