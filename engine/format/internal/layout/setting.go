package layout

import (
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// Setting is a row outside the tables, such as "maximize, yes" or "pin, P, A".
type Setting struct {
	Key string
	// Block has no headings, and serves to read the row and to name its cells.
	Block *Block
	Row   int
	// Column is that of the first value.
	Column int
}

// settingValues says how many values follow each key.
var settingValues = map[string]int{
	"format": 1, "name": 1, "maximize": 1, "use_every_source": 1, "unnamed": 1, "label": 2, "pin": 2, "ban": 2,
}

var settingSpellings = strings.NewReplacer(" ", "_", "-", "_", ":", "", "maximise", "maximize")

func (s *scanner) setting() (Setting, bool) {
	row := s.ahead(0)
	column, text := row.Next(0)
	if len(text) < len("pin") || len(text) > len("use every source:") || row.At(column+1) == "" {
		return Setting{}, false
	}
	key := settingSpellings.Replace(strings.ToLower(text))
	values, known := settingValues[key]
	if !known || row.At(column+values) == "" {
		return Setting{}, false
	}
	first, alone := row.At(column+1), row.Width() == column+values+1
	switch key {
	case "maximize", "use_every_source":
		// A remark may follow, but numbers make it a row of some table.
		known = alone || !cell.IsValue(row.At(column+2))
	case "format":
		known = strings.HasPrefix(first, "bulkplan")
	case "unnamed":
		known = alone && (first == "sources" || first == "destinations")
	case "label":
		known = alone && slices.Contains(input.LabelKeys, first)
	default:
		known = alone && !words.AmountOf(row.At(column+values)).Known()
	}
	if !known {
		return Setting{}, false
	}
	b := newBlock(s.area, Absent)
	b.NameColumn = column
	return Setting{Key: key, Block: b, Row: row.Index, Column: column + 1}, true
}

func (s *scanner) takeSetting() bool {
	setting, found := s.setting()
	if found {
		s.found.Settings = append(s.found.Settings, setting)
		s.at++
	}
	return found
}
