package plan

import (
	"fmt"
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/tally"
	"github.com/bulkplan/bulkplan/app/internal/ui"
)

// choices says how many got their first, second, … choice, and how many are left out.
func (v *View) choices() ui.Node {
	plan := v.display.Plan
	row := func(key, title string, count int) ui.Node {
		share := float64(count) / float64(len(plan.Assignment))
		return ui.Li("", ui.Attr("data-choice", key), ui.Int("data-count", count),
			ui.Span("", ui.Text(title+" ")), ui.Strong("", ui.Text(figure.Grouped(strconv.Itoa(count)))), shareBar(share), ui.Span("amount", ui.Text(fmt.Sprintf(" %.0f%% ", 100*share))))
	}
	rows := ui.Each(tally.Choices(v.display.Problem, plan), func(_ int, share tally.Share) ui.Node {
		return row(strconv.Itoa(share.Choice), figure.Ordinal(share.Choice)+" choice", share.Count)
	})
	if len(plan.Unserved) > 0 {
		rows = append(rows, row("none", "Left out", len(plan.Unserved)))
	}
	return ui.Ul("choices", ui.TestID("choices"), ui.Name("How many got which choice"), rows)
}
