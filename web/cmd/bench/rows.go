//go:build !js

package main

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine/sample"
)

// row is one claim about speed, and the instances that it is measured on.
type row struct {
	name, title string
	measure     func(*bench, []instance) error
	// full and quick name the instances. Quick mode leaves out a row without its own.
	full, quick []string
}

var (
	nonconvex = []sample.Family{sample.Small, sample.Mixed, sample.Conflict}
	linear    = []sample.Family{sample.Depots, sample.Freight}
	families  = slices.Concat(nonconvex, linear)
)

var rows = []row{
	{
		"nonconvex", "The whole objective, against HiGHS", (*bench).race,
		generated(nonconvex, "5x50", "10x50", "10x100"), generated(nonconvex, "5x50"),
	},
	{"beyond", "The whole objective at 20×200", (*bench).prove, generated(nonconvex, "20x200"), nil},
	{
		"linear", "Cost alone, against HiGHS", (*bench).race,
		append(generated(linear, "5x50", "10x50", "10x100"),
			"b05100", "b20100", "b10200", "c05100", "c10100", "c05200", "c20200", "e05100", "e10100", "e10200", "e20200"),
		append(generated(linear, "5x50"), "b05100", "c05100"),
	},
	{"hard", "OR-Library's type D", (*bench).prove, []string{"d05100", "d05200"}, nil},
	{"gap", "Plan and gap after 5 s, against HiGHS at its limit", (*bench).closeGap, generated(linear, "20x200"), nil},
	{
		"large", "First plan and 1% gap on large instances", (*bench).approach,
		append(generated(families, "50x1000"), "c801600", "d20400"), []string{"mixed:50x1000"},
	},
	{"memory", "Memory of the largest worker over a long search", (*bench).watchMemory, []string{"freight:50x1000"}, nil},
	{"top", "The 100 best plans against the best alone", (*bench).rank, generated(families, "10x100"), []string{"mixed:10x100"}},
	{
		"parallel", "Two workers against one", (*bench).scale,
		[]string{"depots:15x120", "depots:16x160", "freight:14x120", "freight:15x150", "e10200", "d05100", "d05200"}, nil,
	},
	{"stop", "The time from Stop to the result", (*bench).interrupt, []string{"mixed:50x1000", "freight:50x1000"}, []string{"freight:50x1000"}},
	{"heatmap", "The regret of every route", (*bench).mapHeat, []string{"mixed:10x50"}, []string{"mixed:5x50"}},
}
