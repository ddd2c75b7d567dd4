package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/example"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/app/internal/state/intake"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

const (
	depots  = "Depot,x,y,Capacity,Fixed cost\nLeeds,0,0,9,10\nDerby,10,0,9,20\n"
	shops   = "Shop,x,y,Demand\nOtley,0,3,2\nRipon,0,4,3\nCorby,10,5,4\n"
	lanes   = "from,to,cost\nLeeds,Otley,1\nLeeds,Ripon,2\nDerby,Otley,10\nDerby,Ripon,30\n"
	answers = "Name,First choice,Second choice\nAna,Clay,Chess\nBen,Clay,Chess\nCleo,Chess,Clay\n"
	clubs   = "Club,Places\nClay,1\nChess,2\n"
	costs   = "\tOtley\tRipon\tSupply\nLeeds\t1\t2\t9\nDerby\t10\t30\t9\nDemand\t3\t4\t\n"
)

// open takes names and contents in turn.
func (r *rig) open(files ...string) {
	var opened []intake.File
	for file := range slices.Chunk(files, 2) {
		opened = append(opened, intake.File{Name: file[0], Size: len(file[1]), Content: func() ([]byte, error) { return []byte(file[1]), nil }})
	}
	r.Intake.Open(opened...)
	r.settle()
}

func (r *rig) paste(text string) {
	r.Intake.OpenText(text)
	r.settle()
}

func (r *rig) pin(source, destination int) {
	r.Document.Edit(func(d *draft.Draft) *draft.Draft {
		return d.TogglePin(engine.Route{Source: source, Destination: destination})
	})
}

func TestTablesComeAtOnceOrOneAfterAnother(t *testing.T) {
	for _, c := range []struct {
		tables []string
		value  string
	}{
		{[]string{depots, shops}, "68"},
		{[]string{answers, clubs}, "4"},
		{[]string{lanes, "Depot,Capacity\nLeeds,5\nDerby,5\n", "Shop,Demand\nOtley,3\nRipon,4\n"}, "12"},
	} {
		withRig(t, func(_ *testing.T, r *rig) {
			for first := range c.tables {
				var files []string
				r.Keeper.OpenExample(example.Arrival())
				for k := range c.tables {
					table := c.tables[(first+k)%len(c.tables)]
					files = append(files, fmt.Sprint(k, ".csv"), table)
					r.paste(table)
				}
				r.expect("optimal", c.value)
				r.Keeper.OpenExample(example.Paper())
				r.open(files...)
				r.expect("optimal", c.value)
			}
		})
	}
}

// The samples share their names, and so tempt the page to take one for newer data of another.
func TestEverySampleOpensTheSameWhateverWasOpenBefore(t *testing.T) {
	const folder = "../../../../engine/format/testdata/reading"
	paths, _ := filepath.Glob(folder + "/*")
	var samples [][]string
	for _, path := range paths {
		inside, _ := filepath.Glob(path + "/*.csv")
		if strings.HasSuffix(path, ".csv") {
			inside = []string{path}
		}
		var files []string
		for _, file := range inside {
			content, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			files = append(files, filepath.Base(file), string(content))
		}
		if files != nil {
			samples = append(samples, files)
		}
	}
	if len(samples) < 20 {
		t.Fatalf("there are %d samples", len(samples))
	}
	withRig(t, func(t *testing.T, r *rig) {
		for _, files := range samples {
			r.Keeper.OpenExample(example.Paper())
			r.open(files...)
			want, unread := r.Document.Draft(), r.Intake.Tables.Unread()
			for _, before := range samples {
				r.open(before...)
				r.open(files...)
				if got := r.Document.Draft(); !unread && (!got.SamePlans(want) || !got.SameWords(want)) {
					t.Errorf("after %s, %s is another problem", before[0], files[0])
				}
			}
		}
	})
}

func TestAWholeProblemIsFreeOfTheLastOne(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.paste(depots)
		r.Intake.Paste(r.costs(), grid.Block{}, strings.NewReplacer("Leeds", "P", "Derby", "Q").Replace(costs))
		r.expect("optimal", "3")
		r.paste(costs)
		r.pin(1, 0)
		r.expect("optimal", "12")
		r.paste(strings.Replace(costs, "10", "11", 1))
		r.expect("optimal", "3")
		r.Intake.Inherit()
		r.expect("optimal", "13")
		if entries := r.Keeper.SavedWork(); len(entries) != 3 {
			t.Errorf("the saved work is %v", entries)
		}
	})
}

func TestNewerDataIsMatchedByName(t *testing.T) {
	const newer = "Shop,Demand,y,x,Together\nYork,1,1,10,\nripon,1,4,0,\nOtley,2,3,0,\n"
	withRig(t, func(t *testing.T, r *rig) {
		r.open("depots.csv", depots, "shops.csv", shops)
		r.pin(0, 1)
		r.Document.Edit(func(d *draft.Draft) *draft.Draft { return d.WithSourceUse(1, draft.Must) })
		r.expect("optimal", "68")
		reloaded := func() *rig { return newTab(t, r.browser, r.Keeper.WorkID()) }
		for _, open := range []func() *rig{
			func() *rig { r.open("depots.csv", depots, "shops.csv", newer); return r },
			func() *rig { r.open("march.csv", newer); return r },
			func() *rig { tab := reloaded(); tab.paste(newer); return tab },
		} {
			tab := open()
			tab.expect("optimal", "41")
			d, renewal := tab.Document.Draft(), tab.Intake.Tables.Renewal
			if fmt.Sprint(d.RouteName(d.Pin[0]), d.Rules.Open, renewal.Came, renewal.Went) != "Leeds → ripon[1] [[] [York]] [[] [Corby]]" {
				t.Errorf("the pins are %v, the open sources %v, and the news %+v", d.Pin, d.Rules.Open, renewal)
			}
			tab.Document.Undo()
			tab.expect("optimal", "68")
			if tables := tab.Intake.Tables; tables != nil && tables.Renewal != nil {
				t.Error("the news outlives its undoing")
			}
		}
		r.paste(newer)
		r.Intake.OpenAsNew()
		if r.expect("optimal", "68"); !r.Intake.Tables.Unread() {
			t.Error("the list does not wait for its depots")
		}
		r.paste(depots)
		if r.expect("optimal", "601/20"); r.Document.Draft().HasWhatIfs() {
			t.Error("the new problem has the last one's pins")
		}
	})
}

func TestNewerChoicesKeepTheLimitsButTheSameFileAgainIsWhole(t *testing.T) {
	withRig(t, func(_ *testing.T, r *rig) {
		r.open("answers.csv", answers, "clubs.csv", clubs)
		r.open("answers.csv", strings.Replace(answers, "Cleo,Chess,Clay", "Cleo,Clay,Chess", 1))
		r.expect("optimal", "5")
		r.paste(strings.Replace(answers, "Cleo,Chess,Clay\n", "", 1))
		r.expect("optimal", "3")

		r.open("table.tsv", strings.Replace(costs, "2\t9", "2\t4", 1))
		r.expect("optimal", "12")
		r.open("table.tsv", "\tOtley\tRipon\tSupply\nLeeds\t1\t2\t4\nDerby\t10\t30\t9\n")
		r.expect("optimal", "3")
	})
}

func TestANewerListSaysWhatItLacksAndWhatItCannotGive(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.paste(costs)
		r.paste("Depot;Capacity;Max stops\nLeeds;1.200;5\nDerby;7,5;5\nHull;3;5\n")
		d, warnings := r.Document.Draft(), strings.Join(r.Intake.Tables.Warnings(), " ")
		if got := fmt.Sprint(d.Rows(draft.Supply)); got != "[[1200 7.5 3]]" || r.Document.Faults.EmptyCosts != 2 || !strings.Contains(warnings, "“Max stops” was not taken over") {
			t.Errorf("the supplies are %s, the empty costs %d, and the warnings %q", got, r.Document.Faults.EmptyCosts, warnings)
		}
	})
}

func TestOneTypoIsMendedInPlace(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.Intake.Paste(r.costs(), grid.Block{}, strings.Replace(costs, "30", "3O", 1))
		r.expect("optimal", "27/11")
		cells := r.Intake.Tables.Refusal.Cells
		if len(cells) != 1 || cells[0].Row != 2 || cells[0].Column != 2 {
			t.Fatalf("the faulty cells are %v", cells)
		}
		r.Intake.SetCell(0, 2, 2, "1")
		r.expect("optimal", "2")
	})
}

func TestChangingTheReadingKeepsPinsAndCanBeUndone(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.open("depots.csv", depots, "shops.csv", shops)
		r.pin(1, 2)
		r.Intake.SetRole(format.As{Role: format.RoleIgnore, Column: 4})
		r.Intake.Override(func(o *format.Overrides) { o.Costs = format.CostsDistance })
		if r.expect("optimal", "12"); len(r.Document.Draft().Pin) != 1 {
			t.Error("the pin is lost")
		}
		r.Intake.SetRole(format.As{Role: format.RoleSupply, Column: 0})
		if r.expect("optimal", "12"); !r.Intake.Tables.Unread() {
			t.Error("names pass for supplies")
		}
		r.Intake.Discard()
		r.Document.Undo()
		if r.expect("optimal", "68"); r.Intake.Tables.Overrides.Costs != "" {
			t.Error("the reading shown is not that of the problem")
		}
	})
}

func TestLargeFiles(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.paste(`{"supply": [1], "demand": [1], "c": [[7]]}` + strings.Repeat(" ", 2<<20))
		r.expect("optimal", "7")
		r.paste(costs + strings.Repeat(" ", 2<<20))
		r.expect("optimal", "3")
		r.Intake.Open(intake.File{Name: "huge.csv", Size: format.MaxBytes + 1})
		if faults := r.notice(notice.InputError).Details; !strings.Contains(faults[0], "limit") {
			t.Errorf("a file past the limit gave %q", faults)
		}
		r.open("costs.tsv", costs, "whole.json", `{"supply": [1], "demand": [1], "c": [[7]]}`)
		if faults := r.notice(notice.InputError).Details; !strings.Contains(faults[0], "on its own") {
			t.Errorf("JSON beside a table gave %q", faults)
		}
	})
}

func TestPastingABlock(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		first := draft.Spot{Key: draft.C}
		r.Intake.Paste(r.costs(), grid.Block{}, "1.234\t2\n")
		comma, asPoint := r.notice(notice.Pasted).Actions[0], r.Document.Draft().Text(first)
		comma.Do()
		if asComma := r.Document.Draft().Text(first); asPoint != "1.234" || asComma != "1234" {
			t.Errorf("1.234 was read as %s and then as %s", asPoint, asComma)
		}
		r.Intake.Paste(r.costs(), grid.Block{}, "\tA\tB\nP\t1\t2\n")
		if r.settle(); r.Document.Draft().SourceName(0) != "P" || r.Document.Draft().Routes() != 12 {
			t.Errorf("a block with names gave the sources %q", r.Document.Draft().Sources)
		}
	})
}
