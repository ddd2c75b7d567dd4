package protocol

import (
	"time"

	"github.com/bulkplan/bulkplan/engine"
)

// Request holds the arguments of a call to the engine. Each call reads those it needs.
type Request struct {
	// Problem is an encoded *engine.Problem, so that one encoding serves every worker.
	Problem []byte
	Options engine.Options
	// Peer is an assisting worker's number.
	Peer   int
	Best   []int
	Routes []engine.Route
	Source int
	Limit  time.Duration
}

// Fewest holds the values of [engine.FewestUnserved].
type Fewest struct {
	LeftOut []int
	Proven  bool
}
