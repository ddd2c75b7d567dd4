package protocol

import (
	"context"
	"errors"

	"github.com/bulkplan/bulkplan/engine"
)

// Failure is an error in a form that can be encoded, and that keeps the engine's types.
type Failure struct {
	Text        string
	Input       *engine.InputError
	ZeroDivisor *engine.ZeroDivisorError
	Cancelled   bool
	// Joined holds the parts of an error from [errors.Join].
	Joined []Failure
}

// NewFailure describes an error.
func NewFailure(err error) Failure {
	f := Failure{Text: err.Error()}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, part := range joined.Unwrap() {
			f.Joined = append(f.Joined, NewFailure(part))
		}
		return f
	}
	f.Input, _ = errors.AsType[*engine.InputError](err)
	f.ZeroDivisor, _ = errors.AsType[*engine.ZeroDivisorError](err)
	f.Cancelled = errors.Is(err, context.Canceled)
	return f
}

// Err returns the error again.
func (f Failure) Err() error {
	var causes []error
	for _, part := range f.Joined {
		causes = append(causes, part.Err())
	}
	switch {
	case f.Input != nil:
		causes = append(causes, f.Input)
	case f.ZeroDivisor != nil:
		causes = append(causes, f.ZeroDivisor)
	case f.Cancelled:
		causes = append(causes, context.Canceled)
	}
	if f.Joined == nil && causes != nil && causes[0].Error() == f.Text {
		return causes[0]
	}
	return &remoteError{f.Text, causes}
}

type remoteError struct {
	text   string
	causes []error
}

func (e *remoteError) Error() string   { return e.text }
func (e *remoteError) Unwrap() []error { return e.causes }
