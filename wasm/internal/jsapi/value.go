//go:build js && wasm

// Package jsapi chains calls into JavaScript through safejs. An exception skips
// the rest of its chain and comes out as an error at the end.
package jsapi

import (
	"errors"

	"github.com/hack-pad/safejs"
)

// Value is a JavaScript value, or the error that came in its place.
type Value struct {
	value safejs.Value
	err   error
}

// Of starts a chain at a value.
func Of(value safejs.Value) Value { return Value{value: value} }

// Self returns the global object.
func Self() Value { return Of(safejs.Global()) }

// Global returns a global variable.
func Global(name string) Value { return Self().Get(name) }

// Err returns the first error of the chain.
func (v Value) Err() error { return v.err }

// Exists reports that the chain led to something other than null or undefined.
func (v Value) Exists() bool { return v.err == nil && !v.value.IsNull() && !v.value.IsUndefined() }

// IsString reports that the chain led to a string.
func (v Value) IsString() bool { return v.err == nil && v.value.Type() == safejs.TypeString }

// Get returns a property.
func (v Value) Get(name string) Value {
	return v.then(nil, func([]any) (safejs.Value, error) { return v.value.Get(name) })
}

// Set changes a property, and returns v.
func (v Value) Set(name string, value any) Value {
	return v.then([]any{value}, func(args []any) (safejs.Value, error) { return v.value, v.value.Set(name, args[0]) })
}

// Call calls a method.
func (v Value) Call(method string, args ...any) Value {
	return v.then(args, func(args []any) (safejs.Value, error) { return v.value.Call(method, args...) })
}

// New calls a constructor.
func (v Value) New(args ...any) Value {
	return v.then(args, func(args []any) (safejs.Value, error) { return v.value.New(args...) })
}

// Text returns a string.
func (v Value) Text() (string, error) {
	if v.err != nil {
		return "", v.err
	}
	return v.value.String()
}

// Int returns a number.
func (v Value) Int() (int, error) {
	if v.err != nil {
		return 0, v.err
	}
	return v.value.Int()
}

// Bytes returns a copy of a Uint8Array.
func (v Value) Bytes() ([]byte, error) {
	length, err := v.Get("length").Int()
	if err != nil {
		return nil, err
	}
	content := make([]byte, length)
	_, err = safejs.CopyBytesToGo(content, v.value)
	return content, err
}

// Uint8Array copies bytes to JavaScript.
func Uint8Array(content []byte) Value {
	array := Global("Uint8Array").New(len(content))
	if array.err == nil {
		_, array.err = safejs.CopyBytesToJS(array.value, content)
	}
	return array
}

// Func makes a JavaScript function of one argument. The callback must not block.
func Func(callback func(argument Value)) (function Value, release func()) {
	wrapped, err := safejs.FuncOf(func(_ safejs.Value, args []safejs.Value) any {
		callback(Of(append(args, safejs.Undefined())[0]))
		return nil
	})
	return Value{wrapped.Value(), err}, wrapped.Release
}

// Await blocks until a promise is settled.
func (v Value) Await() Value {
	settled := make(chan Value, 1)
	resolve, releaseResolve := Func(func(value Value) { settled <- value })
	defer releaseResolve()
	reject, releaseReject := Func(func(reason Value) {
		text, err := Self().Call("String", reason).Text()
		settled <- Value{err: errors.Join(errors.New(text), err)}
	})
	defer releaseReject()
	if then := v.Call("then", resolve, reject); then.err != nil {
		return then
	}
	return <-settled
}

func (v Value) then(args []any, step func(args []any) (safejs.Value, error)) Value {
	if v.err != nil {
		return v
	}
	args, err := unwrap(args)
	if err != nil {
		return Value{err: err}
	}
	value, err := step(args)
	return Value{value, err}
}

// unwrap replaces the Values among arguments, and in their lists, by what they hold.
func unwrap(args []any) ([]any, error) {
	plain := make([]any, len(args))
	for k, arg := range args {
		var err error
		switch arg := arg.(type) {
		case Value:
			plain[k], err = arg.value, arg.err
		case []any:
			plain[k], err = unwrap(arg)
		default:
			plain[k] = arg
		}
		if err != nil {
			return nil, err
		}
	}
	return plain, nil
}
