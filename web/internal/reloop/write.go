package reloop

import "slices"

// writer writes a function's units as nested blocks and loops.
//
// A loop can be entered only at its top. To reach a segment within it, the local
// `wanted` is set to that segment's counter, and a table at the top of each loop
// on the way passes it on. The segment sets the local to 0 again.
type writer struct {
	*function
	code []byte
	// labels holds the open blocks and loops, the innermost last.
	labels []label
	// entered marks the segments that are reached through tables, and branchedTo the units that need a block before them.
	entered    []bool
	branchedTo map[*unit]bool
	// sideJumps says that some jump enters a loop beside its head, and loopTables that some loop has a table.
	sideJumps, loopTables bool
	wanted                int
}

// label is where a branch can go: forward to the start of a unit, or back to the top of a loop.
// Without a unit it is a block that jumps do not use.
type label struct {
	*unit
	back bool
}

func (f *function) write() []byte {
	units := f.layOut()
	w := &writer{function: f, entered: make([]bool, len(f.segments)), branchedTo: map[*unit]bool{}, wanted: 1}
	for k, s := range f.segments {
		w.entered[k] = k == 0 || s.resumed
	}
	for _, declaration := range f.locals {
		w.wanted += declaration[0]
	}
	// The first draft has a block for every unit, and finds which segments are entered.
	// The second finds which blocks are used, and the third has only those.
	for draft := range 3 {
		used := w.branchedTo
		w.code, w.branchedTo = nil, map[*unit]bool{}
		w.whole(units, func(u *unit) bool { return draft < 2 || used[u] })
	}
	return w.code
}

func (w *writer) whole(units []*unit, needsBlock func(*unit) bool) {
	w.code = appendUnsigned(w.code, len(w.locals)+1)
	for _, declaration := range w.locals {
		w.code = append(appendUnsigned(w.code, declaration[0]), byte(declaration[1]))
	}
	w.code = append(w.code, 1, i32Type)
	w.put(opGlobalGet, stackGlobal)
	w.put(opLocalSet, stackLocal)
	if w.loopTables {
		w.put(opLocalGet, counterLocal)
		w.put(opLocalSet, w.wanted)
	}
	w.sequence(units, nil, needsBlock)
	w.put(opUnreachable)
	w.put(opEnd)
}

// sequence writes the units of a loop, or with nil those of the function.
func (w *writer) sequence(units []*unit, loop *unit, needsBlock func(*unit) bool) {
	for _, u := range slices.Backward(units) {
		if needsBlock(u) {
			w.open(opBlock, label{unit: u})
		}
	}
	if loop == nil {
		w.startTable()
		w.jump(0, units[0])
	} else {
		w.loopTable(loop)
	}
	for k, u := range units {
		if needsBlock(u) {
			w.close()
		}
		if u.body != nil {
			w.open(opLoop, label{u, true})
			w.sequence(u.body, u, needsBlock)
			w.close()
			continue
		}
		var following *unit
		if k+1 < len(units) {
			following = units[k+1]
		}
		w.segment(u.head, following)
	}
}

// startTable passes on a function that is entered again.
func (w *writer) startTable() {
	w.put(opLocalGet, counterLocal)
	w.open(opIf, label{})
	w.table(counterLocal, func(segment int) bool { return segment == 0 || w.segments[segment].resumed })
	w.close()
}

// loopTable passes on what enters a loop beside its head.
func (w *writer) loopTable(loop *unit) {
	if !slices.ContainsFunc(loop.members, func(member int) bool { return member != loop.head && w.entered[member] }) {
		return
	}
	w.loopTables = true
	w.put(opLocalGet, w.wanted)
	w.open(opIf, label{})
	// Go keeps nothing in locals across a call. Said so, the browser need not keep
	// an inner loop's variables alive all around the outer loop for this table's sake.
	if !w.sideJumps && slices.ContainsFunc(loop.body, func(u *unit) bool {
		return u.body != nil && slices.ContainsFunc(u.members, func(member int) bool { return w.entered[member] })
	}) {
		w.clearLocals()
	}
	w.table(w.wanted, func(segment int) bool { return w.entered[segment] && loop.holds(segment) })
	w.close()
}

// table branches by a counter to the units that hold the segments served. Any other counter traps.
func (w *writer) table(local int, serves func(segment int) bool) {
	w.open(opBlock, label{})
	first := slices.IndexFunc(w.segmentAt, serves)
	var depths []int
	for _, segment := range w.segmentAt[first:] {
		depth := 0
		if serves(segment) {
			depth = w.branchTo(segment, false)
		}
		depths = append(depths, depth)
	}
	// The last depth is the default, so equal ones before it can go.
	for len(depths) > 1 && depths[len(depths)-1] == depths[len(depths)-2] {
		depths = depths[:len(depths)-1]
	}
	w.put(opLocalGet, local)
	if first > 0 {
		w.put(opI32Const, first)
		w.put(opI32Sub)
	}
	w.put(opBrTable, len(depths)-1)
	for _, depth := range depths {
		w.code = appendUnsigned(w.code, depth)
	}
	w.close()
	w.put(opUnreachable)
}

func (w *writer) clearLocals() {
	zeros := map[int][]byte{0x7e: {byte(opI64Const), 0}, 0x7d: {byte(opF32Const), 4: 0}, 0x7c: {byte(opF64Const), 8: 0}}
	local := stackLocal
	for _, declaration := range w.locals {
		for range declaration[0] {
			if zero := zeros[declaration[1]]; zero != nil {
				w.code = append(w.code, zero...)
				w.put(opLocalSet, local)
			}
			local++
		}
	}
}

func (w *writer) segment(index int, following *unit) {
	if w.loopTables && w.entered[index] {
		w.put(opI32Const, 0)
		w.put(opLocalSet, w.wanted)
	}
	code := w.segments[index].code
	for k, in := range code {
		switch target := int(in.operand); in.op {
		case opJump:
			if k < len(code)-1 {
				w.jump(target, nil)
			} else {
				w.jump(target, following)
			}
		case opJumpIf:
			w.jumpIf(target)
		case opBlock, opLoop, opIf:
			w.code, w.labels = append(w.code, in.code...), append(w.labels, label{})
		case opEnd:
			w.close()
		default:
			w.code = append(w.code, in.code...)
		}
	}
}

// jump goes to a segment. It needs no branch if that begins the unit that follows.
func (w *writer) jump(segment int, following *unit) {
	if following != nil && following.head == segment {
		return
	}
	depth := w.branchTo(segment, true)
	if w.labelAt(depth).head != segment {
		w.entered[segment], w.sideJumps = true, true
		w.put(opI32Const, slices.Index(w.segmentAt, segment))
		w.put(opLocalSet, w.wanted)
	}
	w.put(opBr, depth)
}

func (w *writer) jumpIf(segment int) {
	if depth := w.branchTo(segment, true); w.labelAt(depth).head == segment {
		w.put(opBrIf, depth)
		return
	}
	w.open(opIf, label{})
	w.jump(segment, nil)
	w.close()
}

// branchTo returns the depth of the label that leads to a segment.
func (w *writer) branchTo(segment int, mayGoBack bool) (depth int) {
	for ; ; depth++ {
		switch l := w.labelAt(depth); {
		case l.unit == nil:
		case l.back && mayGoBack && l.head == segment:
			return depth
		case !l.back && l.holds(segment):
			w.branchedTo[l.unit] = true
			return depth
		}
	}
}

func (w *writer) labelAt(depth int) label { return w.labels[len(w.labels)-1-depth] }

func (w *writer) open(op opcode, l label) {
	w.code, w.labels = append(w.code, byte(op), voidType), append(w.labels, l)
}

func (w *writer) close() {
	w.put(opEnd)
	w.labels = w.labels[:len(w.labels)-1]
}

func (w *writer) put(op opcode, immediates ...int) {
	w.code = append(w.code, byte(op))
	for _, value := range immediates {
		if op == opI32Const {
			w.code = appendSigned(w.code, value)
		} else {
			w.code = appendUnsigned(w.code, value)
		}
	}
}
