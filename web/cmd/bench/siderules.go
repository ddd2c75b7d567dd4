//go:build !js

package main

import (
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// sideRules can each be added to any shape, in amounts that make them bind.
var sideRules = []struct {
	name string
	add  func(*sketch)
}{
	{"charges", func(k *sketch) {
		k.enlarge(1.5)
		k.problem.Fixed = numbers(list(k.sources, func(int) float64 { return math.Round(k.usualCost * k.between(2, 6)) }))
	}},
	{"least-loads", func(k *sketch) {
		k.problem.MinLoad = numbers(list(k.sources, func(i int) float64 { return math.Floor(0.7 * k.supply[i]) }))
	}},
	{"few-sources", func(k *sketch) {
		k.enlarge(1.5)
		k.problem.MaxSources = new((2*k.sources + 2) / 3)
	}},
	{"penalties", func(k *sketch) {
		k.enlarge(0.85)
		k.problem.Unserved = numbers(slices.Repeat([]float64{math.Round(3 * k.usualCost)}, k.destinations))
	}},
	{"few-left-out", func(k *sketch) { k.problem.MaxUnserved = new(1 + k.IntN(3)) }},
	{"volume", func(k *sketch) {
		volumes := k.amounts(k.destinations, 1, 20)
		room := list(k.sources, func(i int) float64 { return math.Ceil(1.25 * total(volumes) * k.supply[i] / total(k.supply)) })
		k.problem.Capacities = []engine.Capacity{{Name: "Volume", Supply: numbers(room), Demand: numbers(volumes)}}
	}},
	{"shared", func(k *sketch) {
		k.enlarge(1.15)
		limit := numbers([]float64{math.Floor(0.9 * (k.supply[0] + k.supply[1]))})
		k.problem.Shared = []engine.SharedLimit{{Sources: []int{0, 1}, Supply: limit[0]}}
	}},
	{"together", func(k *sketch) { k.problem.Together = slices.Collect(slices.Chunk(k.Perm(k.destinations)[:6], 2)) }},
	{"apart", func(k *sketch) {
		k.problem.Apart = slices.Collect(slices.Chunk(k.Perm(k.destinations)[:12], min(3, k.sources)))
	}},
	{"every-source", func(k *sketch) {
		k.enlarge(1.5)
		k.problem.UseEverySource = true
	}},
	{"open-closed", func(k *sketch) {
		k.enlarge(1.5)
		k.problem.Open, k.problem.Closed = []int{0}, []int{1}
	}},
}

func (k *sketch) enlarge(factor float64) {
	k.supply = list(k.sources, func(i int) float64 { return math.Ceil(factor * k.supply[i]) })
	k.problem.Supply = numbers(k.supply)
}
