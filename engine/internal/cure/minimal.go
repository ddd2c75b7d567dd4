// Package cure holds the plain algorithms behind a diagnosis: narrowing a set
// that fails down to a minimal one, and spreading an overload. It knows neither
// the search nor the rules, which reach it as tests.
package cure

import (
	"slices"
	"sort"
)

// Verdict is what a test found out about a set.
type Verdict int

// The verdicts. A set that Fails does so with any more items too.
const (
	Undecided Verdict = iota
	Passes
	Fails
)

// Minimal narrows a set that fails, and prefers its earlier items. The result
// fails too. Minimal reports the proof that without any one item it passes.
func Minimal[T any](items []T, test func([]T) Verdict) (failing []T, minimal bool) {
	shortest := len(items)
	sort.Search(len(items), func(count int) bool {
		fails := test(items[:count]) == Fails
		if fails {
			shortest = count
		}
		return fails
	})
	failing, minimal = items[:shortest], true
	// Runs of needless items are dropped in ever larger strides.
	for end, stride := shortest, 1; end > 0; {
		stride = min(stride, end)
		rest := slices.Concat(failing[:end-stride], failing[end:])
		switch verdict := test(rest); {
		case verdict == Fails:
			failing, end, stride = rest, end-stride, 2*stride
		case stride > 1:
			stride /= 2
		default:
			minimal = minimal && verdict == Passes
			end--
		}
	}
	return failing, minimal
}
