package checkout

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Licenses joins the licences of the other modules that go into some packages, as these ask of a release.
func (d Dir) Licenses(target Target, packages string) ([]byte, error) {
	const modules = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"
	listing, err := d.runGo(target.env(), "list", "-deps", "-f", modules, packages)
	if err != nil {
		return nil, err
	}
	var text []byte
	for _, line := range slices.Compact(slices.Sorted(strings.SplitSeq(listing, "\n"))) {
		module, folder, found := strings.Cut(line, " ")
		if !found {
			continue
		}
		paths, err := filepath.Glob(filepath.Join(folder, "L[Ii][Cc][Ee][Nn]*"))
		if err != nil || len(paths) == 0 {
			return nil, fmt.Errorf("the licence of %s was not found", module)
		}
		license, err := os.ReadFile(paths[0])
		if err != nil {
			return nil, err
		}
		// The Go project's own modules bear the licence of its runtime and standard library.
		if module == "golang.org/x/text" {
			module = "Go and " + module
		}
		text = fmt.Appendf(text, "==== %s ====\n\n%s\n", module, license)
	}
	return text, nil
}
