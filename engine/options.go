package engine

import "time"

// Method is a way to solve a problem.
type Method int

const (
	// Fast is branch and bound with Lagrangian bounds. It is the default.
	Fast Method = iota
	// Ranking is Arora and Ahuja's method, with a [Trace]. It suits small problems only.
	Ranking
)

// Limits of [Options].
const (
	// MaxTop is the most plans that one call ranks.
	MaxTop = 100_000
	// DefaultNodeLimit is how many nodes the ranking method solves before it gives up.
	DefaultNodeLimit = 100_000
)

// Options steer a search. The zero value finds the best plan by the fast
// method, on every core and without a time limit.
type Options struct {
	// Top is how many plans to rank. 0 means 1.
	Top    int
	Method Method
	// TimeLimit ends the search early, as cancelling its context does. 0 means none.
	TimeLimit time.Duration
	// NodeLimit replaces DefaultNodeLimit. The fast method ignores it.
	NodeLimit int
	// Workers is how many goroutines may search. 0 means one for each core.
	// Proven values never depend on it; with 1, neither does the choice among ties.
	Workers int
	// Start holds assignments that the fast method tries first, such as the plans
	// from before an edit. Those that are not plans of the problem do no harm.
	Start [][]int
	// Progress, if set, is called on the caller's goroutine: at the first plan,
	// and then about ten times a second.
	Progress func(Progress)
	// Peers, if set, replaces the goroutines by helpers that run [Assist] elsewhere.
	Peers Peers
}

// Progress is the state of a running search.
type Progress struct {
	// Best is the best plan so far, already checked, or nil.
	Best *Plan
	// Bound is as in [Result].
	Bound   float64
	Nodes   int64
	Elapsed time.Duration
}

// Peers carries messages between searches that share no memory, such as Web
// Workers. The one that runs [Solve] has the number 0 and talks to all others;
// they run [Assist], talk to 0 alone, and may join at any time. Messages must
// arrive whole and in order. They are opaque, and only the same build of the
// engine can read them.
type Peers interface {
	// Send queues a message without blocking.
	Send(to int, message []byte)
	// Receive returns the next message, waiting for one at most the given time.
	// The message is nil if there is none.
	Receive(wait time.Duration) (from int, message []byte)
}
