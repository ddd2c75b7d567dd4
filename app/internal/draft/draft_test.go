package draft

import (
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/app/internal/example"
	"github.com/bulkplan/bulkplan/engine"
)

func paper() *Draft { return FromProblem(example.Paper().Problem) }

func route(i, j int) engine.Route { return engine.Route{Source: i, Destination: j} }

func field(key string) engine.Field { return *Key{Field: key}.Description() }

// ruled returns a problem that has every field.
func ruled() *engine.Problem {
	p := example.Paper().Problem
	p.Sources, p.Destinations = []string{"Leeds", "Derby", "Luton"}, []string{"Otley", "Ripon", "Corby", "Tring"}
	p.Supply[0], p.Load, p.Labels = engine.Unlimited(), p.F, map[string]string{"c": "Freight"}
	p.Pin, p.Ban = []engine.Route{route(engine.LeftOut, 3), route(1, 0)}, []engine.Route{route(2, 1)}
	p.Fixed, p.MinLoad, p.MaxSources, p.Open, p.Closed = engine.Ints(1, 2, 3), engine.Ints(0, 4, 0), new(2), []int{1}, []int{2}
	p.Unserved, p.MaxUnserved = append(engine.Ints(5, 6, 7), engine.Unlimited()), new(1)
	p.Capacities = []engine.Capacity{{Name: "m³", Supply: engine.Ints(7, 8, 9), Demand: engine.Ints(1, 2, 3, 4)}, {Supply: engine.Ints(3, 2, 1), Load: p.D}}
	p.Shared = []engine.SharedLimit{{Name: "North", Sources: []int{0, 2}, Supply: engine.Int(30)}}
	p.Together, p.Apart = [][]int{{0, 3}}, [][]int{{1, 2}, {0, 1}}
	place := func(x int64) engine.Place { return engine.Place{X: engine.Int(x), Y: engine.Int(2 * x)} }
	p.Places = &engine.Places{Sources: []engine.Place{place(1), place(2), place(3)}, Destinations: []engine.Place{place(4), place(5), place(6), place(7)}}
	p.Pricing = &engine.Pricing{Basis: engine.PerUnit, Cells: p.C}
	if err := p.Reprice(); err != nil {
		panic(err)
	}
	return p
}

func TestProblemSurvivesADraft(t *testing.T) {
	problems := []*engine.Problem{ruled()}
	for _, f := range engine.Fields() {
		if !f.IsSet(problems[0]) && f.Key != "maximize" {
			t.Errorf("the test's problem lacks %q", f.Key)
		}
	}
	for _, e := range example.All() {
		problems = append(problems, e.Problem)
	}
	for _, p := range problems {
		d := FromProblem(p)
		if faults := d.Faults(); faults.Any() || !d.Complete() {
			t.Errorf("%s has the faults %+v", p.Name, faults)
		}
		if got := d.Problem(); !reflect.DeepEqual(got, p) {
			t.Errorf("%+v came back as %+v", p, got)
		}
	}
}

func TestEditsLeaveTheOriginalAlone(t *testing.T) {
	d := FromProblem(ruled())
	for _, array := range d.Arrays {
		d.Set(Spot{Key: array.Key}, "99").Set(Spot{Key: array.Key}, "x")
	}
	for _, f := range RuleFields() {
		d.WithRule(f)
		d.WithoutRule(f, 0)
	}
	d.Remove(Sources, []int{0}).Insert(Destinations, 1, 2).Set(Spot{Key: Sources.Names()}, "York")
	d.WithCaption(C, "Fuel").ToggleForbidden(route(1, 0)).WithSourceUse(1, Never).WithBasis(new(engine.Distance))
	if got := d.Problem(); !reflect.DeepEqual(got, ruled()) {
		t.Errorf("the draft changed to %+v", got)
	}
}

func TestTyping(t *testing.T) {
	for _, c := range []struct {
		draft               *Draft
		key                 Key
		typed, text, reason string
	}{
		{paper(), C, " -2.50 ", "-2.5", ""},
		{paper(), C, "1.234", "1.234", ""},
		{paper(), C, "1,5", "1.5", ""},
		{paper(), C, "€ 1,234.50", "1234.5", ""},
		{paper(), C, "M", "x", ""},
		{paper(), C, "1O", "1O", "1O"},
		{paper(), C, "1,234", "1,234", "1,234"},
		{paper(), C, "1e999", "1e999", "too large"},
		{paper(), D, "-1", "-1", "negative"},
		{paper(), Supply, "-1", "-1", "negative"},
		{paper(), Supply, "Unlimited", "no limit", ""},
		{paper(), Demand, "unlimited", "unlimited", "unlimited"},
		{paper(), Demand, "x", "x", "needs a number"},
		{paper(), Sources.Names(), "12", "12", ""},
		{FromProblem(example.Arrival().Problem), Coordinate(Sources, "y"), "91", "91", "latitude"},
		{FromProblem(example.Choices().Problem), C, "1.5", "1.5", "rank"},
	} {
		at := Spot{Key: c.key}
		d := c.draft.Set(at, c.typed)
		faults, reason := d.FaultsSince(c.draft.Faults()), ""
		if faults.Any() {
			reason = d.Reason(faults.FirstWrong[0])
		}
		if d.Text(at) != c.text || (reason == "") != (c.reason == "") || !strings.Contains(reason, c.reason) || faults.Any() != (d.Fault(at) == Wrong) {
			t.Errorf("typing %q into %v gave %q with the fault %q", c.typed, c.key, d.Text(at), reason)
		}
	}
}

func TestAddingARuleLeavesTheBestValueAndRemovingItTheProblem(t *testing.T) {
	start := paper().WithoutRule(field("d"), 0).WithoutRule(field("f"), 0).WithoutRule(field("use_every_source"), 0)
	for _, f := range RuleFields() {
		added := start.WithRule(f)
		if !added.Has(f) || !added.Complete() || !added.WithoutRule(f, 0).SameData(start) {
			t.Errorf("%q cannot be added and removed", f.Key)
		}
		if faults := added.Faults(); faults.Any() || slices.Contains([]string{"d", "f"}, f.Key) {
			continue
		}
		if result, err := engine.Solve(t.Context(), added.Problem(), engine.Options{Workers: 1}); err != nil || result.Plans[0].Value.RatString() != "14" {
			t.Errorf("with %q the result is %+v, and the error %v", f.Key, result, err)
		}
	}
}

func TestARemovedTermKeepsItsDataAndItsFaultsDoNotCount(t *testing.T) {
	at := Spot{Key: D}
	off := paper().Set(at, "oops").WithoutRule(field("d"), 0).Insert(Sources, 0, 1).Remove(Sources, []int{0})
	if faults := off.Faults(); faults.Any() || off.Problem().D != nil || off.Problem().E != nil {
		t.Errorf("without the product there are the faults %+v", faults)
	}
	if on := off.WithRule(field("d")); on.Text(at) != "oops" {
		t.Errorf("d came back with %q", on.Text(at))
	}
}

func TestRemovingARecordKeepsTheOthers(t *testing.T) {
	if got := FromProblem(ruled()).WithoutRule(field("capacities"), 0).Problem().Capacities; !reflect.DeepEqual(got, ruled().Capacities[1:]) {
		t.Errorf("the capacities are %+v", got)
	}
}

func TestAChangedDemandChangesTheCost(t *testing.T) {
	byDistance := FromProblem(example.Arrival().Problem)
	for _, d := range []*Draft{byDistance, paper().WithBasis(new(engine.PerUnit))} {
		once, twice := d.Set(Spot{Key: Demand}, "1").Problem().C[0][0].Rat(), d.Set(Spot{Key: Demand}, "2").Problem().C[0][0].Rat()
		if once.Sign() == 0 || once.Add(once, once).Cmp(twice) != 0 {
			t.Errorf("twice the demand costs %s", twice)
		}
	}
	if totals := byDistance.WithBasis(nil).Problem(); totals.Pricing != nil || !reflect.DeepEqual(totals.C, byDistance.Problem().C) {
		t.Error("costs by distance do not leave their totals behind")
	}
}

func TestForbiddingKeepsTheNumbers(t *testing.T) {
	r, at := route(1, 2), Spot{C, 1, 2}
	for name, d := range map[string]*Draft{"totals": paper(), "distances": FromProblem(example.Arrival().Problem)} {
		for _, forbidden := range []*Draft{d.ToggleForbidden(r), d.Set(at, "x"), d.WithForbidden(slices.Values([]engine.Route{r}), true)} {
			if p := forbidden.Problem(); !slices.Contains(p.Ban, r) && (p.Forbidden == nil || !p.Forbidden[1][2]) {
				t.Errorf("%s: the route is not forbidden", name)
			}
			if !forbidden.ToggleForbidden(r).SamePlans(d) || forbidden.Set(at, "8").Forbids(r) {
				t.Errorf("%s: the route cannot be allowed again", name)
			}
		}
	}
	p := paper().Set(at, "").ForbidEmpty().Problem()
	if faults := FromProblem(p).ToggleForbidden(r).Faults(); faults.EmptyCosts != 1 {
		t.Errorf("a route that never had a cost was allowed with the faults %+v", faults)
	}
}

func TestPinsAndRulesFollowTheirNames(t *testing.T) {
	older := FromProblem(ruled())
	newer := New(3, 4).Renamed(Sources, []string{"luton", "Hull", "Derby"}).Renamed(Destinations, []string{"Tring", "Corby", "Otley", "York"})
	d := newer.Inherit(older, nil)
	want := [][]engine.Route{{route(engine.LeftOut, 0), route(2, 2)}, nil}
	if r := d.Rules; !reflect.DeepEqual([][]engine.Route{d.Pin, d.Ban}, want) ||
		fmt.Sprint(r.Open, r.Closed, r.Shared[0].Sources, r.Together, r.Apart, d.Rows(Key{Field: "fixed"})) != "[2] [0] [0] [[2 0]] [[1] [2]] [[3  2]]" {
		t.Errorf("the pins are %v, the bans %v, and the rules %+v", d.Pin, d.Ban, r)
	}
	if came, went := older.Turnover(Sources, newer); fmt.Sprint(came, went) != "[Hull] [Leeds]" || !d.Complete() {
		t.Errorf("%v came and %v went", came, went)
	}
	if plan := newer.Carry([]int{1, 1, 0, 2}, older); !slices.Equal(plan, []int{0, engine.LeftOut, 2, engine.LeftOut}) {
		t.Errorf("the plan is carried over as %v", plan)
	}
}

func TestReadingAgainInheritsOnlyWhatTheUserAdded(t *testing.T) {
	read := paper().WithRule(field("fixed")).TogglePin(route(0, 0))
	again := paper().Inherit(read.WithMaxSources(2).TogglePin(route(1, 1)), read)
	if again.Has(field("fixed")) || *again.Rules.MaxSources != 2 || !slices.Equal(again.Pin, []engine.Route{route(1, 1)}) {
		t.Errorf("the rules are %+v, and the pins %v", again.Rules, again.Pin)
	}
}

func TestAPinReplacesWhatWouldContradictIt(t *testing.T) {
	d := paper().TogglePin(route(0, 3)).TogglePin(route(2, 3)).ToggleForbidden(route(1, 0)).TogglePin(route(1, 0)).TogglePin(route(0, 2)).ToggleForbidden(route(0, 2))
	if !slices.Equal(d.Pin, []engine.Route{route(2, 3), route(1, 0)}) || !slices.Equal(d.Ban, []engine.Route{route(0, 2)}) || !d.SameData(paper()) || d.SamePlans(paper()) {
		t.Errorf("the pins are %v and the bans %v", d.Pin, d.Ban)
	}
}

func TestExtraSupplyIsExact(t *testing.T) {
	d, err := paper().Set(Spot{Key: Supply, Column: 1}, "0.1").WithExtraSupply([]*big.Rat{nil, big.NewRat(1, 5)})
	if got := fmt.Sprint(d.Rows(Supply)); err != nil || got != "[[10 0.3 18]]" {
		t.Errorf("the supplies are %s, with the error %v", got, err)
	}
}

func TestHistory(t *testing.T) {
	start, at := paper(), Spot{C, 1, 1}
	h := NewHistory(start)
	typeText := func(text string) { h.Preview(at, func(d *Draft) *Draft { return d.Set(at, text) }) }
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
