package relax

import (
	"math/bits"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// A memo pays from memoWork of work on, and has a slot for every workPerSlot of it, up to maxSlots.
const memoWork, workPerSlot, maxSlots = 200_000, 400, 1 << 17

// memo makes a walk a dynamic program. Two ways to place the first destinations
// that leave the same supplies and rooms have the same completions, so the
// dearer one is of no use once the cheaper was walked. Costs are compared
// exactly, which also settles the ties that floats cannot.
type memo struct {
	// slots is empty if the memo is off. A new visit may displace another.
	slots  []visit
	wanted int32
	// costs holds the exact cost of the routes down to each depth.
	costs []model.Wide
	// ranks lists the active sources with interchangeable ones in a row, and
	// follows marks those that are interchangeable with the one before.
	ranks   []*source
	follows []bool
	// widths holds the bits that each of them, and then each live limit, takes in a key.
	widths []uint8
	codes  []uint64
}

// visit records that count ways to reach a state, of at most this cost, were walked.
type visit struct {
	key   [2]uint64
	cost  model.Wide
	count int32
}

const depthBits = 8

// start turns the memo on if costs are exact sums, and a state fits a key.
func (o *memo) start(n *Node, wanted int, work int64) {
	o.slots, o.wanted = o.slots[:0], int32(wanted)
	if wanted == 0 || work < memoWork || len(n.free) >= 1<<depthBits || !n.model.HasWideCosts() || n.model.IsRounded() {
		return
	}
	o.rank(n)
	o.widths = o.widths[:0]
	total := depthBits
	for k, src := range o.ranks {
		width := uint8(bits.Len64(uint64(src.Left)) + 1)
		if o.follows[k] {
			width = o.widths[k-1]
		}
		o.widths, total = append(o.widths, width), total+int(width)
	}
	for _, multiplier := range n.limits.live {
		limit := int(multiplier) - n.model.Destinations
		if limit >= len(n.model.Limits) {
			break // the number of sources in use follows from the sources' codes
		}
		if n.settled.Room[limit] < 0 {
			return
		}
		o.widths = append(o.widths, uint8(bits.Len64(uint64(n.settled.Room[limit]))))
		total += int(o.widths[len(o.widths)-1])
	}
	if total <= 128 {
		o.slots = append(o.slots, make([]visit, 1<<bits.Len64(uint64(min(work/workPerSlot, maxSlots-1))))...)
		o.costs = append(o.costs[:0], make([]model.Wide, len(n.free)+1)...)
		n.meter.Spend(len(o.slots))
	}
}

func (o *memo) rank(n *Node) {
	o.ranks, o.follows = o.ranks[:0], o.follows[:0]
	for _, src := range n.active {
		at := slices.IndexFunc(o.ranks, func(other *source) bool { return n.interchangeable(src, other) })
		if at < 0 {
			o.ranks, o.follows = append(o.ranks, src), append(o.follows, false)
		} else {
			o.ranks, o.follows = slices.Insert(o.ranks, at+1, src), slices.Insert(o.follows, at+1, true)
		}
	}
}

// isNew records the route just placed at a depth, and reports whether the walk must go on from there.
func (o *memo) isNew(n *Node, depth int, route int32, opens bool) bool {
	// The last few destinations are quicker to place than to look up.
	if len(o.slots) == 0 || depth+3 > len(n.free) {
		return true
	}
	cost := o.costs[depth].Plus(n.model.WideCost(route))
	if opens {
		cost = cost.Plus(n.model.WideCharge(int(route) / n.model.Destinations))
	}
	o.costs[depth+1] = cost
	key := o.key(n, depth)
	v := &o.slots[model.Mix(model.Mix(0, key[0]), key[1])&uint64(len(o.slots)-1)]
	switch n.walk.workLeft -= 40; {
	case v.key != key || v.count == o.wanted && cost.Less(v.cost):
		*v = visit{key, cost, 1}
	case v.count == o.wanted:
		return false
	default:
		if v.count++; v.cost.Less(cost) {
			v.cost = cost
		}
	}
	return true
}

// key packs the state exactly. No key is 0.
func (o *memo) key(n *Node, depth int) [2]uint64 {
	codes := o.codes[:0]
	for k, src := range o.ranks {
		code := uint64(src.Left) << 1
		if src.Use == model.InUse {
			code++
		}
		codes = append(codes, code)
		for at := k; o.follows[at] && codes[at] < codes[at-1]; at-- {
			codes[at], codes[at-1] = codes[at-1], codes[at]
		}
	}
	for _, multiplier := range n.limits.live[:len(o.widths)-len(codes)] {
		codes = append(codes, uint64(n.settled.Room[int(multiplier)-n.model.Destinations]))
	}
	o.codes = codes
	high, low := uint64(0), uint64(depth+1)
	for k, code := range codes {
		high, low = high<<o.widths[k]|low>>(64-o.widths[k]), low<<o.widths[k]|code
	}
	return [2]uint64{high, low}
}
