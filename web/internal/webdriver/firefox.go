//go:build !js

package webdriver

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// Firefox starts $FIREFOX, or else a Firefox on PATH, without a window and with
// some preferences. It keeps its profile in a folder, and can look up no host.
func Firefox(folder string, preferences map[string]any) (*Browser, error) {
	path := cmp.Or(os.Getenv("FIREFOX"), onPath("firefox-esr"), onPath("firefox"), onPath("/Applications/Firefox.app/Contents/MacOS/firefox"))
	if path == "" {
		return nil, fmt.Errorf("%w: install Firefox, or set FIREFOX to its path", ErrNotFound)
	}
	all := map[string]any{"marionette.port": 0, "network.dns.disabled": true, "network.proxy.type": 0, "network.trr.mode": 5}
	maps.Copy(all, preferences)
	var settings []byte
	for name, value := range all {
		settings = fmt.Appendf(settings, "user_pref(%q, %#v);\n", name, value)
	}
	if err := os.WriteFile(filepath.Join(folder, "user.js"), settings, 0o600); err != nil {
		return nil, err
	}
	process := exec.Command(path, "--headless", "--marionette", "--no-remote", "--profile", folder)
	process.Env = append(os.Environ(), "HOME="+folder)
	if err := process.Start(); err != nil {
		return nil, err
	}
	m := &marionette{}
	b := &Browser{send: m.send, Close: func() {
		// Quitting lets it finish with its profile, which a kill would leave to its children.
		if m.connection == nil || m.quit() != nil {
			_ = process.Process.Kill()
		}
		_ = process.Wait()
	}}
	if err := m.connect(folder); err != nil {
		b.Close()
		return nil, fmt.Errorf("starting %s: %w", path, err)
	}
	return b, nil
}

func onPath(name string) string {
	path, _ := exec.LookPath(name)
	return path
}

// marionette speaks Firefox's own WebDriver protocol: JSON over TCP, each message after its length and a colon.
type marionette struct {
	connection net.Conn
	reader     *bufio.Reader
	sent       int
}

func (m *marionette) connect(profile string) error {
	err := retry(func() error {
		port, err := os.ReadFile(filepath.Join(profile, "MarionetteActivePort"))
		if err == nil {
			m.connection, err = net.Dial("tcp", "127.0.0.1:"+strings.TrimSpace(string(port)))
		}
		return err
	})
	if err != nil {
		return err
	}
	m.reader = bufio.NewReader(m.connection)
	var greeting any
	if err := m.receive(&greeting); err != nil {
		return err
	}
	_, err = m.send(command{name: "WebDriver:NewSession"}, map[string]any{})
	return err
}

func (m *marionette) quit() error {
	defer m.connection.Close()
	_, err := m.send(command{name: "Marionette:Quit"}, map[string]any{"flags": []string{"eForceQuit"}})
	return err
}

func (m *marionette) send(c command, parameters map[string]any) (json.RawMessage, error) {
	const isCommand = 0
	m.sent++
	message, err := json.Marshal([]any{isCommand, m.sent, c.name, parameters})
	if err != nil {
		return nil, err
	}
	if _, err := fmt.Fprintf(m.connection, "%d:%s", len(message), message); err != nil {
		return nil, err
	}
	var reply [4]json.RawMessage
	if err := m.receive(&reply); err != nil {
		return nil, err
	}
	if failure := string(reply[2]); failure != "null" {
		return nil, fmt.Errorf("%s: %.400s", c.name, failure)
	}
	return reply[3], nil
}

func (m *marionette) receive(into any) error {
	if err := m.connection.SetDeadline(time.Now().Add(patience)); err != nil {
		return err
	}
	var length int
	if _, err := fmt.Fscanf(m.reader, "%d:", &length); err != nil {
		return err
	}
	message := make([]byte, length)
	if _, err := io.ReadFull(m.reader, message); err != nil {
		return err
	}
	return json.Unmarshal(message, into)
}
