package table

import (
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

const (
	unknown = -1
	// several is the index of a name that more than one bears.
	several = -2
	// maxSuggested bounds the search for a name's nearest spelling.
	maxSuggested = 2000
)

// names are the sources or the destinations of a problem.
type names struct {
	list          []string
	exact, folded map[string]int
	// repeated reports that some name stands twice.
	repeated bool
}

func newNames() *names { return &names{exact: map[string]int{}, folded: map[string]int{}} }

func (n *names) add(name string) int {
	index := len(n.list)
	// A copy lets the file's text be freed.
	name = strings.Clone(name)
	n.list = append(n.list, name)
	put := func(indices map[string]int, key string) {
		if _, taken := indices[key]; taken {
			indices[key] = several
		} else {
			indices[key] = index
		}
	}
	put(n.exact, name)
	put(n.folded, words.Fold(name))
	n.repeated = n.repeated || n.exact[name] == several
	return index
}

// find returns a name's index, or unknown or several. Letter case and spacing
// count only where they tell two names apart.
func (n *names) find(name string) int {
	if index, found := n.exact[name]; found {
		return index
	}
	if index, found := n.folded[words.Fold(name)]; found {
		return index
	}
	return unknown
}

// reference returns text that [names.resolve] takes for just this index.
func (n *names) reference(index int) string {
	if n.repeated {
		return n.list[index] + " #" + strconv.Itoa(index+1)
	}
	return n.list[index]
}

// resolve is [names.find] that also takes a [names.reference], or a number from 1.
func (n *names) resolve(text string) int {
	numbered := func(digits string) int {
		if number, err := strconv.Atoi(digits); err == nil && number >= 1 && number <= len(n.list) {
			return number - 1
		}
		return unknown
	}
	if at := strings.LastIndex(text, " #"); at >= 0 && n.repeated {
		if index := numbered(text[at+2:]); index >= 0 && n.list[index] == text[:at] {
			return index
		}
	}
	if index := n.find(text); index != unknown || n.hasNumbers() {
		return index
	}
	return numbered(text)
}

// hasNumbers reports names that a number could be mistaken for.
func (n *names) hasNumbers() bool {
	return len(n.list) > 0 && (cell.IsNumber(n.list[0]) || cell.IsNumber(n.list[len(n.list)-1]))
}

// miss is the reason why a name gave no index. It is put into words only if it is listed.
type miss struct {
	among *names
	side  words.Side
	name  string
}

func (m miss) String() string {
	if m.among.find(m.name) == several {
		return "is the name of more than one " + m.side.Noun()
	}
	reason := "is not one of the " + m.side.Noun() + "s"
	if nearest, near := input.Nearest(m.name, m.among.list[:min(len(m.among.list), maxSuggested)]); near {
		reason += ": did you mean " + input.Quote(nearest) + "?"
	}
	return reason
}

// escape puts an apostrophe, the spreadsheets' own sign for "this is text",
// before a name that would be trimmed or taken for a heading.
func escape(name string) string {
	if needsEscape(name) {
		return "'" + name
	}
	return name
}

func needsEscape(name string) bool {
	bare := strings.TrimLeft(name, "'")
	return cell.Trim(bare) != bare || words.AmountOf(bare).Known() || words.IsTotal(bare) ||
		bare != name && sheet.LooksLikeFormula(bare)
}

// nameAt returns the name in a cell. It undoes [escape] and the like guard that
// CSV gives formulas, but keeps the apostrophe of 's-Hertogenbosch.
func nameAt(row sheet.Row, column int) string {
	if name, escaped := strings.CutPrefix(row.Raw(column), "'"); escaped && (needsEscape(name) || sheet.LooksLikeFormula(name)) {
		return name
	}
	return row.At(column)
}
