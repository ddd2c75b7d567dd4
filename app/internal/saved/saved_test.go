package saved

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/example"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/app/internal/host/hosttest"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/table"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

func storedSample(t testing.TB, version int) string {
	t.Helper()
	record, err := os.ReadFile(fmt.Sprintf("testdata/version%d.txt", version))
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSuffix(string(record), "\n")
}

func rule(key string) engine.Field { return *draft.Key{Field: key}.Description() }

// firstWork builds what the sample of version 1 holds, by the edits that a user would make.
func firstWork(t *testing.T) document.Work {
	t.Helper()
	d, _, err := table.New(draft.New(2, 2).WithName("Depots & 東京").WithCaption(draft.C, "Freight"), table.Layout{Tab: draft.C}).Paste(
		grid.Block{First: grid.Cell{Row: -1, Column: -1}, Last: grid.Cell{Row: 2, Column: 2}},
		[][]string{{"", "York", "<script>", ""}, {"Leeds", "-1.5", "1O kg", "10"}, {"", "3", "4", ""}, {"", "0.1", "7", ""}}, format.DecimalPoint)
	if err != nil {
		t.Fatal(err)
	}
	d = d.WithRule(rule("f")).Set(draft.Spot{Key: draft.F, Row: 1, Column: 1}, "2.25").WithoutRule(rule("f"), 0).WithRule(rule("use_every_source"))
	d = draft.WithValue(d, draft.Key{Field: "maximize"}, true).Set(draft.Spot{Key: draft.C, Row: 1, Column: 1}, "x")
	d = d.TogglePin(engine.Route{Destination: 1}).ToggleForbidden(engine.Route{Source: 1})
	return document.Work{Draft: d, Settings: document.Settings{Top: 20, Method: engine.Ranking, TimeLimit: 10 * time.Second}, CurrentPlan: "1 2\n"}
}

// secondWork adds every rule of version 2, some of them unfinished.
func secondWork(t *testing.T) document.Work {
	t.Helper()
	work := firstWork(t)
	d := work.Draft.WithBasis(new(engine.PerUnit))
	for key := range strings.FieldsSeq("fixed min_load max_sources open closed unserved max_unserved capacities capacities shared together apart places") {
		d = d.WithRule(rule(key))
	}
	d = draft.WithValue(d, draft.Key{Field: "capacities", Entry: 1, Part: "name"}, "m³")
	d = draft.WithValue(d, draft.Key{Field: "shared", Part: "sources"}, []int{0, 1})
	d = draft.WithValue(d, draft.Key{Field: "apart"}, [][]int{{1, 0}})
	work.Draft = d.Set(draft.Spot{Key: draft.Coordinate(draft.Sources, "y")}, "53.8").TogglePin(engine.Route{Source: engine.LeftOut})
	return work
}

// Users' browsers hold records like the samples. Never change one: add a version.
func TestEveryVersionOpensWhole(t *testing.T) {
	for k, want := range []document.Work{firstWork(t), secondWork(t)} {
		if got, err := Read([]byte(storedSample(t, k+1))); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("version %d reads as %+v, with the error %v", k+1, got.Draft, err)
		}
	}
	_, content, _ := strings.Cut(storedSample(t, version), "\n")
	if got := new(encoder).encode(secondWork(t)); got != content {
		t.Errorf("the work is written as\n%s", got)
	}
}

func TestEveryExampleIsKeptWhole(t *testing.T) {
	for _, e := range example.All() {
		file := NewShelf(nil).File(document.Work{Draft: draft.FromProblem(e.Problem)})
		if work, err := Read(file); err != nil || !IsRecord(file) || !reflect.DeepEqual(work.Draft.Problem(), e.Problem) {
			t.Errorf("%s comes back changed, with the error %v", e.Problem.Name, err)
		}
	}
}

func TestTheBestPlanHoldsForOneSave(t *testing.T) {
	browser := hosttest.NewBrowser()
	browser.Items[keyPrefix+"a"] = storedSample(t, 1)
	browser.Items[bestPrefix+"a"] = `{"version":1,"stamp":"k3v9","plan":[2,0],"value":"1,234.5","proven":true}`
	shelf := NewShelf(browser)
	work, slot, _ := shelf.Load("a")
	if best := shelf.List()[0].Best; !slices.Equal(work.Known, []int{1, engine.LeftOut}) || best.Value != "1,234.5" || !best.Proven {
		t.Errorf("the best plan is %+v", best)
	}
	if _, _, _ = shelf.Save(slot, work); shelf.List()[0].Best.Value != "" {
		t.Error("the value outlives its data")
	}
}

func FuzzDecode(f *testing.F) {
	for _, record := range []string{storedSample(f, 1), storedSample(f, 2)} {
		for cut := 0; cut <= len(record); cut += 7 {
			f.Add(record[:cut])
		}
		for _, damage := range [][2]string{{`"c","f"`, `"f","c"`}, {"[1,2]", "[1,3]"}, {"3 4", "3"}, {"\n01", "\n011"}, {`"maximize"`, `"product"`},
			{"per-unit", "distance"}, {`"capacities":2`, `"capacities":3`}, {`"off":["f"]`, `"off":["supply"]`}, {`"max_sources"`, `"c"`}} {
			f.Add(strings.Replace(record, damage[0], damage[1], 1))
		}
	}
	f.Fuzz(func(_ *testing.T, record string) {
		work, _, err := decode(record)
		if err != nil {
			return
		}
		d := work.Draft.Insert(draft.Sources, 0, 1).Remove(draft.Sources, []int{0})
		d.Faults()
		d.Problem()
		for _, route := range slices.Concat(d.Pin, d.Ban) {
			d.Forbids(route)
		}
	})
}

func named(name string) document.Work { return document.Work{Draft: draft.New(1, 1).WithName(name)} }

func names(s *Shelf) map[string]bool {
	inMemory := map[string]bool{}
	for _, entry := range s.List() {
		inMemory[entry.Name] = entry.InMemory
	}
	return inMemory
}

func TestOpeningTwiceKeepsOneCopy(t *testing.T) {
	shelf := NewShelf(hosttest.NewBrowser())
	first, _ := shelf.Add(named("a"))
	again, _ := shelf.Add(named("a"))
	if first.ID != again.ID || len(shelf.List()) != 1 {
		t.Fatalf("the list is %v", shelf.List())
	}
	_, _, _ = shelf.Save(again, named("a, changed"))
	_, _ = shelf.Add(named("a"))
	if got := names(shelf); len(got) != 2 {
		t.Errorf("opening it after a change left %v", got)
	}
}

func TestTwoTabsKeepBothVersions(t *testing.T) {
	browser := hosttest.NewBrowser()
	left, right := NewShelf(browser), NewShelf(browser)
	leftSlot, _, _ := left.Save(Slot{}, named("start"))
	_, rightSlot, _ := right.Load(leftSlot.ID)
	leftSlot, leftForked, _ := left.Save(leftSlot, named("left"))
	_, rightForked, _ := right.Save(rightSlot, named("right"))
	_, forkedAgain, _ := left.Save(leftSlot, named("left again"))
	if want := map[string]bool{"left again": false, "right": false}; leftForked || !rightForked || forkedAgain || !reflect.DeepEqual(names(left), want) {
		t.Errorf("the list is %v", names(left))
	}
}

func TestRefusedWorkIsHeldUntilThereIsRoom(t *testing.T) {
	browser := hosttest.NewBrowser()
	shelf := NewShelf(browser)
	slot, _, _ := shelf.Save(Slot{}, named("small"))
	browser.Full = true
	slot, _, err := shelf.Save(slot, named("large"))
	if work, _, _ := shelf.Load(slot.ID); err == nil || work.Draft.Name != "large" || !names(shelf)["large"] {
		t.Fatalf("the error is %v, and the list %v", err, names(shelf))
	}
	browser.Full = false
	if _, forked, err := shelf.Save(slot, named("large")); err != nil || forked || !reflect.DeepEqual(names(NewShelf(browser)), map[string]bool{"large": false}) {
		t.Errorf("the error is %v, and the list %v", err, names(shelf))
	}
}

func TestALaterVersionIsRefusedByName(t *testing.T) {
	browser := hosttest.NewBrowser()
	browser.Items[keyPrefix+"next"] = strings.Replace(storedSample(t, 2), `"version":2`, `"version":3`, 1)
	browser.Items["another program's"] = "x"
	shelf := NewShelf(browser)
	if _, _, err := shelf.Load("next"); err == nil || !strings.Contains(err.Error(), "version 3") || len(shelf.List()) != 1 {
		t.Errorf("the error is %v, and the list %v", err, shelf.List())
	}
}
