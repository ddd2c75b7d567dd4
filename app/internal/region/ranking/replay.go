package ranking

import (
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/diagram"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/replay"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

const iconSkip widget.Outline = "M3.5 3.5 8 8l-4.5 4.5m5-9L13 8l-4.5 4.5"

// replay steps through the ranking method's run.
func (v *View) replay() ui.Node {
	o, r := v.search.Outcome, v.search.Outcome.Replay
	position, last := r.Position(), r.Steps()-1
	// The buttons stay enabled at the ends, where they would otherwise drop the focus.
	seek := func(id string, outline widget.Outline, label string, usable bool, target func() int) ui.Node {
		return widget.IconButton(outline, label, v.search.ForOutcome(func() { v.explorer.Seek(target()); ui.ScrollTo("#tree", "nearest") }), ui.TestID(id), ui.Flag("aria-disabled", !usable))
	}
	title, text := r.Narrate()
	return ui.Div("replay", ui.TestID("replay"), ui.Int("data-step", position+1),
		ui.Div("replay-controls", ui.H2("", ui.Text("The ranking method")), ui.Span("note", ui.Text("Step "+strconv.Itoa(position+1)+" of "+strconv.Itoa(last+1))),
			seek("step-first", widget.IconFirst, "First step", position > 0, func() int { return 0 }),
			seek("step-back", widget.IconLeft, "Step back", position > 0, func() int { return r.Position() - 1 }),
			seek("step-forward", widget.IconRight, "Step forward", position < last, func() int { return r.Position() + 1 }),
			seek("step-visit", iconSkip, "On to the next ranked plan", position < last, r.NextVisit),
			seek("step-last", widget.IconLast, "Last step", position < last, func() int { return last }),
			ui.Input("", ui.Attr("type", "range"), ui.Int("min", 0), ui.Int("max", last), ui.Name("Step"), ui.Attr("aria-valuetext", title), ui.Bound(strconv.Itoa(position)),
				ui.OnInput(func(value string) {
					step, _ := strconv.Atoi(value)
					if v.search.Outcome == o {
						v.explorer.Seek(step)
					}
				}))),
		ui.Div("narration", ui.TestID("narration"), ui.Attr("aria-live", "polite"), ui.Int("tabindex", 0), ui.Role("group"), ui.Name("This step"), ui.Strong("", ui.Text(title)), ui.P("", ui.Text(text))))
}

// study says what the narration's symbols mean, and charts them.
func (v *View) study() ui.Node {
	terms := ui.Each(v.search.Outcome.Replay.Terms(), func(_ int, term replay.Term) ui.Node {
		return ui.Div("", ui.Dt("", ui.Text(term.Symbol)), ui.Dd("", ui.Text(term.Meaning)))
	})
	return ui.Div("stack", ui.Dl("terms", ui.TestID("terms"), terms), v.levelChart())
}

func (v *View) levelChart() ui.Node {
	points, visited := v.search.Outcome.Replay.Points()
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
	return widget.Chart("level-chart", diagram.Levels(bounds, values, cutoffs, visited),
		ui.Span("key dots", ui.Text("P")), ui.Span("key", ui.Text("P to beat")), ui.Span("key bound", ui.Text("Q, by level")))
}
