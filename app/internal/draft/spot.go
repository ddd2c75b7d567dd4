package draft

import "github.com/bulkplan/bulkplan/engine"

// Spot is one cell of an [Array], or one of a side's names, which have a single row too.
type Spot struct {
	Key         Key
	Row, Column int
}

// Nowhere is the spot of an edit that belongs to no cell.
var Nowhere Spot

// Route returns the route of a spot in a matrix, and reports whether it is in one.
func (s Spot) Route() (engine.Route, bool) {
	return engine.Route{Source: s.Row, Destination: s.Column}, s != Nowhere && s.Key.Description().Shape == engine.PerRoute
}

// Side returns the side that a spot's column counts, if it stands for one source or one destination.
func (s Spot) Side() (Side, bool) {
	if s.Key.Description().Shape == engine.PerDestination {
		return Destinations, true
	}
	return Sources, s.Key.Description().Shape == engine.PerSource
}

// IsName reports whether a spot holds a name.
func (s Spot) IsName() bool { return s.Key == Sources.Names() || s.Key == Destinations.Names() }

// Text returns a cell as it is edited and copied. A route without a cost is "x",
// and a cost that is worked out from the places is "".
func (d *Draft) Text(at Spot) string {
	if side, _ := at.Side(); at.IsName() {
		return d.NameOf(side, at.Column)
	}
	rows := d.Rows(at.Key)
	switch {
	case d.lacksRoute(at):
		return "x"
	case rows == nil:
		return ""
	}
	entry := rows[at.Row][at.Column]
	if entry.number.IsUnlimited() {
		return at.Key.Description().Unlimited
	}
	return entry.String()
}

func (d *Draft) lacksRoute(at Spot) bool {
	_, isRoute := at.Route()
	return isRoute && d.Forbidden[at.Row][at.Column]
}

// Describe names a cell for a message or a screen reader.
func (d *Draft) Describe(at Spot) string {
	if route, ok := at.Route(); ok {
		return d.Heading(at.Key) + ", " + d.RouteName(route)
	}
	switch side, ok := at.Side(); {
	case at.IsName():
		return "Name of " + side.Noun() + " " + d.NameOf(side, at.Column)
	case ok:
		return d.Caption(at.Key) + " of " + d.NameOf(side, at.Column)
	}
	return d.Caption(at.Key)
}

// Heading is as [Draft.Caption], but for [C] it says what the cells hold, which need not be totals.
func (d *Draft) Heading(key Key) string {
	switch {
	case key == C && d.pricedBy(engine.Choices):
		return "Choice"
	case key == C && d.pricedBy(engine.PerUnit) && d.Labels[C.Field] == "":
		return d.Caption(C) + " per unit"
	}
	return d.Caption(key)
}
