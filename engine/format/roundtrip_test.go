package format_test

import (
	"bytes"
	"io"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/formattest"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

func written(t testing.TB, write func(io.Writer, *engine.Problem) error, p *engine.Problem) []byte {
	t.Helper()
	var data bytes.Buffer
	if err := write(&data, p); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestRoundTrip(t *testing.T) {
	for name, write := range map[string]func(io.Writer, *engine.Problem) error{"JSON": format.WriteJSON, "CSV": format.WriteCSV} {
		t.Run(name, func(t *testing.T) {
			var data []byte
			t.Cleanup(func() {
				if t.Failed() {
					t.Logf("the file:\n%s", data)
				}
			})
			for seed := range uint64(4000) {
				p := formattest.RandomProblem(seed / 2)
				if seed%2 == 1 {
					p = formattest.RandomRules(seed / 2)
				}
				data = written(t, write, p)
				found, err := format.Read(data, format.ReadOptions{})
				formattest.Same(t, found, err, p)
				if version := input.VersionOf(p); !bytes.Contains(data[:min(len(data), 40)], []byte(version)) || seed%2 == 0 && version != input.Version {
					t.Fatalf("the file does not start with the right version, %s", version)
				}
				for _, warning := range found.Warnings {
					formattest.Mentions(t, warning, "More than one")
				}
			}
		})
	}
}

func TestLinkRoundTrip(t *testing.T) {
	for seed := range uint64(300) {
		p := formattest.RandomProblem(seed)
		sources, destinations := p.Size()
		view := format.View{Top: int(seed % 7), Method: engine.Method(seed % 2), TimeLimit: time.Duration(seed%3) * 1500 * time.Millisecond}
		for j := range destinations * int(seed%2) {
			view.Plan = append(view.Plan, j%sources)
		}
		link, err := format.Link("https://example.org/plan/#old", p, view)
		if err != nil || !strings.HasPrefix(link, "https://example.org/plan/#v1.") {
			t.Fatalf("got the link %q and %v", link, err)
		}
		found, err := format.Read([]byte(link), format.ReadOptions{})
		formattest.Same(t, found, err, p)
		if !reflect.DeepEqual(found.View, view) {
			t.Fatalf("got the view %+v, want %+v", found.View, view)
		}
	}
}

func TestCSVKeepsFormulasAsText(t *testing.T) {
	p := &engine.Problem{Name: "@SUM(A1)", Sources: []string{"=1+1"}, Destinations: []string{"-2+3", "a;=1"}, Supply: engine.Ints(9), Demand: engine.Ints(1, 2), C: [][]engine.Number{engine.Ints(-3, 4)}}
	want := "format,bulkplan/1\nname,'@SUM(A1)\n\nc,'-2+3,\"a;=1\",Supply\n'=1+1,-3,4,9\nDemand,1,2\n"
	if got := string(written(t, format.WriteCSV, p)); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestCSVWiderThanASpreadsheetIsTransposed(t *testing.T) {
	row := make([]engine.Number, 16383)
	p := &engine.Problem{Supply: engine.Ints(1), Demand: row, C: [][]engine.Number{row}, F: [][]engine.Number{row}}
	data := written(t, format.WriteCSV, p)
	if !bytes.Contains(data, []byte("\nc,S1,Demand\n")) {
		t.Errorf("the table starts %.100q", data)
	}
	found, err := format.Read(data, format.ReadOptions{})
	formattest.Same(t, found, err, p)
}

func TestWritersRefuseAnInvalidProblem(t *testing.T) {
	link := func(_ io.Writer, p *engine.Problem) error {
		_, err := format.Link("", p, format.View{})
		return err
	}
	for k, write := range []func(io.Writer, *engine.Problem) error{format.WriteJSON, format.WriteCSV, format.WriteLP, link} {
		if err := write(io.Discard, &engine.Problem{C: [][]engine.Number{engine.Ints(1, 2), {}}}); err == nil {
			t.Errorf("writer %d took a ragged matrix", k)
		}
	}
}
