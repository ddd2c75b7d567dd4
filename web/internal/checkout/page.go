package checkout

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
)

const (
	goApp = "github.com/maxence-charriere/go-app/v9"
	// goAppClient is where the compiler sees go-app without its server. It is never written.
	goAppClient = "./.cache/go-app-client"
)

// omissions are the parts of go-app that the page is better without: statements, each with its file.
var omissions = []struct{ file, statement string }{
	// The store of states, which the page does not use, opens a BroadcastChannel. That throws where cookies are blocked.
	{"state.go", "s.initBroadcast()"},
	// It also deletes other sites' items from local storage.
	{"state.go", "s.expireExpriredPersistentValues()"},
	// Only a panic gets here, and closing would hold it up until all background work has ended.
	{"app.go", "defer disp.Close()"},
	// Identifiers for the device and the store would link Go's cryptography.
	{"context.go", `"github.com/google/uuid"`},
	{"context.go", "id = uuid.NewString()"},
	{"state.go", `"github.com/google/uuid"`},
	{"state.go", "id:     uuid.NewString(),"},
}

// inlining keeps the compiler from copying functions into code whose speed hardly
// matters, which would add 0.2 MB to the compressed download. A later flag overrides an earlier one.
var inlining = []string{
	"-gcflags=./engine/format/...=-l", "-gcflags=./app/internal/state/...=-l", "-gcflags=./app/internal/region/...=-l",
	"-gcflags=./engine/format/planmap=", "-gcflags=./app/internal/region/sheet=",
}

// remains declares what the rest of go-app needs from the files that are left out.
const remains = `package app

import (
	"errors"
	"strings"
)

type Handler struct{}

func encrypt(string, []byte) ([]byte, error) { return nil, errors.ErrUnsupported }

func decrypt(string, []byte) ([]byte, error) { return nil, errors.ErrUnsupported }

func isRemoteLocation(path string) bool { return strings.Contains(path, "://") }

func isStaticResourcePath(path string) bool { return strings.HasPrefix(strings.TrimPrefix(path, "/"), "web/") }
`

// CompilePage compiles a go-app page without go-app's web server. The server
// cannot run in a browser, yet the packages that it imports, TLS among them,
// would add 0.4 MB to the compressed download. It also leaves out the [omissions].
func (d Dir) CompilePage(pkg string) ([]byte, error) {
	files, err := d.goAppClientFiles()
	if err != nil {
		return nil, err
	}
	for _, omission := range omissions {
		path := goAppClient + "/pkg/app/" + omission.file
		before, after, found := bytes.Cut(files[path], []byte(omission.statement))
		if !found {
			return nil, fmt.Errorf("go-app's %s no longer holds %q", omission.file, omission.statement)
		}
		files[path] = slices.Concat(before, after)
	}
	module, err := os.ReadFile(d.Path("go.mod"))
	if err != nil {
		return nil, err
	}
	files["go.mod"] = append(module, "\nreplace "+goApp+" => "+goAppClient+"\n"...)
	files[goAppClient+"/pkg/app/remains.go"] = []byte(remains)

	folder, err := os.MkdirTemp("", "bulkplan-overlay-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	overlay, err := d.writeOverlay(folder, files)
	if err != nil {
		return nil, err
	}
	return d.CompileWasm(pkg, append([]string{"-overlay=" + overlay}, inlining...)...)
}

// writeOverlay stores files in a folder, and returns the listing that has the compiler see them at their paths in the checkout.
func (d Dir) writeOverlay(folder string, files map[string][]byte) (string, error) {
	replacements := map[string]string{}
	for path, content := range files {
		stored := filepath.Join(folder, strconv.Itoa(len(replacements)))
		replacements[d.Path(path)] = stored
		if err := os.WriteFile(stored, content, 0o600); err != nil {
			return "", err
		}
	}
	listing, err := json.Marshal(map[string]any{"Replace": replacements})
	if err != nil {
		return "", err
	}
	path := filepath.Join(folder, "overlay.json")
	return path, os.WriteFile(path, listing, 0o600)
}

// goAppClientFiles returns those of go-app's files that import neither net/http nor crypto, by their paths under goAppClient.
func (d Dir) goAppClientFiles() (map[string][]byte, error) {
	// Listing a package, unlike a module, downloads it.
	root, err := d.runGo(nil, "list", "-f", "{{.Module.Dir}}", goApp+"/pkg/errors")
	if err != nil {
		return nil, err
	}
	module, err := os.ReadFile(filepath.Join(root, "go.mod"))
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{goAppClient + "/go.mod": module}
	for _, pkg := range []string{"pkg/app", "pkg/errors"} {
		entries, err := os.ReadDir(filepath.Join(root, pkg))
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if filepath.Ext(entry.Name()) != ".go" {
				continue
			}
			code, err := os.ReadFile(filepath.Join(root, pkg, entry.Name()))
			if err != nil {
				return nil, err
			}
			if !bytes.Contains(code, []byte(`"net/http"`)) && !bytes.Contains(code, []byte(`"crypto/`)) {
				files[goAppClient+"/"+pkg+"/"+entry.Name()] = code
			}
		}
	}
	return files, nil
}
