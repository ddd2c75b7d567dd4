package site

import (
	"fmt"
	"path/filepath"

	"github.com/bulkplan/bulkplan/web/internal/checkout"
)

// The programs among the assets.
const (
	PageProgram     = "page.wasm"
	SolverProgram   = "solver.wasm"
	WorkbookProgram = "workbook.wasm"
)

// lazyAssets are the files that the page does not need in order to start.
var lazyAssets = []string{"outlines.bin", WorkbookProgram}

// Assets compiles and gathers the files that must come from one version: the
// programs, their scripts, their data and the styles. It tells of each slow step as it begins.
func Assets(source checkout.Dir, tell func(step string)) (Files, error) {
	assets, err := plainAssets(source)
	if err != nil {
		return nil, err
	}
	programs := []struct {
		name, title string
		compile     func() ([]byte, error)
	}{
		{PageProgram, "the page", func() ([]byte, error) { return source.CompilePage("./wasm/page") }},
		{SolverProgram, "the solver", func() ([]byte, error) { return source.CompileWasm("./wasm/solver") }},
		{WorkbookProgram, "the workbook reader", func() ([]byte, error) { return source.CompileWasm("./wasm/workbook") }},
	}
	for k, program := range programs {
		tell(fmt.Sprintf("Compiling %s to WebAssembly (%d of %d)", program.title, k+1, len(programs)))
		if assets[program.name], err = program.compile(); err != nil {
			return nil, err
		}
	}
	return assets, nil
}

// plainAssets gathers the assets that need no compiler.
func plainAssets(source checkout.Dir) (Files, error) {
	runtime, err := source.WasmRuntime()
	if err != nil {
		return nil, err
	}
	styles, err := filepath.Glob(source.Path("web/static/*.css"))
	if err != nil {
		return nil, err
	}
	var scripts []string
	for _, name := range []string{"assets", "failure", "offline", "start"} {
		scripts = append(scripts, source.Path("web/shell/page/"+name+".js"))
	}
	assets := Files{}
	err = assets.read(map[string][]string{
		"wasm_exec.js": {runtime},
		"page.js":      scripts,
		"worker.js":    {source.Path("web/shell/worker.js")},
		"outlines.bin": {source.Path("engine/format/planmap/world/outlines.bin")},
		"style.css":    append(styles, source.Path("web/shell/shell.css")),
	})
	// The block keeps the scripts' names to themselves.
	assets["page.js"] = fmt.Appendf(nil, "\"use strict\";\n{\n%s}\n", assets["page.js"])
	return assets, err
}
