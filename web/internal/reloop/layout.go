package reloop

import "slices"

// unit is a segment, or a loop of units. A list of units is in an order in which
// every jump goes forward, except to the head of a loop that it is in.
type unit struct {
	// head is the segment, or the one at which the loop begins.
	head int
	// members holds the unit's segments, in order.
	members []int
	// body is nil unless the unit is a loop.
	body []*unit
}

func (u *unit) holds(segment int) bool {
	_, found := slices.BinarySearch(u.members, segment)
	return found
}

// graph holds the jumps between a function's segments.
type graph struct{ next, previous [][]int }

// layOut arranges the segments that can be reached.
func (f *function) layOut() []*unit {
	g := graph{make([][]int, len(f.segments)), make([][]int, len(f.segments))}
	reached := make([]bool, len(f.segments))
	var members []int
	var reach func(int)
	reach = func(from int) {
		if reached[from] {
			return
		}
		reached[from], members = true, append(members, from)
		for _, in := range f.segments[from].code {
			if to := int(in.operand); in.op == opJump || in.op == opJumpIf {
				g.next[from], g.previous[to] = append(g.next[from], to), append(g.previous[to], from)
				reach(to)
			}
		}
	}
	for k, s := range f.segments {
		if k == 0 || s.resumed {
			reach(k)
		}
	}
	slices.Sort(members)
	return g.arrange(&unit{head: -1, members: members})
}

// arrange cuts a loop at its head, and returns its strongly connected components
// in order (Tarjan's algorithm). Each of them that is a loop is arranged in turn.
func (g graph) arrange(outer *unit) (units []*unit) {
	const done = 1 << 30
	// place holds 1 + a segment's position on the stack.
	place := map[int]int{}
	var stack []int
	var visit func(int) int
	visit = func(from int) (lowest int) {
		if place[from] != 0 {
			return place[from]
		}
		stack = append(stack, from)
		place[from], lowest = len(stack), len(stack)
		circular := false
		// The units are reversed in the end, so this keeps much of Go's own order.
		for _, to := range slices.Backward(slices.Sorted(slices.Values(g.next[from]))) {
			if to != outer.head && outer.holds(to) {
				reaches := visit(to)
				lowest, circular = min(lowest, reaches), circular || reaches != done
			}
		}
		if lowest < place[from] {
			return lowest
		}
		u := &unit{head: from, members: slices.Sorted(slices.Values(stack[lowest-1:]))}
		stack = stack[:lowest-1]
		for _, member := range u.members {
			place[member] = done
		}
		if circular {
			u.head = g.entrance(u)
			u.body = g.arrange(u)
		}
		units = append(units, u)
		return done
	}
	// A loop's head reaches all of it, and so comes first.
	visit(max(outer.head, 0))
	for _, member := range outer.members {
		visit(member)
	}
	slices.Reverse(units)
	return units
}

// entrance returns the first of a loop's segments that is reached from outside it.
func (g graph) entrance(loop *unit) int {
	for _, member := range loop.members {
		if member == 0 || slices.ContainsFunc(g.previous[member], func(from int) bool { return !loop.holds(from) }) {
			return member
		}
	}
	return loop.members[0]
}
