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
	read := wholeReader(text, options)
	if read == nil {
		sheets, err := sheetsOfText(text, options.FileName, warnings)
		if err != nil {
			return nil, err
		}
		return Build(Propose(sheets, options, Overrides{}))
	}
	found, err := read()
	if err != nil {
		return nil, err
	}
	found.Warnings = append(warnings, found.Warnings...)
	return input.Finish(found, options)
}

// ReadSheets returns the cells of a CSV or TSV file, for [Propose]. It returns
// none for data that holds a whole problem and no tables, which is for [Read].
func ReadSheets(data []byte, fileName string) ([]*Sheet, error) {
	text, warnings, err := input.Decode(data)
	if err != nil || wholeReader(text, ReadOptions{}) != nil {
		return nil, err
	}
	return sheetsOfText(text, fileName, warnings)
}

func sheetsOfText(text, fileName string, warnings []string) ([]*Sheet, error) {
	s, err := sheet.Parse(text)
	if err != nil {
		return nil, err
	}
	s.File, s.Warnings, s.Guessed = fileName, warnings, warnings != nil
	return []*Sheet{s}, nil
}

// IsWorkbook reports whether data is for package workbook to read.
func IsWorkbook(data []byte) bool { return input.IsWorkbook(data) }

// wholeReader returns the reader of text that is not tables, or nil.
func wholeReader(text string, options ReadOptions) func() (*Import, error) {
	refuse := func(message string) func() (*Import, error) {
		return func() (*Import, error) { return nil, input.Errorf("%s", message) }
	}
	switch {
	case jsonfile.Matches(text):
		return func() (*Import, error) { return jsonfile.Read(text) }
	case link.Matches(text):
		return func() (*Import, error) { return link.Decode(text) }
	case startsWithAny(text, "[[", "[{", "[\n", "[\r"):
		return refuse(`the JSON must be an object, in { and }, with the keys "c", "supply" and "demand"`)
	case startsWithAny(text, "<?xml", "<!doctype", "<html", "<table"):
		return refuse("the file is HTML or XML: open it in a spreadsheet program, and save it as .xlsx or CSV")
	case orlib.Matches(text) && !mentionsSupply(text):
		return func() (*Import, error) { return orlib.Read(text, options) }
	}
	return nil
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
