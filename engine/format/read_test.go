package format_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/formattest"
)

func TestEncodings(t *testing.T) {
	wide := func(order binary.AppendByteOrder, text string) (data []byte) {
		for _, unit := range utf16.Encode([]rune(text)) {
			data = order.AppendUint16(data, unit)
		}
		return data
	}
	for _, text := range []string{",Köln €,Supply\r\nP,1,2\r\nDemand,1\r\n", `{"destinations": ["Köln €"], "c": [[1]], "supply": [2], "demand": [1]}`} {
		for name, data := range map[string][]byte{
			"UTF-8":                     []byte(text),
			"UTF-8 with a mark":         []byte("\uFEFF" + text),
			"UTF-16LE":                  wide(binary.LittleEndian, "\uFEFF"+text),
			"UTF-16BE":                  wide(binary.BigEndian, "\uFEFF"+text),
			"UTF-16LE without a mark":   wide(binary.LittleEndian, text),
			"UTF-16BE without a mark":   wide(binary.BigEndian, text),
			"Windows-1252 within UTF-8": []byte(strings.NewReplacer("Supply", "Supply (\x80)", "{", `{"name": "`+"\x80"+`",`).Replace(text)),
			"Windows-1252 with Ctrl-Z":  []byte(strings.NewReplacer("ö", "\xF6", "€", "\x80").Replace(text) + "\x1A"),
		} {
			found, err := format.Read(data, format.ReadOptions{})
			if err != nil {
				t.Errorf("%s: %v", name, err)
			} else if got := found.Problem.Destinations[0]; got != "Köln €" || (found.Warnings != nil) != strings.HasPrefix(name, "Windows") {
				t.Errorf("%s: got the name %q and the warnings %q", name, got, found.Warnings)
			}
		}
	}
}

func TestOtherKindsOfFile(t *testing.T) {
	for text, want := range map[string]string{
		"":                                 "empty",
		" \n":                              "empty",
		"%PDF-1.7":                         "PDF",
		"PK\x03\x04":                       "workbook",
		"\x1F\x8B\x08":                     "gzip",
		"\x89PNG\r\n\x1A\n\x00\x00\x00\rI": "not text",
		`[{"source": "P", "cost": 1}]`:     "must be an object",
		"<html><table></table></html>":     "HTML",
		`{"format": "bulkplan-result/1"}`:  "a result, not a problem",
		"format,bulkplan-result/1":         "a result, not a problem",
	} {
		_, err := read(text)
		formattest.Refused(t, err, want)
	}
}

func TestJSON(t *testing.T) {
	found, err := read(`{"c": [[0.33333333333333331, null], ["1e2", -4]], "load": [[1, null], [2, 3.50]], "supply": [1E1, 5],
		"sources": ["P", 7], "demand": null, "pin": [[2.0, 1]], "labels": {}}`)
	if err != nil {
		t.Fatal(err)
	}
	const want = "P,7 |  | c: 0.33333333333333331 x / 100 -4 | load: 1 x / 2 3.5 | [10 5] []"
	if got := formattest.Describe(found.Problem); got != want || found.Problem.Pin[0] != (engine.Route{Source: 1}) {
		t.Errorf("got %s with the pins %v", got, found.Problem.Pin)
	}
}

func TestJSONFaults(t *testing.T) {
	const rest = `"supply": [1, 1], "demand": [1, 1], "c": [[1, 2], [3, 4]]}`
	for text, want := range map[string][]string{
		`{"suply": 1, "Cost": 2, ` + rest:                            {`unknown key "suply": did you mean "supply"?`, `"Cost": did you mean "c"?`},
		`{"labels": {"laod": "x"}, ` + rest:                          {`"labels": unknown key "laod": did you mean "load"?`},
		`{"c": [[1, 2], [3, 4]], ` + rest:                            {`"c" is given twice`},
		`{"f": [[1, true], [null, "1O"]], ` + rest:                   {`"f", row 1, column 2: "true"`, `"f", row 2, column 1: may be null only`, `"1O" is not a number`},
		`{"f": [[1, 2], [3]], "d": [[1]], "e": 5, ` + rest:           {`"f", row 2: needs 2 columns`, `"d": needs 2 rows`, `"e": "5" is not a list`},
		`{"f": [[1, 2], [3, -4]], ` + rest:                           {`"f", row 2, column 2: -4 is negative`},
		`{"f": [[1, 1e999999999999], [1e-101, 4]], ` + rest:          {"too large", "100 decimal places"},
		`{"maximize": "yes", "name": [], "sources": "P", ` + rest:    {"neither true nor false", "is not text", "is not a list"},
		`{"pin": [[1], [1.5, 1], ["P", 1], [1, 1e99]], ` + rest:      {`"pin", row 1`, `"pin", row 2`, `"pin", row 3`, `"pin", row 4`},
		`{"ban": [[3, 3]], ` + rest:                                  {"no source 3", "no destination 3"},
		`{"format": "bulkplan/3", "novel": 1, ` + rest:               {`"bulkplan/3" is not known`},
		`{"supply": [1], "demand": [1], "c": [["M"]]}`:               {"null forbids"},
		`{"supply": [1, 2], "c": [[1]]}`:                             {`"supply": needs 1 entries`, `"demand": is required`},
		"// by hand\n{" + rest:                                       {"line 1, column 1", "no comments"},
		`{"remarks": "", ` + rest:                                    {`unknown key "remarks": the nearest known one is`},
		`{"c": [1, 2]}`:                                              {"a cost matrix is required"},
		"{\n  \"c\": [[1, 2,]]}":                                     {"line 2, column 15", "a comma stands before"},
		`{"c": [[NaN]]}`:                                             {"null forbids"},
		`{"c": [[1, 2]`:                                              {"ends too early"},
		`{"c": [[1]]} {}`:                                            {"line 1, column 14"},
		`{"c": ` + strings.Repeat("[", 100_000):                      {"nested too deeply"},
		`{"supply": [1], "demand": [1], "c": [[1]], "\u001b[2J": 1}`: {`"\x1b[2J"`},
	} {
		t.Run(want[0], func(t *testing.T) {
			_, err := read(text)
			formattest.Refused(t, err, want...)
		})
	}
}

const twoProblems = " 2\r\n 1 2\r\n 5 6\r\n 1 2\r\n 3\r\n 2 1\r\n 7 8 3\r\n 4 9 9.5\r\n"

func TestORLibrary(t *testing.T) {
	const second = " |  | c: 7 / 8 | load: 3 / 4 | [9 9.5] []"
	for _, c := range []struct {
		text    string
		options format.ReadOptions
		want    string
		warns   bool
	}{
		{text: "2 1 7 8 3 4 9 9.5", want: second},
		{text: "2\n1\n7\n8\n3\n4\n9\n9.5\n", want: second},
		{text: twoProblems, options: format.ReadOptions{Problem: 2}, want: second},
		{text: twoProblems, want: " |  | c: 5 6 | load: 1 2 | [3] []", warns: true},
	} {
		found, err := readWith(c.text, c.options)
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
		} else if got := formattest.Describe(found.Problem); got != c.want || (len(found.Warnings) > 1) != c.warns || !strings.HasSuffix(found.Warnings[len(found.Warnings)-1], "[--maximize]") {
			t.Errorf("%q: got %s and the warnings %q", c.text, got, found.Warnings)
		}
	}
	for text, want := range map[string][]string{
		"2 1\n7 8\n3 4\n9":       {"needs 6 numbers, but has 5"},
		"2 1\n7 8\n3 4\n9 9\n1":  {"line 5", "after the last supply"},
		"2 1\n7 B\n3 4\nl 9":     {`line 2: "c", row 2, column 1: "B"`, `line 4: "supply", row 1: "l"`},
		"3" + twoProblems[2:]:    {"fewer problems"},
		"2 1\n7 8\n3 -4\n9 9":    {`"load", row 2, column 1: -4 is negative`},
		"999999999 999999999\n1": {"limit"},
	} {
		_, err := read(text)
		formattest.Refused(t, err, want...)
	}
}

func TestOptions(t *testing.T) {
	found, err := readWith(twoProblems, format.ReadOptions{Problem: 2, Maximize: true, FileName: `C:\data\gap.txt`})
	if err != nil || found.Problem.Name != "gap problem 2" || !found.Problem.Maximize || found.Problems != 2 {
		t.Errorf("got %+v and %v", found, err)
	}
	_, err = readWith(twoProblems, format.ReadOptions{Problem: 3})
	formattest.Refused(t, err, "no problem 3")
	_, err = readWith(plainTable, format.ReadOptions{Problem: 2})
	formattest.Refused(t, err, "holds only one")
	_, err = format.Read(formattest.File(t, "testdata/samples/paper.json"), format.ReadOptions{Maximize: true})
	formattest.Refused(t, err, `"maximize": cannot be combined`)
}

func TestAbsurdSizesAreRefusedBeforeAllocation(t *testing.T) {
	var diagonal bytes.Buffer
	diagonal.WriteString("source,destination,cost,supply,demand\n")
	for k := range 2000 {
		fmt.Fprintf(&diagonal, "S%d,D%d,1,1,1\n", k, k)
	}
	for name, data := range map[string][]byte{
		"bytes":      make([]byte, format.MaxBytes+1),
		"JSON":       []byte(`{"c": [[` + strings.Repeat("1,", 5000) + "1]" + strings.Repeat(",[]", 5000) + "]}"),
		"OR-Library": []byte("100000 100000\n1 2 3"),
		"prose":      []byte(strings.Repeat("word\n", 100_001)),
		"route list": diagonal.Bytes(),
		"table":      []byte("c,Supply" + strings.Repeat(",A", 3000) + strings.Repeat("\nP,1,1", 3000)),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := format.Read(data, format.ReadOptions{})
		runtime.ReadMemStats(&after)
		formattest.Refused(t, err, "limit")
		if taken := after.TotalAlloc - before.TotalAlloc; taken > 10<<20 {
			t.Errorf("%s: the refusal took %d MB", name, taken>>20)
		}
	}
}

func TestFaultsAndWarningsPastTheirLimitAreCounted(t *testing.T) {
	var header, costs, demands strings.Builder
	for j := range 1500 {
		fmt.Fprintf(&header, ",D%d", j)
		costs.WriteString(",COST")
		demands.WriteString(",1")
	}
	text := "c,Supply" + header.String() + " // P,1" + costs.String() + " // Demand," + demands.String()
	_, err := read(strings.ReplaceAll(text, "COST", "#REF!"))
	if refusal := formattest.Refused(t, err, "cell C2", "likewise 1499 more cells: D2, E2"); len(refusal.Faults) != 1 || len(refusal.Cells) != 1500 {
		t.Errorf("one cause gave %d faults and %d cells", len(refusal.Faults), len(refusal.Cells))
	}
	typos := text
	for k := range 1500 {
		typos = strings.Replace(typos, "COST", "1"+string(rune('一'+k))+"?", 1)
	}
	_, err = read(typos)
	if refusal := formattest.Refused(t, err, "and 500 more"); len(refusal.Faults) != 1000 {
		t.Errorf("got %d faults", len(refusal.Faults))
	}
	found, err := read(strings.ReplaceAll(text, "COST", ""))
	if err != nil || len(found.Warnings) != 20 {
		t.Fatalf("got %+v and %v", found, err)
	}
	formattest.Mentions(t, found.Warnings[19], "1480 more")
}

func throughJSON[T any](t *testing.T, value *T) {
	t.Helper()
	data, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	var back T
	if err := json.Unmarshal(data, &back); err != nil || !reflect.DeepEqual(&back, value) {
		t.Errorf("%+v came back as %+v, with %v", value, back, err)
	}
}

func TestImportAndErrorSurviveJSON(t *testing.T) {
	found, err := format.Read(formattest.File(t, "testdata/samples/german.csv"), format.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	throughJSON(t, found)
	_, err = format.Read(formattest.File(t, "testdata/samples/typo.csv"), format.ReadOptions{})
	refusal := formattest.Refused(t, err)
	if want := (format.Fault{Row: 2, Column: 3, Text: "1O", Message: `row P, column B, cell C2: "1O" is not a number`}); refusal.Faults[0] != want {
		t.Errorf("got %+v", refusal.Faults[0])
	}
	throughJSON(t, &refusal)
}
