package names

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// Lookalikes yields the indices of pairs of names that may be meant as one.
// With it comes whether they differ by a slip of the keyboard, rather than only
// in punctuation, accents, or how a number is written.
func (n *Index) Lookalikes() iter.Seq2[[2]int, bool] {
	// Names that are one slip apart are the same with a letter less in one or both.
	const longest, mostNames = 60, 100_000
	return func(yield func([2]int, bool) bool) {
		skeletons, shortened := map[string]int{}, map[string]int{}
		for index, name := range n.List {
			skeleton := words.Skeleton(name)
			if value := valueOf(name); value != "" {
				skeleton = "=" + value
			}
			other, same := skeletons[skeleton]
			if skeletons[skeleton] = index; same && skeleton != "" {
				if !yield([2]int{other, index}, false) {
					return
				}
				continue
			}
			if len(name) > longest || index >= mostNames {
				continue
			}
			told := Unknown
			for key := range withoutOneLetter(words.Fold(name)) {
				if other, seen := shortened[key]; seen && other != told && other != index && IsSlip(n.List[other], name) {
					if told = other; !yield([2]int{other, index}, true) {
						return
					}
				}
				shortened[key] = index
			}
		}
	}
}

// FindAlike returns the only name that differs from another just in punctuation, accents and spaces, or Unknown or Several.
func (n *Index) FindAlike(name string) int {
	if n.skeletons == nil {
		n.skeletons = New()
	}
	for _, added := range n.List[len(n.skeletons.List):] {
		n.skeletons.Add(words.Skeleton(added))
	}
	return n.skeletons.FindSpelled(words.Skeleton(name))
}

// withoutOneLetter yields a name, and the name without each of its letters.
func withoutOneLetter(name string) iter.Seq[string] {
	return func(yield func(string) bool) {
		if !yield(name) {
			return
		}
		for at, r := range name {
			if unicode.IsLetter(r) && !yield(name[:at]+name[at+len(string(r)):]) {
				return
			}
		}
	}
}

// IsSlip reports two names that differ by one letter too many, too few or
// wrong, or by two that are swapped. Short words are not slips for each other:
// "Plant A" and "Plant B" are meant as two.
func IsSlip(one, other string) bool {
	const shortestWord = 4
	a, b := strings.Fields(words.Fold(one)), strings.Fields(words.Fold(other))
	if len(a) != len(b) {
		return false
	}
	slips := 0
	for k := range a {
		if a[k] == b[k] {
			continue
		}
		x, y := []rune(a[k]), []rune(b[k])
		if slips++; max(len(x), len(y)) < shortestWord || !isOneEdit(x, y) {
			return false
		}
	}
	return slips == 1
}

func isOneEdit(x, y []rune) bool {
	var before rune
	for len(x) > 0 && len(y) > 0 && x[0] == y[0] {
		before, x, y = x[0], x[1:], y[1:]
	}
	for len(x) > 0 && len(y) > 0 && x[len(x)-1] == y[len(y)-1] {
		x, y = x[:len(x)-1], y[:len(y)-1]
	}
	// Codes such as "Shop12" and "Shop-A" differ on purpose.
	if slices.ContainsFunc(slices.Concat(x, y), func(r rune) bool { return !unicode.IsLetter(r) }) || before != 0 && !unicode.IsLetter(before) {
		return false
	}
	return len(x) <= 1 && len(y) <= 1 || len(x) == 2 && len(y) == 2 && x[0] == y[1] && x[1] == y[0]
}
