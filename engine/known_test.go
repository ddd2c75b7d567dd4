package engine_test

import (
	"encoding/csv"
	"fmt"
	"math"
	"math/big"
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

func TestKnownValuesOfGeneratedProblems(t *testing.T) { proveGenerated(t, "cases/generated.csv") }

func TestKnownValuesOfGeneratedRules(t *testing.T) { proveGenerated(t, "cases/generated-rules.csv") }

func proveGenerated(t *testing.T, table string) {
	t.Helper()
	folder, rows := knownValues(t, table)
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

// proveFile solves a file of the data folder, and returns its status and any value.
func proveFile(t *testing.T, path ...string) (status string, value *big.Rat) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	read, err := format.Read(data, format.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	result := mustSolve(t, read.Problem, engine.Options{Workers: 1})
	if len(result.Plans) > 0 {
		value = result.Plans[0].Value
	}
	return result.Status.String(), value
}

func TestKnownValuesOfLocationProblems(t *testing.T) {
	folder, rows := knownValues(t, "cases/location/optima.csv")
	for _, row := range rows {
		// These take from several seconds to minutes; the benchmark covers them.
		if strings.HasPrefix(row[0], "yang") {
			continue
		}
		t.Run(row[0], func(t *testing.T) {
			status, value := proveFile(t, folder, "cases/location", row[0])
			// Published values are rounded to cents.
			if miss, _ := new(big.Rat).Sub(value, number(row[1]).Rat()).Float64(); status != "optimal" || math.Abs(miss) > 0.01 {
				t.Errorf("%s at %s, want %s", status, value.FloatString(3), row[1])
			}
		})
	}
}

func TestKnownValuesOfAwkwardProblems(t *testing.T) {
	folder, rows := knownValues(t, "cases/hard/values.csv")
	for _, row := range rows {
		if row[2] == "unknown" {
			continue
		}
		t.Run(row[0], func(t *testing.T) {
			status, value := proveFile(t, folder, "cases/hard", row[0])
			if row[2] == "infeasible" {
				wantLines(t, "status", []string{status}, "infeasible")
			} else {
				wantLines(t, "status and value", []string{status, value.RatString()}, "optimal", number(row[2]).Rat().RatString())
			}
		})
	}
}
