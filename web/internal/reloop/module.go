package reloop

import (
	"bytes"
	"encoding/binary"
	"errors"
)

const (
	header = "\x00asm\x01\x00\x00\x00"

	customSection = 0
	codeSection   = 10
	dataSection   = 11

	functionNamesPart = 1
)

// module is a WebAssembly module, read only as far as its functions.
type module struct {
	sections []section
	bodies   [][]byte
	names    map[int64]string
}

type section struct {
	id      byte
	content []byte
}

func parseModule(program []byte) (*module, error) {
	rest, found := bytes.CutPrefix(program, []byte(header))
	if !found {
		return nil, errors.New("it does not begin as one")
	}
	m := &module{names: map[int64]string{}}
	for r := (&reader{data: rest}); len(r.data) > 0; {
		s := section{r.byte(), r.bytes()}
		content := &reader{data: s.content}
		switch {
		case s.id == customSection && string(content.bytes()) == "name":
			m.readNames(content)
			s.content = nil
		case s.id == dataSection:
			s.content = joinData(content)
		case s.id == codeSection:
			for range content.count() {
				m.bodies = append(m.bodies, content.bytes())
			}
		}
		if r.damaged || content.damaged {
			return nil, errors.New("a section is cut short, or holds what Go does not write")
		}
		if s.content != nil {
			m.sections = append(m.sections, s)
		}
	}
	if len(m.names) == 0 {
		return nil, errors.New("its functions have no names")
	}
	return m, nil
}

func (m *module) readNames(r *reader) {
	for len(r.data) > 0 {
		if id, part := r.byte(), (&reader{data: r.bytes()}); id == functionNamesPart {
			for range part.count() {
				index := part.unsigned()
				m.names[index] = string(part.bytes())
			}
			r.require(!part.damaged)
		}
	}
}

func (m *module) encode() []byte {
	program := []byte(header)
	for _, s := range m.sections {
		if s.id == codeSection {
			s.content = appendUnsigned(nil, len(m.bodies))
			for _, body := range m.bodies {
				s.content = appendBytes(s.content, body)
			}
		}
		program = appendBytes(append(program, s.id), s.content)
	}
	return program
}

// reader gives zeros once it is damaged, so that only its last user has to check.
type reader struct {
	data    []byte
	damaged bool
}

func (r *reader) require(condition bool) {
	if !condition {
		r.data, r.damaged = nil, true
	}
}

func (r *reader) take(length int) []byte {
	if r.require(length <= len(r.data)); r.damaged {
		return nil
	}
	taken := r.data[:length:length]
	r.data = r.data[length:]
	return taken
}

func (r *reader) byte() byte {
	if taken := r.take(1); taken != nil {
		return taken[0]
	}
	return 0
}

func (r *reader) unsigned() int64 {
	value, size := binary.Uvarint(r.data)
	r.require(size > 0)
	r.take(size)
	return int64(value)
}

func (r *reader) signed() (value int64) {
	for shift := 0; ; {
		next := r.byte()
		value |= int64(next&0x7f) << shift
		if shift += 7; next < 0x80 {
			if next&0x40 != 0 {
				value |= -1 << shift
			}
			return value
		}
	}
}

// count reads the number of items that each take a byte or more.
func (r *reader) count() int {
	count := r.unsigned()
	if r.require(count >= 0 && count <= int64(len(r.data))); r.damaged {
		return 0
	}
	return int(count)
}

func (r *reader) bytes() []byte { return r.take(r.count()) }

func appendUnsigned(data []byte, value int) []byte { return binary.AppendUvarint(data, uint64(value)) }

func appendSigned(data []byte, value int) []byte {
	for ; value < -0x40 || value >= 0x40; value >>= 7 {
		data = append(data, byte(value)|0x80)
	}
	return append(data, byte(value)&0x7f)
}

func appendBytes(data, content []byte) []byte {
	return append(appendUnsigned(data, len(content)), content...)
}
