package grid

// Window is the run of rows, or of columns, that is on screen. It moves by whole
// cells, between margins that stay in place.
type Window struct{ First, Count, Total int }

// Resize fits the window to room for some cells out of a total.
func (w Window) Resize(room, total int) Window {
	w.Count, w.Total = min(max(1, room), total), total
	return w.ScrollTo(w.First)
}

// ScrollTo starts the window as near to an index as the total allows.
func (w Window) ScrollTo(first int) Window {
	w.First = max(0, min(first, w.Hidden()))
	return w
}

// Reveal scrolls just enough to show an index. The margins are always shown.
func (w Window) Reveal(index int) Window {
	if index < 0 || index >= w.Total {
		return w
	}
	return w.ScrollTo(min(index, max(w.First, index-w.Count+1)))
}

// Shows reports whether an index is on screen.
func (w Window) Shows(index int) bool { return w.Reveal(index) == w }

// Toward returns where a drag from one index has got to when the pointer is over
// another. Over a margin that cells are hidden behind, it goes on by one of them.
func (w Window) Toward(from, over int) int {
	switch {
	case over == from:
		return over
	case over < 0:
		return w.First - 1
	case over == w.Total:
		return w.First + w.Count
	}
	return over
}

// Hidden returns how many cells are off screen.
func (w Window) Hidden() int { return w.Total - w.Count }

// At returns the index that is drawn at a position: the margin before, the window, and the margin after.
func (w Window) At(position int) int {
	switch {
	case position == 0:
		return -1
	case position > w.Count:
		return w.Total
	}
	return w.First + position - 1
}

// Indices lists all that is drawn.
func (w Window) Indices() []int {
	indices := make([]int, w.Count+2)
	for position := range indices {
		indices[position] = w.At(position)
	}
	return indices
}
