package format_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/formattest"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
)

// layouts returns valid files of every layout, as [sheetsOf] takes them.
func layouts(t testing.TB) []string {
	t.Helper()
	texts := []string{
		plainTable, withColumn("Fixed cost", "60", "25"), withDepots("Teacher", "T", "U") + " ++ Teacher,Limit // T,30 // U,40",
		"4,7,9,20 // 6,3,5,25 // 12,11,10", "1,3,2 // 2,1,3 // 9,8,7", "Ort,Werkstatt,Minuten // " + routeRows,
		"Plan for May //  // ,A,B,C,Total,Supply // P,4,7,x,11,20 // Q,6,3,5,14,25 // Total,10,10,5,25,45 // Demand,12,11,10,33,45",
		"name,type,x,y,quantity // W,Depot,0,0,10 // a,Customer,0,5,6 // E,depot,12,0,14 // b,Customer,12,5,3",
		"Timestamp,Name,Rank [Clay],Rank [Chess] // 3/1/2026 9:15,Ana,1st,2nd // 3/1/2026 9:17,Ben,2nd,1st ++ Club,Places // Clay,1 // Chess,1",
		string(written(t, format.WriteCSV, formattest.StoredProblem())), string(written(t, format.WriteCSV, formattest.StoredRules())),
	}
	for seed := range uint64(20) {
		texts = append(texts, newDresser(seed).text())
	}
	files, _ := filepath.Glob("testdata/reading/*.csv")
	for _, pattern := range append(files, "testdata/reading/form/*", "testdata/reading/map/*", "testdata/reading/several-files/*", "testdata/samples/[br]*.csv") {
		paths, _ := filepath.Glob(pattern)
		var contents []string
		for _, path := range paths {
			contents = append(contents, string(formattest.File(t, path)))
		}
		if strings.Contains(pattern, "samples") {
			texts = append(texts, contents...)
		} else if !strings.Contains(pattern, "own-words") {
			texts = append(texts, strings.Join(contents, " ++ "))
		}
	}
	return texts
}

func cellsOf(s *format.Sheet) (rows [][]string) {
	for index := range s.Rows() {
		row := make([]string, s.Columns())
		for column := range row {
			row[column] = s.Row(index).Raw(column)
		}
		rows = append(rows, row)
	}
	return rows
}

func withCells(s *format.Sheet, rows [][]string) *format.Sheet {
	var b sheet.Builder
	for _, row := range rows {
		for _, text := range row {
			b.Add(text, sheet.Text)
		}
		b.EndRow()
	}
	changed := *s
	changed.Packed = b.Sheet().Packed
	return &changed
}

// tamper changes one number, or adds a column or a row of words. It returns the ways in which a message may name that place.
func tamper(r *rand.Rand, rows [][]string, tables []format.Table) (changed [][]string, places []string) {
	word := func() string { return []string{"kiwi", "plum", "lime", "pear"}[r.IntN(4)] }
	ofRow := func(row int) []string {
		return []string{fmt.Sprintf("row %d ", row+1), fmt.Sprintf("row %d,", row+1), fmt.Sprintf("row %d:", row+1), fmt.Sprintf("row %d;", row+1), fmt.Sprintf("row %d.", row+1)}
	}
	row, column := r.IntN(len(rows)+1), r.IntN(len(rows[0])+1)
	switch r.IntN(3) {
	case 0:
		added := make([]string, len(rows[0]))
		for k := range 1 + r.IntN(len(added)) {
			added[k] = word()
			places = append(places, added[k])
		}
		return slices.Insert(rows, row, added), append(ofRow(row), places...)
	case 1:
		table := tables[r.IntN(len(tables))]
		for index := range rows {
			text := ""
			if index == table.Header || slices.Contains(table.Rows, index) {
				text = word()
				places = append(places, text)
			}
			rows[index] = slices.Insert(rows[index], column, text)
		}
		return rows, append(places, "column "+sheet.Letters(column))
	}
	for range 1000 {
		row, column = r.IntN(len(rows)), r.IntN(len(rows[0]))
		if number, err := strconv.Atoi(strings.TrimSpace(rows[row][column])); err == nil {
			rows[row][column] = strconv.Itoa(number + 700 + r.IntN(99))
			return rows, append(ofRow(row), rows[row][column], sheet.Address(row, column), "column "+sheet.Letters(column), "("+sheet.Letters(column)+")")
		}
	}
	return nil, nil
}

func TestNoCellChangesInSilence(t *testing.T) {
	read := func(sheets []*format.Sheet) (problem, messages string) {
		reading := format.Propose(sheets, format.ReadOptions{}, format.Overrides{})
		checkEveryCellOnce(t, reading)
		found, err := format.Build(reading)
		if err != nil {
			return "", err.Error()
		}
		// A row of words may become the title, which changes no answer.
		found.Problem.Name = ""
		return string(written(t, format.WriteJSON, found.Problem)), strings.Join(found.Warnings, "\n")
	}
	texts := layouts(t)
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 2))
		sheets := sheetsOf(t, texts[int(seed)%len(texts)])
		before, messages := read(sheets)
		if before == "" {
			t.Fatalf("%s\nis not valid: %s", texts[int(seed)%len(texts)], messages)
		}
		k := r.IntN(len(sheets))
		tables := slices.DeleteFunc(format.Propose(sheets, format.ReadOptions{}, format.Overrides{}).Tables, func(t format.Table) bool { return t.Sheet != k })
		rows, places := tamper(r, cellsOf(sheets[k]), tables)
		if rows == nil {
			continue
		}
		sheets[k] = withCells(sheets[k], rows)
		after, messages := read(sheets)
		// A refusal may name the table instead.
		if after == "" {
			places = append(places, "the table at", "cell ")
		}
		if (after == before || after == "") && !slices.ContainsFunc(places, func(place string) bool { return strings.Contains(messages, place) }) {
			t.Errorf("seed %d: nothing names %q in\n%s\n%q", seed, places[0], messages, rows)
		}
	}
}

func TestProblemComesFromTheReadingAlone(t *testing.T) {
	for _, text := range layouts(t) {
		reading := format.Propose(sheetsOf(t, text), format.ReadOptions{}, format.Overrides{})
		want, err := format.Build(reading)
		if err != nil {
			t.Fatal(err)
		}
		data, err := json.Marshal(reading)
		var back format.Reading
		if err != nil || json.Unmarshal(data, &back) != nil {
			t.Fatalf("the reading of %q does not survive JSON: %v", text, err)
		}
		if got, err := format.Build(&back); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q gave %+v and %v, not %+v", text, got, err, want)
		}
	}
}

func TestOrderOfFilesDoesNotMatter(t *testing.T) {
	for _, text := range layouts(t) {
		sheets := sheetsOf(t, text)
		want, _ := format.Build(format.Propose(sheets, format.ReadOptions{}, format.Overrides{}))
		for turn := 1; turn < 2*len(sheets); turn++ {
			if sheets = append(sheets[1:], sheets[0]); turn == len(sheets) {
				slices.Reverse(sheets)
			}
			found, err := format.Build(format.Propose(sheets, format.ReadOptions{}, format.Overrides{}))
			formattest.Same(t, found, err, want.Problem)
		}
	}
}

func TestNamesOfFilesOnlyHelp(t *testing.T) {
	sheets := sheetsOf(t, ",A,B,C // P,4,7,x // Q,6,3,5 ++ P,20 // Q,25 ++ Shop,Floor area,Demand // A,1,12 // B,2,11 // C,3,10 ++ ,A,B,C // P,1,2,3 // Q,4,5,6")
	for k, name := range []string{"d.csv", "capacities.csv", "shop costs.csv", "loads.csv"} {
		sheets[k].File = name
	}
	found, err := format.Build(format.Propose(sheets, format.ReadOptions{}, format.Overrides{}))
	if err != nil || describe(found.Problem) != "P,Q | A,B,C | c: 4 7 x / 6 3 5 | load: 1 2 x / 4 5 6 | [20 25] [12 11 10]" {
		t.Errorf("got %+v and %v", found, err)
	}
}

func TestRolesByPlace(t *testing.T) {
	sheets := sheetsOf(t, "Цена,A,B,C,Запас,Аренда // P,4,7,x,20,1 // Q,6,3,5,25,2 // R,1,1,1,1,1 // Спрос,12,11,10,33,4")
	overrides := format.Overrides{Roles: []format.As{
		{Role: format.RoleDemand, Column: 4}, {Role: format.RoleSupply, Column: 4}, {Role: "fixed", Row: 2, Column: 5},
		{Role: format.RoleDemand, Row: 4, Column: -1}, {Role: format.RoleIgnore, Row: 3, Column: -1},
	}}
	reading := format.Propose(sheets, format.ReadOptions{}, overrides)
	if found, err := format.Build(reading); err != nil || describe(found.Problem) != plain+" fixed [1 2]" {
		t.Fatalf("got %+v and %v", found, err)
	}
	for cell, want := range map[[2]int]format.Role{{1, 0}: "source", {1, 1}: "cost", {0, 5}: "fixed", {3, 1}: "ignore", {4, 0}: "demand", {4, 4}: "ignore", {9, 9}: ""} {
		if role, _ := reading.RoleAt(0, cell[0], cell[1]); role != want {
			t.Errorf("the cell %v is %q, not %q", cell, role, want)
		}
	}
	overrides.Roles = slices.Delete(overrides.Roles, 2, 3)
	overrides.Roles = append(overrides.Roles, format.As{Role: format.RoleIgnore, Column: 5})
	found, err := format.Build(format.Propose(sheets, format.ReadOptions{}, overrides.Swapped()))
	if err != nil || describe(found.Problem) != "A,B,C | P,Q | c: 4 6 / 7 3 / x 5 | [12 11 10] [20 25]" {
		t.Errorf("swapped, got %+v and %v", found, err)
	}
}

func TestFaultyCellIsMendedInPlace(t *testing.T) {
	sheets := sheetsOf(t, depots+" ++ "+strings.Replace(lanes, "7", "7O", 1)+" ++ "+shops)
	_, err := format.Build(format.Propose(sheets, format.ReadOptions{}, format.Overrides{}))
	refusal := formattest.Refused(t, err, "file2.csv, row 3 (P → B), column cost, cell C3")
	if want := []format.FaultyCell{{Sheet: 1, Row: 2, Column: 2}}; !slices.Equal(refusal.Cells, want) || refusal.Lacks {
		t.Fatalf("got %+v", refusal)
	}
	sheets[1] = sheets[1].WithCell(2, 2, "7")
	if found, err := format.Build(format.Propose(sheets, format.ReadOptions{}, format.Overrides{})); err != nil || describe(found.Problem) != plain {
		t.Errorf("got %+v and %v", found, err)
	}
}

func TestLoneListAsksForMore(t *testing.T) {
	for _, text := range []string{
		depots, shops, "Depot,x,y,Capacity,Fixed cost // W,0,0,10,5 // E,12,0,14,6", "Name,X,Y // W,0,0 // E,12,0", "Club,Places // Clay,2 // Chess,1",
		"Depot;Capacity;Supervisor;Supervisor limit // W;1;T;2 // E;1;T;2", "Shop,Floor area,Demand // A,120,3 // B,80,4", "Club,Min,Max // Clay,1,2 // Chess,1,3",
		"Shop,Town,Lat,Lon,Pallets,Staff // A,Ely,52,0,3,4 // B,Ayr,55,-4,4,2", "Depot,Rent,Capacity,Cost // W,1,2,3 // E,4,5,6",
	} {
		reading := format.Propose(sheetsOf(t, text), format.ReadOptions{}, format.Overrides{})
		if found, err := format.Build(reading); found != nil || !formattest.Refused(t, err).Lacks || reading.Tables[0].Kind != format.KindList ||
			!reading.Tables[0].Columns[0].Role.IsName() && reading.Tables[0].Columns[0].Heading != "Name" {
			t.Errorf("%q was read as %s, with %v", text, reading.Tables[0].Kind, err)
		}
	}
}

// placeLists returns depots and shops all over Britain, to five decimals of a degree.
func placeLists(depots, shops int) string {
	r := rand.New(rand.NewPCG(1, 1))
	var text strings.Builder
	list := func(heading, name string, count, most int) {
		text.WriteString(heading)
		for k := range count {
			fmt.Fprintf(&text, "\n%s %d,%.5f,%.5f,%d", name, k+1, 50+8*r.Float64(), -6+7*r.Float64(), 1+r.IntN(most))
		}
	}
	list("Depot,Latitude,Longitude,Capacity", "Depot", depots, 5000)
	list(" ++ Shop,Latitude,Longitude,Demand", "Shop", shops, 50)
	return text.String()
}

func TestLinkHoldsThePlacesAndNotTheMatrix(t *testing.T) {
	found, err := format.Build(format.Propose(sheetsOf(t, placeLists(20, 500)), format.ReadOptions{}, format.Overrides{}))
	if err != nil {
		t.Fatal(err)
	}
	link, err := format.Link("https://example.org/bulkplan/", found.Problem, format.View{})
	if t.Logf("the link has %d characters", len(link)); err != nil || len(link) >= 12000 {
		t.Fatalf("got %d characters and %v", len(link), err)
	}
	back, err := format.ReadLink(link)
	formattest.Same(t, back, err, found.Problem)
}
