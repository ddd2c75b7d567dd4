package main

import (
	"math/big"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

func TestHeatMap(t *testing.T) {
	const want = `
Destination  North  South  East
Ash              *     +3     -
Bray            +6      *    +6
Cork             -      *    +1
`
	if o := run(t, depots, "explain", "-").exits(exitOK).prints("Optimal: 12", want); strings.Contains(o.out, "\x1b") {
		t.Error("colours went to a pipe")
	}
	runOn(t, console{color: true}, depots, "explain", "-").prints("\x1b[" + bestColor + "m    *\x1b[0m")
	run(t, depots, "explain", "-", "--json").prints(`"format":"bulkplan-explanation/1"`, `"result":{"format":"bulkplan-result/1"`,
		`{"source":1,"destination":1,"regret":{"value":0,"exact":"0"}}`, `{"source":1,"destination":2,"regret":{"value":6,"exact":"6"}}`,
		`{"source":1,"destination":3,"infeasible":true}`)
}

func TestHeatMapTellsABoundFromAnExactFigure(t *testing.T) {
	r := report{problem: &engine.Problem{C: [][]engine.Number{engine.Ints(1), engine.Ints(2)}}}
	r.heatMap([][]engine.Alternative{{{Regret: new(big.Rat)}}, {{AtLeast: 1.99999}}}, []int{0}, false)
	mentions(t, r.String(), "≥1.999\n", "the exact figure for 1 route")
}

func TestSupplyGains(t *testing.T) {
	run(t, depots, "explain", "-", "--source", "east").exits(exitOK).prints("More supply at East gains nothing")
	tight := strings.Replace(depots, "5,25", "5,15", 1)
	run(t, tight, "explain", "-", "--source", "South").prints("   +6     12     1  Cork to South")
	run(t, tight, "explain", "-", "--source", "2", "--json").prints(
		`"supply":{"source":2,"complete":true,"steps":[{"extra":6,"gain":{"value":1,"exact":"1"},"value":12,"exact":"12","assignment":[1,2,2]}]}`)
}

func TestCurrentPlan(t *testing.T) {
	today := tempFile(t, "today.csv", "shop,depot\nCork,East\nAsh,South\nBray,North\n")
	run(t, depots, "explain", "-", "--current", today).exits(exitOK).prints("is feasible, and its value is 19", "saves 7 (36.8%)", "Ash to North, Bray to South, Cork to South")
	run(t, depots, "explain", "-", "--current", "1 2 2").prints("No plan is better")
	run(t, depots, "explain", "-", "--current", "2 2 2").prints("not feasible", "South ships 33")
	run(t, depots, "explain", "-", "--current", "1 2 1").prints("North → Cork is forbidden")
	run(t, depots, "explain", "-", "--current", "1 2 2", "--maximize").prints("gains 8")
	run(t, depots, "explain", "-", "--current", today, "--json").prints(`"current":{"feasible":true,"violations":[],"value":19,"exact":"19","assignment":[2,1,3],"saving":{"value":7,"exact":"7"}}`)
	run(t, depots, "explain", "-", "--current", "tody.csv").exits(exitBadInput).complains("names no file")
	run(t, "", "explain", samples+"packing.csv", "--current", "P P Q").exits(exitInfeasible).prints("A minimal conflict", "P ships 12")
}
