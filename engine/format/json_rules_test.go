package format_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/formattest"
)

func TestRulesSurviveJSONAndLinks(t *testing.T) {
	seen := map[string]bool{}
	for seed := range uint64(1500) {
		p := formattest.RandomRules(seed)
		for _, f := range engine.Fields() {
			seen[f.Key] = seen[f.Key] || f.IsSet(p)
		}
		found, err := format.Read(written(t, format.WriteJSON, p), format.ReadOptions{})
		if formattest.Same(t, found, err, p); found.Warnings != nil {
			t.Fatalf("seed %d: %q", seed, found.Warnings)
		}
		if seed%5 > 0 {
			continue
		}
		view := format.View{Plan: slices.Repeat([]int{engine.LeftOut}, len(p.C[0]))}
		link, err := format.Link("", p, view)
		if err != nil {
			t.Fatal(err)
		}
		found, err = format.ReadLink(link)
		if formattest.Same(t, found, err, p); !reflect.DeepEqual(found.View, view) {
			t.Fatalf("seed %d: got the view %+v", seed, found.View)
		}
	}
	for key, set := range seen {
		if !set {
			t.Errorf("no problem had %q", key)
		}
	}
}

func TestOnlyWhatNeedsVersion2IsWrittenInIt(t *testing.T) {
	for k, change := range []func(p *engine.Problem){
		func(p *engine.Problem) { p.Open, p.Together = []int{}, [][]int{} },
		func(p *engine.Problem) { p.MaxUnserved = new(0) },
		func(p *engine.Problem) { p.Supply[0] = engine.Unlimited() },
		func(p *engine.Problem) { p.Ban[0].Source = engine.LeftOut },
	} {
		p := formattest.StoredProblem()
		change(p)
		formattest.Mentions(t, string(written(t, format.WriteJSON, p)), fmt.Sprintf(`"format": "bulkplan/%d"`, min(k+1, 2)))
	}
}

func TestStoredRulesAreStillReadAndWritten(t *testing.T) {
	p := formattest.StoredRules()
	for _, name := range []string{"instance.json", "instance.csv", "link.txt"} {
		found, err := format.Read(formattest.File(t, "testdata/v2/"+name), format.ReadOptions{})
		if formattest.Same(t, found, err, p); found.Warnings != nil {
			t.Errorf("%s: %q", name, found.Warnings)
		}
	}
	plan, violations, err := engine.Check(p, []int{0, 0, 1, engine.LeftOut})
	if err != nil || violations != nil {
		t.Fatal(err, violations)
	}
	result := &engine.Result{Status: engine.Optimal, Plans: []engine.Plan{plan}, Elapsed: time.Millisecond}
	result.Bound, _ = plan.Value.Float64()
	var fresh bytes.Buffer
	stored := formattest.File(t, "testdata/v2/result.json")
	if err := format.WriteResultJSON(&fresh, p, result); err != nil || !bytes.Equal(fresh.Bytes(), stored) {
		t.Errorf("got %v and\n%s", err, &fresh)
	}
	if assignment, err := format.ReadAssignment(stored, p); err != nil || !slices.Equal(assignment, plan.Assignment) {
		t.Errorf("got %v and %v", assignment, err)
	}
}

func TestAChangedDemandChangesTheCostOfAPricedFile(t *testing.T) {
	p := formattest.StoredRules()
	text := strings.Replace(string(written(t, format.WriteJSON, p)), `"demand": [12,`, `"demand": [24,`, 1)
	found, err := format.Read([]byte(text), format.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if ratio := found.Problem.C[0][0].Rat(); ratio.Quo(ratio, p.C[0][0].Rat()).RatString() != "2" {
		t.Errorf("the cost went from %s to %s", p.C[0][0], found.Problem.C[0][0])
	}
	formattest.Mentions(t, strings.Join(found.Warnings, " "), `differ from "c", first at row 1, column 1`)
}

func TestCostsThatLeftTheirPricingAreWrittenAsTotals(t *testing.T) {
	p := formattest.StoredRules()
	p.C[0][0] = engine.Int(5)
	link, err := format.Link("", p, format.View{})
	if err != nil {
		t.Fatal(err)
	}
	found, err := format.ReadLink(link)
	p.Pricing = nil
	formattest.Same(t, found, err, p)
}

func TestFaultsInRulesNameTheKeyAndThePlace(t *testing.T) {
	const places = `"places": {"geographic": true, "sources": [[0, 0], [1, 1]], "destinations": [[2, 2], [3, %s]]}`
	for text, want := range map[string]string{
		`"fixed": [1]`:             `"fixed": needs 2 entries`,
		`"fixed": []`:              `"fixed": needs 2 entries`,
		`"fixed": [1, -2]`:         `"fixed", row 2: -2 is negative`,
		`"min_load": [null, 1]`:    `"min_load", row 1: "null"`,
		`"unserved": [null, -1]`:   `"unserved", column 2: -1 is negative`,
		`"max_sources": 1.5`:       `"max_sources": "1.5" is not a whole number`,
		`"max_unserved": -1`:       `"max_unserved": -1 is negative`,
		`"open": [3]`:              `"open": there is no source 3`,
		`"closed": [0]`:            `"closed": there is no source 0`,
		`"closed": ["P"]`:          `"closed", row 1: "P" is not the number of a source`,
		`"together": [1, 2]`:       `"together", row 1: "1" is not a group`,
		`"together": [[1], [2,9]]`: `"together", row 2: there is no destination 9`,
		`"apart": [[2, 2]]`:        `"apart", row 1: destination 2 is listed twice`,
		`"penalty": [1, 1]`:        `did you mean "unserved"?`,
		`"capacities": [7, 9]`:     `"capacities", entry 1: "7" is not an object`,

		`"capacities": [{"supply": [1, 1]}]`:                                              `"capacities", entry 1, "demand": is required unless`,
		`"capacities": [{"supply": [1, null], "load": [[1, 1], [-1, 1]]}]`:                `"capacities", entry 1, "load", row 2, column 1: -1 is negative`,
		`"capacities": [{"suply": [1, 1]}]`:                                               `"capacities", entry 1: unknown key "suply": did you mean "supply"?`,
		`"shared": [{"sources": [1], "supply": 1}, {"sources": [1]}]`:                     `"shared", entry 2, "supply": is required`,
		`"shared": [{"sources": [1, 1], "supply": 1}]`:                                    `"shared", entry 1, "sources": source 1 is listed twice`,
		`"pricing": {"basis": "distance"}`:                                                `"places": is required`,
		`"pricing": {"basis": "km"}`:                                                      `"km" is not a basis`,
		`"pricing": {"basis": "per-unit", "rate": 2}`:                                     `"pricing", "rate": has no meaning`,
		`"pricing": {"basis": "choices", "cells": [[1, 0], [2, 1]]}`:                      `"cells", row 1, column 2: 0 is not a rank`,
		`"pricing": {"basis": "choices", "cells": [[1, 2], [2, 1]], "choice_costs": [1]}`: `choice 2 has no cost`,
		fmt.Sprintf(places, "91"):                                                         `"places", "destinations", column 2: 91 is not a latitude`,
		fmt.Sprintf(places, "1, 2"):                                                       `is not a place`,
	} {
		_, err := format.Read([]byte(`{"supply": [1, null], "demand": [1, 1], "c": [[1, 2], [3, 4]], `+text+"}"), format.ReadOptions{})
		formattest.Refused(t, err, want)
	}
}

func TestLinkHoldsPlacesAndNotTheMatrix(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	p := &engine.Problem{Places: &engine.Places{Geographic: true}, Pricing: &engine.Pricing{Basis: engine.DistanceDemand, Rate: engine.Int(1), Longest: engine.Unlimited()}}
	pick := func(words string) string { list := strings.Fields(words); return list[r.IntN(len(list))] }
	for k := range 520 {
		name := pick("Alten Bad Birken Eber Falken Gross Hohen Klein Linden Mühl Neu Ober Rosen Schön Unter Wald") +
			pick("ach bach berg brück burg dorf feld furt hausen heim stadt tal") + " " + pick("Nord Süd Ost West Mitte Markt Bahnhof Ring")
		place := engine.Place{X: formattest.Number(fmt.Sprintf("%.6f", 6+9*r.Float64())), Y: formattest.Number(fmt.Sprintf("%.6f", 47+8*r.Float64()))}
		if k < 20 {
			p.Sources, p.Supply, p.Places.Sources = append(p.Sources, name), append(p.Supply, engine.Int(500+r.Int64N(2000))), append(p.Places.Sources, place)
		} else {
			p.Destinations, p.Demand, p.Places.Destinations = append(p.Destinations, name), append(p.Demand, engine.Int(1+r.Int64N(99))), append(p.Places.Destinations, place)
		}
	}
	if err := p.Reprice(); err != nil {
		t.Fatal(err)
	}
	view := format.View{}
	for range p.Demand {
		view.Plan = append(view.Plan, r.IntN(20))
	}
	link, err := format.Link("https://example.org/bulkplan/", p, view)
	if t.Logf("%d characters", len(link)); err != nil || len(link) >= 12_000 {
		t.Errorf("the link has %d characters (%v)", len(link), err)
	}
}

func TestLinkPastWhatBrowsersOpenIsRefused(t *testing.T) {
	r, p := rand.New(rand.NewPCG(1, 1)), &engine.Problem{Supply: engine.Ints(1)}
	for range 60_000 {
		p.Demand = append(p.Demand, engine.Int(r.Int64()))
	}
	p.C = [][]engine.Number{p.Demand}
	if link, err := format.Link("", p, format.View{}); !errors.Is(err, format.ErrLinkTooLong) {
		t.Errorf("got %d characters and %v", len(link), err)
	}
}
