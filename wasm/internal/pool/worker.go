package pool

import (
	"context"
	"time"

	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
)

// worker is a worker as the one call that holds it sees it.
type worker struct {
	pool   *Pool
	port   protocol.Port
	inbox  *protocol.Mailbox[protocol.Message]
	ready  bool
	memory int
	// patience is how long the current call waits for its answer once it is stopped.
	patience time.Duration
	// owesAnswer is set from a call's posting to its answer, which may come after the caller has left.
	owesAnswer bool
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
	w.post(request)
	return w.awaitAnswer(ctx, progress)
}

func (w *worker) post(request protocol.Message) {
	w.owesAnswer, w.patience = true, answerPatience
	w.port.Post(request)
}

// awaitAnswer follows a call that has been posted.
func (w *worker) awaitAnswer(ctx context.Context, progress func([]byte)) ([]byte, error) {
	last := w.follow(ctx, progress)
	if w.owesAnswer && w.death == nil {
		w.port.Post(protocol.Message{Kind: protocol.Stop})
		last = w.followFor(w.patience, progress)
	}
	switch {
	case w.death != nil:
		return nil, w.death
	case w.owesAnswer:
		return nil, ctx.Err()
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

// settle awaits the answer to an abandoned call, and terminates a worker that gives none.
func (w *worker) settle() {
	if w.followFor(terminateAfter, nil); w.owesAnswer && w.death == nil {
		w.end(context.Canceled)
	}
}

func (w *worker) followFor(limit time.Duration, progress func([]byte)) protocol.Message {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	return w.follow(ctx, progress)
}

// follow reads messages until the answer, the worker's death or the context's end, and returns the last.
func (w *worker) follow(ctx context.Context, progress func([]byte)) (last protocol.Message) {
	for w.owesAnswer && w.death == nil && ctx.Err() == nil {
		var found bool
		switch last, found = w.inbox.Wait(ctx.Done()); {
		case !found:
		case last.Kind == protocol.Done || last.Kind == protocol.Failed:
			w.owesAnswer = false
		case last.Kind == protocol.Progress && progress != nil:
			progress(last.Body)
		default:
			w.note(last)
		}
	}
	return last
}
