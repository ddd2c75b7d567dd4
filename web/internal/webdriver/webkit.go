//go:build !js

package webdriver

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
)

// WebKit starts WebKitGTK's browser through its driver, with its files in a folder. It needs a display, which xvfb-run can give.
func WebKit(folder string) (*Browser, error) {
	path := onPath("WebKitWebDriver")
	if path == "" {
		return nil, fmt.Errorf("%w: install webkit2gtk-driver", ErrNotFound)
	}
	// The driver cannot pick a port of its own.
	free, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	free.Close()
	process := exec.Command(path, "--host=127.0.0.1", fmt.Sprint("--port=", free.Addr().(*net.TCPAddr).Port))
	process.Env = append(os.Environ(), "HOME="+folder)
	if err := process.Start(); err != nil {
		return nil, err
	}
	stop := func() {
		_ = process.Process.Kill()
		_ = process.Wait()
	}
	sessions := "http://" + free.Addr().String() + "/session"
	var created struct{ Value struct{ SessionID string } }
	err = retry(func() error {
		answer, err := request(http.MethodPost, sessions, map[string]any{"capabilities": map[string]any{}})
		if err != nil {
			return err
		}
		return json.Unmarshal(answer, &created)
	})
	if err != nil {
		stop()
		return nil, fmt.Errorf("starting %s: %w", path, err)
	}
	session := sessions + "/" + created.Value.SessionID
	return &Browser{
		send: func(c command, parameters map[string]any) (json.RawMessage, error) {
			return request(http.MethodPost, session+c.path, parameters)
		},
		Close: func() {
			_, _ = request(http.MethodDelete, session, map[string]any{})
			stop()
		},
	}, nil
}

func request(method, url string, parameters map[string]any) (json.RawMessage, error) {
	body, err := json.Marshal(parameters)
	if err != nil {
		return nil, err
	}
	asked, err := http.NewRequest(method, url, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	response, err := (&http.Client{Timeout: patience}).Do(asked)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s: %.400s", url, answer)
	}
	return answer, err
}
