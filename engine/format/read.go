package format

import (
	"slices"
	"strings"
	"unicode"

	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/jsonfile"
	"github.com/bulkplan/bulkplan/engine/format/internal/link"
	"github.com/bulkplan/bulkplan/engine/format/internal/orlib"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/table"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// Read reads a problem from instance JSON, a share link, OR-Library's layout, or
// tables in CSV or TSV, and tells them apart by content. Data for which
// [IsWorkbook] holds goes to package workbook instead.
func Read(data []byte, options ReadOptions) (*Import, error) {
	text, warnings, err := input.Decode(data)
	if err != nil {
		return nil, err
	}
	found, err := readText(text, options)
	if err != nil {
		return nil, err
	}
	found.Warnings = append(warnings, found.Warnings...)
	return input.Finish(found, options)
}

// IsWorkbook reports whether data is for package workbook to read.
func IsWorkbook(data []byte) bool { return input.IsWorkbook(data) }

func readText(text string, options ReadOptions) (*Import, error) {
	switch {
	case jsonfile.Matches(text):
		return jsonfile.Read(text)
	case link.Matches(text):
		return link.Decode(text)
	case startsWithAny(text, "[[", "[{", "[\n", "[\r"):
		return nil, input.Errorf(`the JSON must be an object, in { and }, with the keys "c", "supply" and "demand"`)
	case startsWithAny(text, "<?xml", "<!doctype", "<html", "<table"):
		return nil, input.Errorf("the file is HTML or XML: open it in a spreadsheet program, and save it as .xlsx or CSV")
	case orlib.Matches(text) && !mentionsSupply(text):
		return orlib.Read(text, options.Problem)
	}
	s, err := sheet.Parse(text)
	if err != nil {
		return nil, err
	}
	return table.Read([]*sheet.Sheet{s}, options)
}

func startsWithAny(text string, prefixes ...string) bool {
	text = strings.TrimSpace(text)
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.EqualFold(text[:min(len(text), len(prefix))], prefix) })
}

// mentionsSupply tells a table that starts with numbers from OR-Library's layout.
func mentionsSupply(text string) bool {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if words.AmountOf(word).Known() {
			return true
		}
	}
	return false
}
