package propose

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// This file holds warnings that change no role: the tables were read as they stand, but may be meant otherwise.

func (p *proposer) question() {
	p.questionSense()
	if !p.r.Own {
		p.questionNames()
		p.questionScales()
	}
}

// questionSense warns where a heading, or a list of people, hints that more is better.
func (p *proposer) questionSense() {
	_, stated := words.SenseOf(p.settingText("objective"))
	if stated || p.r.Options.Maximize || p.r.Costs == reading.ByChoice || p.settingText("maximize")+p.settingText("minimize") != "" {
		return
	}
	for k, heading := range p.costHeadings() {
		if words.IsGain(heading) || k == 0 && words.ChoiceOf(heading).Sure {
			p.Warn(reading.Flagged("The numbers under %s are minimised, as costs. Ask to maximize if more is better."), input.Quote(heading), "--maximize")
			return
		}
	}
	// People give more points to what they like.
	if t := p.costs; t != nil && t.Kind == reading.Matrix && t.caption.Role == "" && (t.form || words.IsPerson(t.corner())) && p.linesOf(words.Demand) == nil && !p.r.Own {
		p.Warn(reading.Flagged("The numbers in %s are minimised, as costs. Ask to maximize if more is better."), p.where(t), "--maximize")
	}
}

// questionNames warns of a few names among the costs that read like the headings
// of figures, such as "Annual cost", where no supply or demand shows them to be names.
func (p *proposer) questionNames() {
	t := p.costs
	if t == nil || t.Kind != reading.Matrix {
		return
	}
	question := func(side words.Side, all []string) {
		odd := slices.DeleteFunc(slices.Clone(all), func(name string) bool { return !words.IsMeasure(name) || p.lexicon.Given(name) != "" })
		if 2*len(odd) > len(all) || p.linesOf(side.AmountRole()) != nil {
			return
		}
		for _, name := range odd {
			p.Warn(reading.Flagged("%s was read as the name of a %s."), input.Quote(name), side.Noun(), input.Assign("--as", name, "ROLE")+", or =ignore")
		}
	}
	question(t.Down.Other(), acrossNames(t))
	if t.names != nil {
		question(t.Down, t.textsDown(t.Rows, t.names.Index))
	}
}

// questionNote warns of a note, such as "All costs are per pallet", that the costs were not read by.
func (p *proposer) questionNote(text string) {
	if p.totalsUnasked && words.PerOf(text).Counted {
		p.totalsUnasked = false
		p.Warn(reading.Flagged("A note says %s, but each cost was read as a route's total."), input.Quote(text), "--costs per-unit, or total")
	}
}

// questionScales warns of numbers that are added or compared, though their headings differ in thousands or in the period.
func (p *proposer) questionScales() {
	headingsOf := func(roles ...words.Role) (headings []string) {
		for _, l := range p.linesOf(roles...) {
			if l.Name == "" {
				headings = append(headings, l.Heading)
			}
		}
		return headings
	}
	money, amounts := headingsOf(words.Fixed, words.Unserved), headingsOf(words.Supply, words.Demand, words.MinLoad)
	if costs := p.costHeadings(); len(costs) > 0 {
		money = append(money, costs[0])
	}
	differ := func(headings []string, of func(string) string, what string) {
		if at := slices.IndexFunc(headings, func(other string) bool { return of(other) != of(headings[0]) }); at > 0 {
			p.Warn("%s and %s %s, and were not converted.", input.Quote(headings[0]), input.Quote(headings[at]), what)
		}
	}
	differ(money, words.MultipleOf, "are on different scales")
	differ(amounts, words.MultipleOf, "are on different scales")
	periodic := slices.DeleteFunc(slices.Concat(money, amounts), func(heading string) bool { return words.PeriodOf(heading) == "" })
	differ(periodic, words.PeriodOf, "are for different periods")
}
