package model

import "math/big"

// LeftOut is the source, in a problem's own terms, of a destination that none serves.
const LeftOut = -1

// Layout says where a problem's sources and destinations are in its model.
// Destinations that must have one source are merged into one, and leaving out
// is one more source, the outside.
type Layout struct {
	// Sources and Destinations count the model's.
	Sources, Destinations int
	// Merged holds the model's destination for each of the problem's.
	Merged []int
	// Outside reports whether the last source is the outside.
	Outside bool
}

// NewLayout merges each group of destinations, and groups that overlap.
func NewLayout(sources, destinations int, together [][]int, outside bool) Layout {
	l := Layout{Sources: sources, Merged: make([]int, destinations), Outside: outside}
	if outside {
		l.Sources++
	}
	// Each destination points at an earlier one of its group, or at itself.
	earlier := make([]int, destinations)
	for j := range earlier {
		earlier[j] = j
	}
	first := func(j int) int {
		for ; earlier[j] != j; j = earlier[j] {
			earlier[j] = earlier[earlier[j]]
		}
		return j
	}
	for _, group := range together {
		for _, j := range group {
			a, b := first(group[0]), first(j)
			earlier[max(a, b)] = min(a, b)
		}
	}
	for j := range l.Merged {
		if l.Merged[j] = l.Merged[first(j)]; first(j) == j {
			l.Merged[j] = l.Destinations
			l.Destinations++
		}
	}
	return l
}

// Source returns the model's source for one of the problem's, or for LeftOut if there is an outside.
func (l Layout) Source(source int) int {
	if source == LeftOut {
		return l.Sources - 1
	}
	return source
}

// Route returns the model's route for one of the problem's, or -1 if nobody may be left out.
func (l Layout) Route(source, destination int) int {
	if source == LeftOut && !l.Outside {
		return -1
	}
	return l.Source(source)*l.Destinations + l.Merged[destination]
}

// Expand returns a model's assignment in the problem's terms.
func (l Layout) Expand(assignment []int32) []int {
	if assignment == nil {
		return nil
	}
	expanded := make([]int, len(l.Merged))
	for j, merged := range l.Merged {
		if expanded[j] = int(assignment[merged]); l.Outside && expanded[j] == l.Sources-1 {
			expanded[j] = LeftOut
		}
	}
	return expanded
}

// Contract returns a problem's assignment in the model's terms, or nil if it has
// no counterpart. Merged destinations follow the last of them.
func (l Layout) Contract(assignment []int) []int32 {
	if len(assignment) != len(l.Merged) {
		return nil
	}
	contracted := make([]int32, l.Destinations)
	for j, i := range assignment {
		if i < LeftOut || i >= l.Sources || l.Route(i, j) < 0 {
			return nil
		}
		contracted[l.Merged[j]] = int32(l.Source(i))
	}
	return contracted
}

// Merge sums the entries of merged destinations, in a matrix that has the
// problem's destinations and so many rows.
func (l Layout) Merge(matrix Matrix, rows int) Matrix {
	if l.Destinations == len(l.Merged) || !matrix.Present() {
		return matrix
	}
	members := make([][]int, l.Destinations)
	for j, merged := range l.Merged {
		members[merged] = append(members[merged], j)
	}
	var entry big.Int
	return NewMatrix(rows*l.Destinations, func(route int, z *big.Int) {
		z.SetInt64(0)
		for _, j := range members[route%l.Destinations] {
			z.Add(z, matrix.At(route/l.Destinations*len(l.Merged)+j, &entry))
		}
	})
}

// MergeAll is Merge for all of an objective's matrices.
func (l Layout) MergeAll(c Coefficients) Coefficients {
	for _, matrix := range []*Matrix{&c.C, &c.D, &c.E, &c.F} {
		*matrix = l.Merge(*matrix, l.Sources)
	}
	return c
}
