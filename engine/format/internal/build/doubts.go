package build

import (
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// question warns of valid numbers that people seldom mean.
func (b *builder) question() error {
	if b.r.Own {
		return nil
	}
	b.questionShares()
	if places := b.problem.Places; places != nil && places.Geographic {
		b.questionPlaces(places)
	}
	return nil
}

// questionShares spots least loads such as 50%.
func (b *builder) questionShares() {
	p, one := &b.problem, engine.Int(1)
	isShare := func(n engine.Number) bool { return n.Sign() > 0 && n.Cmp(one) < 0 }
	if slices.ContainsFunc(p.MinLoad, isShare) && slices.MaxFunc(p.MinLoad, engine.Number.Cmp).Cmp(one) <= 0 && !slices.ContainsFunc(p.Demand, isShare) {
		b.Warn("The least loads look like shares of the supplies, but were read as amounts: write each in the unit of the demands.")
	}
}

// questionPlaces spots addresses that were not found, and one list that has its two coordinates the other way round.
func (b *builder) questionPlaces(places *engine.Places) {
	// Such a swap moves a list by tens of degrees, and mending it brings the two far closer.
	const leastDegrees, closer = 10, 5
	var x, y [2]float64
	for side, list := range [][]engine.Place{places.Sources, places.Destinations} {
		var lost []string
		for index, place := range list {
			if place == (engine.Place{}) {
				lost = append(lost, b.names[side].List[index])
			}
			longitude, _ := place.X.Rat().Float64()
			latitude, _ := place.Y.Rat().Float64()
			x[side], y[side] = x[side]+longitude/float64(len(list)), y[side]+latitude/float64(len(list))
		}
		if lost != nil {
			b.Warn("Latitude and longitude are both 0, which is at sea, for the %s.", someOf(words.Side(side), lost))
		}
	}
	if apart := math.Hypot(x[0]-x[1], y[0]-y[1]); apart > leastDegrees && apart > closer*math.Hypot(y[0]-x[1], x[0]-y[1]) {
		b.Warn(reading.Flagged("The sources lie far from the destinations, but would not if one list had latitude and longitude swapped."), "--as HEADING=latitude, or =longitude")
	}
}
