package search

import (
	"slices"
	"sort"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// Plan is an assignment that obeys the rules, with its exact value.
type Plan struct {
	Assignment []int32
	Value      model.Value
}

// pool keeps the best plans found. Floats only turn hopeless ones away; what
// gets in, and in which order, is decided exactly.
type pool struct {
	model *model.Model
	size  int
	plans []Plan
	// byHash holds their assignments, so that a known one is told without a look at every tied plan.
	byHash map[uint64][][]int32
	// cutoff is a level that every plan worth adding is at or below.
	cutoff float64
	// leads counts the changes of the best plan.
	leads int
}

func newPool(m *model.Model, size int) *pool {
	return &pool{model: m, size: size, cutoff: m.Ceiling, byHash: map[uint64][][]int32{}}
}

func (p *pool) full() bool { return len(p.plans) == p.size }

func (p *pool) last() Plan { return p.plans[len(p.plans)-1] }

func hashOf(assignment []int32) (hash uint64) {
	for _, i := range assignment {
		hash = model.Mix(hash, uint64(i))
	}
	return hash
}

func equalTo(assignment []int32) func([]int32) bool {
	return func(other []int32) bool { return slices.Equal(assignment, other) }
}

// offer adds a copy of an assignment if it is a new plan and good enough.
func (p *pool) offer(assignment []int32) bool {
	if p.model.Exceeds(assignment, p.cutoff) {
		return false
	}
	hash := hashOf(assignment)
	if slices.ContainsFunc(p.byHash[hash], equalTo(assignment)) || !p.model.Admits(assignment) {
		return false
	}
	value := p.model.ValueOf(assignment)
	place := sort.Search(len(p.plans), func(k int) bool { return p.plans[k].Value.Cmp(value.Rat) > 0 })
	if place == p.size {
		return false
	}
	if p.full() {
		p.dropLast()
	}
	plan := Plan{slices.Clone(assignment), value}
	p.plans, p.byHash[hash] = slices.Insert(p.plans, place, plan), append(p.byHash[hash], plan.Assignment)
	if p.full() {
		p.cutoff = min(p.cutoff, p.model.Cutoff(p.plans[p.size-1].Value))
	}
	if place == 0 {
		p.leads++
	}
	return true
}

func (p *pool) dropLast() {
	assignment := p.last().Assignment
	hash := hashOf(assignment)
	if p.byHash[hash] = slices.DeleteFunc(p.byHash[hash], equalTo(assignment)); len(p.byHash[hash]) == 0 {
		delete(p.byHash, hash)
	}
	p.plans = p.plans[:len(p.plans)-1]
}
