package format_test

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/formattest"
)

func mustRead(t testing.TB, text string) *engine.Problem {
	t.Helper()
	found, err := read(text)
	if err != nil {
		t.Fatal(err)
	}
	return found.Problem
}

const namedTable = "cost,Ash,Bray,St Ives,Supply // North,4,7,x,20 // Far South,6,3,5,25 // Demand,12,11,10"

func readAssignment(text string, p *engine.Problem) ([]int, error) {
	return format.ReadAssignment([]byte(strings.ReplaceAll(text, " // ", "\n")), p)
}

func TestReadAssignment(t *testing.T) {
	for table, texts := range map[string][]string{
		namedTable: {
			"2 1 2", "2,1,2", "[2, 1, 2]", "2 // 1 // 2", "2\t1\t2", "Far South, north, Far South", "Far South // North // Far South", "Source // 2 // 1 // 2",
			"Ash,Far South // St Ives,Far South // Bray,North", "North\tBray // Far South\tAsh // Far South\tSt Ives", "1 2 // 2 1 // 3 2",
			"Today //  // Depot;Tonnes;Customer // North;11;Bray // Far South;12;Ash // Far South;10;St Ives // Total;33",
			"Ash,Bray,St Ives // Far South,North,Far South",
			"0 1 0 // 1 0 1", "\t1\t // 1\t\t1",
			",St Ives,Ash,Bray,Supply // North,,,x,20 // Far South,10,12,0,25 // Demand,10,12,11",
			"Shop,North,Far South // Ash,0,1 // Bray,1,0 // St Ives,0,1",
			`{"plans": [{"assignment": [2, 1, 2]}, {"assignment": [1, 2, 2]}]}`,
		},
		"cost,3,2,1,Supply // 2,1,1,1,9 // 1,1,1,1,9 // Demand,1,1,1": {"1 2 1", "destination,source // 1,1 // 2,2 // 3,1"},
	} {
		p := mustRead(t, table)
		for _, text := range texts {
			if got, err := readAssignment(text, p); err != nil || !slices.Equal(got, []int{1, 0, 1}) {
				t.Errorf("%q: got %v and %v", text, got, err)
			}
		}
	}
}

func TestReadAssignmentFaults(t *testing.T) {
	p := mustRead(t, namedTable)
	for text, want := range map[string]string{
		"1 2":                   "has only 2",
		"1 2 1 2 1":             "has more entries",
		"1 0 3":                 `cell C1: "3" is not one of the sources`,
		"North,Nort,North":      `did you mean "North"?`,
		"Ash,North // Bray,2":   `"St Ives" has no source`,
		"1 1 0 // 1 0 1":        `gives "Ash" a second source`,
		`{"status": "unknown"}`: "holds no plan",
		"format,bulkplan-result/1 // status,unknown":                "holds no plan",
		`{"plans": [{"assignment": [1, 2]}]}`:                       "another size",
		",Ash,Bray,St Ives // North,1,?,0 // Far South,0,1,1":       `"?" is neither a mark`,
		"Ash,North // Ash,Far South // Bray,North // St Ives,North": "a second source",
	} {
		_, err := readAssignment(text, p)
		formattest.Refused(t, err, want)
	}
}

func TestPlansThatLeaveOut(t *testing.T) {
	p := mustRead(t, namedTable+" // max_unserved,1")
	for _, text := range []string{
		"2 0 1", "Far South,(left out),North", "Ash,2 // Bray,left out // St Ives,1", "0 0 1 // 1 0 0", ",Ash,Bray,St Ives // North,,,x // Far South,x,,",
		`{"plans": [{"assignment": [2, 0, 1]}]}`,
	} {
		if got, err := readAssignment(text, p); err != nil || !slices.Equal(got, []int{1, engine.LeftOut, 0}) {
			t.Errorf("%q: got %v and %v", text, got, err)
		}
	}
}

func TestPlanWhoseNamesPassedThroughASpreadsheet(t *testing.T) {
	p := mustRead(t, "cost,1E5,0.50,Supply // 007,1,1,9 // 012,1,1,9 // Demand,1,1")
	if got, err := readAssignment("destination,source // 0.5,7 // 1.00E+05,12", p); err != nil || !slices.Equal(got, []int{1, 0}) {
		t.Errorf("got %v and %v", got, err)
	}
	p = mustRead(t, "cost,A,Supply // 007,1,9 // 07,1,9 // Demand,1")
	_, err := readAssignment("A,7", p)
	formattest.Refused(t, err, `"7" could stand for more than one source`)
}

func TestResultsGiveTheirPlanBack(t *testing.T) {
	for seed := range uint64(1000) {
		p := formattest.RandomProblem(seed)
		result := formattest.AnyResult(p)
		if result == nil {
			continue
		}
		for _, write := range []func(io.Writer, *engine.Problem, *engine.Result) error{format.WriteResultJSON, format.WriteResultCSV} {
			var data bytes.Buffer
			if err := write(&data, p, result); err != nil {
				t.Fatal(err)
			}
			if got, err := format.ReadAssignment(data.Bytes(), p); err != nil || !slices.Equal(got, result.Plans[0].Assignment) {
				t.Fatalf("seed %d: got %v and %v from\n%s", seed, got, err, &data)
			}
		}
	}
}

func TestStandInWarnings(t *testing.T) {
	for costs, suspect := range map[string]bool{
		"999999,4,7": true, "9999,400,700": true, "1e6,400,x": true, "123456789,4,7": true, "99999,4,999999": true,
		"999,400,700": false, "1000,40,70": false, "5230,12,7": false, "999999,999999,0": false, "99,1,2": false, "4,999999,7": false,
		"-1,4,7": true, "-999,4,0": true, "0,40,45": true, "-1,-2,7": false, "-3,4,7": false, "0,1,2": false, "4,-1,7": false,
	} {
		p := mustRead(t, ",A,B,C,Supply // P,"+costs+",9 // Demand,1,1,1")
		warnings := strings.Join(format.StandInWarnings(p, []int{0, 0, 0}), "\n")
		if strings.Contains(warnings, "P → A") != suspect {
			t.Errorf("%s: got %q", costs, warnings)
		}
	}
	for table, suspect := range map[string]bool{
		"Rank,A,B,C // P,0,1,2 // Q,0,2,0 // R,1,0,1":     true,
		"Rank,A,B,C // P,0,1,2 // Q,1,2,0 // R,2,0,1":     false,
		"km,A,B,C // A,0,40,45 // B,40,0,50 // C,45,50,0": false,
		"Cost per t,A,B,C // P,-1,4,7 // Demand,5,6,7":    true,
	} {
		if warnings := format.StandInWarnings(mustRead(t, table), []int{0, engine.LeftOut, 0}); (warnings != nil) != suspect {
			t.Errorf("%s: got %q", table, warnings)
		}
	}
	p := mustRead(t, "maximize,yes // ,A,B,C,Supply // P,-999999,999999,7,9 // Q,1,1,1,9 // Demand,1,1,1")
	if used, avoided := format.StandInWarnings(p, []int{0, 0, 0}), format.StandInWarnings(p, []int{1, 0, 0}); len(used) != 1 || avoided != nil {
		t.Errorf("maximising, got %q and %q", used, avoided)
	}
}
