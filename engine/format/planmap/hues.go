package planmap

import (
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// palette holds colours that can be told apart on light and dark alike. The page's stylesheet has the same.
var palette = [...]string{"#1a9e8a", "#4675dc", "#dd9428", "#a56cd0", "#df5a68", "#7fa63a", "#35b4dc", "#9c7250", "#e07fc0", "#76808f"}

// Hues numbers a colour for each source, from 0 to 9. Up to ten sources in use all
// differ. Among more, neighbours differ: on the map if there is one, or else in
// the list. As far as that allows, a source keeps its colour from plan to plan.
func Hues(p *engine.Problem, assignment []int) []int {
	var sources, destinations []Point
	if p.Places != nil {
		sources, destinations = project(p.Places)
	}
	return colour(len(p.Supply), assignment, sources, destinations)
}

func colour(count int, assignment []int, sources, destinations []Point) []int {
	hues, inUse := make([]int, count), make([]bool, count)
	for _, i := range assignment {
		if i != engine.LeftOut {
			inUse[i] = true
		}
	}
	var used []int
	for i := range hues {
		if hues[i] = i % len(palette); inUse[i] {
			used = append(used, i)
		}
	}
	if count <= len(palette) {
		return hues
	}
	ties := newTies(count, used, assignment, sources, destinations)
	// Each move lowers the total of the ties between sources of one colour, so this ends.
	for changed := true; changed; {
		changed = false
		for _, i := range slices.Backward(used) {
			var clash [len(palette)]int
			for other, strength := range ties[i] {
				clash[hues[other]] += strength
			}
			if least := slices.Min(clash[:]); least < clash[hues[i]] {
				hues[i], changed = slices.Index(clash[:], least), true
			}
		}
	}
	return hues
}

// ties holds, for each source, how much it matters that it differs from others.
type ties []map[int]int

func (t ties) add(a, b, strength int) {
	if a != b {
		t[a][b] += strength
		t[b][a] += strength
	}
}

func newTies(count int, used, assignment []int, sources, destinations []Point) ties {
	const nearSources, nearRivals = 5, 3
	t := make(ties, count)
	for _, i := range used {
		t[i] = map[int]int{}
	}
	if len(used) <= len(palette) || sources == nil {
		for k, i := range used {
			for _, other := range used[k:min(len(used), k+len(palette))] {
				t.add(i, other, 1)
			}
		}
		return t
	}
	for _, i := range used {
		for rank, other := range nearest(sources[i], sources, used, 1+nearSources) {
			t.add(i, other, 2*(1+nearSources-rank))
		}
	}
	// A destination lies among those of the sources nearest to it, whichever serves it.
	for j, i := range assignment {
		if i != engine.LeftOut {
			for rank, other := range nearest(destinations[j], sources, used, nearRivals) {
				t.add(i, other, nearRivals-rank)
			}
		}
	}
	return t
}

// nearest returns so many of the candidates among points, the nearest first.
func nearest(to Point, points []Point, candidates []int, count int) []int {
	found, distances := make([]int, 0, count+1), make([]float64, 0, count+1)
	for _, candidate := range candidates {
		distance := math.Hypot(points[candidate].X-to.X, points[candidate].Y-to.Y)
		if len(found) == count && distance >= distances[count-1] {
			continue
		}
		at, _ := slices.BinarySearch(distances, distance)
		kept := min(count, len(found)+1)
		found, distances = slices.Insert(found, at, candidate)[:kept], slices.Insert(distances, at, distance)[:kept]
	}
	return found
}
