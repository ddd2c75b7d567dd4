package pool

import (
	"context"

	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
)

// worker is a worker as the one call that holds it sees it.
type worker struct {
	pool   *Pool
	port   protocol.Port
	inbox  *protocol.Mailbox[protocol.Message]
	ready  bool
	memory int
	// death says why the worker is gone, and is nil while it lives.
	death error
}

// note handles the messages that are about the worker rather than about a call.
func (w *worker) note(message protocol.Message) {
	switch message.Kind {
	case protocol.Ready:
		w.ready = true
	case protocol.Crashed:
		w.end(&CrashError{string(message.Body)})
	case protocol.Memory:
		w.memory, _ = protocol.Decode[int](message.Body)
		w.pool.noteMemory(w.memory)
	}
}

func (w *worker) end(cause error) {
	w.death = cause
	w.port.Close()
}

// catchUp reads what an idle worker has said: Ready, Crashed or nothing.
func (w *worker) catchUp() {
	for message, found := w.inbox.Take(); found && w.death == nil; message, found = w.inbox.Take() {
		w.note(message)
	}
}

func (w *worker) awaitReady(ctx context.Context) error {
	for !w.ready && w.death == nil && ctx.Err() == nil {
		if message, found := w.inbox.Wait(ctx.Done()); found {
			w.note(message)
		}
	}
	if w.death != nil {
		return w.death
	}
	return ctx.Err()
}

func (w *worker) call(ctx context.Context, request protocol.Message, progress func([]byte)) ([]byte, error) {
	if err := w.awaitReady(ctx); err != nil {
		return nil, err
	}
	w.port.Post(request)
	return w.awaitAnswer(ctx, progress)
}

// awaitAnswer follows a call that has been posted.
func (w *worker) awaitAnswer(ctx context.Context, progress func([]byte)) ([]byte, error) {
	last, answered := w.follow(ctx, progress)
	if !answered && w.death == nil {
		w.port.Post(protocol.Message{Kind: protocol.Stop})
		grace, cancel := context.WithTimeout(context.Background(), w.pool.grace)
		defer cancel()
		if last, answered = w.follow(grace, progress); !answered && w.death == nil {
			w.end(ctx.Err())
		}
	}
	switch {
	case !answered:
		return nil, w.death
	case last.Kind == protocol.Failed:
		failure, err := protocol.Decode[protocol.Failure](last.Body)
		if err != nil {
			return nil, err
		}
		return nil, failure.Err()
	default:
		return last.Body, nil
	}
}

// follow reads messages until the answer, the worker's death or the context's end.
func (w *worker) follow(ctx context.Context, progress func([]byte)) (last protocol.Message, answered bool) {
	for w.death == nil && ctx.Err() == nil {
		message, found := w.inbox.Wait(ctx.Done())
		switch {
		case !found:
		case message.Kind == protocol.Done || message.Kind == protocol.Failed:
			return message, true
		case message.Kind == protocol.Progress && progress != nil:
			progress(message.Body)
		default:
			w.note(message)
		}
	}
	return last, false
}
