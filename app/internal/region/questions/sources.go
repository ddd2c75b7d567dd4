package questions

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/diagram"
	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/region/pieces"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

const pricesPerPage = 12

// counts charts the best value against the number of sources in use.
func (v *View) counts() ui.Node {
	study, p, best := v.questions.Counts, v.search.Outcome.Problem, v.search.Outcome.Best()
	if study == nil {
		return nil
	}
	var proven, unproven []diagram.Point
	var rows ui.Nodes
	var impossible []int
	for _, count := range slices.Sorted(maps.Keys(study.Variants)) {
		variant := study.Variants[count]
		switch {
		case variant.Status == engine.Infeasible:
			impossible = append(impossible, count)
			continue
		case variant.Status == engine.Optimal:
			proven = append(proven, diagram.Point{X: float64(count), Y: figure.Float(variant.Plan.Value)})
		case variant.Plan != nil:
			unproven = append(unproven, diagram.Point{X: float64(count), Y: figure.Float(variant.Plan.Value)})
		}
		rows = append(rows, v.countRow(count, variant))
	}
	var chart ui.Node
	if len(proven)+len(unproven) > 1 {
		chart = widget.Chart("counts-chart", diagram.Counts(proven, unproven, float64(len(best.InUse))),
			ui.Span("key dots", ui.Text("Best value, by sources in use")), ui.Span("key ring", ui.Text("Now")), ui.When(unproven != nil, ui.Span("key squares", ui.Text("Unproven"))))
	}
	columns := []widget.Column{{Title: "In use"}, {Title: "Best value", Numeric: true}, {Title: "Difference", Numeric: true}, {Title: "Try", Numeric: true}}
	return question("counts", "How many sources?", ui.Flag("aria-busy", study.Running), chart,
		ui.When(rows != nil, widget.ScrollBox("moves", "The best value for each number of sources", widget.Table("count-steps", columns, rows))),
		ui.When(impossible != nil, widget.Note("No plan has "+ranges(impossible)+" in use.")),
		progress(study, len(p.Supply), v.questions.StopCounts))
}

func (v *View) countRow(count int, variant engine.Variant) ui.Node {
	p, best := v.search.Outcome.Problem, v.search.Outcome.Best()
	now, difference := count == len(best.InUse), ""
	if now {
		difference = "now"
	} else if variant.Plan != nil {
		difference = pieces.Price(engine.Optimal, variant.Plan, best)
	}
	// A limit changes the plan only if it is tighter than the plan, or looser than the limit in force.
	matters := count < len(best.InUse) || p.MaxSources != nil && count > *p.MaxSources
	return ui.Tr("", ui.ClassIf(now, "current"), ui.Int("data-count", count),
		ui.Td("", ui.Text(strconv.Itoa(count))), ui.Td("number", ui.Text(pieces.Price(variant.Status, variant.Plan, nil))), ui.Td("number", ui.Text(difference)),
		ui.Td("actions", ui.When(matters && variant.Plan != nil,
			widget.Button("link", func() { v.questions.LimitSources(p, count); ui.Focus("#solve") }, ui.Text("At most "+strconv.Itoa(count))))))
}

// ranges writes rising numbers as "1 to 3 or 7".
func ranges(numbers []int) string {
	var runs []string
	for len(numbers) > 0 {
		length, run := 1, strconv.Itoa(numbers[0])
		for length < len(numbers) && numbers[length] == numbers[0]+length {
			length++
		}
		if length > 1 {
			run += " to " + strconv.Itoa(numbers[length-1])
		}
		runs, numbers = append(runs, run), numbers[length:]
	}
	return strings.Join(runs, " or ")
}

// progress says that a study is running, or that it ended short of so many variants.
func progress(study *whatif.Study, variants int, stop func()) ui.Node {
	if study.Running {
		return working(stop)
	}
	settled := len(study.Variants) >= variants
	for _, variant := range study.Variants {
		settled = settled && variant.IsSettled()
	}
	return ui.When(!settled, widget.Note("The search stopped before every figure was proven."))
}

// prices says what closing each source in use would do, and opening each other.
func (v *View) prices() ui.Node {
	study, p, best := v.questions.Prices, v.search.Outcome.Problem, v.search.Outcome.Best()
	if study == nil {
		return nil
	}
	first, end, pages := v.pricePages.Slice("sources", len(p.Supply), pricesPerPage)
	var rows ui.Nodes
	for i := first; i < end; i++ {
		state, verb, use := "not in use", "Open", draft.Must
		if slices.Contains(best.InUse, i) {
			state, verb, use = "in use", "Close", draft.Never
		}
		price := "…"
		variant, known := study.Variants[i]
		if known || !study.Running {
			price = pieces.Price(variant.Status, variant.Plan, best)
		}
		rows = append(rows, ui.Tr("", ui.Td("", ui.Text(p.SourceName(i))), ui.Td("", ui.Text(state)), ui.Td("number", ui.Text(price)),
			ui.Td("actions", ui.When(variant.Status != engine.Infeasible,
				widget.Button("link", func() { v.questions.SetUse(p, i, use); ui.Focus("#solve") }, ui.Name(verb+" "+p.SourceName(i)), ui.Text(verb))))))
	}
	columns := []widget.Column{{Title: "Source"}, {Title: "Now"}, {Title: "Otherwise", Numeric: true}, {Title: "Try", Numeric: true}}
	return question("prices", "Which sources?", ui.Flag("aria-busy", study.Running),
		widget.Note("What the best value does if a source in use is closed, or another is opened."),
		ui.Div("scroll", widget.Table("source-prices", columns, rows)), pages, progress(study, len(p.Supply), v.questions.StopPrices))
}
