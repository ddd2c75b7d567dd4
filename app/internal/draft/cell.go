package draft

import (
	"iter"

	"github.com/bulkplan/bulkplan/engine"
)

// Cell is a position in the grid. Routes run from (0, 0). The names stand in row
// and column [Header], the demands in the row after the last source, and the
// supplies in the column after the last destination.
type Cell struct{ Row, Column int }

// Header is the row of the destinations' names and the column of the sources'.
const Header = -1

// Route returns the route of a cell whose [Part] is [RoutePart].
func (c Cell) Route() engine.Route { return engine.Route{Source: c.Row, Destination: c.Column} }

// Place is a cell on the tab of one matrix.
type Place struct {
	Matrix Matrix
	Cell
}

// Nowhere is the place of an edit that belongs to no cell.
var Nowhere = Place{Matrix: -1}

// Block is a rectangle of cells, both corners included.
type Block struct{ First, Last Cell }

// Contains reports whether a cell lies in the block.
func (b Block) Contains(c Cell) bool {
	return b.First.Row <= c.Row && c.Row <= b.Last.Row && b.First.Column <= c.Column && c.Column <= b.Last.Column
}

// Cells yields the block's cells row by row.
func (b Block) Cells() iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		for row := b.First.Row; row <= b.Last.Row; row++ {
			for column := b.First.Column; column <= b.Last.Column; column++ {
				if !yield(Cell{row, column}) {
					return
				}
			}
		}
	}
}

// Part says what a cell holds.
type Part int

// The parts of the grid. The four corners hold captions and totals, and cannot be edited.
const (
	CornerPart Part = iota
	SourcePart
	DestinationPart
	SupplyPart
	DemandPart
	RoutePart
)

// Part returns what a cell holds. Cells outside the grid count as corners.
func (d *Draft) Part(c Cell) Part {
	sources, destinations := d.Size()
	isSource, isDestination := 0 <= c.Row && c.Row < sources, 0 <= c.Column && c.Column < destinations
	switch {
	case isSource && isDestination:
		return RoutePart
	case isSource && c.Column == Header:
		return SourcePart
	case isSource && c.Column == destinations:
		return SupplyPart
	case isDestination && c.Row == Header:
		return DestinationPart
	case isDestination && c.Row == sources:
		return DemandPart
	}
	return CornerPart
}

// Entry returns the content of a route, supply or demand cell, forbidden or not.
func (d *Draft) Entry(at Place) Entry {
	switch d.Part(at.Cell) {
	case SupplyPart:
		return d.Supply[at.Row]
	case DemandPart:
		return d.Demand[at.Column]
	default:
		return d.Matrices[at.Matrix][at.Row][at.Column]
	}
}

// Forbids reports whether a cell is that of a forbidden route.
func (d *Draft) Forbids(c Cell) bool { return d.Part(c) == RoutePart && d.Forbidden[c.Row][c.Column] }

// Text returns a cell as it is edited and copied. A forbidden route is "x".
func (d *Draft) Text(at Place) string {
	switch part := d.Part(at.Cell); {
	case part == SourcePart:
		return d.SourceName(at.Row)
	case part == DestinationPart:
		return d.DestinationName(at.Column)
	case part == CornerPart:
		return d.cornerText(at)
	case d.Forbids(at.Cell):
		return "x"
	}
	return d.Entry(at).String()
}

func (d *Draft) cornerText(at Place) string {
	switch {
	case at.Row == Header && at.Column != Header:
		return "Supply"
	case at.Row != Header && at.Column == Header:
		return "Demand"
	}
	return ""
}

// Describe names a cell for a message or a screen reader.
func (d *Draft) Describe(at Place) string {
	switch d.Part(at.Cell) {
	case RoutePart:
		return d.Caption(at.Matrix) + ", " + d.RouteName(at.Route())
	case SupplyPart:
		return "Supply of " + d.SourceName(at.Row)
	case DemandPart:
		return "Demand of " + d.DestinationName(at.Column)
	case SourcePart:
		return "Name of source " + d.SourceName(at.Row)
	case DestinationPart:
		return "Name of destination " + d.DestinationName(at.Column)
	default:
		return "Corner of the table"
	}
}
