package grid

import "iter"

// Cell is a position on the screen. The body runs from (0, 0). Headings stand in
// row and column [Header], and the margins after the body's last row and column.
type Cell struct{ Row, Column int }

// Header is the row and the column of the headings.
const Header = -1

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
