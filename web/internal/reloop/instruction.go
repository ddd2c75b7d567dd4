package reloop

// opcode is an instruction's first byte, or one of this package's own instructions.
type opcode int

const (
	opUnreachable  opcode = 0x00
	opNop          opcode = 0x01
	opBlock        opcode = 0x02
	opLoop         opcode = 0x03
	opIf           opcode = 0x04
	opElse         opcode = 0x05
	opEnd          opcode = 0x0b
	opBr           opcode = 0x0c
	opBrIf         opcode = 0x0d
	opBrTable      opcode = 0x0e
	opReturn       opcode = 0x0f
	opCall         opcode = 0x10
	opCallIndirect opcode = 0x11
	opDrop         opcode = 0x1a
	opSelect       opcode = 0x1b
	opLocalGet     opcode = 0x20
	opLocalSet     opcode = 0x21
	opLocalTee     opcode = 0x22
	opGlobalGet    opcode = 0x23
	opGlobalSet    opcode = 0x24
	opFirstAccess  opcode = 0x28
	opF64Load      opcode = 0x2b
	opI64Store     opcode = 0x37
	opF64Store     opcode = 0x39
	opLastAccess   opcode = 0x3e
	opMemorySize   opcode = 0x3f
	opMemoryGrow   opcode = 0x40
	opI32Const     opcode = 0x41
	opI64Const     opcode = 0x42
	opF32Const     opcode = 0x43
	opF64Const     opcode = 0x44
	opI32Eqz       opcode = 0x45 // the first of the instructions on numbers
	opI32Sub       opcode = 0x6b
	opF64Min       opcode = 0xa4
	opF64Max       opcode = 0xa5
	opLastNumeric  opcode = 0xc4
	opPrefixed     opcode = 0xfc
)

// These stand for Go's patterns between reading a function and writing it.
const (
	// opJump and opJumpIf go to the segment that is their operand.
	opJump opcode = 0x100 + iota
	opJumpIf
)

const (
	voidType = 0x40
	i32Type  = 0x7f

	// After opPrefixed. The lower ones convert floats.
	memoryCopy = 10
	memoryFill = 11
)

type instruction struct {
	op opcode
	// operand is the first immediate, or the offset of a load or store.
	operand int64
	// table holds the depths of an opBrTable, with the default last.
	table []int
	// code is the whole encoding.
	code []byte
}

// anyOperand makes a pattern's instruction match by its opcode alone.
const anyOperand = -1 << 63

// pattern is a run of instructions to look for.
type pattern []struct {
	op      opcode
	operand int64
}

func (p pattern) begins(code []instruction) bool {
	if len(code) < len(p) {
		return false
	}
	for k, want := range p {
		if code[k].op != want.op || want.operand != anyOperand && code[k].operand != want.operand {
			return false
		}
	}
	return true
}

func (p pattern) ends(code []instruction) bool {
	return len(code) >= len(p) && p.begins(code[len(code)-len(p):])
}

// plain makes an instruction whose immediates take a byte each.
func plain(op opcode, immediates ...byte) instruction {
	r := reader{data: append([]byte{byte(op)}, immediates...)}
	return r.instruction()
}

// instruction reads one of the instructions that Go writes. Any other damages the reader.
func (r *reader) instruction() instruction {
	start := r.data
	in := instruction{op: opcode(r.byte())}
	switch op := in.op; {
	case op == opBlock, op == opLoop, op == opIf, op == opMemorySize, op == opMemoryGrow:
		in.operand = int64(r.byte())
	case op == opBr, op == opBrIf, op == opCall, op >= opLocalGet && op <= opGlobalSet:
		in.operand = r.unsigned()
	case op == opCallIndirect, op >= opFirstAccess && op <= opLastAccess:
		r.unsigned()
		in.operand = r.unsigned()
	case op == opBrTable:
		for range r.count() + 1 {
			in.table = append(in.table, int(r.unsigned()))
		}
	case op == opI32Const, op == opI64Const:
		in.operand = r.signed()
	case op == opF32Const:
		r.take(4)
	case op == opF64Const:
		r.take(8)
	case op == opPrefixed:
		in.operand = r.unsigned()
		r.require(in.operand <= memoryFill && (in.operand < 8 || in.operand >= memoryCopy))
		r.take(map[int64]int{memoryCopy: 2, memoryFill: 1}[in.operand])
	default:
		r.require(op <= opNop || op == opElse || op == opEnd || op == opReturn || op == opDrop || op == opSelect ||
			op >= opI32Eqz && op <= opLastNumeric)
	}
	in.code = start[:len(start)-len(r.data)]
	return in
}
