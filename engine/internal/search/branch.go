package search

import (
	"github.com/bulkplan/bulkplan/engine/internal/model"
	"github.com/bulkplan/bulkplan/engine/internal/relax"
	"math"
)

type direction uint8

const (
	noBranch direction = iota
	include
	exclude
)

// branch is a decision on one route.
type branch struct {
	direction          direction
	route, destination int32
	// moved is the share of the destination that the decision displaces, and
	// parentBound the bound before it.
	moved, parentBound float64
}

func (b branch) apply(node *relax.Node) {
	switch b.direction {
	case include:
		node.Include(b.route)
	case exclude:
		node.Exclude(b.route)
	case noBranch:
	}
}

// mean is a running average.
type mean struct{ sum, count float64 }

func (m *mean) add(value float64) {
	m.sum += value
	m.count++
}

// towards returns the average with one more observation of a prior.
func (m mean) towards(prior float64) float64 {
	return (m.sum + prior*relax.Tune[49]) / (m.count + relax.Tune[49])
}

// history learns how much the bound rises, per displaced share, when a
// destination is branched on.
type history struct {
	overall       [3]mean
	byDestination [][3]mean
}

const leastMoved = 0.05

func (h *history) record(b branch, bound float64) {
	if b.direction == noBranch || b.moved < leastMoved {
		return
	}
	rise := max(0, min(bound, -b.parentBound*relax.Tune[14])-b.parentBound) / b.moved
	h.overall[b.direction].add(rise)
	h.byDestination[b.destination][b.direction].add(rise)
}

// choose returns the two sides of the route that promises to raise both bounds most.
func (h *history) choose(m *model.Model, candidates []relax.Candidate, bound float64) (first, second branch) {
	if h.byDestination == nil {
		h.byDestination = make([][3]mean, m.Destinations)
	}
	meanLoad := 1.0
	for _, c := range candidates {
		meanLoad += float64(m.Load[c.Route]) / float64(len(candidates))
	}
	priorIn, priorOut := h.overall[include].towards(-bound), h.overall[exclude].towards(-bound)
	floor := -bound * relax.Tune[15]
	best, bestScore := candidates[0], -1.0
	for _, c := range candidates {
		learnt, size := &h.byDestination[c.Destination], math.Pow((1+float64(m.Load[c.Route]))/meanLoad, relax.Tune[46])
		in := max(c.In, (1-c.Share)*learnt[include].towards(priorIn*size))
		out := max(c.Out, c.Share*learnt[exclude].towards(priorOut*size))
		if score := (in + floor) * (out + floor); score > bestScore {
			best, bestScore = c, score
		}
	}
	first = branch{include, best.Route, best.Destination, 1 - best.Share, bound}
	second = branch{exclude, best.Route, best.Destination, best.Share, bound}
	return first, second
}
