//go:build !js

package main

import (
	"slices"
	"time"

	"github.com/bulkplan/bulkplan/engine/sample"
)

// row is one claim about speed, and the instances that it is measured on.
type row struct {
	name, title string
	measure     func(*bench, []instance) error
	// limit and peerLimit hold unless flags replace them. A row without peerLimit runs no peers.
	limit, peerLimit time.Duration
	// full and quick name the instances, as [load] reads them. Quick mode leaves out a row without its own.
	full, quick []string
}

var (
	nonconvex = []sample.Family{sample.Small, sample.Mixed, sample.Conflict}
	linear    = []sample.Family{sample.Depots, sample.Freight}
	families  = slices.Concat(nonconvex, linear)
	withRules = []string{"sites:20x100", "hubs:30x200", "fleet:10x100", "classes:60x1000", "plants:10x50"}
)

func gapFiles(names ...string) []string {
	return each(names, func(name string) string { return "gap/" + name })
}

const second = time.Second

var rows = []row{
	{
		name: "nonconvex", title: "The whole objective, against the peers", measure: (*bench).race, limit: 20 * second, peerLimit: 60 * second,
		full: generated(nonconvex, "7x60", "12x80"), quick: generated(nonconvex, "5x30"),
	},
	{
		name: "screen", title: "From opening a file to the proven plan on screen", measure: (*bench).openInPage, limit: 20 * second, peerLimit: 60 * second,
		full: generated(nonconvex, "7x60", "12x80"), quick: []string{"mixed:5x30"},
	},
	{name: "beyond", title: "The whole objective at 20×200", measure: (*bench).prove, limit: 20 * second, full: generated(nonconvex, "20x200")},
	{
		name: "linear", title: "Cost alone, against the peers", measure: (*bench).race, limit: 20 * second, peerLimit: 30 * second,
		full: append(generated(linear, "5x50", "10x50", "10x100"),
			gapFiles("b05100", "b20100", "b10200", "c05100", "c10100", "c05200", "c20200", "e05100", "e10100", "e10200", "e20200")...),
		quick: append(generated(linear, "5x50"), gapFiles("b05100", "c05100")...),
	},
	{
		name: "rules", title: "Problems with rules, against the peers", measure: (*bench).race, limit: 20 * second, peerLimit: 30 * second,
		full: append(withRules, "location/holmberg*.json", "location/delmaire*.json"), quick: []string{"sites:10x50", "classes:20x200"},
	},
	{
		name: "location", title: "Public location instances, natively", measure: (*bench).settle, limit: 10 * second,
		full: []string{"location/holmberg*.json", "location/orlib*.json", "location/delmaire*.json"},
	},
	{name: "yang", title: "Yang's location instances, natively", measure: planAfter(20 * second), limit: 20 * second, full: []string{"location/yang*.json"}},
	{name: "hard", title: "Small problems that are hard to prove, natively", measure: (*bench).settle, limit: 5 * second, peerLimit: 5 * second, full: []string{"hard/*.json"}},
	{
		name: "small", title: "Small problems of natural shapes, natively", measure: (*bench).findLosses, limit: 2 * second, peerLimit: second,
		full: []string{"shapes:300"}, quick: []string{"shapes:30"},
	},
	{name: "assignment", title: "One to one, natively", measure: (*bench).settle, limit: 20 * second, full: []string{"one-to-one:1000x1000"}},
	{name: "proofs", title: "OR-Library's type D", measure: (*bench).prove, limit: 30 * second, full: gapFiles("d05100", "d05200")},
	{
		name: "plans", title: "Plans without a proof on type D, natively", measure: planAfter(10 * second), limit: 10 * second,
		full: append(gapFiles("d10100", "d20400"), generated([]sample.Family{sample.TypeD}, "20x100", "20x200", "40x400", "80x1600")...),
	},
	{name: "plans-c", title: "The same on the largest of type C", measure: planAfter(10 * second), limit: 10 * second, full: gapFiles("c801600")},
	{
		name: "gap", title: "Plan and gap at the limit, against the peers at theirs", measure: (*bench).closeGap, limit: 5 * second, peerLimit: 60 * second,
		full: generated(linear, "20x200"),
	},
	{
		name: "large", title: "First plan and 1% gap on large instances", measure: (*bench).approach, limit: 6 * second,
		full: append(generated(families, "50x1000"), gapFiles("c801600", "d20400")...), quick: []string{"mixed:50x1000"},
	},
	{name: "memory", title: "Memory over a long search", measure: (*bench).watchMemory, limit: 40 * second, full: []string{"trucks:40x2000"}},
	{
		name: "nodes", title: "The same nodes on one worker, in the browser and natively", measure: (*bench).sameNodes, limit: 10 * second,
		full:  slices.Concat(generated(families, "10x100"), []string{"sites:20x100", "plants:10x50"}, gapFiles("c20200", "e10100", "d05100")),
		quick: []string{"depots:10x50"},
	},
	{
		name: "top", title: "The 100 best plans against the best alone", measure: (*bench).rank, limit: 20 * second,
		full: generated(families, "10x100"), quick: []string{"mixed:10x100"},
	},
	{
		name: "parallel", title: "Two workers against one", measure: (*bench).scale, limit: 15 * second,
		full: append([]string{"depots:15x120", "depots:16x160", "freight:14x120"}, gapFiles("e10200", "d05100", "d05200")...),
	},
	{
		name: "stop", title: "The longest wait after Stop, and past the time limit", measure: (*bench).interrupt, limit: second,
		full: []string{
			"mixed:50x1000", "freight:50x1000", "trucks:40x2000", "classes:100x2000", "depots:40000x25", "one-to-one:1000x1000",
			"hard/balancedkg-5x100.json", "hard/ties-5x200.json@30000",
		},
		quick: []string{"freight:50x1000"},
	},
	{name: "heatmap", title: "The regret of every route", measure: (*bench).mapHeat, limit: 60 * second, full: []string{"mixed:10x50"}, quick: []string{"mixed:5x50"}},
}
