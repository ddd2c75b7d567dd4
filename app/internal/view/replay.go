package view

import (
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/diagram"
	"github.com/bulkplan/bulkplan/app/internal/figure"
)

// replay steps through the ranking method's run.
func (p *page) replay() ui {
	b := p.bench
	o, r := b.Outcome, b.Outcome.Replay
	position, last := r.Position(), r.Steps()-1
	// The buttons stay enabled at the ends, where they would otherwise drop the focus.
	seek := func(id, outline, label string, usable bool, target func() int) ui {
		return iconButton(outline, label, p.forOutcome(func() { b.Seek(target()) }), testID(id), attrs{"aria-disabled", !usable})
	}
	title, text := r.Narrate()
	return h("div.replay", testID("replay"), attrs{"data-step", position + 1},
		h("div.row.spread", h("h3", "The ranking method"), h("span.note", "Step "+strconv.Itoa(position+1)+" of "+strconv.Itoa(last+1))),
		h("div.row",
			seek("step-first", iconFirst, "First step", position > 0, func() int { return 0 }),
			seek("step-back", iconLeft, "Step back", position > 0, func() int { return r.Position() - 1 }),
			seek("step-forward", iconRight, "Step forward", position < last, func() int { return r.Position() + 1 }),
			seek("step-visit", iconLast, "On to the next ranked plan", position < last, r.NextVisit),
			h("input", attrs{"type", "range", "min", 0, "max", last, "aria-label", "Step", "aria-valuetext", title}, bound(strconv.Itoa(position)),
				onInput(func(value string) {
					step, _ := strconv.Atoi(value)
					if b.Outcome == o {
						b.Seek(step)
					}
				}))),
		h("div.narration", testID("narration"), attrs{"aria-live", "polite"}, h("strong", title), h("p", text)),
		p.levelChart())
}

func (p *page) levelChart() ui {
	points, visited := p.bench.Outcome.Replay.Points()
	if len(points) == 0 {
		return nil
	}
	var bounds, values, cutoffs []diagram.Point
	for k, point := range points {
		if k < visited && point.Cutoff != nil {
			cutoffs = append(cutoffs, diagram.Point{X: float64(point.Level), Y: figure.Float(point.Cutoff)})
		}
		bounds = append(bounds, diagram.Point{X: float64(point.Level), Y: figure.Float(point.Q)})
		values = append(values, diagram.Point{X: float64(point.Level), Y: figure.Float(point.P)})
	}
	return chart("level-chart", diagram.Levels(bounds, values, cutoffs, visited),
		h("span.key.dots", "P"), h("span.key", "P to beat"), h("span.key.bound", "Q, by level"))
}
