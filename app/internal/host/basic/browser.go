package basic

import (
	"errors"
	"fmt"
	"strings"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"github.com/bulkplan/bulkplan/app/internal/host"
)

type browser struct{ host.Browser }

// Persist has not asked, so nothing is promised.
func (browser) Persist() bool { return false }

// KeepForRescue has no one to hand the file to: it is the site's shell that outlives a crash.
func (browser) KeepForRescue(string, []byte) {}

func (browser) SetAddress(fragment, workID string, push bool) error {
	return inWindow(func(window goapp.Value) {
		address, _, _ := strings.Cut(window.Get("location").Get("href").String(), "#")
		method := "replaceState"
		if push {
			method = "pushState"
		}
		window.Get("history").Call(method, map[string]any{"work": workID}, "", strings.TrimSuffix(address+"#"+fragment, "#"))
	})
}

func (browser) Decode(content []byte, encoding string) (text []byte, err error) {
	err = inWindow(func(window goapp.Value) {
		array := window.Get("Uint8Array").New(len(content))
		goapp.CopyBytesToJS(array, content)
		text = []byte(window.Get("TextDecoder").New(encoding).Call("decode", array).String())
	})
	return text, err
}

// inWindow turns what JavaScript throws into an error. Unlike safejs, it compiles natively too.
func inWindow(call func(window goapp.Value)) (err error) {
	if goapp.IsServer {
		return errors.New("there is no browser")
	}
	defer func() {
		if thrown := recover(); thrown != nil {
			err = fmt.Errorf("the browser refused: %v", thrown)
		}
	}()
	call(goapp.Window())
	return nil
}
