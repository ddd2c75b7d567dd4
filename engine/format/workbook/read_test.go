package workbook_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/formattest"
	"github.com/bulkplan/bulkplan/engine/format/workbook"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

type row = []any

type sheet struct {
	name string
	rows []row
}

var costs = []row{{"cost", "A", "B", "Supply"}, {"P", 4, 7, 20}, {"Q", 6, 3, 25}, {"Demand", 12, 11}}

const described = "P,Q | A,B | c: 4 7 / 6 3 | [20 25] [12 11]"

// book makes a workbook, to which change, if given, may do more.
func book(t testing.TB, change func(*excelize.File), sheets ...sheet) []byte {
	t.Helper()
	file := excelize.NewFile()
	must(t, file.SetSheetName("Sheet1", sheets[0].name))
	for _, s := range sheets {
		_, err := file.NewSheet(s.name)
		must(t, err)
		for k, cells := range s.rows {
			must(t, file.SetSheetRow(s.name, fmt.Sprint("A", k+1), &cells))
		}
	}
	if change != nil {
		change(file)
	}
	data, err := file.WriteToBuffer()
	must(t, err)
	return data.Bytes()
}

// parts unpacks a workbook.
func parts(t testing.TB, data []byte) map[string]string {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	must(t, err)
	contents := map[string]string{}
	for _, file := range archive.File {
		from, err := file.Open()
		must(t, err)
		content, err := io.ReadAll(from)
		must(t, err)
		contents[file.Name] = string(content)
	}
	return contents
}

func zipped(t testing.TB, method uint16, contents map[string]string) []byte {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(contents)) {
		to, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: method})
		must(t, err)
		_, err = io.WriteString(to, contents[name])
		must(t, err)
	}
	must(t, archive.Close())
	return data.Bytes()
}

const firstSheet = "xl/worksheets/sheet1.xml"

func expect(t *testing.T, data []byte, want, warning string) *format.Import {
	t.Helper()
	found, err := workbook.Read(data, format.ReadOptions{})
	must(t, err)
	if got := formattest.Describe(found.Problem); got != want || (found.Warnings == nil) != (warning == "") {
		t.Errorf("got  %s\nwant %s\nwarnings %q", got, want, found.Warnings)
	}
	formattest.Mentions(t, strings.Join(found.Warnings, "\n"), warning)
	return found
}

const planner = "Süd,Nord | Köln,101 | c: 1250.5 x / 0.333333333333333 1.234 | f: 1 x / 3 4 | [0.3 1000000] [0.3 2.5]"

func TestWorkbookSavedByLibreOffice(t *testing.T) {
	data := formattest.File(t, "testdata/planner.xlsx")
	p := expect(t, data, planner, "Passed over").Problem
	if !format.IsWorkbook(data) || p.Name != "Frachtplan März" || p.Labels["f"] != "Profit" {
		t.Errorf("got the name %q and the labels %v", p.Name, p.Labels)
	}
}

func TestNumbersHaveTheDigitsThatExcelShows(t *testing.T) {
	data := book(t, func(file *excelize.File) {
		for cell, digits := range map[string]string{"B2": "1414.2135623730951", "C2": "0.30000000000000004", "B3": "0.29999999999999993"} {
			must(t, file.SetCellDefault("Plan", cell, digits))
		}
	}, sheet{"Plan", []row{{"", "A", "Supply"}, {"P"}, {"Demand"}}})
	expect(t, data, "P | A | c: 1414.2135623731 | [0.3] [0.3]", "")
}

func TestRoutesWithSheetsOfAmounts(t *testing.T) {
	data := book(t, func(file *excelize.File) {
		must(t, file.MergeCell("Routes", "A2", "A3"))
		must(t, file.AddChartSheet("Chart", &excelize.Chart{Type: excelize.Bar, Series: []excelize.ChartSeries{{Values: "Routes!$C$2:$C$5"}}}))
	},
		sheet{"Supply", []row{{"Q", 25}, {"P", 20}}},
		sheet{"Routes", []row{{"From", "To", "Cost", "Agreed"}, {"P", "A", 4, time.Now()}, {nil, "B", 7}, {"Q", "A", 6}, {"Q", "B", 3}}},
		sheet{"Shops", []row{{"Shop", "Town", "Demand"}, {"A", "Ayr", 12}, {"B", "Ely", 11}}})
	expect(t, data, described, `column "Agreed" (D) of sheet "Routes"; column "Town" (B) of sheet "Shops"`)
}

func TestHiddenRowsAreReadWithAWarning(t *testing.T) {
	expect(t, book(t, func(file *excelize.File) { must(t, file.SetRowVisible("Plan", 2, false)) }, sheet{"Plan", costs}), described, "hidden")
}

func TestHiddenColumnsAreReadWithAWarning(t *testing.T) {
	hide := func(columns string) []byte {
		return book(t, func(file *excelize.File) { must(t, file.SetColVisible("Plan", columns, false)) }, sheet{"Plan", costs})
	}
	expect(t, hide("C"), described, "hidden columns")
	expect(t, hide("F:Z"), described, "")
}

func TestSavedZeroOfAWorkbookThatAsksToBeCalculated(t *testing.T) {
	saved := func(value, calculation string) []byte {
		contents := parts(t, book(t, nil, sheet{"Plan", costs}))
		contents[firstSheet] = strings.Replace(contents[firstSheet], `<c r="C3"><v>3</v>`, `<c r="C3"><f>B3-3</f><v>`+value+`</v>`, 1)
		contents["xl/workbook.xml"] = strings.Replace(contents["xl/workbook.xml"], "<calcPr", "<calcPr "+calculation, 1)
		return zipped(t, zip.Store, contents)
	}
	_, err := workbook.Read(saved("0", `fullCalcOnLoad="1"`), format.ReadOptions{})
	formattest.Refused(t, err, "cell C3", "without a saved value")
	expect(t, saved("3", `fullCalcOnLoad="true"`), described, "")
	expect(t, saved("0", ""), strings.Replace(described, "6 3", "6 0", 1), "")
}

func TestDurationsAreNumbers(t *testing.T) {
	const minute = 1.0 / 1440
	for _, style := range []excelize.Style{{CustomNumFmt: new("[h]:mm")}, {CustomNumFmt: new("[mm]:ss")}, {NumFmt: 46}} {
		data := book(t, func(file *excelize.File) {
			id, err := file.NewStyle(&style)
			must(t, err)
			must(t, file.SetCellStyle("Plan", "B2", "E3", id))
		}, sheet{"Plan", []row{{"cost", "A", "B", "C", "Supply"}, {"P", 0.25, 1.5, 0.0625, 30 * minute}, {"Demand", 10 * minute, 10 * minute, 10 * minute}}})
		found := expect(t, data, "P | A,B,C | c: 0.25 1.5 0.0625 | [0.020833333334] [0.006944444444 0.006944444444 0.006944444444]", "in days")
		if _, violations, err := engine.Check(found.Problem, []int{0, 0, 0}); err != nil || violations != nil {
			t.Errorf("three times ten minutes do not fit half an hour: %v, %v", violations, err)
		}
	}
}

func TestAProblemOnEachSheet(t *testing.T) {
	data := book(t, nil, sheet{"May", costs}, sheet{"June", []row{{"cost", "A", "Supply"}, {"P", 1, 2}, {"Demand", 3}}})
	expect(t, data, described, "holds 2 problems")
	found, err := workbook.Read(data, format.ReadOptions{Problem: 2})
	if must(t, err); formattest.Describe(found.Problem) != "P | A | c: 1 | [2] [3]" || found.Problems != 2 {
		t.Errorf("got %s", formattest.Describe(found.Problem))
	}
}

func TestCellsThatAreNoNumbers(t *testing.T) {
	data := book(t, func(file *excelize.File) {
		must(t, file.SetCellValue("Plan", "B2", time.Date(2024, 5, 1, 0, 0, 0, 0, time.UTC)))
		must(t, file.SetCellValue("Plan", "C2", true))
		must(t, file.SetCellValue("Plan", "B3", "1,234"))
		dayAndMonth, days := "d. mmm", `0.0 "days"`
		for cell, code := range map[string]*string{"D2": &dayAndMonth, "D3": &days} {
			style, err := file.NewStyle(&excelize.Style{CustomNumFmt: code})
			must(t, err)
			must(t, file.SetCellStyle("Plan", cell, cell, style))
		}
	}, sheet{"Plan", costs})
	contents := parts(t, data)
	contents[firstSheet] = strings.NewReplacer(
		`<c r="C3"><v>3</v>`, `<c r="C3"><f>1+2</f>`, `<c r="B4"><v>12</v>`, `<c r="B4" t="e"><f>1/0</f><v>#DIV/0!</v>`).Replace(contents[firstSheet])
	_, err := workbook.Read(zipped(t, zip.Store, contents), format.ReadOptions{})
	refusal := formattest.Refused(t, err, `sheet "Plan", row P, column A, cell B2: "2024-05-01" is a date`, `cell C2: "TRUE" is not a number`,
		`cell D2: "1900-01-20" is a date`, `"1,234" could be`, "without a saved value", `cell B4: "#DIV/0!"`)
	if len(refusal.Faults) != 6 || refusal.Faults[0].Sheet != "Plan" || !refusal.NeedsDecimal {
		t.Errorf("got %+v", refusal)
	}
}

func TestDamagedAndAbsurdWorkbooks(t *testing.T) {
	whole := book(t, nil, sheet{"Plan", costs})
	edited := func(old, replacement string) []byte {
		contents := parts(t, whole)
		contents[firstSheet] = strings.Replace(contents[firstSheet], old, replacement, 1)
		return zipped(t, zip.Deflate, contents)
	}
	var farCells strings.Builder
	for k := range 5000 {
		fmt.Fprintf(&farCells, `<row r="%d"><c r="XFD%[1]d"><v>1</v></c></row>`, k+5)
	}
	for _, c := range []struct {
		data []byte
		want string
	}{
		{whole[:len(whole)/2], "cut short"},
		{[]byte("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"), "old .xls"},
		{zipped(t, zip.Store, map[string]string{"content.xml": ""}), "OpenDocument"},
		{zipped(t, zip.Store, map[string]string{"plan.csv": ""}), "not an .xlsx workbook"},
		{edited(`<row r="3"`, `<row r="3"<`), "damaged"},
		{edited(`<row r="3"`, `<row r="1"`), "out of order"},
		{edited(`<row r="3"`, `<row r="9999999999"`), "damaged"},
		{edited("</sheetData>", strings.Repeat("<a>", 1000)), "nested"},
		{edited("</sheetData>", strings.Repeat(" ", 20<<20)+"</sheetData>"), "200 times its size"},
		{edited("</sheetData>", farCells.String()+"</sheetData>"), "70,000,000 cells"},
	} {
		_, err := workbook.Read(c.data, format.ReadOptions{})
		formattest.Refused(t, err, c.want)
	}
}

// Random bytes would never pass the archive's checksums, so they stand in for a sheet as well.
func FuzzRead(f *testing.F) {
	saved := formattest.File(f, "testdata/planner.xlsx")
	contents := parts(f, book(f, nil, sheet{"Plan", costs}))
	delete(contents, "xl/theme/theme1.xml")
	f.Add([]byte(contents[firstSheet]))
	f.Add([]byte(parts(f, saved)["xl/worksheets/sheet2.xml"]))
	f.Add(zipped(f, zip.Deflate, contents))
	f.Fuzz(func(t *testing.T, data []byte) {
		contents[firstSheet] = string(data)
		for _, file := range [][]byte{data, zipped(t, zip.Store, contents)} {
			if found, err := workbook.Read(file, format.ReadOptions{}); err != nil {
				formattest.Refused(t, err)
			} else {
				must(t, found.Problem.Validate())
			}
		}
	})
}
