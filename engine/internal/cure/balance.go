package cure

import (
	"math/big"
	"math/rand/v2"
	"slices"
)

// A walk takes so many steps for each route, and at most some tenths of a second.
const (
	stepsPerRoute = 300
	mostSteps     = 4_000_000
)

// Balance spreads the overload of an assignment made of the options, by
// random shifts and swaps that make it no worse. Moves that change nothing let
// an overload wander until it finds room. Floats only guide the walk, which
// knows no rules: its end counts only if it is admitted and exactly better.
func (p Packing) Balance(start []int) []int {
	w, routes := newWalk(p, start)
	random := rand.New(rand.NewPCG(1, 1))
	for step := range min(stepsPerRoute*routes, mostSteps) {
		if step%(1<<12) == 0 && (slices.Max(w.over) <= 0 || p.Stop()) {
			break
		}
		j := random.IntN(len(start))
		if to := p.Options[j][random.IntN(len(p.Options[j]))]; !w.shift(j, to) {
			w.swap(j, random.IntN(len(start)))
		}
	}
	if p.Admits(w.assignment) && p.Overload(w.assignment).Cmp(p.Overload(start)) < 0 {
		return w.assignment
	}
	return start
}

// walk counts being left out as one more source, which comes first.
type walk struct {
	assignment []int
	// loads holds a row for each destination, which is negative where a source is no option.
	loads [][]float64
	// over is each source's load less its supply.
	over        []float64
	mayLeaveOut int
}

func newWalk(p Packing, start []int) (w *walk, routes int) {
	w = &walk{assignment: slices.Clone(start), over: []float64{0}, mayLeaveOut: p.MostLeftOut}
	for _, supply := range p.Supply {
		amount, _ := supply.Float64()
		w.over = append(w.over, -amount)
	}
	var z big.Int
	for j, options := range p.Options {
		loads := slices.Repeat([]float64{-1}, len(w.over))
		for _, i := range options {
			if loads[i+1] = 0; i != LeftOut {
				loads[i+1], _ = p.Load(i, j, &z).Float64()
			}
		}
		w.loads, routes = append(w.loads, loads), routes+len(options)
		if w.over[start[j]+1] += loads[start[j]+1]; start[j] == LeftOut {
			w.mayLeaveOut--
		}
	}
	return w, routes
}

// change adds to the loads of two sources, unless that adds to the overload.
func (w *walk) change(a int, atA float64, b int, atB float64) bool {
	before := max(0, w.over[a+1]) + max(0, w.over[b+1])
	if a == b || max(0, w.over[a+1]+atA)+max(0, w.over[b+1]+atB) > before {
		return false
	}
	w.over[a+1] += atA
	w.over[b+1] += atB
	return true
}

func (w *walk) shift(j, to int) bool {
	from := w.assignment[j]
	if to == LeftOut && w.mayLeaveOut <= 0 || !w.change(from, -w.loads[j][from+1], to, w.loads[j][to+1]) {
		return false
	}
	switch w.assignment[j] = to; LeftOut {
	case to:
		w.mayLeaveOut--
	case from:
		w.mayLeaveOut++
	}
	return true
}

func (w *walk) swap(j, k int) {
	a, b := w.assignment[j], w.assignment[k]
	ofJ, ofK := w.loads[j], w.loads[k]
	if ofJ[b+1] >= 0 && ofK[a+1] >= 0 && w.change(a, ofK[a+1]-ofJ[a+1], b, ofJ[b+1]-ofK[b+1]) {
		w.assignment[j], w.assignment[k] = b, a
	}
}
