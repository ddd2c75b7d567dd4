package main

import (
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/japanese"
)

const readingCases = "../../format/testdata/reading/"

func casesAt(files string) (paths []string) {
	for file := range strings.FieldsSeq(files) {
		paths = append(paths, readingCases+file)
	}
	return paths
}

type solved struct {
	Status, Reason string
	Sources        []string
	Plans          []struct {
		Value      float64
		Assignment []int
	}
}

// Each row of expected.tsv has files, flags, the result, and a text that the warnings or the reason must hold.
func TestTablesAsPeopleKeepThem(t *testing.T) {
	expected, err := os.ReadFile(readingCases + "expected.tsv")
	if err != nil {
		t.Fatal(err)
	}
	_, rows, _ := strings.Cut(string(expected), "\n")
	for row := range strings.Lines(rows) {
		cells := strings.Split(strings.TrimRight(row, "\r\n"), "\t")
		t.Run(cells[0]+" "+cells[1], func(t *testing.T) {
			input := append(casesAt(cells[0]), strings.Fields(cells[1])...)
			o := run(t, "", append([]string{"solve", "--json"}, input...)...)
			want, mayFail := strings.CutSuffix(cells[2], " or error")
			if mayFail && o.code == exitBadInput {
				o.complains("cell ")
				return
			}
			result := decode[solved](o)
			mentions(t, o.err+result.Reason, cells[3])
			if want == "infeasible" {
				o.exits(exitInfeasible)
				return
			}
			digits, roughly := strings.CutPrefix(want, "~")
			value, err := strconv.ParseFloat(digits, 64)
			if o.exits(exitOK); err != nil || result.Status != "optimal" ||
				result.Plans[0].Value != value && (!roughly || math.Abs(result.Plans[0].Value/value-1) > 1.0/5000) {
				t.Fatalf("got %+v, want %s", result, want)
			}
			run(t, o.out, append(append([]string{"check"}, input...), "-")...).exits(exitOK)
			run(t, "", append([]string{"read"}, input...)...).exits(exitOK).prints("Read as ")
			for _, to := range []string{"json", "csv", "link"} {
				converted := run(t, "", append([]string{"convert", "--to", to}, input...)...).exits(exitOK)
				if again := decode[solved](run(t, converted.out, "solve", "-", "--json")); again.Plans[0].Value != result.Plans[0].Value {
					t.Errorf("as %s it comes to %v", to, again.Plans[0].Value)
				}
			}
		})
	}
}

func TestReadShowsTheReading(t *testing.T) {
	input := append([]string{"read", "--as", "rent=fixed", "--rate", "0.4", "--longest", "300"}, casesAt("map/shops.csv map/depots.csv")...)
	run(t, "", input...).exits(exitOK).complains(`"Tonnes per week"`).prints(
		"3 sources, 4 destinations", "its length × its load × 0.4, and none is longer than 300", "a list of sources, in rows 2–4", "Rent", "fixed", "left out: it holds no numbers")
	shown := decode[shownReading](run(t, "", append(input, "--json")...))
	if rent := shown.Tables[1].Columns[4]; rent != (shownLine{Column: 5, Heading: "Rent", Role: "fixed"}) || shown.Costs != "distance-demand" || shown.Format != "bulkplan-reading/1" {
		t.Errorf("got %+v", shown)
	}
	run(t, "", "read", paper).exits(exitOK).prints("Read as instance JSON: 3 sources, 4 destinations")
}

func TestReadShowsWhatMakesNoProblem(t *testing.T) {
	const words = "Survey\n\nPupil,Clay,Chess\nAna,yes please,no\nBen,no,yes please\nCapacity,1,1\n"
	run(t, words, "read", "-").exits(exitBadInput).complains("--value").prints("column B–C", "yes please", "not known", "row 1: Survey")
	if shown := decode[shownReading](run(t, words, "read", "-", "--json").exits(exitBadInput)); shown.Error == "" || len(shown.Values) != 2 {
		t.Errorf("got %+v", shown)
	}
	run(t, words, "solve", "-", "--value", "Yes please=1", "--value", "no=x").exits(exitOK).prints("Optimal: 2,")
}

func TestFlagsApplyToWholeProblemsToo(t *testing.T) {
	places := casesAt("coordinates.csv")[0]
	for _, to := range []string{"csv", "json", "link"} {
		for _, c := range []struct{ input, flags, want string }{
			{"-", "--max-sources 2", "Optimal: 12,"},
			{"-", "--close south --max-unserved fewest", "Optimal: 10,"},
			{"-", "--open East", "Optimal: 13,"},
			{"-", "--max-unserved 1", "Optimal: 7,"},
			{"-", "--max-unserved 1 --ban (left_out):Cork", "Optimal: 8,"},
			{"-", "--costs per-unit", "Optimal: 131,"},
			{"-", "--value 3=x", "Optimal: 18,"},
			{"-", "--as Cork=ignore", "Optimal: 7,"},
			{places, "--costs distance --rate 2", "Optimal: 70,"},
			{places, "--longest 6 --max-unserved fewest", "Optimal: 45,"},
			{casesAt("ranked-choices.csv")[0], "--choice-costs 1,4,9", "Optimal: 11,"},
		} {
			converted := run(t, depots, "convert", c.input, "--to", to).exits(exitOK)
			args := []string{"solve", "-"}
			for flag := range strings.FieldsSeq(c.flags) {
				args = append(args, strings.ReplaceAll(flag, "_", " "))
			}
			run(t, converted.out, args...).exits(exitOK).prints(c.want)
		}
		converted := run(t, depots+"pin,North,Ash\n", "convert", "-", "--to", to)
		run(t, converted.out, "convert", "-", "--transpose", "--to", "csv").exits(exitOK).prints("pin,Ash,North", "Ash,4,6,9,12", "Demand,20,25,11")
	}
}

func TestClosingASourceWithAMinimum(t *testing.T) {
	run(t, "", "solve", readingCases+"minimum-load.csv", "--close", "Drama").exits(exitOK).prints("Optimal: 5,")
}

func TestEncodingFlag(t *testing.T) {
	if result := decode[solved](run(t, "", "solve", readingCases+"code-page.csv", "--encoding", "windows-1251", "--json")); !strings.ContainsAny(result.Sources[0], "аеиоу") {
		t.Errorf("got the sources %q", result.Sources)
	}
	costs, _ := japanese.ShiftJIS.NewEncoder().String("cost,東京,大阪\n倉庫,1,2\n")
	o := run(t, "depot,capacity\n倉庫,2\n", "solve", tempFile(t, "costs.csv", costs), "-", "--encoding", "Shift_JIS").exits(exitOK).prints("東京", "倉庫")
	if strings.Contains(o.err, "--encoding") {
		t.Errorf("got %s", o.err)
	}
	run(t, costs, "read", "-", "--encoding", "utf-8").complains("Line 1 of standard input has bytes that are not utf-8")
}

func TestBadReadingFlags(t *testing.T) {
	for flag, want := range map[string]string{
		"--as=Rent": "HEADING=ROLE", "--as=Rent=fixd": `did you mean "fixed"`, "--value=near": "TEXT=NUMBER", "--value=a=b": "TEXT=NUMBER",
		"--costs=cheap": "per-unit", "--rate=-1": "not negative", "--longest=far": "not negative", "--choice-costs=1;2": "1,4,9",
		"--encoding=latin-99": "web name", "--max-sources=-1": "from 0", "--max-unserved=some": "or fewest", "--open=Nort": `did you mean "North"`, "-": "only once",
	} {
		run(t, depots, "solve", "-", flag).exits(exitUsage).complains(want)
	}
}
