//go:build js && wasm

// Package webworker carries the protocol over the browser's Web Workers. It
// relies on web/shell/worker.js.
package webworker

import (
	"github.com/bulkplan/bulkplan/wasm/internal/jsapi"
	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
)

// port wraps anything that has postMessage and onmessage.
type port struct {
	target  jsapi.Value
	release func()
}

// channel returns the two ends of a MessageChannel.
func channel() (a, b protocol.Port, err error) {
	ends := jsapi.Global("MessageChannel").New()
	return &port{target: ends.Get("port1")}, &port{target: ends.Get("port2")}, ends.Err()
}

// Post panics if the message cannot be sent, as the other side would wait for ever.
func (p *port) Post(message protocol.Message) {
	if err := p.post(message); err != nil {
		panic(err)
	}
}

func (p *port) post(message protocol.Message) error {
	body := jsapi.Uint8Array(message.Body)
	moved := []any{body.Get("buffer")}
	if message.Port != nil {
		moved = append(moved, message.Port.(*port).target)
	}
	return p.target.Call("postMessage", []any{int(message.Kind), body}, moved).Err()
}

func (p *port) Listen(receive func(protocol.Message)) {
	var handler jsapi.Value
	handler, p.release = jsapi.Func(func(event jsapi.Value) { receive(readMessage(event)) })
	p.target.Set("onmessage", handler)
}

func (p *port) Close() {
	p.unlisten()
	p.target.Call("close")
}

func (p *port) unlisten() {
	if p.release != nil {
		p.target.Set("onmessage", nil)
		p.release()
	}
}

func readMessage(event jsapi.Value) protocol.Message {
	data := event.Get("data")
	if data.IsString() {
		reason, _ := data.Text()
		return crashed(reason)
	}
	kind, err := data.Get("0").Int()
	if err != nil {
		return crashed(err.Error())
	}
	body, err := data.Get("1").Bytes()
	if err != nil {
		return crashed(err.Error())
	}
	message := protocol.Message{Kind: protocol.Kind(kind), Body: body}
	if moved := event.Get("ports").Get("0"); moved.Exists() {
		message.Port = &port{target: moved}
	}
	return message
}

func crashed(reason string) protocol.Message {
	return protocol.Message{Kind: protocol.Crashed, Body: []byte(reason)}
}
