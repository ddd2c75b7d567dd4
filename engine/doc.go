// Package engine solves single-source ("bulk") transportation problems exactly.
//
// A plan gives every destination exactly one source, and no source ships more
// than its supply. Each route, a source serving a destination, has coefficients
// c, d, e and f. With C, D, E and F for their sums over a plan's routes, the
// engine minimises
//
//	(C + D·E) / F
//
// or any simpler case: without d and e there is no product, and without f the
// divisor is 1.
//
// Further rules add charges for the sources in use, least loads, more limits,
// and the right to leave destinations out: see [Problem]. [Fields] describes a
// problem's fields for code that reads, writes or edits them.
//
// [Solve] finds and proves the best plans, and [NewTree] arranges them in their
// partition tree. [Check] recomputes a plan without the search's code.
// [Alternatives], [SourcePrices], [SourceCounts] and [SupplyGains] answer "what if?".
//
// Input is exact decimals and values are exact fractions. Floats only guide the
// search, so [Optimal] means a gap of zero.
package engine
