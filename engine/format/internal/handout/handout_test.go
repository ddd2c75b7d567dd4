package handout

import (
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
)

func ruled() (*engine.Problem, *engine.Result) {
	p := &engine.Problem{
		Sources: []string{"North", "South", "East"}, Destinations: []string{"Ash", "Bray", "Cork"},
		Supply: []engine.Number{engine.Int(20), engine.Unlimited(), engine.Int(9)}, Demand: engine.Ints(4, 5, 6),
		C:     [][]engine.Number{engine.Ints(1, 2, 90), engine.Ints(7, 3, 90), engine.Ints(1, 1, 1)},
		Fixed: engine.Ints(10, 20, 30), Unserved: engine.Ints(50, 50, 8), MaxSources: new(2), Closed: []int{2},
		Capacities: []engine.Capacity{{Name: "m3", Supply: engine.Ints(7, 7, 7), Demand: engine.Ints(1, 2, 3)}},
		Shared:     []engine.SharedLimit{{Name: "Coast", Sources: []int{0, 1}, Supply: engine.Int(12)}},
		Pin:        []engine.Route{{Source: 0, Destination: 0}},
	}
	result := &engine.Result{Status: engine.Optimal, Bound: 21}
	for _, assignment := range [][]int{{0, 0, engine.LeftOut}, {0, 1, engine.LeftOut}} {
		plan, _, _ := engine.Check(p, assignment)
		result.Plans = append(result.Plans, plan)
	}
	return p, result
}

func expect(t *testing.T, tables []sheet.Table, names string, parts ...string) {
	t.Helper()
	var text strings.Builder
	var got []string
	for _, table := range tables {
		got = append(got, table.Name)
	}
	if err := sheet.WriteCSV(&text, tables); err != nil || strings.Join(got, ", ") != names {
		t.Errorf("got the tables %q and the error %v", got, err)
	}
	for _, part := range parts {
		if !strings.Contains(text.String(), part+"\n") {
			t.Errorf("%q is missing from\n%s", part, &text)
		}
	}
}

func TestRankedTablesHoldTheRules(t *testing.T) {
	expect(t, Ranked(ruled()), "Summary, Plans, Routes, Loads, Limits",
		"status,optimal\nin_force,1 pin and 1 closed source", "pin,North,Ash\nclosed,East",
		"rank,value,exact,C,charges,penalties,in_use,left_out\n1,21,21,21,10,8,1,1\n2,42,42,42,30,8,2,1",
		"1,Cork,(left out),,,8", "1,South,0,unlimited,,0", "2,South,5,unlimited,,20",
		"1,m3,North,3,7,4", "2,shared,Coast,9,12,3", "2,max_sources,,2,2,0")
}

func TestChosenPlanComesFirstAndTheOthersLast(t *testing.T) {
	p, result := ruled()
	plan, err := Choose(p, result, []int{0, 1, engine.LeftOut})
	if err != nil {
		t.Fatal(err)
	}
	expect(t, Chosen(p, result, plan), "Plan, Loads, Limits, Summary, Runners-up",
		"Destination,Source,Cost,Load,Penalty,Pinned\nAsh,North,1,4,,yes\nBray,South,3,5,,no\nCork,(left out),,,8,no",
		`Standing,"The plan of rank 2, proven, with 1 pin and 1 closed source in force"`, "Value,42", "Fixed charges in that,30",
		"1,21,21,-21,Bray,South,North")
}

func TestAnyFeasiblePlanMayBeChosen(t *testing.T) {
	p, result := ruled()
	if plan, err := Choose(p, result, []int{0, engine.LeftOut, 0}); err != nil || !strings.HasPrefix(Standing(p, result, plan), "A chosen plan, not ranked") {
		t.Errorf("got %+v and %v", plan, err)
	}
	if _, err := Choose(p, result, []int{1, 1, engine.LeftOut}); err == nil || !strings.Contains(err.Error(), "pinned") {
		t.Errorf("a plan against the pin got the error %v", err)
	}
}

func TestWithoutAPlanBothCuresAreListed(t *testing.T) {
	p, best := ruled()
	result := &engine.Result{Status: engine.Infeasible, Diagnosis: &engine.Diagnosis{Reason: "Too much.", Conflict: []int{1, 2}, ExtraSupply: best.Plans[0].Loads, LeaveOut: []int{2}}}
	const names = "Summary, Conflict, Extra supply, Leave out"
	expect(t, Ranked(p, result), names, "North,20,9", "destinations to leave out\nCork")
	expect(t, Chosen(p, result, nil), names, "Reason,Too much.", "Destinations in conflict\nBray\nCork")
}
