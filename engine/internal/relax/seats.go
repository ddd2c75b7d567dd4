package relax

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// The rises that rationSeats tries double after every risesPerDoubling.
const rises, risesPerDoubling = 384, 16

// claim is a destination that may be left out, with what that saves and the load that it frees.
type claim struct{ saving, load float64 }

// rationSeats raises the prices of all supplies alike, and that of the outside's
// seats with them, until those who save most by being left out free enough supply.
// The updates of Improve would need thousands of steps for that, since the
// overload is slight all the way.
func (p *Prices) rationSeats() {
	outside := p.model.Counted
	if outside == p.model.Sources || p.model.Supply[outside] == 0 {
		return
	}
	claims, shortage, room, seat := p.listClaims()
	seats := int(room / seat)
	if shortage <= 0 || seats <= 0 || seats >= len(claims) {
		return
	}
	freesEnough := func(rise float64) bool {
		slices.SortFunc(claims, func(a, b claim) int { return cmp.Compare(b.saving+rise*b.load, a.saving+rise*a.load) })
		p.meter.Spend(30 * len(claims))
		freed := 0.0
		for _, c := range claims[:seats] {
			freed += c.load
		}
		return freed >= shortage
	}
	if freesEnough(0) {
		return
	}
	riseAt := func(k int) float64 { return p.Spread / seat * math.Exp2(float64(k)/risesPerDoubling) }
	rise := riseAt(sort.Search(rises, func(k int) bool { return freesEnough(riseAt(k)) }))
	if !freesEnough(rise) {
		return
	}
	for i := range outside {
		p.PerLoad[i] += rise
	}
	firstRefused := claims[seats]
	p.PerLoad[outside] = max(0, firstRefused.saving+rise*firstRefused.load) / seat
}

// listClaims also returns by how much the demand exceeds all supplies, the outside's
// room after those who fit nowhere else, and the load of one seat.
func (p *Prices) listClaims() (claims []claim, shortage, room, seat float64) {
	outside := p.model.Counted
	for _, supply := range p.model.Supply[:outside] {
		shortage -= float64(supply)
	}
	room, seat = float64(p.model.Supply[outside]), math.Inf(1)
	for _, offers := range p.offers {
		var served, leftOut *offer
		for k := range offers {
			if o := &offers[k]; int(o.source) == outside {
				leftOut, seat = o, min(seat, max(1, o.load))
			} else if served == nil || p.chargeOf(o) < p.chargeOf(served) {
				served = o
			}
		}
		if served == nil {
			room -= leftOut.load
			continue
		}
		if shortage += served.load; leftOut != nil {
			claims = append(claims, claim{p.chargeOf(served) - leftOut.weight, served.load})
		}
	}
	p.meter.Spend(len(p.Weights))
	return claims, shortage, room, seat
}
