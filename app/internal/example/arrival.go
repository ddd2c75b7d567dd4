package example

import (
	"strings"

	"github.com/bulkplan/bulkplan/engine"
)

// A depot has its latitude, longitude, supply and fixed charge; a shop has its demand in place of the last two.
const (
	depotTowns = `
		Darlington 54.52 -1.55 150 5200; Warrington 53.39 -2.59 190 7400; Doncaster 53.52 -1.13 170 7300;
		Rugby 52.37 -1.26 200 5400; Peterborough 52.57 -0.24 130 6100; Bristol 51.45 -2.59 170 6600;
		Dartford 51.45 0.22 160 6300`
	shopTowns = `
		Newcastle 54.98 -1.61 22; Carlisle 54.89 -2.93 9; Middlesbrough 54.57 -1.23 14; Scarborough 54.28 -0.40 8;
		Kendal 54.33 -2.75 7; York 53.96 -1.08 15; Leeds 53.80 -1.55 26; Hull 53.74 -0.33 16;
		Blackpool 53.82 -3.05 12; Manchester 53.48 -2.24 30; Liverpool 53.41 -2.98 24; Sheffield 53.38 -1.47 21;
		Bangor 53.23 -4.13 6; Lincoln 53.23 -0.54 11; Stoke 53.00 -2.18 14; Nottingham 52.95 -1.15 19;
		Shrewsbury 52.71 -2.75 9; Leicester 52.64 -1.13 18; Norwich 52.63 1.30 15; Birmingham 52.48 -1.90 32;
		Aberystwyth 52.42 -4.08 5; Cambridge 52.21 0.12 13; Ipswich 52.06 1.16 12; Hereford 52.06 -2.72 8;
		Luton 51.88 -0.42 14; Gloucester 51.86 -2.24 10; Oxford 51.75 -1.26 13; Swansea 51.62 -3.94 12;
		Cardiff 51.48 -3.18 19; Reading 51.45 -0.97 16; Croydon 51.37 -0.10 28; Canterbury 51.28 1.08 11;
		Southampton 50.90 -1.40 17; Brighton 50.82 -0.14 18; Bournemouth 50.72 -1.88 13; Exeter 50.72 -3.53 12;
		Plymouth 50.38 -4.14 14; Barnstaple 51.08 -4.06 6`
)

// Arrival returns what a first visit shows: depots to keep or close, and shops, on a map.
func Arrival() Example {
	p := &engine.Problem{
		Name:    "Which depots to keep",
		Places:  &engine.Places{Geographic: true},
		Pricing: &engine.Pricing{Basis: engine.DistanceDemand, Rate: matrix("1.1")[0][0], Longest: engine.Unlimited()},
		Labels:  map[string]string{"c": "Weekly cost"},
	}
	for line := range strings.SplitSeq(depotTowns, ";") {
		name, place, amounts := town(line)
		p.Sources, p.Places.Sources = append(p.Sources, name), append(p.Places.Sources, place)
		p.Supply, p.Fixed = append(p.Supply, amounts[0]), append(p.Fixed, amounts[1])
	}
	for line := range strings.SplitSeq(shopTowns, ";") {
		name, place, amounts := town(line)
		p.Destinations, p.Places.Destinations = append(p.Destinations, name), append(p.Places.Destinations, place)
		p.Demand = append(p.Demand, amounts[0])
	}
	return Example{
		Topic:   "Depots and shops on a map",
		Story:   "Seven depots could serve 38 shops. Each one that stays open costs its rent, and each pallet costs by the kilometre. The towns are real; the numbers are invented.",
		Problem: priced(p),
	}
}

func town(line string) (name string, place engine.Place, amounts []engine.Number) {
	name, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
	numbers := matrix(rest)[0]
	return name, engine.Place{X: numbers[1], Y: numbers[0]}, numbers[2:]
}

func priced(p *engine.Problem) *engine.Problem {
	if err := p.Reprice(); err != nil {
		panic(err)
	}
	return p
}
