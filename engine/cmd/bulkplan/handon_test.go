package main

import "testing"

func TestMapsNeedPlaces(t *testing.T) {
	run(t, depots, "solve", "-", "--to", "svg").exits(exitBadInput).complains("a map needs a latitude and longitude")
}
