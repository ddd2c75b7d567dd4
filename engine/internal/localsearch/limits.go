package localsearch

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

// limit is a linear limit, under a fine like a source's.
type limit struct {
	excess          int64
	fine, firstFine float64
}

func (s *Search) startLimits(prices *relax.Prices) {
	for _, l := range s.model.Limits {
		total := 1.0
		for _, amount := range l.Amounts {
			total += float64(amount)
		}
		fine := firstSurcharge * prices.Spread * float64(1+len(l.Amounts)) / total
		s.limits = append(s.limits, limit{-l.Most, fine, fine})
	}
}

func (s *Search) route(j, source int32) int32 { return source*int32(len(s.assignment)) + j }

// book adds a route to the limits, or with -1 takes it out. It returns the change in fines.
func (s *Search) book(j, source int32, sign int64) (change float64) {
	for _, e := range s.model.Entries(s.route(j, source)) {
		l := &s.limits[e.Limit]
		change += l.fine * float64(max(0, l.excess+sign*e.Amount)-max(0, l.excess))
		l.excess += sign * e.Amount
	}
	return change
}

// relief returns the most that the limits' fines can fall by when a destination moves.
func (s *Search) relief(j int32) (relief float64) {
	for _, e := range s.model.Entries(s.route(j, s.assignment[j])) {
		if l := &s.limits[e.Limit]; l.excess > 0 {
			relief += l.fine * float64(min(l.excess, e.Amount))
		}
	}
	return relief
}

// limitChange returns what a move of j changes the limits' fines by.
func (s *Search) limitChange(j int32, m move) float64 {
	shift := func(sign int64) float64 {
		change := s.book(j, s.assignment[j], -sign) + s.book(j, m.to, sign)
		if m.partner >= 0 {
			change += s.book(m.partner, m.to, -sign) + s.book(m.partner, m.onward, sign)
		}
		return change
	}
	change := shift(1)
	shift(-1)
	s.meter.Spend(30)
	return change
}

// limitOverload returns the total excess of the limits.
func (s *Search) limitOverload() (overload int64) {
	for _, l := range s.limits {
		overload = min(overload+max(0, l.excess), math.MaxInt64/4)
	}
	return overload
}

// adjustLimitFines raises the fines of the broken limits, or after a plan lowers all.
func (s *Search) adjustLimitFines(planned bool) {
	for k := range s.limits {
		l := &s.limits[k]
		switch {
		case planned:
			l.fine = max(l.firstFine, l.fine*limitFall)
		case l.excess > 0:
			l.fine *= 1 + fineRise + surchargeRise
			for _, route := range s.model.Limits[k].Routes {
				s.sources[int(route)/len(s.assignment)].changed = s.clock
			}
		}
	}
}
