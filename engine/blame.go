package engine

import (
	"reflect"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/cure"
)

// rule is one thing that a problem asks for beyond its supplies and routes: a
// Single field, or one entry of another.
type rule struct {
	field *Field
	index int
}

// rules returns a problem's ceilings, which a plan still keeps if it serves
// fewer destinations, and its floors, which it may then break.
func (p *Problem) rules() (ceilings, floors []rule) {
	for k := range problemFields {
		f, list := &problemFields[k], &ceilings
		if f.states == nil || !f.IsSet(p) {
			continue
		}
		if f.floor {
			list = &floors
		}
		if f.Shape == Single {
			*list = append(*list, rule{f, 0})
			continue
		}
		for index, entries := 0, f.value(p); index < entries.Len(); index++ {
			if f.Shape == List || !entries.Index(index).IsZero() {
				*list = append(*list, rule{f, index})
			}
		}
	}
	return ceilings, floors
}

// keeping returns the problem with only some of its rules.
func (p *Problem) keeping(rules []rule) *Problem {
	q := *p
	for _, f := range problemFields {
		if f.states != nil {
			f.Copy(&q, &Problem{})
		}
	}
	for _, r := range rules {
		switch kept, own := r.field.value(&q), r.field.value(p); r.field.Shape {
		case Single:
			kept.Set(own)
		case List:
			kept.Set(reflect.Append(kept, own.Index(r.index)))
		default:
			if kept.IsNil() {
				kept.Set(reflect.MakeSlice(own.Type(), own.Len(), own.Len()))
			}
			kept.Index(r.index).Set(own.Index(r.index))
		}
	}
	return &q
}

// blame says which rules leave a problem without a plan.
type blame struct {
	// rules do so, and as far as time allowed none of them is needless. There are
	// none if the supplies and routes do so alone.
	rules []rule
	// underCeilings tells whether there is a plan without the floors.
	underCeilings cure.Verdict
}

func (g *diagnoser) blame() blame {
	ceilings, floors := g.problem.rules()
	t := g.newProber()
	test := func(rules []rule) cure.Verdict { return t.probe(g.problem.keeping(rules), t.last, workPerTest) }
	if len(ceilings)+len(floors) == 0 || t.probe(g.problem.keeping(nil), nil, workPerQuestion/3) == cure.Fails {
		return blame{underCeilings: cure.Fails}
	}
	b := blame{rules: ceilings, underCeilings: cure.Fails}
	if len(floors) > 0 {
		b.underCeilings = t.probe(g.problem.keeping(ceilings), t.last, workPerQuestion/3)
	}
	if b.underCeilings != cure.Fails {
		b.rules = slices.Concat(ceilings, floors)
	}
	b.rules, _ = cure.Minimal(b.rules, test)
	return b
}
