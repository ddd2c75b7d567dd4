package planmap

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

const hostile = `<script>&"`

func pacific() (*Map, *engine.Result) {
	p := problemAt(true, []Point{{170, -20}, {160, -10}}, []Point{{-170, -10}, {175, -15}, {165, 0}})
	p.Name, p.Sources, p.MaxUnserved, p.Pin = hostile+"\x01", []string{hostile, "Idle"}, new(1), []engine.Route{{Source: 0, Destination: 1}}
	m := mapOf(p, []int{0, 0, engine.LeftOut}, nil)
	return m, &engine.Result{Status: engine.Optimal, Plans: []engine.Plan{*m.plan}}
}

func TestSVGKeepsNamesAsTextAndSaysWhatWasInForce(t *testing.T) {
	m, result := pacific()
	var file bytes.Buffer
	if err := m.WriteSVG(&file, result, worldOutlines()); err != nil {
		t.Fatal(err)
	}
	var texts []string
	for decoder := xml.NewDecoder(&file); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		if text, ok := must(token, err).(xml.CharData); ok {
			texts = append(texts, string(text))
		}
	}
	for _, want := range []string{hostile, "Value 0. The best plan, proven, with 1 pin in force.", "D3: (left out)", "Source not in use", "Made with Natural Earth"} {
		if !slices.Contains(texts, want) {
			t.Errorf("%q is missing from %q", want, texts)
		}
	}
}

func TestGeoJSONCutsRoutesAtTheDateLine(t *testing.T) {
	m, result := pacific()
	var file bytes.Buffer
	if err := m.WriteGeoJSON(&file, result); err != nil {
		t.Fatal(err)
	}
	var read struct {
		Bulkplan object
		Features []feature
	}
	if err := json.Unmarshal(file.Bytes(), &read); err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, f := range read.Features {
		got = append(got, fmt.Sprint(f.Properties["kind"], " ", f.Properties["source"], " ", f.Properties["load"], " ", f.Geometry["type"], f.Geometry["coordinates"]))
	}
	want := []string{
		"source <nil> 2 Point[170 -20]", "source <nil> 0 Point[160 -10]",
		"destination " + hostile + " 1 Point[-170 -10]", "destination " + hostile + " 1 Point[175 -15]", "destination <nil> <nil> Point[165 0]",
		"route " + hostile + " 1 MultiLineString[[[170 -20] [180 -15]] [[-180 -15] [-170 -10]]]", "route " + hostile + " 1 LineString[[170 -20] [175 -15]]",
	}
	if !slices.Equal(got, want) || !strings.Contains(fmt.Sprint(read.Bulkplan["standing"]), "1 pin") {
		t.Errorf("got %v and\n%s", read.Bulkplan, strings.Join(got, "\n"))
	}
}
