// Package site builds Bulkplan's static site from a checkout, and serves it.
package site

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"
	"text/template"

	"github.com/bulkplan/bulkplan/web/internal/checkout"
)

// Policy is the site's Content-Security-Policy.
const Policy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self'; " +
	"connect-src 'self'; worker-src 'self'; manifest-src 'self'; base-uri 'none'; form-action 'none'"

// Build returns the whole site. It tells of each slow step as it begins.
func Build(source checkout.Dir, tell func(step string)) (Files, error) {
	assets, err := Assets(source, tell)
	if err != nil {
		return nil, err
	}
	return Assemble(source, assets)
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
	for name, content := range assets {
		files[folder+"/"+name] = content
	}
	listing, err := json.Marshal(describe(files, folder))
	if err != nil {
		return nil, err
	}
	files["service-worker.js"] = fmt.Appendf(nil, "const release = %s;\n\n%s", listing, files["service-worker.js"])
	files["index.html"], err = fillPage(files["index.html"], map[string]any{
		"Policy": Policy, "Assets": folder, "StartBytes": len(assets[PageProgram]) + len(assets[SolverProgram]),
	})
	return files, err
}

// release is what the service worker knows of a version: see web/shell/globals.d.ts.
type release struct {
	Assets string            `json:"assets"`
	First  []string          `json:"first"`
	Later  []string          `json:"later"`
	Hashes map[string][]byte `json:"hashes"`
}

func describe(files Files, folder string) release {
	r := release{Assets: folder, First: []string{"./"}, Later: []string{}, Hashes: map[string][]byte{}}
	for _, path := range files.Names() {
		if path == "index.html" || path == "service-worker.js" {
			continue
		}
		hash := sha256.Sum256(files[path])
		r.Hashes[path] = hash[:]
		if slices.ContainsFunc(lazyAssets, func(name string) bool { return path == folder+"/"+name }) {
			r.Later = append(r.Later, path)
		} else {
			r.First = append(r.First, path)
		}
	}
	return r
}

func fillPage(text []byte, values map[string]any) ([]byte, error) {
	page, err := template.New("index.html").Parse(string(text))
	if err != nil {
		return nil, err
	}
	var filled bytes.Buffer
	err = page.Execute(&filled, values)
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
