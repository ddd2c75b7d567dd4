package reloop

// joinData returns a data section with its segments as one. Go leaves out each
// run of zeros by starting another segment, up to 100,000 of them, but their
// addresses compress far worse than the zeros would.
func joinData(r *reader) []byte {
	const (
		activeSegment = 0
		// furthest keeps a damaged address from taking all memory.
		furthest = 1 << 30
	)
	start := furthest
	var memory []byte
	for range r.count() {
		r.require(r.byte() == activeSegment)
		r.require(r.byte() == byte(opI32Const))
		address := int(r.signed())
		if r.require(r.byte() == byte(opEnd) && 0 <= address && address < furthest); r.damaged {
			return nil
		}
		segment := r.bytes()
		memory = append(memory, make([]byte, max(0, address+len(segment)-len(memory)))...)
		copy(memory[address:], segment)
		start = min(start, address)
	}
	start = min(start, len(memory))
	return appendBytes(append(appendSigned([]byte{1, activeSegment, byte(opI32Const)}, start), byte(opEnd)), memory[start:])
}
