package main

import (
	"bytes"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine/format/planmap"
)

// An island across the date line, in two countries.
const island = `{
	"transform": {"scale": [1, 1], "translate": [-180, 0]},
	"arcs": [[[359,0],[0,2]], [[359,2],[-2,-1],[2,-1]], [[359,0],[-357,1],[357,1]]],
	"objects": {
		"countries": {"geometries": [{"type": "Polygon", "arcs": [[0,1]]}, {"type": "MultiPolygon", "arcs": [[[2,-1]]]}]},
		"land": {"geometries": [{"type": "MultiPolygon", "arcs": [[[1,2]]]}]}}}`

func TestSharedArcsAreBordersAndRingsCrossTheDateLine(t *testing.T) {
	var got bytes.Buffer
	if err := run(strings.NewReader(island), &got); err != nil {
		t.Fatal(err)
	}
	var outlines planmap.Outlines
	outlines.AddCoast([]planmap.Point{{X: 179, Y: 2}, {X: 177, Y: 1}, {X: 179}, {X: 182, Y: 1}, {X: 179, Y: 2}})
	outlines.AddBorder([]planmap.Point{{X: 179}, {X: 179, Y: 2}})
	if want, _ := outlines.MarshalBinary(); !bytes.Equal(got.Bytes(), want) {
		t.Errorf("the outlines are %q, want %q", got.Bytes(), want)
	}
}

func TestOtherInputIsRefused(t *testing.T) {
	for input, want := range map[string]string{
		"land": "is not world-atlas's",
		"{}":   "are both needed",
		strings.Replace(island, "[[0,1]]", "[[0,7]]", 1): "an arc that is missing",
	} {
		if err := run(strings.NewReader(input), &bytes.Buffer{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want one with %q", err, want)
		}
	}
}
