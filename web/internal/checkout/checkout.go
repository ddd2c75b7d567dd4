// Package checkout finds the project's source tree and compiles its programs.
package checkout

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/bulkplan/bulkplan/web/internal/reloop"
)

// Dir is the folder that holds the project's go.mod.
type Dir string

// Target is a platform, in Go's names.
type Target struct{ OS, Arch string }

func (t Target) env() []string { return []string{"GOOS=" + t.OS, "GOARCH=" + t.Arch, "CGO_ENABLED=0"} }

// Wasm is the target of everything that runs in the browser.
var Wasm = Target{"js", "wasm"}

// Find returns the checkout that holds the working directory.
func Find() (Dir, error) {
	module, err := Dir(".").runGo(nil, "env", "GOMOD")
	if err != nil {
		return "", err
	}
	if filepath.Base(module) != "go.mod" {
		return "", errors.New("this must run inside a checkout of Bulkplan")
	}
	return Dir(filepath.Dir(module)), nil
}

// Path locates a file from its slash-separated path within the checkout.
func (d Dir) Path(path string) string { return filepath.Join(string(d), filepath.FromSlash(path)) }

// Compile returns a main package's program, stripped and reproducible.
func (d Dir) Compile(pkg string, target Target, linkerFlags ...string) ([]byte, error) {
	return d.build(pkg, target, "-ldflags=-s -w "+strings.Join(linkerFlags, " "))
}

// CompileWasm returns a main package's program for a browser, with its jumps rewritten by [reloop].
func (d Dir) CompileWasm(pkg string, buildFlags ...string) ([]byte, error) {
	program, err := d.build(pkg, Wasm, append(buildFlags, "-ldflags=-w")...)
	if err != nil {
		return nil, err
	}
	program, _, err = reloop.Rewrite(program)
	return program, err
}

func (d Dir) build(pkg string, target Target, flags ...string) ([]byte, error) {
	folder, err := os.MkdirTemp("", "bulkplan-build-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	program := filepath.Join(folder, "program")
	args := append([]string{"build", "-trimpath", "-buildvcs=false", "-o", program}, flags...)
	if _, err := d.runGo(target.env(), append(args, pkg)...); err != nil {
		return nil, err
	}
	return os.ReadFile(program)
}

// WasmRuntime locates wasm_exec.js, which must come from the Go that compiles the programs.
func (d Dir) WasmRuntime() (string, error) {
	root, err := d.runGo(nil, "env", "GOROOT")
	return filepath.Join(root, "lib", "wasm", "wasm_exec.js"), err
}

// NodeModule reads a file of one of the npm packages in web/package.json.
func (d Dir) NodeModule(path string) ([]byte, error) {
	content, err := os.ReadFile(d.Path("web/node_modules/" + path))
	if err != nil {
		return nil, fmt.Errorf("run `npm ci` in web/ first: %w", err)
	}
	return content, nil
}

func (d Dir) runGo(env []string, args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Dir, command.Env, command.Stderr = string(d), append(os.Environ(), env...), os.Stderr
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", strings.Join(args, " "), err)
	}
	return strings.TrimSpace(string(output)), nil
}
