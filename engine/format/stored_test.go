package format_test

import (
	"bytes"
	"io"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/formattest"
)

// The files in testdata/v1 stand for those that people have kept. They never
// change: a new version of a format gets a folder of its own.

func TestStoredProblemsAreStillRead(t *testing.T) {
	for _, name := range []string{"instance.json", "instance.csv", "link.txt"} {
		found, err := format.Read(formattest.File(t, "testdata/v1/"+name), format.ReadOptions{})
		formattest.Same(t, found, err, formattest.StoredProblem())
		want := format.View{Top: 2, Method: engine.Ranking, TimeLimit: 10 * time.Second, Plan: []int{0, 1, 1}}
		if name == "link.txt" && !reflect.DeepEqual(found.View, want) {
			t.Errorf("got the view %+v", found.View)
		}
	}
}

func TestStoredResultsAreStillReadAndWritten(t *testing.T) {
	p := formattest.StoredProblem()
	// The samples list no pins or bans, which only add to a result.
	p.Pin, p.Ban = nil, nil
	for name, write := range map[string]func(io.Writer, *engine.Problem, *engine.Result) error{
		"result.json": format.WriteResultJSON, "result.csv": format.WriteResultCSV,
	} {
		stored := formattest.File(t, "testdata/v1/"+name)
		if assignment, err := format.ReadAssignment(stored, p); err != nil || !slices.Equal(assignment, []int{0, 1, 1}) {
			t.Errorf("%s: got %v and %v", name, assignment, err)
		}
		var fresh bytes.Buffer
		if err := write(&fresh, p, formattest.StoredResult()); err != nil || !bytes.Equal(fresh.Bytes(), stored) {
			t.Errorf("%s: got %v and\n%s", name, err, &fresh)
		}
	}
}
