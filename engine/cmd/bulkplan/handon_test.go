package main

import "testing"

const onAPlane = `{"supply": [5, 5], "demand": [2, 3], "c": [[1, 9], [9, 2]], "ban": [[1, 2]],
	"places": {"geographic": false, "sources": [[0, 0], [900, 0]], "destinations": [[100, 300], [800, 200]]}}`

func TestMapsNeedPlaces(t *testing.T) {
	run(t, depots, "solve", "-", "--to", "svg").exits(exitBadInput).complains("a map needs a latitude and longitude")
}

func TestSolveWritesTheMapAndGeoJSON(t *testing.T) {
	const standing = "The best plan, proven, with 1 ban in force"
	run(t, onAPlane, "solve", "-", "--to", "svg").exits(exitOK).prints("<svg", "Value 3. "+standing, "D2: S2")
	run(t, onAPlane, "solve", "-", "--to", "geojson").exits(exitOK).prints(standing, `"coordinates":[[900,0],[800,200]]`).complains("x and y as they are")
	run(t, onAPlane, "solve", "-", "--to", "svg", "--pin", "1:2").exits(exitInfeasible).prints("No plan exists")
}
