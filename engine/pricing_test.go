package engine_test

import (
	"fmt"
	"hash/crc32"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

func randomPlaces(r *rand.Rand, sources, destinations int, span float64) *engine.Places {
	places := &engine.Places{}
	for k := range sources + destinations {
		place := engine.Place{X: number(fmt.Sprintf("%.6f", 2*span*r.Float64()-span)), Y: number(fmt.Sprintf("%.6f", span*r.Float64()-span/2))}
		if k < sources {
			places.Sources = append(places.Sources, place)
		} else {
			places.Destinations = append(places.Destinations, place)
		}
	}
	return places
}

func toFloat(n engine.Number) float64 {
	value, _ := n.Rat().Float64()
	return value
}

func haversine(a, b engine.Place) float64 {
	radians := func(n engine.Number) float64 { return toFloat(n) * math.Pi / 180 }
	north, east := math.Sin((radians(a.Y)-radians(b.Y))/2), math.Sin((radians(a.X)-radians(b.X))/2)
	return 2 * 6371 * math.Asin(math.Sqrt(north*north+math.Cos(radians(a.Y))*math.Cos(radians(b.Y))*east*east))
}

func TestLengthsKeepFiveDigitsOfTheLongest(t *testing.T) {
	for seed := range uint64(200) {
		places := randomPlaces(rand.New(rand.NewPCG(seed, 3)), 3, 20, []float64{180, 5, 0.01}[seed%3])
		measure := func(a, b engine.Place) float64 {
			return math.Hypot(toFloat(a.X)-toFloat(b.X), toFloat(a.Y)-toFloat(b.Y))
		}
		if places.Geographic = seed%2 == 0; places.Geographic {
			measure = haversine
		}
		longest, worst, digits := 0.0, 0.0, 0
		for i, row := range places.Lengths() {
			for j, length := range row {
				want := measure(places.Sources[i], places.Destinations[j])
				longest, worst = max(longest, want), max(worst, math.Abs(toFloat(length)-want))
				digits = max(digits, len(strings.Trim(strings.ReplaceAll(length.String(), ".", ""), "0")))
			}
		}
		if step := math.Pow10(int(math.Floor(math.Log10(longest))) - 4); worst > 0.501*step || digits != 5 {
			t.Fatalf("seed %d: off by %v where the longest is %v, with %d digits", seed, worst, longest, digits)
		}
	}
}

func TestOneFarPlaceDoesNotBlurTheRest(t *testing.T) {
	at := func(x string) engine.Place { return engine.Place{X: number("1000000000000000000" + x)} }
	places := &engine.Places{Sources: []engine.Place{at("00000")}, Destinations: []engine.Place{at("00001.234"), at("00002.468"), at("90000")}}
	if got := fmt.Sprint(places.Lengths()); got != "[[1.23 2.47 90000]]" {
		t.Errorf("got %s", got)
	}
}

func TestReprice(t *testing.T) {
	line := func(xs ...int64) (places []engine.Place) {
		for _, x := range xs {
			places = append(places, engine.Place{X: engine.Int(x)})
		}
		return places
	}
	for want, pricing := range map[string]engine.Pricing{
		"[[1.5 0] [3 4]] [[false true] [false false]]":    {Basis: engine.PerUnit, Cells: matrix([]int64{3, 9}, []int64{6, 1})},
		"[[0.3 0.8] [0.7 0.2]] []":                        {Basis: engine.Distance, Rate: number("0.1"), Longest: engine.Unlimited()},
		"[[3 0] [7 16]] [[false true] [false false]]":     {Basis: engine.DistanceDemand, Rate: engine.Int(2), Longest: engine.Int(7)},
		"[[2 0] [1 1]] [[false true] [false false]]":      {Basis: engine.Choices, Cells: matrix([]int64{2, 0}, []int64{1, 1})},
		"[[9 0] [-1 -1]] [[false true] [false false]]":    {Basis: engine.Choices, Cells: matrix([]int64{2, 0}, []int64{1, 1}), ChoiceCosts: engine.Ints(-1, 9)},
		`"pricing", row 2, column 2: the cost of S2 → D2`: {Basis: engine.PerUnit, Cells: [][]engine.Number{engine.Ints(1, 1), {{}, number("1e100")}}},
		`"pricing", "cells", row 2: needs 2 columns`:      {Basis: engine.PerUnit, Cells: matrix([]int64{3, 9}, []int64{6})},
		`"pricing", "cells": is required`:                 {Basis: engine.Choices},
		`"pricing", "rate": -1 is negative`:               {Basis: engine.Distance, Rate: engine.Int(-1)},
	} {
		p := &engine.Problem{
			Supply: engine.Ints(9, 9), Demand: []engine.Number{number("0.5"), engine.Int(4)}, Forbidden: [][]bool{{false, true}, {false, false}},
			Places: &engine.Places{Sources: line(0, 10), Destinations: line(3, 8)}, Pricing: &pricing,
		}
		if err := p.Reprice(); err != nil {
			if !strings.HasPrefix(err.Error(), want) || p.C != nil {
				t.Errorf("got %v, want %s", err, want)
			}
			continue
		}
		if got := fmt.Sprint(p.C, p.Forbidden); got != want || p.Validate() != nil || !p.IsPriced() {
			t.Errorf("got %s, want %s", got, want)
		}
		if p.C[1][1] = engine.Int(77); p.IsPriced() {
			t.Errorf("%s passes for priced with another cost", want)
		}
	}
}

func TestProductsAndComparisonsAreExact(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 4))
	draw := func() string { return numberStyles[r.IntN(len(numberStyles))](r) }
	for k := range 3000 {
		cell, demand := number([]string{"", "-"}[k%2]+draw()), number(draw())
		p := &engine.Problem{Demand: []engine.Number{demand}, Pricing: &engine.Pricing{Cells: [][]engine.Number{{cell}}}}
		want, tooFar := engine.ParseNumber(new(big.Rat).Mul(cell.Rat(), demand.Rat()).FloatString(200))
		if err := p.Reprice(); (err != nil) != (tooFar != nil) || err == nil && p.C[0][0] != want {
			t.Fatalf("%s × %s gives %v and %v", cell, demand, p.C, err)
		}
		if cell.Cmp(demand) != cell.Rat().Cmp(demand.Rat()) || demand.Cmp(engine.Unlimited()) >= 0 {
			t.Fatalf("%s and %s compare as %d", cell, demand, cell.Cmp(demand))
		}
	}
}

func TestUnlimitedSurvivesBothEncodings(t *testing.T) {
	var fromText, fromBinary engine.Number
	text, _ := engine.Unlimited().MarshalText()
	data, _ := engine.Unlimited().AppendBinary(nil)
	if fromText.UnmarshalText(text) != nil || fromBinary.UnmarshalBinary(data) != nil || !fromText.IsUnlimited() || !fromBinary.IsUnlimited() {
		t.Errorf("got %s and %s", fromText, fromBinary)
	}
}

func TestFieldsDescribeEveryFieldOnce(t *testing.T) {
	var check func(fields []engine.Field, owner any)
	check = func(fields []engine.Field, owner any) {
		described := map[any]int{}
		for _, f := range fields {
			if described[f.In(owner)]++; f.Parts != nil {
				check(f.Parts, f.Add(owner))
			}
		}
		for field, value := range reflect.ValueOf(owner).Elem().Fields() {
			if count := described[value.Addr().Interface()]; count != 1 && field.Name != "Forbidden" {
				t.Errorf("%T.%s is described %d times", owner, field.Name, count)
			}
		}
	}
	check(engine.Fields(), &engine.Problem{})
}

func BenchmarkReprice(b *testing.B) {
	p := &engine.Problem{
		Places:  randomPlaces(rand.New(rand.NewPCG(1, 1)), 100, 5000, 5),
		Pricing: &engine.Pricing{Basis: engine.DistanceDemand, Rate: number("0.35"), Longest: engine.Int(400)},
	}
	p.Places.Geographic = true
	for j := range p.Places.Destinations {
		p.Demand = append(p.Demand, engine.Int(int64(j%97)))
	}
	for b.Loop() {
		if err := p.Reprice(); err != nil {
			b.Fatal(err)
		}
	}
}

// A stored problem holds places, so every version and platform must find these lengths.
func TestLengthsNeverChange(t *testing.T) {
	for geographic, want := range map[bool]uint32{false: 3330673978, true: 430854512} {
		places := randomPlaces(rand.New(rand.NewPCG(1, 5)), 50, 1000, 180)
		places.Geographic = geographic
		if got := crc32.ChecksumIEEE(fmt.Append(nil, places.Lengths())); got != want {
			t.Errorf("geographic %v: the checksum is %d", geographic, got)
		}
	}
}
