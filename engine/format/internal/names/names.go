// Package names matches the names of sources and destinations as people and
// spreadsheets spell them.
package names

import (
	"slices"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// What a search gives in place of an index. Neither is [engine.LeftOut].
const (
	Unknown = -2
	// Several stands for a name that more than one bears.
	Several = -3
)

// maxSuggested bounds the search for a name's nearest spelling.
const maxSuggested = 2000

// Index holds the sources or the destinations of a problem.
type Index struct {
	List          []string
	exact, folded map[string]int
	// numeric holds the names that are numbers, by their value.
	numeric map[string]int
	// skeletons is nil until FindAlike needs it.
	skeletons *Index
	// repeated reports that some name stands twice.
	repeated bool
}

// New returns an index of some names.
func New(list ...string) *Index {
	n := &Index{exact: map[string]int{}, folded: map[string]int{}, numeric: map[string]int{}}
	for _, name := range list {
		n.Add(name)
	}
	return n
}

// Of returns the indices of a problem's sources and destinations.
func Of(p *engine.Problem) [2]*Index {
	sources, destinations := p.Size()
	all := [2]*Index{New(), New()}
	for i := range sources {
		all[words.Sources].Add(p.SourceName(i))
	}
	for j := range destinations {
		all[words.Destinations].Add(p.DestinationName(j))
	}
	return all
}

// Add appends a name, and returns its index.
func (n *Index) Add(name string) int {
	index := len(n.List)
	// A copy lets the file's text be freed.
	name = strings.Clone(name)
	n.List = append(n.List, name)
	put := func(indices map[string]int, key string) {
		if _, taken := indices[key]; taken {
			indices[key] = Several
		} else {
			indices[key] = index
		}
	}
	put(n.exact, name)
	put(n.folded, words.Fold(name))
	if value := valueOf(name); value != "" {
		put(n.numeric, value)
	}
	n.repeated = n.repeated || n.exact[name] == Several
	return index
}

// Include adds a name, unless it is empty or there already.
func (n *Index) Include(name string) {
	if name != "" && !n.Has(name) {
		n.Add(name)
	}
}

// valueOf returns the number that a spreadsheet would make of a name, or "".
func valueOf(name string) string {
	if name == "" || name[0] > '9' {
		return ""
	}
	number, err := engine.ParseNumber(strings.Replace(strings.TrimPrefix(name, "+"), ",", ".", 1))
	if err != nil {
		return ""
	}
	return number.String()
}

// Has reports a name that is spelled exactly so.
func (n *Index) Has(name string) bool {
	_, found := n.exact[name]
	return found
}

// Alias makes another spelling an exact one for an index.
func (n *Index) Alias(name string, index int) { n.exact[name] = index }

// FindSpelled returns a name's index, or Unknown or Several. Letter case and
// spacing count only where they tell two names apart.
func (n *Index) FindSpelled(name string) int {
	if index, found := n.exact[name]; found {
		return index
	}
	if index, found := n.folded[words.Fold(name)]; found {
		return index
	}
	return Unknown
}

// Find is FindSpelled that also forgives what a spreadsheet does to names such
// as 007 and 1E5, which come back as 7 and 1.00E+05.
func (n *Index) Find(name string) int {
	index := n.FindSpelled(name)
	if index == Unknown && len(n.numeric) > 0 {
		if byValue, found := n.numeric[valueOf(name)]; found {
			return byValue
		}
	}
	return index
}

// Reference returns text that [Index.Resolve], or for [engine.LeftOut]
// [Index.ResolveSource], takes for just this index.
func (n *Index) Reference(index int) string {
	switch {
	case index == engine.LeftOut:
		name := new(engine.Problem).SourceName(engine.LeftOut)
		for n.FindSpelled(name) != Unknown {
			name = "(" + name + ")"
		}
		return name
	case n.repeated:
		return n.List[index] + " #" + strconv.Itoa(index+1)
	}
	return n.List[index]
}

// Resolve is [Index.Find] that also takes an [Index.Reference], or a number from 1.
func (n *Index) Resolve(text string) int {
	numbered := func(digits string) int {
		if number, err := strconv.Atoi(digits); err == nil && number >= 1 && number <= len(n.List) {
			return number - 1
		}
		return Unknown
	}
	if at := strings.LastIndex(text, " #"); at >= 0 && n.repeated {
		if index := numbered(text[at+2:]); index >= 0 && n.List[index] == text[:at] {
			return index
		}
	}
	if index := n.FindSpelled(text); index != Unknown {
		return index
	}
	switch byValue, byPlace := n.Find(text), numbered(text); {
	case n.hasNumbers() || byPlace == Unknown || byPlace == byValue:
		return byValue
	case byValue == Unknown:
		return byPlace
	}
	return Several
}

// ResolveSource is [Index.Resolve] that also takes the words for [engine.LeftOut].
func (n *Index) ResolveSource(text string) int {
	index := n.Resolve(text)
	if index == Unknown && slices.Contains([]string{"0", "left out", "unserved", "none"}, words.Fold(strings.Trim(text, "()"))) {
		return engine.LeftOut
	}
	return index
}

// hasNumbers reports names that a number could be mistaken for.
func (n *Index) hasNumbers() bool {
	return len(n.List) > 0 && (cell.IsNumber(n.List[0]) || cell.IsNumber(n.List[len(n.List)-1]))
}

// Nearest returns the name that another may be a slip for.
func (n *Index) Nearest(name string) (nearest string, near bool) {
	return input.Nearest(name, n.List[:min(len(n.List), maxSuggested)])
}

// Miss is the reason why a name gave no index. It is put into words only if it is listed.
type Miss struct {
	Among *Index
	Side  words.Side
	Name  string
}

func (m Miss) String() string {
	if m.Among.Resolve(m.Name) == Several {
		return "could stand for more than one " + m.Side.Noun()
	}
	reason := "is not one of the " + m.Side.Noun() + "s"
	if nearest, near := m.Among.Nearest(m.Name); near {
		reason += ": did you mean " + input.Quote(nearest) + "?"
	}
	return reason
}

// Escape puts an apostrophe, the spreadsheets' own sign for "this is text",
// before a name that would be trimmed or taken for a heading.
func Escape(name string) string {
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

// At returns the name in a cell. It undoes [Escape] and the like guard that
// CSV gives formulas, but keeps the apostrophe of 's-Hertogenbosch.
func At(row sheet.Row, column int) string {
	if name, escaped := strings.CutPrefix(row.Raw(column), "'"); escaped && (needsEscape(name) || sheet.LooksLikeFormula(name)) {
		return name
	}
	return row.At(column)
}
