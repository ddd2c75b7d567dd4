package relax

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// workPerPiece is for how much of its work an assembly may list one piece.
const workPerPiece = 250

// puzzle searches a node by whole packings. With the multipliers held still, a
// plan's surplus is at least a constant plus the reduced weights of its sources'
// packings. So where the gap is small, few packings can be part of a plan. They
// are listed, and fitted together so that each destination is served once.
type puzzle struct {
	// pieces and shelves are stacks, to which each step adds what still fits.
	pieces  []piece
	shelves []shelf
	marks   []uint64

	goal  func() float64
	limit float64
	// deadline is the meter's reading at which the search gives up.
	deadline int64
}

// piece is a packing, with its members as bits by their place among the free destinations.
type piece struct {
	members uint64
	weight  float64
}

// shelf says where a source's pieces are. They rise in weight.
type shelf struct {
	source, from, to int32
}

func (s shelf) size() int { return int(s.to - s.from) }

// MayAssemble reports whether the node suits Assemble: its sources are chosen,
// its destinations are few, and its loads are coarse.
func (n *Node) MayAssemble() bool {
	return len(n.optional) == 0 && len(n.free) <= 64 && !slices.ContainsFunc(n.active, func(src *source) bool { return !src.fitsWindow() })
}

// Assemble passes on every assignment of the node whose surplus may be at most
// goal(), which may fall with each. It gives up after so much work, and reports whether it finished.
func (n *Node) Assemble(work int64, goal func() float64) (finished bool) {
	z := &n.puzzle
	z.goal, z.limit, z.deadline = goal, goal(), n.meter.Work+work
	z.pieces, z.shelves = z.pieces[:0], z.shelves[:0]
	bound, size, _ := n.total(n.price, func(*source, packed) {})
	// Each source's value is the least that its piece can weigh. So no piece of a plan
	// within the limit exceeds it by more than the gap, which also bounds their sizes.
	margin := 4 * n.margin(size+math.Abs(z.limit-bound)*float64(len(n.active)+2))
	spent := bound - margin
	for _, src := range n.active {
		if spent -= src.value; !n.shelve(src, src.value+z.limit-bound+margin, int(work/workPerPiece)) {
			return false
		}
	}
	n.Assignment()
	n.fit(z.shelves, -1, 1<<len(n.free)-1, spent)
	return !n.mustGiveUp()
}

func (n *Node) mustGiveUp() bool { return n.meter.Work > n.puzzle.deadline || n.meter.Stopped }

// shelve lists a source's pieces up to a weight, and reports whether there was room for them among the most.
func (n *Node) shelve(src *source, heaviest float64, most int) bool {
	z := &n.puzzle
	from := len(z.pieces)
	z.marks = z.marks[:0]
	for k := range src.routes {
		z.marks = append(z.marks, 1<<n.slot[src.routes[k].destination])
	}
	n.packWindow(src, n.price, max(0, src.Need, src.reach()-n.spare))
	whole := n.window.Above(-heaviest, z.marks, func(members uint64, profit float64) bool {
		z.pieces = append(z.pieces, piece{members, -profit})
		return len(z.pieces) <= most
	})
	slices.SortFunc(z.pieces[from:], func(a, b piece) int { return cmp.Compare(a.weight, b.weight) })
	z.shelves = append(z.shelves, shelf{src.index, int32(from), int32(len(z.pieces))})
	n.meter.Spend(100 * (len(z.pieces) - from))
	return whole
}

// fit serves the wanted destinations in every way, by one piece from each shelf but the one that is done.
func (n *Node) fit(before []shelf, done int, wanted uint64, spent float64) {
	z := &n.puzzle
	piecesEnd, shelvesEnd := len(z.pieces), len(z.shelves)
	shelves, possible, work := z.sift(before, done, wanted, spent)
	n.meter.Spend(work)
	switch {
	case possible && len(shelves) == 0:
		n.OnPlan(n.assignment)
		z.limit = z.goal()
	case possible:
		n.tryPieces(shelves, wanted, spent)
	}
	z.pieces, z.shelves = z.pieces[:piecesEnd], z.shelves[:shelvesEnd]
}

// sift copies the pieces that hold only wanted destinations, and that stay within
// the limit beside the lightest of every other shelf. It reports whether they can serve all that are wanted.
func (z *puzzle) sift(before []shelf, done int, wanted uint64, spent float64) (shelves []shelf, possible bool, work int) {
	first, slack, pieces, unwanted := len(z.shelves), z.limit-spent, z.pieces, ^wanted
	for k, s := range before {
		if k == done {
			continue
		}
		for s.from < s.to && pieces[s.from].members&unwanted != 0 {
			s.from++
		}
		if work += 6 + int(s.from-before[k].from); s.from == s.to {
			return nil, false, work
		}
		slack -= pieces[s.from].weight
		z.shelves = append(z.shelves, s)
	}
	if slack < 0 {
		return nil, false, work
	}
	shelves = z.shelves[first:]
	var served uint64
	for k := range shelves {
		s := &shelves[k]
		from, heaviest := len(pieces), pieces[s.from].weight+slack
		pieces = slices.Grow(pieces, s.size())
		kept, count := pieces[from:from+s.size()], 0
		for _, p := range pieces[s.from:s.to] {
			if p.weight > heaviest {
				break
			}
			work++
			// Written so that it compiles without a branch, which would be guessed wrong.
			kept[count] = p
			fits := 0
			if p.members&unwanted == 0 {
				fits = 1
			}
			count += fits
			served |= p.members & -uint64(fits)
		}
		pieces = pieces[:from+count]
		s.from, s.to = int32(from), int32(len(pieces))
	}
	z.pieces = pieces
	return shelves, served == wanted, work + 10*len(shelves)
}

// tryPieces tries every piece of the smallest shelf, or every piece that serves the rarest destination if those are fewer.
func (n *Node) tryPieces(shelves []shelf, wanted uint64, spent float64) {
	z := &n.puzzle
	smallest := 0
	for k, s := range shelves {
		if s.size() < shelves[smallest].size() {
			smallest = k
		}
	}
	var destination uint64
	if size := shelves[smallest].size(); size > 1 {
		pieces := z.pieces[shelves[0].from:]
		n.meter.Spend(4 * len(pieces))
		if one, count := rarest(pieces, wanted); count < size {
			destination = one
		}
	}
	for k, s := range shelves {
		if destination == 0 && k != smallest {
			continue
		}
		for _, p := range z.pieces[s.from:s.to] {
			if p.members&destination != destination {
				continue
			}
			if n.mustGiveUp() {
				return
			}
			for rest := p.members; rest != 0; rest &= rest - 1 {
				n.assignment[n.free[bits.TrailingZeros64(rest)]] = s.source
			}
			n.fit(shelves, k, wanted&^p.members, spent+p.weight)
		}
	}
}

// rarest returns the bit of the wanted destination that the fewest pieces hold, and their number. It is exact below 64.
func rarest(pieces []piece, wanted uint64) (destination uint64, count int) {
	// Each word holds one binary digit of all destinations' counts. The last is never cleared.
	var d0, d1, d2, d3, d4, d5, d6 uint64
	for _, p := range pieces {
		carry := p.members
		d0, carry = d0^carry, d0&carry
		d1, carry = d1^carry, d1&carry
		d2, carry = d2^carry, d2&carry
		d3, carry = d3^carry, d3&carry
		d4, carry = d4^carry, d4&carry
		d5, carry = d5^carry, d5&carry
		d6 |= carry
	}
	for _, digit := range [...]uint64{d6, d5, d4, d3, d2, d1, d0} {
		if count *= 2; wanted&^digit != 0 {
			wanted &^= digit
		} else {
			count++
		}
	}
	return wanted & -wanted, count
}
