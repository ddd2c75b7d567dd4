package checkout

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
)

const (
	goApp = "github.com/maxence-charriere/go-app/v9"
	// goAppClient is where the compiler sees go-app without its server. It is never written.
	goAppClient = "./.cache/go-app-client"
)

// serverRemains declares what the rest of go-app needs from the files that are left out.
const serverRemains = `package app

import "strings"

type Handler struct{}

func isRemoteLocation(path string) bool { return strings.Contains(path, "://") }

func isStaticResourcePath(path string) bool { return strings.HasPrefix(strings.TrimPrefix(path, "/"), "web/") }
`

// CompilePage compiles a go-app page without go-app's web server. The server
// cannot run in a browser, yet the packages that it imports, TLS among them,
// would add 0.4 MB to the compressed download.
func (d Dir) CompilePage(pkg string) ([]byte, error) {
	overlay, err := d.goAppClientFiles()
	if err != nil {
		return nil, err
	}
	module, err := os.ReadFile(d.Path("go.mod"))
	if err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "bulkplan-overlay-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	overlay[d.Path("go.mod")] = filepath.Join(folder, "go.mod")
	overlay[d.Path(goAppClient+"/pkg/app/remains.go")] = filepath.Join(folder, "remains.go")
	listing, err := json.Marshal(map[string]any{"Replace": overlay})
	if err != nil {
		return nil, err
	}
	for name, content := range map[string][]byte{
		"go.mod":       append(module, "\nreplace "+goApp+" => "+goAppClient+"\n"...),
		"remains.go":   []byte(serverRemains),
		"overlay.json": listing,
	} {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o600); err != nil {
			return nil, err
		}
	}
	return d.build(pkg, Wasm, stripped, "-overlay="+filepath.Join(folder, "overlay.json"))
}

// goAppClientFiles maps paths under goAppClient to those of go-app's files that do not import net/http.
func (d Dir) goAppClientFiles() (map[string]string, error) {
	// Listing a package, unlike a module, downloads it.
	root, err := d.runGo(nil, "list", "-f", "{{.Module.Dir}}", goApp+"/pkg/errors")
	if err != nil {
		return nil, err
	}
	files := map[string]string{d.Path(goAppClient + "/go.mod"): filepath.Join(root, "go.mod")}
	for _, pkg := range []string{"pkg/app", "pkg/errors"} {
		entries, err := os.ReadDir(filepath.Join(root, pkg))
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if filepath.Ext(entry.Name()) != ".go" {
				continue
			}
			path := filepath.Join(root, pkg, entry.Name())
			code, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			if !bytes.Contains(code, []byte(`"net/http"`)) {
				files[d.Path(goAppClient+"/"+pkg+"/"+entry.Name())] = path
			}
		}
	}
	return files, nil
}
