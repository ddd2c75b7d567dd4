package site

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// Files holds the content of files by their slash-separated paths.
type Files map[string][]byte

// Names returns the paths in order.
func (f Files) Names() []string { return slices.Sorted(maps.Keys(f)) }

// read adds files, each one joined from a list of files on disk.
func (f Files) read(parts map[string][]string) error {
	for name, paths := range parts {
		for _, path := range paths {
			content, err := os.ReadFile(path)
			if err != nil {
				return err
			}
			f[name] = append(f[name], content...)
		}
	}
	return nil
}

// Write stores the files in a folder, in place of all that it held.
func (f Files) Write(folder string) error {
	if err := os.RemoveAll(folder); err != nil {
		return err
	}
	for name, content := range f {
		path := filepath.Join(folder, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, content, 0o644); err != nil {
			return err
		}
	}
	return nil
}
