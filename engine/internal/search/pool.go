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
	// hashes holds those of all plans that ever got in, which spares most a comparison with every tied one.
	hashes map[uint64]bool
	// cutoff is a level that every plan worth adding is at or below.
	cutoff float64
	// leads counts the changes of the best plan.
	leads int
}

func newPool(m *model.Model, size int) *pool {
	return &pool{model: m, size: size, cutoff: m.Ceiling, hashes: map[uint64]bool{}}
}

func (p *pool) full() bool { return len(p.plans) == p.size }

func (p *pool) last() Plan { return p.plans[len(p.plans)-1] }

// offer adds a copy of an assignment if it is a new plan and good enough.
func (p *pool) offer(assignment []int32) bool {
	if p.model.Exceeds(assignment, p.cutoff) || !p.model.Admits(assignment) {
		return false
	}
	value := p.model.ValueOf(assignment)
	place := sort.Search(len(p.plans), func(k int) bool { return p.plans[k].Value.Cmp(value.Rat) > 0 })
	if place == p.size {
		return false
	}
	var hash uint64
	for _, i := range assignment {
		hash = model.Mix(hash, uint64(i))
	}
	for k := place - 1; p.hashes[hash] && k >= 0 && p.plans[k].Value.Cmp(value.Rat) == 0; k-- {
		if slices.Equal(p.plans[k].Assignment, assignment) {
			return false
		}
	}
	p.hashes[hash] = true
	p.plans = slices.Insert(p.plans[:min(len(p.plans), p.size-1)], place, Plan{slices.Clone(assignment), value})
	if p.full() {
		p.cutoff = min(p.cutoff, p.model.Cutoff(p.plans[p.size-1].Value))
	}
	if place == 0 {
		p.leads++
	}
	return true
}
