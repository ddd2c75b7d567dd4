package model

import (
	"math"
	"math/big"
	"slices"
)

// spread describes one matrix over the allowed routes, with each column's
// minimum taken out. What is left of an entry is its excess.
type spread struct {
	matrix Matrix
	minima []big.Int
	// least sums the columns' minima, and width their ranges.
	least, width big.Int
	// step is the greatest common divisor of the excesses that were read.
	step, scratch big.Int
}

func newSpread(rules *Rules, matrix Matrix) *spread {
	s := &spread{matrix: matrix}
	if !matrix.Present() {
		return s
	}
	s.minima = make([]big.Int, rules.Destinations)
	// Rows are read in the order in which they lie in memory.
	maxima, seen := make([]big.Int, rules.Destinations), make([]bool, rules.Destinations)
	var z big.Int
	for first := 0; first < len(rules.Allowed); first += rules.Destinations {
		for j, allowed := range rules.Allowed[first:][:rules.Destinations] {
			if !allowed {
				continue
			}
			if matrix.At(first+j, &z); !seen[j] || z.Cmp(&s.minima[j]) < 0 {
				s.minima[j].Set(&z)
			}
			if !seen[j] || z.Cmp(&maxima[j]) > 0 {
				maxima[j].Set(&z)
			}
			seen[j] = true
		}
	}
	for j := range maxima {
		s.least.Add(&s.least, &s.minima[j])
		s.width.Add(&s.width, z.Sub(&maxima[j], &s.minima[j]))
	}
	return s
}

// read returns a route's excess times 2^exponent.
func (s *spread) read(route, exponent int) float64 {
	if s.minima == nil {
		return 0
	}
	excess := s.matrix.At(route, &s.scratch)
	Absorb(&s.step, excess.Sub(excess, &s.minima[route%len(s.minima)]))
	return scaledFloat(excess, exponent)
}

func product(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }

func powerOfTwo(exponent int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(exponent, -exponent))))
	if exponent < 0 {
		power.Inv(power)
	}
	return power
}

// scaledFloat returns the float nearest to value × 2^exponent.
func scaledFloat(value *big.Int, exponent int) float64 {
	if value.IsInt64() {
		return math.Ldexp(float64(value.Int64()), exponent)
	}
	exact := new(big.Float).SetInt(value)
	nearest, _ := exact.SetMantExp(exact, exponent).Float64()
	return nearest
}

// newObjective prepares an objective over the routes that rules allow. It stays
// valid under any narrower rules.
//
// With C = C₀ + C′ and so on, where C₀ sums the column minima, the numerator is
// N₀ + (C′ + E₀·D′ + D₀·E′) + D′·E′. The origin N₀ / max F is then taken from
// the value, and powers of two bring numerator and divisor to about 1.
func newObjective(rules *Rules, exact Coefficients) *Objective {
	c, d, e, f := newSpread(rules, exact.C), newSpread(rules, exact.D), newSpread(rules, exact.E), newSpread(rules, exact.F)
	mayLackDivisor := exact.F.Present() && f.least.Sign() == 0
	if !exact.F.Present() || f.least.Sign() == 0 && f.width.Sign() == 0 {
		f.least.SetInt64(1) // in the second case there is no plan, and any divisor will do
	}
	o := &Objective{
		exact: exact, mayLackDivisor: mayLackDivisor, Terms: make([]Terms, len(rules.Allowed)),
		HasProduct: d.width.Sign() > 0 && e.width.Sign() > 0, HasRatio: f.width.Sign() > 0,
		numeratorStep: &c.step, divisorStep: &f.step, greatestDivisor: new(big.Int).Add(&f.least, &f.width),
	}
	leastNumerator := product(&d.least, &e.least)
	leastNumerator.Add(leastNumerator, &c.least)
	o.origin = o.fraction(leastNumerator, o.greatestDivisor)

	var charge big.Int
	for i := range rules.Sources {
		// A charge sets plans apart as a column's range does.
		c.width.Add(&c.width, exact.Charges.At(i, &charge))
		if Absorb(&c.step, &charge); charge.Sign() > 0 && o.Charges == nil {
			o.Charges = make([]float64, rules.Sources)
		}
	}

	fExponent := -o.greatestDivisor.BitLen()
	exponent := -max(c.width.BitLen(), product(&e.least, &d.width).BitLen(), product(&d.least, &e.width).BitLen(),
		product(&d.width, &e.width).BitLen(), product(leastNumerator, &f.width).BitLen()+fExponent)
	dExponent := (exponent + e.width.BitLen() - d.width.BitLen()) / 2
	eExponent := exponent - dExponent
	o.costExponent = exponent
	o.scale = powerOfTwo(fExponent - exponent)
	o.scale.Mul(o.scale, exact.Unit)

	leastD, leastE := scaledFloat(&d.least, dExponent), scaledFloat(&e.least, eExponent)
	perF := 0.0
	if o.HasRatio {
		perF = scaledFloat(leastNumerator, exponent) / scaledFloat(o.greatestDivisor, fExponent)
	}
	o.Start = Terms{Cost: roundedDown(perF*scaledFloat(&f.width, fExponent), 0), F: scaledFloat(&f.least, fExponent)}
	for route, allowed := range rules.Allowed {
		if allowed {
			t := Terms{D: d.read(route, dExponent), E: e.read(route, eExponent), F: f.read(route, fExponent)}
			t.Cost = roundedDown(c.read(route, exponent)+leastE*t.D+leastD*t.E, perF*t.F)
			o.Terms[route] = t
		}
	}
	for i := range o.Charges {
		o.Charges[i] = roundedDown(scaledFloat(exact.Charges.At(i, &charge), exponent), 0)
	}
	for _, step := range []*big.Int{product(&e.least, &d.step), product(&d.least, &e.step), product(&d.step, &e.step)} {
		Absorb(o.numeratorStep, step)
	}
	if !o.HasRatio {
		o.Granule = scaledFloat(o.numeratorStep, exponent) / o.Start.F
	}
	o.enclose(rules, scaledFloat(o.greatestDivisor, fExponent))
	return o
}

// roundedDown returns a − b, less the error of the few operations behind each.
func roundedDown(a, b float64) float64 { return a - b - 4*Epsilon*(math.Abs(a)+math.Abs(b)) }

// enclose sets the ranges of F and of the level from each column's extremes.
func (o *Objective) enclose(rules *Rules, maxF float64) {
	o.MinF, o.MaxF = o.Start.F, maxF*(1+2*Epsilon)
	leastPositiveF := maxF
	lowCost, size := o.Start.Cost, math.Abs(o.Start.Cost)
	high := o.Start
	for _, charge := range o.Charges {
		high.Cost += charge
	}
	tops, bottoms := make([]Terms, rules.Destinations), make([]float64, rules.Destinations)
	for row := range slices.Chunk(o.Terms, rules.Destinations) {
		for j := range row {
			t, top := &row[j], &tops[j]
			top.Cost, top.D, top.E = max(top.Cost, t.Cost), max(top.D, t.D), max(top.E, t.E)
			if bottoms[j] = min(bottoms[j], t.Cost); t.F > 0 {
				leastPositiveF = min(leastPositiveF, t.F)
			}
		}
	}
	for j, bottom := range bottoms {
		high.Add(&tops[j], 1)
		lowCost += bottom
		size += tops[j].Cost - bottom
	}
	if o.MinF == 0 {
		o.MinF = leastPositiveF // F is positive, so some route of the plan has a positive f
	}
	o.MinF *= 1 - 2*Epsilon
	o.Floor = o.LevelBound(0, lowCost-Margin(rules.Destinations, size))
	// Costs were rounded down, by a sliver of terms that scaling keeps near 1.
	const sliver = 1e-9
	o.Ceiling = max(0, high.Cost+high.D*high.E+sliver) * (1 + sliver) / o.MinF
}
