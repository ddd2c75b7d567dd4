//go:build js && wasm

package main

import (
	"strings"
	"time"

	"github.com/hack-pad/safejs"
	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"github.com/bulkplan/bulkplan/wasm/internal/jsapi"
	"github.com/bulkplan/bulkplan/wasm/internal/shell"
)

// browser is the Browser of app.FullServices.
type browser struct{}

// localStorage is looked up on every use, since that alone throws where storage is blocked.
func localStorage() jsapi.Value {
	return jsapi.Global("Reflect").Call("get", jsapi.Self(), "localStorage")
}

func (browser) Load(key string) (string, error) {
	item := localStorage().Call("getItem", key)
	if !item.Exists() {
		return "", item.Err()
	}
	return item.Text()
}

func (browser) Store(key, value string) error {
	return localStorage().Call("setItem", key, value).Err()
}

func (browser) Remove(key string) error { return localStorage().Call("removeItem", key).Err() }

func (browser) Keys() ([]string, error) {
	storage := localStorage()
	count, err := storage.Get("length").Int()
	keys := make([]string, count)
	for k := 0; k < count && err == nil; k++ {
		keys[k], err = storage.Call("key", k).Text()
	}
	return keys, err
}

func (browser) Copy(text string) error {
	return jsapi.Global("navigator").Get("clipboard").Call("writeText", text).Await().Err()
}

func (browser) Download(name, mediaType string, content []byte) error {
	blob := jsapi.Global("Blob").New([]any{jsapi.Uint8Array(content)}, map[string]any{"type": mediaType})
	url := jsapi.Global("URL").Call("createObjectURL", blob)
	// Some browsers read the address only after asking where to save.
	time.AfterFunc(time.Minute, func() { jsapi.Global("URL").Call("revokeObjectURL", url) })
	return jsapi.Global("document").Call("createElement", "a").Set("href", url).Set("download", name).Call("click").Err()
}

func (browser) ReadFile(file goapp.Value) ([]byte, error) {
	buffer := jsapi.Of(safejs.Safe(goapp.JSValue(file))).Call("arrayBuffer").Await()
	return jsapi.Global("Uint8Array").New(buffer).Bytes()
}

func (browser) Persist() bool {
	granted := jsapi.Global("navigator").Get("storage").Call("persist").Await()
	answer, err := jsapi.Self().Call("String", granted).Text()
	return err == nil && answer == "true"
}

func (browser) KeepForRescue(name string, content []byte) { shell.KeepForRescue(name, content) }

func (browser) SetAddress(fragment, workID string, push bool) error {
	address, err := jsapi.Global("location").Get("href").Text()
	if err != nil {
		return err
	}
	if address, _, _ = strings.Cut(address, "#"); fragment != "" {
		address += "#" + fragment
	}
	method := "replaceState"
	if push {
		method = "pushState"
	}
	return jsapi.Global("history").Call(method, map[string]any{"work": workID}, "", address).Err()
}

func (browser) Decode(content []byte, encoding string) ([]byte, error) {
	text, err := jsapi.Global("TextDecoder").New(encoding).Call("decode", jsapi.Uint8Array(content)).Text()
	return []byte(text), err
}
