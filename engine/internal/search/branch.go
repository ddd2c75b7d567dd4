package search

import (
	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

type direction uint8

const (
	noBranch direction = iota
	include
	exclude
)

// branch is an answer to one choice.
type branch struct {
	direction direction
	choice    relax.Choice
	// moved is the share of the destination that the decision displaces, and
	// parentBound the bound before it.
	moved, parentBound float64
}

func (b branch) apply(node *relax.Node) {
	if b.direction != noBranch {
		node.Decide(b.choice, b.direction == include)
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
	return (m.sum + prior) / (m.count + 1)
}

// history learns how much the bound rises, per displaced share, when a question
// is asked of a subject.
type history struct {
	overall   [3]mean
	bySubject [][3]mean
}

// histories holds one for sources, one for tallies and one for destinations.
type histories [relax.ServedBy + 1]history

func (h *histories) of(c relax.Choice) *history { return &h[min(c.Question, relax.ServedBy)] }

func (h *history) of(c relax.Choice) *[3]mean {
	if missing := int(c.Subject) + 1 - len(h.bySubject); missing > 0 {
		h.bySubject = append(h.bySubject, make([][3]mean, missing)...)
	}
	return &h.bySubject[c.Subject]
}

const (
	// leastMoved is the least displaced share that says anything about a rise.
	leastMoved = 0.05
	// leastRise, a part of the gap, lets one side's rise count when the other has none.
	leastRise = 0.01
	// amongTwins discounts choices between twins, which the relaxation escapes by swapping them.
	amongTwins = 1e-5
)

func (h *history) record(b branch, bound float64) {
	if b.direction == noBranch || b.moved < leastMoved {
		return
	}
	rise := max(0, min(bound, 0)-b.parentBound) / b.moved
	h.overall[b.direction].add(rise)
	h.of(b.choice)[b.direction].add(rise)
}

// choose returns the two answers to the choice that promises to raise both bounds most.
func (h *history) choose(candidates []relax.Candidate, bound float64) (first, second branch) {
	meanLoad := 1.0
	for _, c := range candidates {
		meanLoad += c.Load / float64(len(candidates))
	}
	priorIn, priorOut := h.overall[include].towards(-bound), h.overall[exclude].towards(-bound)
	floor := -bound * leastRise
	best, bestScore := candidates[0], -1.0
	for _, c := range candidates {
		learnt, size := h.of(c.Choice), (1+c.Load)/meanLoad
		in := max(c.In, (1-c.Share)*learnt[include].towards(priorIn*size))
		out := max(c.Out, c.Share*learnt[exclude].towards(priorOut*size))
		score := (in + floor) * (out + floor)
		if c.AmongTwins {
			score *= amongTwins
		}
		if score > bestScore {
			best, bestScore = c, score
		}
	}
	first = branch{include, best.Choice, 1 - best.Share, bound}
	second = branch{exclude, best.Choice, best.Share, bound}
	if best.Question < relax.ServedBy && best.Share < 0.5 {
		return second, first
	}
	return first, second
}
