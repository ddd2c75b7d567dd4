package draft

import (
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/app/internal/example"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

func paper() *Draft { return FromProblem(example.All()[0].Problem) }

func one(row, column int) Block { return Block{Cell{row, column}, Cell{row, column}} }

// sheet writes a matrix with its margins, with "|" between the rows.
func sheet(d *Draft, m Matrix) string {
	sources, destinations := d.Size()
	text := d.Copy(m, Block{Cell{Header, Header}, Cell{sources, destinations}})
	return strings.NewReplacer("\t", ",", "\n", "|").Replace(text)
}

func TestProblemSurvivesADraft(t *testing.T) {
	for _, e := range example.All() {
		d := FromProblem(e.Problem)
		if faults := d.Faults(); faults.Any() {
			t.Errorf("%s has the faults %+v", e.Problem.Name, faults)
		}
		if got := d.Problem(); !reflect.DeepEqual(got, e.Problem) {
			t.Errorf("%s came back as %+v", e.Problem.Name, got)
		}
	}
}

func TestEditsLeaveTheOriginalAlone(t *testing.T) {
	d := paper().WithRules(Rules{Product: true, Ratio: true, Loads: true}).TogglePin(engine.Route{})
	before := sheet(d, C) + sheet(d, Load)
	everything := Block{Cell{Header, Header}, Cell{3, 4}}
	d.Fill(C, everything, "9")
	d.Fill(Load, everything, "x")
	d.ToggleForbidden(everything)
	d.RemoveSources(0, 1).InsertDestinations(1, 2)
	d.WithCaption(C, "Fuel").ToggleBan(engine.Route{})
	if after := sheet(d, C) + sheet(d, Load); after != before || len(d.Pin) != 1 || d.Labels != nil {
		t.Errorf("the draft changed from %s to %s", before, after)
	}
}

func TestTyping(t *testing.T) {
	for _, c := range []struct {
		at          Place
		typed, text string
		reason      string
	}{
		{Place{C, Cell{}}, " -2.50 ", "-2.5", ""},
		{Place{C, Cell{}}, "1.234", "1.234", ""},
		{Place{C, Cell{}}, "1,5", "1.5", ""},
		{Place{C, Cell{}}, "€ 1,234.50", "1234.5", ""},
		{Place{C, Cell{}}, "M", "x", ""},
		{Place{C, Cell{}}, "1O", "1O", "1O"},
		{Place{C, Cell{}}, "1,234", "1,234", "1,234"},
		{Place{C, Cell{}}, "1e999", "1e999", "too large"},
		{Place{D, Cell{}}, "-1", "-1", "negative"},
		{Place{C, Cell{0, 4}}, "-1", "-1", "negative"},
		{Place{C, Cell{3, 0}}, "x", "x", "needs a number"},
		{Place{C, Cell{0, Header}}, "12", "12", ""},
	} {
		d := paper().Fill(c.at.Matrix, Block{c.at.Cell, c.at.Cell}, c.typed)
		faults, reason := d.Faults(), ""
		if faults.Any() {
			reason = d.Reason(faults.FirstWrong[0])
		}
		if d.Text(c.at) != c.text || (reason == "") != (c.reason == "") || !strings.Contains(reason, c.reason) || faults.Any() != (d.Fault(c.at) == Wrong) {
			t.Errorf("typing %q at %v gave %q with the fault %q", c.typed, c.at, d.Text(c.at), reason)
		}
	}
}

func TestSwitchingATermOffKeepsItsDataAndIgnoresItsFaults(t *testing.T) {
	typo := paper().Fill(D, one(0, 0), "oops")
	off := typo.WithRules(Rules{Ratio: true}).InsertSources(0, 1).RemoveSources(0, 1)
	if faults := off.Faults(); faults.Any() || off.Problem().D != nil {
		t.Errorf("without the product there are the faults %+v", faults)
	}
	if on := off.WithRules(typo.Rules); sheet(on, D) != sheet(typo, D) {
		t.Errorf("d came back as %s", sheet(on, D))
	}
}

func TestForbiddingKeepsTheNumbers(t *testing.T) {
	forbidden := paper().ToggleForbidden(one(1, 2))
	if !forbidden.Problem().Forbidden[1][2] || !forbidden.Fill(D, one(1, 2), "0").Forbids(Cell{1, 2}) {
		t.Error("the route is not forbidden")
	}
	if !forbidden.ToggleForbidden(one(1, 2)).SameData(paper()) || forbidden.Fill(C, one(1, 2), "8").Forbids(Cell{1, 2}) {
		t.Error("the route cannot be allowed again")
	}
	p := paper().Fill(C, one(0, 0), "").ForbidEmpty().Problem()
	if faults := FromProblem(p).ToggleForbidden(one(0, 0)).Faults(); faults.EmptyCosts != 1 {
		t.Errorf("a route that never had a cost was allowed with the faults %+v", faults)
	}
}

func TestPinsAndBansFollowTheirRoutes(t *testing.T) {
	route := func(i, j int) engine.Route { return engine.Route{Source: i, Destination: j} }
	d := paper().TogglePin(route(0, 3)).TogglePin(route(2, 3)).ToggleBan(route(1, 0)).ToggleBan(route(2, 1)).TogglePin(route(0, 2)).ToggleBan(route(0, 2))
	if !slices.Equal(d.Pin, []engine.Route{route(2, 3)}) || len(d.Ban) != 3 || !d.SameData(paper()) || d.SamePlans(paper()) {
		t.Fatalf("the pins are %v and the bans %v", d.Pin, d.Ban)
	}
	d = d.RemoveSources(1, 1).InsertDestinations(2, 2)
	if !slices.Equal(d.Pin, []engine.Route{route(1, 5)}) || !slices.Equal(d.Ban, []engine.Route{route(1, 1), route(0, 4)}) {
		t.Errorf("after the change of shape the pins are %v and the bans %v", d.Pin, d.Ban)
	}
}

func TestExtraSupplyIsExact(t *testing.T) {
	d, err := paper().Fill(C, one(1, 4), "0.1").WithExtraSupply([]*big.Rat{nil, big.NewRat(1, 5)})
	if err != nil || d.Supply[0].String() != "10" || d.Supply[1].String() != "0.3" {
		t.Errorf("the supplies are %v, with the error %v", d.Supply, err)
	}
}

func TestPaste(t *testing.T) {
	for name, c := range map[string]struct {
		selected   Block
		text, want string
	}{
		"fits":            {one(0, 1), "1\n2", ",D1,D2,Supply|S1,,1,|S2,,2,|Demand,,,"},
		"grows":           {one(1, 1), "1\t2\n3\tx", ",D1,D2,D3,Supply|S1,,,,|S2,,1,2,|S3,,3,x,|Demand,,,,"},
		"fills":           {Block{Cell{}, Cell{1, 0}}, "7", ",D1,D2,Supply|S1,7,,|S2,7,,|Demand,,,"},
		"has margins":     {one(0, 0), "1\t2\t9\n3\t4\t8\n5\t6\t", ",D1,D2,Supply|S1,1,2,9|S2,3,4,8|Demand,5,6,"},
		"selected supply": {Block{Cell{}, Cell{0, 2}}, "1\t2\t9", ",D1,D2,Supply|S1,1,2,9|S2,,,|Demand,,,"},
		"has names":       {one(0, 0), "\tYork\tHull\nLeeds\t1\t2", ",York,Hull,Supply|Leeds,1,2,|S2,,,|Demand,,,"},
		"supplies across": {one(0, 2), "7\t8\t9", ",D1,D2,Supply|S1,,,7|S2,,,8|S3,,,9|Demand,,,"},
		"keeps a typo":    {one(0, 0), "1O\t2", ",D1,D2,Supply|S1,1O,2,|S2,,,|Demand,,,"},
	} {
		rows, _, _ := format.SplitPaste(c.text)
		got, _, err := New(2, 2).Paste(C, c.selected, rows, format.DecimalPoint)
		if err != nil || sheet(got, C) != c.want {
			t.Errorf("%s: got %s and the error %v", name, sheet(got, C), err)
		}
	}
}

func TestPasteRefusesWhatItWouldLose(t *testing.T) {
	if _, _, err := New(2, 2).Paste(C, one(0, 2), [][]string{{"1", "2"}, {"3", "4"}}, format.DecimalPoint); err == nil {
		t.Error("two columns went into the supplies")
	}
	if _, _, err := New(1000, 1).Paste(C, one(0, 0), [][]string{make([]string, 1001)}, format.DecimalPoint); err == nil {
		t.Error("the table grew past its limit")
	}
}

func TestCopiedNamesStayTextAndComeBack(t *testing.T) {
	names := Block{Cell{Header, 0}, Cell{Header, 1}}
	d := New(1, 2).Fill(C, one(Header, 0), "=1+1").Fill(C, one(Header, 1), `say "hi"`)
	text := d.Copy(C, names)
	rows, _, _ := format.SplitPaste(text)
	pasted, _, err := New(1, 2).Paste(C, names, rows, format.DecimalPoint)
	if strings.HasPrefix(text, "=") || err != nil || !slices.Equal(pasted.Destinations, d.Destinations) {
		t.Errorf("%q came back as %q", text, pasted.Destinations)
	}
}

func TestHistory(t *testing.T) {
	start, at := paper(), Place{C, Cell{1, 1}}
	h := NewHistory(start)
	typeText := func(text string) { h.Preview(at, func(d *Draft) *Draft { return d.Fill(C, one(1, 1), text) }) }
	typeText("-")
	typeText("-5")
	h.Commit()
	typed := h.Draft()
	typeText("8")
	if h.Cancel(); h.Draft() != typed || typed.Text(at) != "-5" {
		t.Fatalf("after a cancelled edit the cell holds %q", h.Draft().Text(at))
	}
	if place, ok := h.Undo(); !ok || place != at || h.Draft() != start || h.CanUndo() {
		t.Fatal("one undo did not take back the whole edit")
	}
	if _, ok := h.Redo(); !ok || h.Draft() != typed {
		t.Fatal("redo did not repeat it")
	}
	h.Undo()
	for range maxUndo + 5 {
		h.Apply(Nowhere, func(d *Draft) *Draft { return d.WithName("again") })
	}
	if h.CanRedo() || len(h.undo) != maxUndo {
		t.Errorf("there are %d steps to undo and %d to redo", len(h.undo), len(h.redo))
	}
}
