package engine_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// knownValues returns the outside data folder and the rows of one of its tables.
func knownValues(t *testing.T, table string) (folder string, rows [][]string) {
	t.Helper()
	if folder = os.Getenv("BULKPLAN_DATA"); folder == "" {
		t.Skip("SKIPPED: set BULKPLAN_DATA to a folder with " + table)
	}
	t.Parallel()
	data, err := os.ReadFile(filepath.Join(folder, table))
	if err == nil {
		rows, err = csv.NewReader(strings.NewReader(string(data))).ReadAll()
	}
	if err != nil || len(rows) < 2 {
		t.Fatalf("%s has %d rows: %v", table, len(rows), err)
	}
	return folder, rows[1:]
}

func proveValue(t *testing.T, data []byte, options format.ReadOptions, want string) {
	t.Helper()
	read, err := format.Read(data, options)
	if err != nil {
		t.Fatal(err)
	}
	result := mustSolve(t, read.Problem, engine.Options{Workers: 1})
	wantLines(t, "status and value", append([]string{result.Status.String()}, values(result)...), "optimal", want)
}

func TestKnownValuesOfGeneratedProblems(t *testing.T) {
	folder, rows := knownValues(t, "cases/generated.csv")
	for _, row := range rows {
		if !strings.HasPrefix(row[5], "optimal") {
			continue
		}
		t.Run(fmt.Sprintf("%s-%sx%s", row[0], row[1], row[2]), func(t *testing.T) {
			data, err := exec.CommandContext(t.Context(), "python3", filepath.Join(folder, "tools/generate.py"), row[0], row[1], row[2], row[3]).Output()
			if err != nil {
				t.Fatal(err)
			}
			proveValue(t, data, format.ReadOptions{}, row[4])
		})
	}
}

func TestKnownValuesOfPublicProblems(t *testing.T) {
	folder, rows := knownValues(t, "cases/gap/optima.csv")
	for _, row := range rows {
		file, problem, _ := strings.Cut(row[0], " problem ")
		// These take from several seconds to hours; the benchmark covers them.
		if strings.HasSuffix(file, "400") || file == "c801600" || file == "d10100" {
			continue
		}
		t.Run(row[0], func(t *testing.T) {
			data, err := os.ReadFile(filepath.Join(folder, "cases/gap", file))
			if err != nil {
				t.Fatal(err)
			}
			index, _ := strconv.Atoi(problem)
			proveValue(t, data, format.ReadOptions{Problem: index, Maximize: row[1] == "max"}, row[3])
		})
	}
}
