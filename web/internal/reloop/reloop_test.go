//go:build !js

package reloop_test

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/bulkplan/bulkplan/web/internal/reloop"
)

func output(t *testing.T, env []string, name string, args ...string) string {
	t.Helper()
	// A wrong branch is likely to loop for ever.
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	command := exec.CommandContext(ctx, name, args...)
	command.Env = env
	text, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", name, args, err, text)
	}
	return string(text)
}

func link(t *testing.T, linkerFlags string) []byte {
	t.Helper()
	// The test's result depends on this file, which only another process would read.
	if _, err := os.Stat("testdata/control/main.go"); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "control.wasm")
	output(t, append(os.Environ(), "GOOS=js", "GOARCH=wasm"), "go", "build", "-trimpath", "-ldflags="+linkerFlags, "-o", path, "./testdata/control")
	program, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func runInNode(t *testing.T, program []byte) string {
	t.Helper()
	if _, err := exec.LookPath("node"); err != nil && os.Getenv("CI") != "true" {
		t.Skip(err)
	}
	path := filepath.Join(t.TempDir(), "program.wasm")
	if err := os.WriteFile(path, program, 0o600); err != nil {
		t.Fatal(err)
	}
	root := strings.TrimSpace(output(t, nil, "go", "env", "GOROOT"))
	return output(t, []string{}, "node", filepath.Join(root, "lib", "wasm", "wasm_exec_node.js"), path)
}

func TestRewrittenProgramDoesTheSame(t *testing.T) {
	program := link(t, "-w")
	rewritten, stats, err := reloop.Rewrite(program)
	if err != nil {
		t.Fatal(err)
	}
	// Only assembly should be left. More means that a new Go writes other patterns, and the speed is lost.
	if stats.Untouched*10 > stats.Rewritten {
		t.Errorf("too few functions were recognised: %+v", stats)
	}
	want := runInNode(t, program)
	if got := runInNode(t, rewritten); got != want || strings.Contains(want, "unreached") || !strings.Contains(want, "index out of range") {
		t.Errorf("the rewritten program prints\n%s\nand Go's own\n%s", got, want)
	}
}

func TestOtherInputIsRefused(t *testing.T) {
	program := link(t, "-w")
	for name, input := range map[string][]byte{"text": []byte("<html>"), "half a module": program[:len(program)/2], "no names": link(t, "-s -w")} {
		if _, _, err := reloop.Rewrite(input); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}
