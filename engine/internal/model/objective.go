package model

import (
	"math"
	"math/big"
)

// Epsilon is twice the relative error of one float64 operation.
const Epsilon = 0x1p-52

// Coefficients define the exact value Unit × (C + D·E) / F. An absent C, D or E
// sums to 0, and an absent F to 1.
type Coefficients struct {
	C, D, E, F Matrix
	// Charges holds, by source, what its being in use adds to C. None is negative.
	Charges Matrix
	Unit    *big.Rat
}

// Terms are a route's share of the float objective, or a sum of such shares.
type Terms struct{ Cost, D, E, F float64 }

// Add adds a multiple of other to t.
func (t *Terms) Add(other *Terms, times float64) {
	t.Cost += times * other.Cost
	t.D += times * other.D
	t.E += times * other.E
	t.F += times * other.F
}

// Level returns about the level of a plan with these sums.
func (t *Terms) Level() float64 { return (t.Cost + t.D*t.E) / t.F }

// Objective values plans. In floats, a plan has the level
//
//	(ΣCost + ΣD·ΣE) / ΣF,
//
// summed over Start, its routes' Terms and its sources' Charges. A level is the exact value after a
// change of origin and scale that takes each column's minimum out of the
// matrices, so that floats spend their digits on what tells plans apart. Cost
// is rounded down; D, E and F are not negative, and within one rounding.
type Objective struct {
	Terms []Terms
	Start Terms
	// Charges holds each source's part of ΣCost if it is in use. It is nil if all are 0.
	Charges []float64
	// HasProduct and HasRatio report whether ΣD·ΣE and ΣF differ among plans.
	HasProduct, HasRatio bool
	// MinF and MaxF enclose the ΣF of every plan, and MinF is positive.
	MinF, MaxF float64
	// Floor and Ceiling enclose the level of every plan.
	Floor, Ceiling float64
	// Granule is about the distance between neighbouring levels if all plans lie
	// on its multiples, which they do without a ratio, and otherwise 0.
	Granule float64

	exact          Coefficients
	mayLackDivisor bool
	// Without a product or a ratio, a Cost is a difference in c times 2^costExponent.
	costExponent int
	// A value is origin + level × scale.
	origin, scale *big.Rat
	// Any two plans' numerators differ by a multiple of numeratorStep, and
	// their divisors by a multiple of divisorStep.
	numeratorStep, divisorStep, greatestDivisor *big.Int
}

// Value is a plan's exact value.
type Value struct {
	*big.Rat
	numerator, divisor *big.Int
}

// ValueOf returns the exact value of a plan whose F is positive.
func (o *Objective) ValueOf(assignment []int32) Value {
	numerator := o.exact.D.Sum(assignment)
	numerator.Mul(numerator, o.exact.E.Sum(assignment)).Add(numerator, o.exact.C.Sum(assignment))
	var z big.Int
	o.eachCharged(assignment, func(source int) { numerator.Add(numerator, o.exact.Charges.At(source, &z)) })
	divisor := big.NewInt(1)
	if o.exact.F.Present() {
		divisor = o.exact.F.Sum(assignment)
	}
	return Value{o.fraction(numerator, divisor), numerator, divisor}
}

// MayLackDivisor reports whether every destination has a route with f = 0, so that a plan might have F = 0.
func (o *Objective) MayLackDivisor() bool { return o.mayLackDivisor }

// eachCharged visits the sources in use, if there are charges.
func (o *Objective) eachCharged(assignment []int32, visit func(source int)) {
	if o.Charges == nil {
		return
	}
	seen := make([]bool, len(o.Charges))
	for _, i := range assignment {
		if !seen[i] {
			seen[i] = true
			visit(int(i))
		}
	}
}

// IsCharged reports whether a source has a charge, however small.
func (o *Objective) IsCharged(source int) bool {
	return o.Charges != nil && o.exact.Charges.At(source, new(big.Int)).Sign() > 0
}

// Charge returns a source's entry of Charges.
func (o *Objective) Charge(source int) float64 {
	if o.Charges == nil {
		return 0
	}
	return o.Charges[source]
}

func (o *Objective) fraction(numerator, divisor *big.Int) *big.Rat {
	unit := o.exact.Unit
	return new(big.Rat).SetFrac(new(big.Int).Mul(numerator, unit.Num()), new(big.Int).Mul(divisor, unit.Denom()))
}

// Cutoff returns a level that every plan strictly better than v is at or below.
//
// Such a plan has N·F* − N*·F < 0, where N*/F* is v. That integer equals
// (N − N*)·F* − N*·(F − F*), so it is a multiple of the gcd below, and the plan
// is better by at least gcd / (F*·F).
func (o *Objective) Cutoff(v Value) float64 {
	step := new(big.Int).Mul(o.numeratorStep, v.divisor)
	step.GCD(nil, nil, step, new(big.Int).Mul(o.divisorStep, v.numerator))
	if step.Sign() == 0 {
		return o.Floor - 1 - math.Abs(o.Floor) // all plans have the same value, so any level below them will do
	}
	gain := o.fraction(step, new(big.Int).Mul(v.divisor, o.greatestDivisor))
	return o.LevelOf(gain.Sub(v.Rat, gain))
}

// LevelOf returns the level of a value, rounded up.
func (o *Objective) LevelOf(value *big.Rat) float64 {
	level := new(big.Rat).Sub(value, o.origin)
	nearest, exact := level.Quo(level, o.scale).Float64()
	if exact {
		return nearest
	}
	return math.Nextafter(nearest, math.Inf(1))
}

// BoundAt turns a finite level that no plan is below into an exact value that no
// plan is below.
func (o *Objective) BoundAt(level float64) *big.Rat {
	above := new(big.Rat).SetFloat64(level)
	above.Mul(above, o.scale)
	if o.HasRatio || o.numeratorStep.Sign() == 0 {
		return above.Add(above, o.origin)
	}
	// Values lie whole steps above the origin, so the bound may be rounded up to one.
	step := o.fraction(o.numeratorStep, o.greatestDivisor)
	above.Quo(above, step).Neg(above)
	above.SetInt(new(big.Int).Div(above.Num(), above.Denom())).Neg(above)
	return above.Mul(above, step).Add(above, o.origin)
}

// LevelBound turns a lower bound on ΣCost + ΣD·ΣE − level·ΣF into one on the
// plans' levels, by dividing it by whichever end of F's range claims less.
func (o *Objective) LevelBound(level, surplus float64) float64 {
	shift := surplus / o.MaxF
	if surplus < 0 {
		shift = surplus / o.MinF
	}
	return level + shift - 2*Epsilon*(math.Abs(level)+math.Abs(shift))
}

// SurplusAt is the converse: it returns the most surplus under a level that a plan at or below another has.
func (o *Objective) SurplusAt(level, other float64) float64 {
	if other < level {
		return (other - level) * o.MinF * (1 - 4*Epsilon)
	}
	return (other - level) * o.MaxF * (1 + 4*Epsilon)
}

// Sum returns the float sums of a plan, and the total size of their costs.
func (o *Objective) Sum(assignment []int32) (sum Terms, size float64) {
	sum, size = o.Start, math.Abs(o.Start.Cost)
	for j, i := range assignment {
		terms := &o.Terms[int(i)*len(assignment)+j]
		sum.Add(terms, 1)
		size += math.Abs(terms.Cost)
	}
	o.eachCharged(assignment, func(source int) {
		sum.Cost += o.Charges[source]
		size += o.Charges[source]
	})
	return sum, size
}

// Exceeds reports whether floats alone prove that a plan lies above a level.
func (o *Objective) Exceeds(assignment []int32, level float64) bool {
	sum, size := o.Sum(assignment)
	size += sum.D*sum.E + math.Abs(level)*sum.F
	return sum.Cost+sum.D*sum.E-level*sum.F > Margin(2*len(assignment), size)
}

// Margin covers the rounding in a sum of so many terms, each the result of a few
// operations, whose sizes add up to size. The last part covers underflow.
func Margin(terms int, size float64) float64 {
	return float64(2*terms+16)*Epsilon*size + 0x1p-960
}

// NoneBeats reports whether, exactly, no plan beats v that is made of the given
// routes and has the given sources in use.
// It takes each destination's least entries, which no plan can undercut, and so
// ignores supplies. That settles ties too fine for floats.
func (o *Objective) NoneBeats(v Value, routes []int32, inUse []int, destinations int) bool {
	var z big.Int
	leastSum := func(entry func(route int, z *big.Int)) *big.Int {
		least := make([]*big.Int, destinations)
		for _, route := range routes {
			entry(int(route), &z)
			if j := int(route) % destinations; least[j] == nil || z.Cmp(least[j]) < 0 {
				least[j] = new(big.Int).Set(&z)
			}
		}
		total := new(big.Int)
		for _, value := range least {
			total.Add(total, value)
		}
		return total
	}
	surplus := leastSum(func(route int, z *big.Int) { o.exact.D.At(route, z) })
	surplus.Mul(surplus, leastSum(func(route int, z *big.Int) { o.exact.E.At(route, z) }))
	for _, source := range inUse {
		surplus.Add(surplus, o.exact.Charges.At(source, &z))
	}
	surplus.Mul(surplus, v.divisor)
	var f big.Int
	surplus.Add(surplus, leastSum(func(route int, z *big.Int) {
		o.exact.C.At(route, z).Mul(z, v.divisor).Sub(z, o.exact.F.At(route, &f).Mul(&f, v.numerator))
	}))
	if !o.exact.F.Present() {
		surplus.Sub(surplus, v.numerator)
	}
	return surplus.Sign() >= 0
}
