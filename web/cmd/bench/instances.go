//go:build !js

package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/sample"
)

type instance struct {
	name    string
	problem *engine.Problem
	// top is how many plans to rank, or 0.
	top int
	// published is the best value in the literature, or 0.
	published float64
}

func (in instance) file() ([]byte, error) {
	var file bytes.Buffer
	err := format.WriteJSON(&file, in.problem)
	return file.Bytes(), err
}

// defaultDataFolder is where the engine's tests look for the same files.
func defaultDataFolder() string {
	if root := os.Getenv("BULKPLAN_DATA"); root != "" {
		return filepath.Join(root, "cases")
	}
	return ""
}

// generated names the instances of each family at each size.
func generated(families []sample.Family, sizes ...string) (names []string) {
	for _, size := range sizes {
		for _, family := range families {
			names = append(names, string(family)+":"+size)
		}
	}
	return names
}

// load makes or reads the instances of some names:
//
//	mixed:10x100          a family of engine/sample or a shape, at a size, for each seed
//	shapes:300            so many small problems, of each shape in turn, every other round with rules
//	location/yang*.json   files in the data folder
//
// A name that ends in @100 asks for that many plans.
func load(names []string, s settings) (instances []instance, skipped []string, err error) {
	if _, err := os.Stat(s.data); s.data != "" && err != nil {
		return nil, nil, err
	}
	for _, name := range names {
		more, err := loadOne(name, s)
		switch {
		case errors.Is(err, fs.ErrNotExist) && s.on == "":
			skipped = append(skipped, name)
		case err != nil:
			return nil, nil, fmt.Errorf("%s: %w", name, err)
		}
		instances = append(instances, more...)
	}
	return instances, skipped, nil
}

func loadOne(name string, s settings) (instances []instance, err error) {
	name, top, ranks := strings.Cut(name, "@")
	switch kind, size, made := strings.Cut(name, ":"); {
	case !made:
		instances, err = read(s.data, name)
	case kind == "shapes":
		instances, err = smallProblems(size, s.seed)
	default:
		instances, err = generate(kind, size, s)
	}
	for k := 0; ranks && err == nil && k < len(instances); k++ {
		instances[k].name += ", the best " + top
		instances[k].top, err = strconv.Atoi(top)
	}
	return instances, err
}

func smallProblems(number string, seed uint64) (instances []instance, err error) {
	count, err := strconv.Atoi(number)
	for k := range count {
		round := k / len(shapes)
		p := shapes[k%len(shapes)].build(0, 0, 1000*seed+uint64(round), round%2 == 1)
		instances = append(instances, instance{name: p.Name, problem: p})
	}
	return instances, err
}

func generate(kind, size string, s settings) (instances []instance, err error) {
	var sources, destinations int
	if _, err := fmt.Sscanf(size, "%dx%d", &sources, &destinations); err != nil || sources < 2 || destinations < 2 {
		return nil, errors.New("write a size as 10x100")
	}
	for seed := s.seed; seed < s.seed+uint64(s.seeds); seed++ {
		in := instance{name: fmt.Sprintf("%s %d×%d", kind, sources, destinations)}
		if k := slices.IndexFunc(shapes, func(s shape) bool { return s.name == kind }); k >= 0 {
			in.problem = shapes[k].build(sources, destinations, seed, false)
		} else if in.problem, err = sample.New(sample.Family(kind), sources, destinations, seed); err != nil {
			return nil, err
		}
		if s.seeds > 1 {
			in.name += fmt.Sprintf(", seed %d", seed)
		}
		instances = append(instances, in)
	}
	return instances, nil
}

func read(folder, pattern string) (instances []instance, err error) {
	if !filepath.IsAbs(pattern) {
		pattern = filepath.Join(folder, pattern)
	}
	paths, err := filepath.Glob(pattern)
	if err == nil && paths == nil {
		err = fs.ErrNotExist
	}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		file, err := format.Read(content, format.ReadOptions{FileName: filepath.Base(path)})
		if err != nil {
			return nil, err
		}
		instances = append(instances, instance{name: strings.TrimSuffix(filepath.Base(path), ".json"), problem: file.Problem, published: published(path)})
	}
	return instances, err
}

// published looks a file up in the optima.csv beside it, whose last column holds the values.
func published(path string) (value float64) {
	content, _ := os.ReadFile(filepath.Join(filepath.Dir(path), "optima.csv"))
	records, _ := csv.NewReader(bytes.NewReader(content)).ReadAll()
	for _, record := range records {
		if record[0] == filepath.Base(path) {
			value, _ = strconv.ParseFloat(record[len(record)-1], 64)
		}
	}
	return value
}
