package saved

import (
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/host/hosttest"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

func storedSample(t testing.TB) string {
	t.Helper()
	record, err := os.ReadFile("testdata/version1.txt")
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSuffix(string(record), "\n")
}

// sampleWork builds what the stored sample holds, by the edits that a user would make.
func sampleWork(t *testing.T) document.Work {
	t.Helper()
	paste := func(d *draft.Draft, m draft.Matrix, from, to draft.Cell, rows ...[]string) *draft.Draft {
		d, _, err := d.Paste(m, draft.Block{First: from, Last: to}, rows, format.DecimalPoint)
		if err != nil {
			t.Fatal(err)
		}
		return d
	}
	last := draft.Cell{Row: 1, Column: 1}
	d := draft.New(2, 2).WithName("Depots & 東京").WithCaption(draft.C, "Freight").WithRules(draft.Rules{Ratio: true})
	d = paste(d, draft.C, draft.Cell{Row: -1, Column: -1}, draft.Cell{Row: 2, Column: 2},
		[]string{"", "York", "<script>", ""}, []string{"Leeds", "-1.5", "1O kg", "10"}, []string{"", "3", "4", ""}, []string{"", "0.1", "7", ""})
	d = paste(d, draft.F, last, last, []string{"2.25"}).WithRules(draft.Rules{Maximize: true, UseEverySource: true})
	d = d.ToggleForbidden(draft.Block{First: last, Last: last}).TogglePin(engine.Route{Destination: 1}).ToggleBan(engine.Route{Source: 1})
	return document.Work{Draft: d, Settings: document.Settings{Top: 20, Method: engine.Ranking, TimeLimit: 10 * time.Second}, CurrentPlan: "1 2\n"}
}

// Users' browsers hold records like the sample. Never change it: add a version.
func TestVersion1(t *testing.T) {
	record, want := storedSample(t), sampleWork(t)
	if got, _, err := decode(record); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("the sample reads as %+v, with the error %v", got.Draft, err)
	}
	_, content, _ := strings.Cut(record, "\n")
	if got, err := new(encoder).encode(want); err != nil || got != content {
		t.Errorf("the work is written as\n%s", got)
	}
}

func FuzzDecode(f *testing.F) {
	record := storedSample(f)
	for cut := 0; cut <= len(record); cut += 7 {
		f.Add(record[:cut])
	}
	for _, damage := range [][2]string{{`"c","f"`, `"f","c"`}, {"[1,2]", "[1,3]"}, {"3 4", "3"}, {"\n01", "\n011"}, {`"maximize"`, `"product"`}} {
		f.Add(strings.Replace(record, damage[0], damage[1], 1))
	}
	f.Fuzz(func(t *testing.T, record string) {
		work, _, err := decode(record)
		if err != nil {
			return
		}
		work.Draft.Faults()
		for _, route := range append(work.Draft.Pin, work.Draft.Ban...) {
			if work.Draft.Part(draft.Cell{Row: route.Source, Column: route.Destination}) != draft.RoutePart {
				t.Errorf("the route %v is outside the table", route)
			}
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
	browser.Items[keyPrefix+"next"] = strings.Replace(storedSample(t), `"version":1`, `"version":2`, 1)
	browser.Items["another program's"] = "x"
	shelf := NewShelf(browser)
	if _, _, err := shelf.Load("next"); err == nil || !strings.Contains(err.Error(), "version 2") || len(shelf.List()) != 1 {
		t.Errorf("the error is %v, and the list %v", err, shelf.List())
	}
}
