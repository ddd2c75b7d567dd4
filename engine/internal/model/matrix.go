package model

import "math/big"

// Matrix holds an exact integer for each route, in machine words while all fit.
// The zero value stands for an absent matrix, and reads as zeros.
type Matrix struct {
	narrow []int64
	wide   []big.Int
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

// Sum returns the total over the routes of an assignment.
func (m Matrix) Sum(assignment []int32) *big.Int {
	var total, entry big.Int
	if m.Present() {
		for j, i := range assignment {
			total.Add(&total, m.At(int(i)*len(assignment)+j, &entry))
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
