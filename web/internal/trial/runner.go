//go:build !js

package trial

import (
	"bytes"
	"context"
	"encoding/json"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	"github.com/bulkplan/bulkplan/web/internal/checkout"
	"github.com/bulkplan/bulkplan/web/internal/chromium"
	"github.com/bulkplan/bulkplan/web/internal/site"
)

const driver = "./wasm/internal/driver"

// WithDriver returns a site's assets with the driver in place of the page's program.
func WithDriver(source checkout.Dir, assets site.Files) (site.Files, error) {
	program, err := source.CompileWasm(driver)
	assets = maps.Clone(assets)
	assets[site.PageProgram] = program
	return assets, err
}

// InTab runs trials in a tab that has loaded a site from [WithDriver].
func InTab(tab context.Context) Runner { return ByScript(chromium.Awaiter(tab)) }

// ByScript is [InTab] for any browser that evaluates a script, and awaits the text that it promises.
func ByScript(await func(script string) (string, error)) Runner {
	return func(request []byte) ([]byte, error) {
		quoted, err := json.Marshal(string(request))
		if err != nil {
			return nil, err
		}
		answer, err := await("new Promise(resolve => runTrial({resolve, request: " + string(quoted) + "}))")
		return []byte(answer), err
	}
}

// Natively compiles the driver into a folder, and runs each trial in a process of its own.
func Natively(source checkout.Dir, folder string) (Runner, error) {
	program, err := source.Compile(driver, checkout.Target{OS: runtime.GOOS, Arch: runtime.GOARCH})
	if err != nil {
		return nil, err
	}
	path := filepath.Join(folder, "driver.exe")
	return func(request []byte) ([]byte, error) {
		command := exec.Command(path)
		command.Stdin, command.Stderr = bytes.NewReader(request), os.Stderr
		return command.Output()
	}, os.WriteFile(path, program, 0o700)
}
