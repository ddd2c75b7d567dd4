package reloop

import "slices"

// Go's functions take the counter as their parameter, and copy the stack pointer to their first local.
const (
	counterLocal = 0
	stackLocal   = 1
	stackGlobal  = 0
)

// The patterns of cmd/internal/obj/wasm. A function is laid out so:
//
//	loadStack
//	block                       ;; if it has calls: left to unwind
//	  loop                      ;; if it has jumps
//	    block … block  tableJump
//	    segment 0  end  segment 1  end  …  the last segment
//	  end
//	  unreachable
//	end  i32.const 1
var (
	loadStack = pattern{{opGlobalGet, stackGlobal}, {opLocalSet, stackLocal}}
	tableJump = pattern{{opLocalGet, counterLocal}, {opBrTable, anyOperand}, {opEnd, 0}}
	// setCounter comes before the branch of a jump.
	setCounter = pattern{{opI32Const, anyOperand}, {opLocalSet, counterLocal}}
	// directCall comes before the branch that unwinds. It pushes a return address on Go's stack.
	directCall = pattern{
		{opLocalGet, stackLocal}, {opI32Const, 8}, {opI32Sub, 0}, {opLocalTee, stackLocal}, {opGlobalSet, stackGlobal},
		{opLocalGet, stackLocal}, {opI64Const, anyOperand}, {opI64Store, 0},
		{opI32Const, 0}, {opCall, anyOperand}, {opGlobalGet, stackGlobal}, {opLocalSet, stackLocal},
	}
	conditionalJump = pattern{{opIf, voidType}, {opJump, anyOperand}}
)

// function is a Go function as a graph of segments. The first is its start.
type function struct {
	// locals holds the declarations, each a count and a type.
	locals   [][2]int
	segments []segment
	// segmentAt gives the segment for each value of the counter, and last for all higher ones.
	segmentAt []int
}

type segment struct {
	// code ends in an opJump, an opReturn or an opUnreachable.
	code []instruction
	// resumed marks a segment at which the function may be entered again.
	resumed bool
}

// parseFunction reports whether all of a function's body is in the form that Go's assembler gives it.
func parseFunction(body []byte, known map[int64]callee) (*function, bool) {
	r, f := &reader{data: body}, &function{}
	for range r.count() {
		f.locals = append(f.locals, [2]int{int(r.unsigned()), int(r.byte())})
	}
	var code []instruction
	for len(r.data) > 0 {
		code = append(code, r.instruction())
	}
	if r.damaged || !loadStack.begins(code) {
		return nil, false
	}
	p := parser{function: f, known: known}
	code, recognised := p.unwrap(code[len(loadStack):])
	for _, in := range code {
		recognised = recognised && p.add(in)
	}
	if !recognised || p.depth != 0 || p.current != len(f.segments)-1 {
		return nil, false
	}
	p.finish(plain(opUnreachable))
	return f, true
}

// parser cuts the code between a function's table and its end into segments.
type parser struct {
	*function
	known             map[int64]callee
	hasLoop, hasCalls bool

	current int
	// depth counts the blocks that are open within the current segment.
	depth int
	// ended says that the rest of the current segment cannot be reached.
	ended bool
}

// unwrap reads the blocks and the table around the segments, and returns what is within.
func (p *parser) unwrap(code []instruction) (inner []instruction, recognised bool) {
	opened := slices.IndexFunc(code, func(in instruction) bool { return in.op != opBlock && in.op != opLoop })
	if opened < 1 || !tableJump.begins(code[opened:]) {
		return nil, false
	}
	p.segmentAt = code[opened+1].table
	p.segments = make([]segment, slices.Max(p.segmentAt)+1)
	around := opened - len(p.segments)
	if around < 0 || !slices.IsSorted(p.segmentAt) || p.segmentAt[0] != 0 ||
		slices.ContainsFunc(code[around:opened], func(in instruction) bool { return in.op != opBlock }) {
		return nil, false
	}
	p.hasCalls, p.hasLoop = around > 0 && code[0].op == opBlock, around > 0 && code[around-1].op == opLoop
	closing := pattern{{opUnreachable, 0}}
	if p.hasLoop {
		closing, around = append(pattern{{opEnd, 0}}, closing...), around-1
	}
	if p.hasCalls {
		closing, around = append(closing, pattern{{opEnd, 0}, {opI32Const, 1}}...), around-1
	}
	closing, inner = append(closing, pattern{{opEnd, 0}}...), code[opened+len(tableJump):]
	if around != 0 || !closing.ends(inner) {
		return nil, false
	}
	return inner[:len(inner)-len(closing)], true
}

// add takes the next instruction, and reports whether it is understood.
func (p *parser) add(in instruction) bool {
	s := &p.segments[p.current]
	switch in.op {
	case opNop:
		return true
	case opBlock, opLoop, opIf:
		p.depth++
	case opEnd:
		return p.end(in)
	case opBr, opBrIf:
		if int(in.operand) >= p.depth {
			return p.leave(in)
		}
	case opBrTable:
		return false
	case opCall:
		s.resumed = s.resumed || p.known[in.operand] == deferReturn
	case opReturn, opUnreachable:
		p.finish(in)
		return true
	}
	p.emit(in)
	return true
}

func (p *parser) emit(code ...instruction) {
	if s := &p.segments[p.current]; !p.ended {
		s.code = append(s.code, code...)
	}
}

// finish emits an instruction after which nothing runs.
func (p *parser) finish(in instruction) {
	p.emit(in)
	p.ended = p.ended || p.depth == 0
}

// retract takes back the last instructions.
func (p *parser) retract(count int) {
	s := &p.segments[p.current]
	s.code = s.code[:len(s.code)-count]
}

func (p *parser) end(in instruction) bool {
	if p.depth == 0 {
		p.finish(instruction{op: opJump, operand: int64(p.current + 1)})
		p.current, p.ended = p.current+1, false
		return p.current < len(p.segments)
	}
	p.depth--
	if code := p.segments[p.current].code; !p.ended && conditionalJump.ends(code) {
		in = instruction{op: opJumpIf, operand: code[len(code)-1].operand}
		p.retract(len(conditionalJump))
	}
	p.emit(in)
	return true
}

// leave takes a branch out of the segment, which must be a jump or the unwinding after a call.
func (p *parser) leave(in instruction) bool {
	code := p.segments[p.current].code
	outward := int(in.operand) - p.depth - (len(p.segments) - 1 - p.current)
	switch {
	case p.ended:
	case in.op == opBr && p.hasLoop && outward == 0 && setCounter.ends(code):
		counter := code[len(code)-len(setCounter)].operand
		p.retract(len(setCounter))
		p.finish(instruction{op: opJump, operand: int64(p.segmentAt[min(uint64(counter), uint64(len(p.segmentAt)-1))])})
	case in.op == opBrIf && p.hasCalls && (p.hasLoop && outward == 1 || !p.hasLoop && outward == 0):
		return p.call(code)
	default:
		return false
	}
	return true
}

// call takes the unwinding after the call with which code ends.
func (p *parser) call(code []instruction) bool {
	kind := ordinary
	if directCall.ends(code) {
		kind = p.known[code[len(code)-len(loadStack)-1].operand]
	}
	switch kind {
	case neverReturns:
		p.retract(len(loadStack))
		p.finish(plain(opReturn))
	case floatMin:
		p.replaceCall(opF64Min)
	case floatMax:
		p.replaceCall(opF64Max)
	default:
		if p.depth > 0 || p.current+1 == len(p.segments) {
			return false
		}
		// This is longer than a branch, but the same after every call, and so compresses better.
		p.emit(plain(opIf, voidType), plain(opI32Const, 1), plain(opReturn), plain(opEnd))
		p.segments[p.current+1].resumed = true
	}
	return true
}

// replaceCall puts an instruction in place of a call that takes two floats and gives one, all on Go's stack.
func (p *parser) replaceCall(op opcode) {
	const alignment = 3
	stack := plain(opLocalGet, stackLocal)
	p.retract(len(directCall))
	p.emit(stack, stack, plain(opF64Load, alignment, 0), stack, plain(opF64Load, alignment, 8), plain(op), plain(opF64Store, alignment, 16))
}
