//go:build !js

package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/bulkplan/bulkplan/web/internal/trial"
)

// records keeps outcomes that are slow to get, in a file with one on each line.
// Their times hold for one machine and one version of each solver.
type records struct {
	// path is empty if nothing outlasts the run.
	path string
	all  []record
}

type record struct {
	Instance, Solver string
	Limit            time.Duration
	Outcome          *trial.Outcome
}

// keyOf names an instance by its content.
func keyOf(in instance) (string, error) {
	file, err := in.file()
	return fmt.Sprintf("%s %.8x", in.problem.Name, sha256.Sum256(file)), err
}

func readRecords(path string) (*records, error) {
	r := &records{path: path}
	content, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for line := range bytes.Lines(content) {
		var next record
		if err := json.Unmarshal(line, &next); err != nil || next.Outcome == nil || len(next.Outcome.Reports) == 0 {
			return nil, fmt.Errorf("line %d of %s is no record of this benchmark", len(r.all)+1, path)
		}
		r.all = append(r.all, next)
	}
	return r, nil
}

// find returns a proof, or an outcome without one that had at least so long.
func (r *records) find(key, solver string, limit time.Duration) (found *trial.Outcome) {
	for _, known := range r.all {
		if known.Instance == key && known.Solver == solver && (known.Outcome.Proven() || known.Limit >= limit && found == nil) {
			found = known.Outcome
		}
	}
	return found
}

func (r *records) add(next record) error {
	r.all = append(r.all, next)
	if r.path == "" {
		return nil
	}
	file, err := os.OpenFile(r.path, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o644)
	if err != nil {
		return err
	}
	return errors.Join(json.NewEncoder(file).Encode(next), file.Close())
}
