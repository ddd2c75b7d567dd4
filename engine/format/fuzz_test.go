package format_test

import (
	"bytes"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/formattest"
)

func addFiles(f *testing.F, pattern string) {
	paths, err := filepath.Glob(pattern)
	if err != nil || paths == nil {
		f.Fatalf("no file matches %s", pattern)
	}
	for _, path := range paths {
		f.Add(formattest.File(f, path))
	}
}

// checkRead holds that any input gives a list of faults, or a valid problem that JSON and CSV keep.
func checkRead(t *testing.T, data []byte) {
	found, err := format.Read(data, format.ReadOptions{})
	if err != nil {
		formattest.Refused(t, err)
		return
	}
	asJSON := written(t, format.WriteJSON, found.Problem)
	if back, err := format.Read(asJSON, format.ReadOptions{}); err != nil || !bytes.Equal(written(t, format.WriteJSON, back.Problem), asJSON) {
		t.Fatalf("JSON does not keep %s: %v", asJSON, err)
	}
	asCSV := written(t, format.WriteCSV, found.Problem)
	if back, err := format.Read(asCSV, format.ReadOptions{}); err != nil || !bytes.Equal(written(t, format.WriteCSV, back.Problem), asCSV) {
		t.Fatalf("CSV does not keep %s: %v\n%s", asJSON, err, asCSV)
	}
}

func FuzzJSON(f *testing.F) {
	addFiles(f, "testdata/*/*.json")
	for seed := range uint64(10) {
		f.Add(written(f, format.WriteJSON, formattest.RandomProblem(seed)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		checkRead(t, data)
		if _, err := format.ReadResultJSON(data); err != nil {
			formattest.Refused(t, err)
		}
	})
}

func FuzzTables(f *testing.F) {
	addFiles(f, "testdata/*/*.?sv")
	for seed := range uint64(30) {
		f.Add([]byte(newDresser(seed).text()))
	}
	f.Fuzz(checkRead)
}

// FuzzReading holds that whatever the tables and the overrides, every cell is in
// the reading once, and that the reading alone gives the problem.
func FuzzReading(f *testing.F) {
	for k, text := range layouts(f) {
		f.Add(strings.ReplaceAll(text, " // ", "\n"), uint16(k), uint8(k), uint8(k/2), uint8(k%5), "Clay")
	}
	f.Fuzz(checkReading)
}

func checkReading(t *testing.T, text string, switches uint16, role, row, column uint8, heading string) {
	var sheets []*format.Sheet
	for k, file := range strings.Split(text, " ++ ") {
		more, _ := format.ReadSheets([]byte(file), strconv.Itoa(k))
		sheets = append(sheets, more...)
	}
	on := func(bit int) bool { return switches>>bit&1 == 1 }
	roles := format.Roles()
	overrides := format.Overrides{Transpose: on(0), MayClose: on(1)}
	for bit, override := range []func(){
		func() {
			overrides.Roles = append(overrides.Roles, format.As{Role: roles[int(role)%len(roles)].Role, Row: int(row % 16), Column: int(column%8) - 1})
		},
		func() {
			overrides.Roles = append(overrides.Roles, format.As{Role: roles[int(row)%len(roles)].Role, Heading: heading})
		},
		func() { overrides.Values = []format.Value{{Text: heading, Means: []string{"x", "2"}[role%2]}} },
		func() {
			overrides.Costs = []format.Costs{format.CostsTotal, format.CostsPerUnit, format.CostsDistance, format.CostsChoices}[column%4]
		},
		func() { overrides.Rate, overrides.Longest = new(engine.Int(2)), new(engine.Int(9)) },
		func() { overrides.ChoiceCosts = engine.Ints(1, 4, 9) },
		func() { overrides.MaxSources = new(1) },
	} {
		if on(bit + 2) {
			override()
		}
	}
	reading := format.Propose(sheets, format.ReadOptions{}, overrides)
	if reading.Tables != nil {
		checkEveryCellOnce(t, reading)
	}
	if found, err := format.Build(reading); err != nil {
		formattest.Refused(t, err)
	} else {
		checkRead(t, written(t, format.WriteJSON, found.Problem))
	}
}

// Bytes at random seldom spell a heading, so cells are also swapped for our words.
func TestAnyMixOfHeadingsIsReadOrRefused(t *testing.T) {
	cells := strings.Split("|||1|2|-1|0|x|y|1st|2nd|cost|load|f|supply|Demand|Total|from|to|Name|Depot|Shop|Max|Min|Rent|Fixed cost|Penalty|Lat|Lon|type|Quantity|"+
		"Capacity m3|Demand m3|Max stops|Teacher|Teacher limit|Choice 1|Choice 2|Clay;Chess|Clay|P|A|together|open|pin|shared|rate|max_sources|objective|label|costs|"+
		"unlimited|Timestamp|a@b.org|yes|Status|Forbidden|Apart from|Cost per t|source|destination|capacity_name|supply (2)", "|")
	texts := layouts(t)
	for seed := range uint64(4000) {
		r := rand.New(rand.NewPCG(seed, 3))
		lines := strings.Split(strings.ReplaceAll(texts[r.IntN(len(texts))], " // ", "\n"), "\n")
		for range 1 + r.IntN(5) {
			at := r.IntN(len(lines))
			switch row := strings.Split(lines[at], ","); r.IntN(6) {
			case 0:
				lines = slices.Insert(lines, at, strings.Join([]string{cells[r.IntN(len(cells))], cells[r.IntN(len(cells))], cells[r.IntN(len(cells))]}[:r.IntN(4)], ","))
			case 1:
				lines[at] = ""
			default:
				row[r.IntN(len(row))] = cells[r.IntN(len(cells))]
				lines[at] = strings.Join(row, ",")
			}
		}
		text, switches := strings.Join(lines, "\n"), uint16(r.Uint32()&r.Uint32())
		t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) {
			t.Cleanup(func() {
				if t.Failed() {
					t.Logf("%q with the switches %b", text, switches)
				}
			})
			checkReading(t, text, switches, uint8(r.Uint32()), uint8(r.Uint32()), uint8(r.Uint32()), cells[r.IntN(len(cells))])
		})
	}
}

func FuzzORLibrary(f *testing.F) {
	f.Add([]byte(twoProblems))
	f.Add([]byte("2 1 7 8 3 4 9 9.5"))
	f.Fuzz(checkRead)
}

// Random bytes would never pass the checksum, so they are packed as well.
func FuzzLink(f *testing.F) {
	addFiles(f, "testdata/v1/link.txt")
	f.Add([]byte(`{"top":3,"method":"ranking","time_limit_ms":5,"plan":[1]}` + "\n" + `{"c":[[1]],"supply":[1],"demand":[1]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, link := range []string{string(data), packed(t, data)} {
			found, err := format.ReadLink(link)
			if err != nil {
				formattest.Refused(t, err)
			} else if _, err := format.Link("", found.Problem, found.View); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func FuzzAssignment(f *testing.F) {
	addFiles(f, "testdata/v1/result.*")
	for _, text := range []string{"2 1 2", "Ash,North\nBray,2\n3,1", "shop,depot\nAsh,North", "0 1 0\n1 0 1", ",Ash,Bray,St Ives\nNorth,x,1,\nFar South,,,5"} {
		f.Add([]byte(text))
	}
	p := mustRead(f, namedTable)
	f.Fuzz(func(t *testing.T, data []byte) {
		assignment, err := format.ReadAssignment(data, p)
		if err != nil {
			formattest.Refused(t, err)
		} else if len(assignment) != 3 || slices.Max(assignment) > 1 || slices.Min(assignment) < engine.LeftOut {
			t.Fatalf("got %v", assignment)
		}
	})
}

func FuzzPaste(f *testing.F) {
	f.Add("1.234,5 €\t($12.00)\r\n\"a\nb\"\t1e-3%\tx")
	f.Fuzz(func(t *testing.T, text string) {
		rows, mark, err := format.SplitPaste(text)
		if err != nil {
			formattest.Refused(t, err)
		}
		for _, row := range rows {
			for _, cell := range row {
				number, forbidden, err := format.ParseCell(cell, mark)
				if err != nil || forbidden {
					continue
				}
				if back, _, err := format.ParseCell(strings.Replace(number.String(), ".", ",", 1), format.DecimalComma); err != nil || back != number {
					t.Fatalf("%q is %s, which came back as %s, with %v", cell, number, back, err)
				}
			}
		}
	})
}
