package model

import (
	"math/big"
	"slices"
)

// loadBits is the width of the sum of all loads, which leaves room to add a supply to it.
const loadBits = 61

// Rules say which assignments are plans.
type Rules struct {
	Sources, Destinations int
	// Allowed marks the routes that exist and fit their source when it is empty.
	Allowed []bool
	// Load and Supply are in the coarsest unit that keeps them whole, so a
	// search is the same whichever unit the user chose. If that takes more than
	// loadBits, both are rounded down. No plan is lost by it, as a sum of floors
	// is at most the floor of the sum, and Admits rejects what is gained.
	Load, Supply []int64
	// Needy marks the sources that must use a route marked in Ships. Both are
	// nil if none must.
	Needy, Ships []bool

	rounded     bool
	exactLoad   Matrix
	exactSupply []*big.Int
}

// NewRules scales exact loads and supplies for the search. It takes over allowed.
func NewRules(allowed []bool, load Matrix, supply []*big.Int) *Rules {
	var z big.Int
	destinations := len(allowed) / len(supply)
	for route := range allowed {
		allowed[route] = allowed[route] && load.At(route, &z).Cmp(supply[route/destinations]) <= 0
	}
	return NewSoftRules(allowed, load, supply)
}

// NewSoftRules is NewRules, but keeps the routes that alone overload their
// source. Only a local search, which tolerates overload, can use the result.
func NewSoftRules(allowed []bool, load Matrix, supply []*big.Int) *Rules {
	r := &Rules{
		Sources: len(supply), Destinations: len(allowed) / len(supply), Allowed: allowed,
		Load: make([]int64, len(allowed)), Supply: make([]int64, len(supply)),
		exactLoad: load, exactSupply: supply,
	}
	var unit, total, z big.Int
	for route, ok := range allowed {
		if ok {
			Absorb(&unit, load.At(route, &z))
			total.Add(&total, &z)
		}
	}
	if unit.Sign() == 0 {
		return r
	}
	if excess := z.Quo(&total, &unit).BitLen() - loadBits; excess > 0 {
		unit.Lsh(&unit, uint(excess))
		r.rounded = true
	}
	for route, ok := range allowed {
		if !ok {
			continue
		}
		if load.At(route, &z); z.IsInt64() && unit.IsInt64() {
			r.Load[route] = z.Int64() / unit.Int64()
		} else {
			r.Load[route] = z.Quo(&z, &unit).Int64()
		}
		r.Supply[route/r.Destinations] += r.Load[route]
	}
	for i, amount := range supply {
		if z.Quo(amount, &unit).IsInt64() {
			r.Supply[i] = min(r.Supply[i], z.Int64())
		}
	}
	return r
}

// RequireUse makes the first sources ship a positive amount to the first destinations.
func (r *Rules) RequireUse(sources, destinations int) {
	r.Needy, r.Ships = make([]bool, r.Sources), make([]bool, len(r.Allowed))
	var z big.Int
	for i := range sources {
		r.Needy[i] = true
		for route := i * r.Destinations; route < i*r.Destinations+destinations; route++ {
			r.Ships[route] = r.exactLoad.At(route, &z).Sign() > 0
		}
	}
}

// Copy returns rules whose Allowed may be narrowed without touching r's.
func (r *Rules) Copy() *Rules {
	narrowed := *r
	narrowed.Allowed = slices.Clone(r.Allowed)
	return &narrowed
}

// Pin forbids every route to a destination but the one from source.
func (r *Rules) Pin(source, destination int) {
	for i := range r.Sources {
		if i != source {
			r.Ban(i, destination)
		}
	}
}

// Ban forbids a route.
func (r *Rules) Ban(source, destination int) { r.Allowed[source*r.Destinations+destination] = false }

// Admits reports, exactly, whether an assignment is a plan.
func (r *Rules) Admits(assignment []int32) bool {
	left, used := slices.Clone(r.Supply), make([]bool, r.Sources)
	for j, i := range assignment {
		route := int(i)*r.Destinations + j
		if left[i] -= r.Load[route]; !r.Allowed[route] || left[i] < 0 {
			return false
		}
		used[i] = used[i] || r.Ships != nil && r.Ships[route]
	}
	for i, needy := range r.Needy {
		if needy && !used[i] {
			return false
		}
	}
	return !r.rounded || r.fitsUnrounded(assignment)
}

func (r *Rules) fitsUnrounded(assignment []int32) bool {
	loads := make([]big.Int, r.Sources)
	var z big.Int
	for j, i := range assignment {
		if loads[i].Add(&loads[i], r.exactLoad.At(int(i)*r.Destinations+j, &z)).Cmp(r.exactSupply[i]) > 0 {
			return false
		}
	}
	return true
}

// PlainlyInfeasible reports whether a destination has no route, or the least
// loads add up to more than all supply.
func (r *Rules) PlainlyInfeasible() bool {
	var room int64
	for _, supply := range r.Supply {
		room += supply
	}
	for j := range r.Destinations {
		least := int64(-1)
		for route := j; route < len(r.Allowed); route += r.Destinations {
			if r.Allowed[route] && (least < 0 || r.Load[route] < least) {
				least = r.Load[route]
			}
		}
		if room -= least; least < 0 || room < 0 {
			return true
		}
	}
	return false
}
