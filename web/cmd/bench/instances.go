//go:build !js

package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/sample"
)

type instance struct {
	name    string
	problem *engine.Problem
}

// defaultDataFolder is where the engine's tests look for the same files.
func defaultDataFolder() string {
	if root := os.Getenv("BULKPLAN_DATA"); root != "" {
		return filepath.Join(root, "cases", "gap")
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

// load makes an instance for each seed from a name such as mixed:10x100, and reads any other as a file.
func load(names []string, s settings) (instances []instance, skipped []string, err error) {
	if _, err := os.Stat(s.data); s.data != "" && err != nil {
		return nil, nil, err
	}
	for _, name := range names {
		var more []instance
		if family, size, found := strings.Cut(name, ":"); found {
			more, err = generate(sample.Family(family), size, s)
		} else {
			more, err = read(s.data, name)
		}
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

func generate(family sample.Family, size string, s settings) (instances []instance, err error) {
	var sources, destinations int
	if _, err := fmt.Sscanf(size, "%dx%d", &sources, &destinations); err != nil {
		return nil, errors.New("write a size as 10x100")
	}
	for seed := s.seed; seed < s.seed+uint64(s.seeds); seed++ {
		p, err := sample.New(family, sources, destinations, seed)
		if err != nil {
			return nil, err
		}
		name := fmt.Sprintf("%s %d×%d", family, sources, destinations)
		if s.seeds > 1 {
			name += fmt.Sprintf(", seed %d", seed)
		}
		instances = append(instances, instance{name, p})
	}
	return instances, nil
}

func read(folder, name string) ([]instance, error) {
	content, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		return nil, err
	}
	file, err := format.Read(content, format.ReadOptions{FileName: name})
	if err != nil {
		return nil, err
	}
	return []instance{{name, file.Problem}}, nil
}
