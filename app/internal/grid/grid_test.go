package grid

import (
	"slices"
	"testing"
)

func cell(row, column int) Cell { return Cell{Row: row, Column: column} }

func TestTabVisitsEveryNumberAndThenLeaves(t *testing.T) {
	size := Size{Rows: 2, Columns: 2}
	want := []Cell{cell(0, 0), cell(0, 1), cell(0, 2), cell(1, 0), cell(1, 1), cell(1, 2), cell(2, 0), cell(2, 1)}
	for _, backward := range []bool{false, true} {
		var visited []Cell
		for s, inside := At(want[0]), true; inside; s, inside = s.Tab(size, backward) {
			visited = append(visited, s.Active)
		}
		if !slices.Equal(visited, want) {
			t.Errorf("Tab (backward: %t) visits %v", backward, visited)
		}
		slices.Reverse(want)
	}
}

func TestKeys(t *testing.T) {
	size, middle := Size{Rows: 5, Columns: 7}, At(cell(2, 3))
	tabbed, _ := middle.Tab(size, false)
	tabbed, _ = tabbed.Tab(size, false)
	for name, c := range map[string]struct{ got, want Selection }{
		"Enter returns to where Tab began": {tabbed.Enter(size), At(cell(3, 3))},
		"arrows stop at the margins":       {middle.Move(size, -9, 9, false), At(cell(-1, 7))},
		"Shift extends":                    {middle.Move(size, 1, 0, true).Move(size, 0, -1, true), Selection{Active: cell(2, 3), Far: cell(3, 2)}},
		"Ctrl jumps to the last route":     {middle.Jump(size, 0, 1, false), At(cell(2, 6))},
		"and from there into the margin":   {middle.Jump(size, -1, 0, false).Jump(size, -1, 0, false), At(cell(-1, 3))},
		"Ctrl+End":                         {middle.Edge(size, true, true, false), At(cell(4, 6))},
		"Home":                             {middle.Edge(size, false, false, false), At(cell(2, 0))},
		"Ctrl+A twice takes the margins":   {middle.All(size).All(size), Selection{Active: cell(-1, -1), Far: cell(5, 7)}},
		"a smaller grid":                   {middle.Within(Size{Rows: 1, Columns: 1}), At(cell(1, 1))},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
}

func TestSelectedSourcesLeaveOutTheMargins(t *testing.T) {
	s := Selection{Active: cell(3, 4), Far: cell(-1, 4)}
	if first, count := s.Rows(Size{Rows: 3, Columns: 4}); first != 0 || count != 3 {
		t.Errorf("%d sources are selected from %d", count, first)
	}
	if _, count := s.Columns(Size{Rows: 3, Columns: 4}); count != 0 {
		t.Errorf("the supplies count as %d destinations", count)
	}
}

func TestWindow(t *testing.T) {
	w := Window{}.Resize(3, 100).Reveal(50)
	if got := w.Indices(); !slices.Equal(got, []int{-1, 48, 49, 50, 100}) {
		t.Errorf("the window shows %v", got)
	}
	if !w.Shows(100) || w.Shows(47) || w.Reveal(10).First != 10 || w.ScrollTo(1000).First != 97 {
		t.Errorf("%+v scrolls wrongly", w)
	}
	if w.Toward(49, 100) != 51 || w.Toward(49, -1) != 47 || w.Toward(100, 100) != 100 {
		t.Error("a drag over a margin skips the hidden cells")
	}
	if got := w.Resize(3, 2); got != (Window{0, 2, 2}) {
		t.Errorf("after shrinking the window is %+v", got)
	}
}
