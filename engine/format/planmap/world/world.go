// Package world holds the coasts and borders that maps are drawn on. It is apart
// from planmap so that the page can fetch them when it needs them, and not link them.
//
// Made with Natural Earth (naturalearthdata.com), whose figures are in the public
// domain: version 4.1.0 at 1:50m, from Mike Bostock's world-atlas 2.0.2, by web/cmd/outlines.
package world

import _ "embed" // for outlines.bin

//go:embed outlines.bin
var outlines string

// Data returns the outlines as planmap's Outlines.UnmarshalBinary reads them.
func Data() []byte { return []byte(outlines) }
