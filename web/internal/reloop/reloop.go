// Package reloop rewrites a WebAssembly module that Go has linked, so that a
// browser can compile it well.
//
// Go cuts a function into segments, and compiles each jump as "set a counter,
// and branch to a table at the function's top" (golang/go#65440). A browser then
// sees one loop in which any segment may follow any other, and can neither keep
// values in registers nor lay out the real loops. This package recovers the graph
// of jumps, and writes it as nested blocks and loops with direct branches.
//
// The table has a second use, which must survive. To switch goroutines or grow a
// stack, Go unwinds the WebAssembly stack, and later enters each function again
// just after the call that it was in. So a loop that holds a call keeps a small
// table of its own, behind one test.
//
// No arithmetic changes, nor any address in Go's tables. A function that is not in
// the expected form is left as it is.
package reloop

import "fmt"

// Stats counts a module's functions.
type Stats struct{ Rewritten, Untouched int }

// Rewrite returns an equivalent module. The one given must have the names of its
// functions, so it is linked without -s. The result has none, and its data is
// in one segment, which makes it a smaller download.
func Rewrite(program []byte) ([]byte, Stats, error) {
	m, err := parseModule(program)
	if err != nil {
		return nil, Stats{}, fmt.Errorf("reading a WebAssembly module: %w", err)
	}
	known := classify(m.names)
	var stats Stats
	for k := range m.bodies {
		f, recognised := parseFunction(m.bodies[k], known)
		if !recognised {
			stats.Untouched++
			continue
		}
		stats.Rewritten++
		m.bodies[k] = f.write()
	}
	return m.encode(), stats, nil
}
