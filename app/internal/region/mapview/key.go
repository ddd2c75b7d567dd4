package mapview

import (
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

const iconFit widget.Outline = "M2.5 6V2.5H6m4 0h3.5V6m0 4v3.5H10m-4 0H2.5V10"

func (v *View) tools() ui.Node {
	return ui.Div("map-tools",
		widget.IconButton(widget.IconPlus, "Zoom in", func() { v.zoom(zoomStep) }, ui.TestID("map-zoom-in")),
		widget.IconButton(widget.IconMinus, "Zoom out", func() { v.zoom(1 / zoomStep) }, ui.TestID("map-zoom-out")),
		widget.IconButton(iconFit, "Show every place", v.fit, ui.TestID("map-fit")))
}

// key explains the marks that the map has, and how to work it.
func (v *View) key() ui.Node {
	pixels, length := v.camera.Map.ScaleBar(v.drawn)
	plan, change, credit := v.display.Plan, v.change, ""
	switch {
	case !v.display.Problem.Places.Geographic:
	case v.outlines.Outlines != nil:
		credit = "Made with Natural Earth"
	case v.outlines.Failed:
		credit = "The coasts and borders could not be loaded"
	}
	return ui.Memo("map key", func() ui.Node {
		entry := func(wanted bool, role, outline, text string) ui.Node {
			mark := svg.New("svg", "viewBox", "-7 -7 14 14", "aria-hidden", "true").With(svg.Path(role, outline))
			return ui.When(wanted, ui.Li("", ui.Drawing(mark), ui.Text(text)))
		}
		const disc, cross = "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0", "M-4-4l8 8m0-8-8 8"
		bar := svg.New("svg", "width", svg.Number(pixels+2), "height", "7", "aria-hidden", "true").With(svg.Path("scale", "M1 0v6h"+svg.Number(pixels)+"v-6"))
		return ui.Div("map-key",
			ui.Ul("legend",
				entry(plan != nil, "key-source", disc, "Source, sized by load"),
				entry(plan == nil || len(plan.InUse) < len(plan.Loads), "unused-source", disc, "Not in use"),
				entry(plan != nil && len(plan.Unserved) > 0, "left-out", cross, "Left out"),
				entry(change != nil && len(change.Moves) > 0, "moved", disc, "Moved"),
				ui.Li("scale", ui.Drawing(bar), ui.Text(length))),
			ui.P("map-hint", ui.Text("Click a source to close or open it, or a destination for its alternatives.")),
			ui.P("map-keys", ui.ID("map-keys"), ui.Text("Arrows choose a place, Enter goes to its actions, Shift and arrows pan, + and − zoom.")),
			ui.P("map-credit", ui.TestID("map-credit"), ui.Text(credit)))
	}, plan, change, pixels, length, credit)
}
