package mapview

import (
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/region/pieces"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
	"github.com/bulkplan/bulkplan/app/internal/tally"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

func sourceStanding(d search.Display, source int) string {
	switch {
	case slices.Contains(d.Problem.Closed, source):
		return "closed"
	case d.Plan == nil:
		return "a source"
	case !slices.Contains(d.Plan.InUse, source):
		return "not in use"
	}
	return figure.Count(len(tally.Served(d.Plan)[source]), "destination") + ", load " + pieces.Use(d.Plan.Loads[source], d.Problem.Supply[source])
}

func destinationStanding(d search.Display, destination int) string {
	if d.Plan == nil {
		return "a destination"
	}
	route := engine.Route{Source: d.Plan.Assignment[destination], Destination: destination}
	if route.Source == engine.LeftOut {
		return "left out"
	}
	return "load " + figure.Decimal(tally.Load(d.Problem, route).Rat()) + ", served from " + d.Problem.SourceName(route.Source)
}

// card draws the selected place's actions, on the side of the map that the place is not on.
func (v *View) card() ui.Node {
	inquiry, done, onLeft := v.questions.Inquiry, 0, false
	if v.selected != nil {
		at, _ := v.camera.PixelOf(*v.selected)
		onLeft = at.X > v.camera.Width/2
	}
	if inquiry != nil {
		done = inquiry.Done
	}
	return ui.Div("place-spot", ui.ClassIf(onLeft, "left"), ui.Attr("aria-live", "polite"), ui.Memo("place", v.place, v.selected, v.display, inquiry, done))
}

func (v *View) place() ui.Node {
	if v.selected == nil {
		return nil
	}
	place, inquiry := *v.selected, v.questions.Inquiry
	if inquiry != nil && inquiry.Place != place {
		inquiry = nil
	}
	standing, body := destinationStanding, v.destination
	if place.IsSource {
		standing, body = sourceStanding, v.source
	}
	dismiss := func() {
		v.Select(nil)
		ui.Focus("#map")
	}
	name := v.camera.Map.Name(place)
	return ui.Div("place-card", ui.ID("place"), ui.TestID("place"), ui.Role("group"), ui.Name(name), ui.Int("tabindex", -1),
		ui.On("keydown", func(e ui.Event) {
			if e.Keystroke().Key == "Escape" {
				dismiss()
			}
		}),
		ui.Div("", ui.H2("", ui.Text(name)), widget.Note(figure.Sentence(standing(v.display, place.Index)))),
		body(place.Index, inquiry),
		widget.IconButton(widget.IconClose, "Dismiss", dismiss, ui.TestID("dismiss-place")))
}

// decide returns a command after which the focus is back on the map, as its button may be gone.
func decide(do func()) func() {
	return func() {
		do()
		ui.Focus("#map")
	}
}

func (v *View) source(i int, inquiry *whatif.Inquiry) ui.Node {
	p, plan := v.display.Problem, v.display.Plan
	set := func(use draft.Use) func() { return decide(func() { v.questions.SetUse(p, i, use) }) }
	closed, kept := slices.Contains(p.Closed, i), slices.Contains(p.Open, i)
	inUse := kept || plan != nil && slices.Contains(plan.InUse, i)
	first := widget.Button("primary", set(draft.Must), ui.TestID("open-source"), ui.Text("Open it"))
	if inUse {
		first = widget.Button("primary", set(draft.Never), ui.TestID("close-source"), ui.Text("Close it"))
	}
	var second ui.Node
	switch {
	case closed || kept:
		second = widget.Button("", set(draft.May), ui.TestID("free-source"), ui.Text("Let Bulkplan decide"))
	case inUse:
		second = widget.Button("", set(draft.Must), ui.TestID("keep-source"), ui.Text("Keep it open"))
	default:
		second = widget.Button("", set(draft.Never), ui.TestID("keep-source"), ui.Text("Keep it closed"))
	}
	var facts ui.Nodes
	if p.Fixed != nil {
		facts = append(facts, widget.Fact(ui.Text("Fixed charge"), figure.Decimal(p.Fixed[i].Rat())))
	}
	if inquiry != nil {
		term := "The plan with it open"
		if inquiry.Trials[0].Close {
			term = "The plan with it closed"
		}
		facts = append(facts, ui.Div("", ui.TestID("source-price"), ui.Dt("", ui.Text(term)), ui.Dd("", ui.Text(v.price(inquiry.Trials[0])))))
	}
	return ui.Div("stack", ui.When(facts != nil, ui.Dl("facts", facts)), ui.Div("row", first, second))
}

func (v *View) destination(j int, inquiry *whatif.Inquiry) ui.Node {
	if inquiry == nil {
		return widget.Note("Its alternatives appear when the problem is solved.")
	}
	p, plan := v.display.Problem, v.display.Plan
	rows := ui.Each(inquiry.Trials, func(_ int, trial whatif.Trial) ui.Node {
		route := engine.Route{Source: trial.Source, Destination: j}
		current, price := plan != nil && plan.Assignment[j] == trial.Source, v.price(trial)
		if current {
			price = "now"
		}
		return ui.Tr("", ui.ClassIf(current, "current"),
			ui.Td("", ui.Text(p.SourceName(trial.Source))),
			ui.Td("number", ui.Text(price)),
			ui.Td("actions", pieces.PinButton(p, route, decide(func() { v.questions.TogglePin(p, route) }))))
	})
	columns := []widget.Column{{Title: "Served from"}, {Title: "Difference", Numeric: true}, {Title: "Pin", Numeric: true}}
	if plan == nil {
		columns[1].Title = "Value"
	}
	all := func() {
		v.questions.Ask(inquiry.Place, true)
		ui.Focus("#place")
	}
	return ui.Div("stack", ui.Flag("aria-busy", inquiry.Done < len(inquiry.Trials)),
		ui.Div("scroll", widget.Table("place-alternatives", columns, rows)),
		ui.When(inquiry.Untried > 0, widget.Button("link", all, ui.TestID("all-sources"), ui.Text("Try "+figure.Count(inquiry.Untried, "more source")))))
}

func (v *View) price(trial whatif.Trial) string {
	if trial.Result == nil {
		return "…"
	}
	var plan *engine.Plan
	if len(trial.Result.Plans) > 0 {
		plan = &trial.Result.Plans[0]
	}
	return pieces.Price(trial.Result.Status, plan, v.display.Plan)
}
