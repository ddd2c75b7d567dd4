package knapsack

import (
	"math"
	"slices"
)

// maxCells limits the table of a dense solve, and cellsPerStep is how many of its cells take as long as a step of Work.
const maxCells, cellsPerStep = 1 << 16, 2

// denseEagerness is the part of a table's work, as 1 in so many, after which the states give way to it.
const denseEagerness = 8

// denseRoom returns the capacity that the listed flips compete for, if all other items stay as they are.
func (s *Solver) denseRoom() int64 {
	room := s.capacity - s.base.load
	for k := range s.flips {
		room -= min(0, s.flips[k].change)
	}
	return room
}

// denseWork returns what solveDensely would cost, or more than any solve may take.
func (s *Solver) denseWork() int {
	room := s.denseRoom()
	if room >= maxCells || int(room+1)*(len(s.flips)+1) > maxCells {
		return 1 << 60
	}
	return int(room+1) * len(s.flips) / cellsPerStep
}

// solveDensely decides the listed flips by a table with a cell for every load,
// which is quicker than states where loads are coarse and most of them are
// undominated. If that earns more than best, it marks the selection. It returns the profit.
func (s *Solver) solveDensely(best float64) float64 {
	width := int(s.denseRoom()) + 1
	if cells := width * (len(s.flips) + 1); cap(s.table) < cells {
		s.table = make([]float64, 2*cells)
	}
	table, profit := s.table, 0.0
	clear(table[:width])
	for k := range s.Items[:s.greedy] {
		profit += s.Items[k].Profit
	}
	for k := range s.flips {
		item, before, after := &s.Items[s.flips[k].item], table[k*width:][:width], table[(k+1)*width:][:width]
		if s.flips[k].change < 0 {
			profit -= item.Profit
		}
		load := int(min(item.Load, int64(width)))
		copy(after, before[:load])
		after = after[load:]
		without, lighter, gain := before[load:][:len(after)], before[:len(after)], item.Profit
		for room := range after {
			// Numbers that are not negative are in the order of their bits, and whole numbers compare without a branch.
			after[room] = math.Float64frombits(max(math.Float64bits(without[room]), math.Float64bits(lighter[room]+gain)))
		}
	}
	s.Work += width * len(s.flips) / cellsPerStep
	room := width - 1
	if profit += table[len(s.flips)*width+room]; profit <= best {
		return profit
	}
	for k, f := range slices.Backward(s.flips) {
		item := &s.Items[f.item]
		if item.Chosen = table[(k+1)*width+room] > table[k*width+room]; item.Chosen {
			room -= int(item.Load)
		}
	}
	return profit
}
