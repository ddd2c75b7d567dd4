// Package site builds Bulkplan's static site from a checkout, and serves it.
package site

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"text/template"

	"github.com/bulkplan/bulkplan/web/internal/checkout"
)

// Policy is the site's Content-Security-Policy.
const Policy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self'; " +
	"connect-src 'self'; worker-src 'self'; manifest-src 'self'; base-uri 'none'; form-action 'none'"

// lazyAsset is the one file that the page does not need in order to start.
const lazyAsset = "workbook.wasm"

// Files holds the content of files by their slash-separated paths.
type Files map[string][]byte

// Assets compiles and gathers the files that must come from one version: the
// programs, their scripts and the styles.
func Assets(source checkout.Dir) (Files, error) {
	page, err := source.CompilePage("./wasm/page")
	if err != nil {
		return nil, err
	}
	assets := Files{"page.wasm": page}
	for name, pkg := range map[string]string{"solver.wasm": "./wasm/solver", lazyAsset: "./wasm/workbook"} {
		if assets[name], err = source.Compile(pkg, checkout.Wasm); err != nil {
			return nil, err
		}
	}
	runtime, err := source.WasmRuntime()
	if err != nil {
		return nil, err
	}
	styles, err := filepath.Glob(source.Path("web/static/*.css"))
	if err != nil {
		return nil, err
	}
	return assets, assets.read(map[string][]string{
		"wasm_exec.js": {runtime},
		"page.js":      {source.Path("web/shell/page.js")},
		"worker.js":    {source.Path("web/shell/worker.js")},
		"style.css":    append(styles, source.Path("web/shell/loader.css")),
	})
}

// Assemble lays out a site around its assets. They go in a folder named after
// the site's content, so that no cache can mix two versions.
func Assemble(source checkout.Dir, assets Files) (Files, error) {
	files := Files{}
	err := files.read(map[string][]string{
		"index.html":           {source.Path("web/shell/index.html")},
		"manifest.webmanifest": {source.Path("web/shell/manifest.webmanifest")},
		"service-worker.js":    {source.Path("web/shell/service-worker.js")},
		"icon.svg":             {source.Path("web/static/icon.svg")},
	})
	if err != nil {
		return nil, err
	}
	folder := fmt.Sprintf("assets-%x", digest(files, assets, Files{"policy": []byte(Policy)})[:6])
	first := []string{"./", "icon.svg", "manifest.webmanifest"}
	for _, name := range assets.Names() {
		files[folder+"/"+name] = assets[name]
		if name != lazyAsset {
			first = append(first, folder+"/"+name)
		}
	}
	release, err := json.Marshal(map[string]any{"assets": folder, "first": first, "later": []string{folder + "/" + lazyAsset}})
	if err != nil {
		return nil, err
	}
	files["service-worker.js"] = fmt.Appendf(nil, "const release = %s;\n\n%s", release, files["service-worker.js"])
	files["index.html"], err = fillPage(files["index.html"], folder)
	return files, err
}

// Build returns the whole site.
func Build(source checkout.Dir) (Files, error) {
	assets, err := Assets(source)
	if err != nil {
		return nil, err
	}
	return Assemble(source, assets)
}

func fillPage(text []byte, folder string) ([]byte, error) {
	page, err := template.New("index.html").Parse(string(text))
	if err != nil {
		return nil, err
	}
	var filled bytes.Buffer
	err = page.Execute(&filled, map[string]string{"Policy": Policy, "Assets": folder})
	return filled.Bytes(), err
}

func digest(sets ...Files) []byte {
	hash := sha256.New()
	for _, files := range sets {
		for _, name := range files.Names() {
			fmt.Fprintf(hash, "%s %x\n", name, sha256.Sum256(files[name]))
		}
	}
	return hash.Sum(nil)
}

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
