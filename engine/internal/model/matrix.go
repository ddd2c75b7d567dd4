package model

import "math/big"

// Matrix holds an exact integer for each route, in machine words while all fit.
// The zero value stands for an absent matrix, and reads as zeros.
type Matrix struct {
	narrow []int64
	wide   []big.Int
	// bits is the size of the largest entry, if they are wide.
	bits int
}

// NewMatrix fills a matrix from a function that sets z to a route's entry.
func NewMatrix(routes int, entry func(route int, z *big.Int)) Matrix {
	m := Matrix{narrow: make([]int64, routes)}
	var z big.Int
	for route := range routes {
		entry(route, &z)
		if m.wide == nil && !z.IsInt64() {
			m.wide = make([]big.Int, routes)
			for earlier, value := range m.narrow[:route] {
				m.wide[earlier].SetInt64(value)
			}
			m.narrow = nil
		}
		if m.wide != nil {
			m.wide[route].Set(&z)
			m.bits = max(m.bits, z.BitLen())
		} else {
			m.narrow[route] = z.Int64()
		}
	}
	return m
}

// Present reports whether the matrix was given.
func (m Matrix) Present() bool { return m.narrow != nil || m.wide != nil }

// At sets z to a route's entry and returns z.
func (m Matrix) At(route int, z *big.Int) *big.Int {
	switch {
	case m.narrow != nil:
		return z.SetInt64(m.narrow[route])
	case m.wide != nil:
		return z.Set(&m.wide[route])
	}
	return z.SetInt64(0)
}

func (m Matrix) same(a, b int32) bool {
	if m.wide != nil {
		return m.wide[a].Cmp(&m.wide[b]) == 0
	}
	return m.narrow == nil || m.narrow[a] == m.narrow[b]
}

// Sum returns the total over the routes of an assignment.
func (m Matrix) Sum(assignment []int32) *big.Int {
	var total, entry big.Int
	if m.narrow != nil {
		// Summed apart, the halves of 2^31 entries cannot overflow.
		var high, low int64
		for j, i := range assignment {
			value := m.narrow[int(i)*len(assignment)+j]
			high, low = high+value>>32, low+value&(1<<32-1)
		}
		return total.Lsh(total.SetInt64(high), 32).Add(&total, entry.SetInt64(low))
	}
	if m.wide != nil {
		for j, i := range assignment {
			total.Add(&total, &m.wide[int(i)*len(assignment)+j])
		}
	}
	return &total
}

// Absorb sets divisor to the greatest common divisor of itself and value.
func Absorb(divisor, value *big.Int) {
	if value.Sign() == 0 || divisor.BitLen() == 1 {
		return
	}
	if divisor.IsUint64() && value.IsUint64() {
		a, b := divisor.Uint64(), value.Uint64()
		for b != 0 {
			a, b = b, a%b
		}
		divisor.SetUint64(a)
		return
	}
	divisor.GCD(nil, nil, divisor, value)
}

// Mix returns a hash of a hash and one more word.
func Mix(hash, word uint64) uint64 {
	hash = (hash ^ word) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29 + 1
}
