package table

import (
	"slices"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

func block(top, left, bottom, right int) grid.Block {
	return grid.Block{First: grid.Cell{Row: top, Column: left}, Last: grid.Cell{Row: bottom, Column: right}}
}

func one(row, column int) grid.Block { return block(row, column, row, column) }

func costs(d *draft.Draft) *Table { return New(d, Layout{Tab: draft.C}) }

func whole(t *Table) grid.Block {
	return block(grid.Header, grid.Header, t.Size().Rows, t.Size().Columns)
}

// cells writes a table with its margins, with "|" between the rows.
func cells(t *Table) string {
	return strings.NewReplacer("\t", ",", "\n", "|").Replace(t.Copy(whole(t)))
}

func small() *draft.Draft {
	return draft.FromProblem(&engine.Problem{
		Sources: []string{"Leeds", "Derby"}, Destinations: []string{"Shop 10", "York", "Shop 9"},
		Supply: []engine.Number{engine.Int(9), engine.Unlimited()}, Demand: engine.Ints(3, 1, 2), Fixed: engine.Ints(7, 8),
		C: [][]engine.Number{engine.Ints(10, 20, 5), engine.Ints(40, 50, 60)},
	})
}

func TestLayouts(t *testing.T) {
	d := small()
	turned := New(d, Layout{Tab: draft.C, Down: draft.Destinations})
	for want, layout := range map[string]Layout{
		",Shop 10,York,Shop 9,Supply|Leeds,10,20,5,9|Derby,40,50,60,no limit|Demand,3,1,2,": {Tab: draft.C},
		",Leeds,Derby,Demand|Shop 9,5,60,2|Shop 10,10,40,3|York,20,50,1|Supply,9,no limit,": {Tab: draft.C, Down: draft.Destinations, Order: turned.Sorted(0, false)},
		",Leeds,Derby,Demand|York,20,50,1|Shop 10,10,40,3|Shop 9,5,60,2|Supply,9,no limit,": {Tab: draft.C, Down: draft.Destinations, Order: turned.Sorted(grid.Header, true)},
		",York,Supply|Leeds,20,9|Derby,50,no limit|Demand,1,":                               {Tab: draft.C, Order: Found(d, " yor")},
		"Source,Supply,Fixed charge,|Leeds,9,7,|Derby,no limit,8,|,,,":                      {Tab: draft.Sources.Names()},
	} {
		table := New(d, layout)
		if got := cells(table); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		for c := range whole(table).Cells() {
			at, editable := table.Spot(c)
			if found, _ := table.Cell(at); editable && !at.IsName() && found != c {
				t.Errorf("in %s, %v edits %v, which is looked for at %v", want, c, at, found)
			}
		}
	}
}

func TestTheLongerSideRunsDown(t *testing.T) {
	if LayoutFor(draft.New(6, 40)).Down != draft.Destinations || LayoutFor(draft.New(40, 8)).Down != draft.Sources || LayoutFor(draft.New(3, 4)).Down != draft.Sources {
		t.Error("a table is the wrong way round")
	}
}

func TestFillingDownTouchesOnlyWhatWasFound(t *testing.T) {
	d := small()
	filled, _ := New(d, Layout{Tab: draft.Destinations.Names(), Order: Found(d, "shop")}).FillDown(one(0, 0))
	if got := filled.Problem().Demand; !slices.Equal(got, engine.Ints(3, 1, 3)) {
		t.Errorf("the demands are %v", got)
	}
}

func TestPastingIntoATurnedTableAndAList(t *testing.T) {
	turned, _, err := New(draft.New(1, 1), Layout{Tab: draft.C, Down: draft.Destinations}).Paste(one(0, 0), [][]string{{"1", "2"}, {"3", "4"}, {"5", "6"}}, format.DecimalPoint)
	if got := cells(costs(turned)); err != nil || got != ",D1,D2,D3,Supply|S1,1,3,5,|S2,2,4,6,|Demand,,,," {
		t.Errorf("the table is %s, with the error %v", got, err)
	}
	list := New(small(), Layout{Tab: draft.Sources.Names()})
	longer, _, err := list.Paste(one(1, grid.Header), [][]string{{"Derby", "4"}, {"Hull", "∞"}}, format.DecimalPoint)
	if got := cells(New(longer, list.Layout)); err != nil || !strings.Contains(got, "|Derby,4,8,|Hull,no limit,,|") {
		t.Errorf("the list is %s, with the error %v", got, err)
	}
	if _, _, err := list.Paste(one(0, 1), [][]string{{"1", "2"}}, format.DecimalPoint); err == nil {
		t.Error("a column was dropped in silence")
	}
}

func TestPaste(t *testing.T) {
	for name, c := range map[string]struct {
		selected   grid.Block
		text, want string
	}{
		"fits":            {one(0, 1), "1\n2", ",D1,D2,Supply|S1,,1,|S2,,2,|Demand,,,"},
		"grows":           {one(1, 1), "1\t2\n3\tx", ",D1,D2,D3,Supply|S1,,,,|S2,,1,2,|S3,,3,x,|Demand,,,,"},
		"fills":           {block(0, 0, 1, 0), "7", ",D1,D2,Supply|S1,7,,|S2,7,,|Demand,,,"},
		"has margins":     {one(0, 0), "1\t2\t9\n3\t4\t8\n5\t6\t", ",D1,D2,Supply|S1,1,2,9|S2,3,4,8|Demand,5,6,"},
		"selected supply": {block(0, 0, 0, 2), "1\t2\t9", ",D1,D2,Supply|S1,1,2,9|S2,,,|Demand,,,"},
		"has names":       {one(0, 0), "\tYork\tHull\nLeeds\t1\t2", ",York,Hull,Supply|Leeds,1,2,|S2,,,|Demand,,,"},
		"supplies across": {one(0, 2), "7\t8\t9", ",D1,D2,Supply|S1,,,7|S2,,,8|S3,,,9|Demand,,,"},
		"keeps a typo":    {one(0, 0), "1O\t2", ",D1,D2,Supply|S1,1O,2,|S2,,,|Demand,,,"},
	} {
		rows, _, _ := format.SplitPaste(c.text)
		got, _, err := costs(draft.New(2, 2)).Paste(c.selected, rows, format.DecimalPoint)
		if err != nil || cells(costs(got)) != c.want {
			t.Errorf("%s: got %s and the error %v", name, cells(costs(got)), err)
		}
	}
}

func TestPasteRefusesWhatItWouldLose(t *testing.T) {
	if _, _, err := costs(draft.New(2, 2)).Paste(one(0, 2), [][]string{{"1", "2"}, {"3", "4"}}, format.DecimalPoint); err == nil {
		t.Error("two columns went into the supplies")
	}
	if _, _, err := costs(draft.New(1000, 1)).Paste(one(0, 0), [][]string{make([]string, 1001)}, format.DecimalPoint); err == nil {
		t.Error("the table grew past its limit")
	}
}

func TestCopiedNamesStayTextAndComeBack(t *testing.T) {
	names := block(-1, 0, -1, 1)
	d := draft.New(1, 2).Renamed(draft.Destinations, []string{"=1+1", `say "hi"`})
	text := costs(d).Copy(names)
	rows, _, _ := format.SplitPaste(text)
	pasted, _, err := costs(draft.New(1, 2)).Paste(names, rows, format.DecimalPoint)
	if strings.HasPrefix(text, "=") || err != nil || !slices.Equal(pasted.Destinations, d.Destinations) {
		t.Errorf("%q came back as %q", text, pasted.Destinations)
	}
}
