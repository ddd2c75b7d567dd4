package workbook_test

import (
	"bytes"
	"io"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/formattest"
	"github.com/bulkplan/bulkplan/engine/format/workbook"
	"github.com/bulkplan/bulkplan/engine/sample"
)

func written(t testing.TB, p *engine.Problem) []byte {
	t.Helper()
	var data bytes.Buffer
	must(t, workbook.Write(&data, p))
	return data.Bytes()
}

func TestRoundTrip(t *testing.T) {
	for seed := range uint64(150) {
		p := formattest.RandomProblem(seed)
		if seed%2 == 1 {
			p = formattest.RandomRules(seed)
		}
		found, err := workbook.Read(written(t, p), format.ReadOptions{})
		formattest.Same(t, found, err, p)
	}
}

func TestStoredWorkbookIsStillRead(t *testing.T) {
	found, err := workbook.Read(formattest.File(t, "../testdata/v1/instance.xlsx"), format.ReadOptions{})
	formattest.Same(t, found, err, formattest.StoredProblem())
	found, err = workbook.Read(formattest.File(t, "../testdata/v2/instance.xlsx"), format.ReadOptions{})
	formattest.Same(t, found, err, formattest.StoredRules())
}

func TestNameThatAWorkbookCannotHold(t *testing.T) {
	p := formattest.StoredProblem()
	p.Sources[0] = "bell\a"
	if err := workbook.Write(io.Discard, p); err == nil || !strings.Contains(err.Error(), `"bell\a"`) {
		t.Errorf("got %v", err)
	}
}

func TestTemplateIsAProblem(t *testing.T) {
	var data bytes.Buffer
	must(t, workbook.WriteTemplate(&data))
	expect(t, data.Bytes(), "North depot,Harbour depot,South depot | Ashford,Brighton,Crawley,Dover | "+
		"c: 120 260 140 210 / 90 x 230 60 / 200 80 110 240 | [40 35 30] [20 25 15 20]", `in row 1 of sheet "Help" and the`)
}

func writtenResult(t *testing.T) []byte {
	t.Helper()
	var data bytes.Buffer
	must(t, workbook.WriteResult(&data, formattest.StoredProblem(), formattest.StoredResult()))
	return data.Bytes()
}

// expectResult holds a workbook to [formattest.StoredResult].
func expectResult(t *testing.T, data []byte) {
	t.Helper()
	file, err := excelize.OpenReader(bytes.NewReader(data))
	must(t, err)
	if names := file.GetSheetList(); !slices.Equal(names, []string{"Plan", "Loads", "Summary", "Runners-up"}) {
		t.Errorf("got the sheets %q", names)
	}
	for name, want := range map[string]string{
		"Plan": "007|=1+1|5|0|1|1|4|no", "Loads": "Süd|9|20.5|11.5|1", "Summary": "Standing|The best plan, proven, with 1 pin and 1 ban in force",
		"Runners-up": "2|8.58333333333333|3433333333333333331/400000000000000000|6.25|'Total|=1+1|Süd",
	} {
		rows, err := file.GetRows(name)
		must(t, err)
		if !slices.ContainsFunc(rows, func(row []string) bool { return strings.HasPrefix(strings.Join(row, "|"), want) }) {
			t.Errorf("%s lacks %q: %q", name, want, rows)
		}
	}
}

func TestWriteResult(t *testing.T) {
	data := writtenResult(t)
	expectResult(t, data)
	_, err := workbook.Read(data, format.ReadOptions{})
	formattest.Refused(t, err, "a result, not a problem")
}

func TestLibreOfficeOpensAndSavesOurFiles(t *testing.T) {
	office, err := exec.LookPath("soffice")
	if err != nil {
		formattest.Missing(t, "LibreOffice (soffice)")
	}
	folder := t.TempDir()
	ours := map[string][]byte{"problem.xlsx": written(t, formattest.StoredProblem()), "result.xlsx": writtenResult(t), "planner.fods": formattest.File(t, "testdata/planner.fods")}
	profile := url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(folder, "profile"))}
	command := exec.Command(office, "-env:UserInstallation="+profile.String(), "--headless", "--convert-to", "xlsx", "--outdir", "saved")
	for name, data := range ours {
		must(t, os.WriteFile(filepath.Join(folder, name), data, 0o600))
		command.Args = append(command.Args, name)
	}
	command.Dir = folder
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	saved := func(name string) []byte { return formattest.File(t, filepath.Join(folder, "saved", name)) }
	found, err := workbook.Read(saved("problem.xlsx"), format.ReadOptions{})
	formattest.Same(t, found, err, formattest.StoredProblem())
	expectResult(t, saved("result.xlsx"))
	expect(t, saved("planner.xlsx"), planner, "Passed over")
}

// The two sizes show whether reading is linear.
func BenchmarkRead(b *testing.B) {
	for _, sources := range []int{100, 1000} {
		p, err := sample.New(sample.Depots, sources, 1000, 1)
		must(b, err)
		data := written(b, p)
		b.Run(p.Name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, err := workbook.Read(data, format.ReadOptions{})
				must(b, err)
			}
		})
	}
}
