// Package worker is a worker's side of the protocol: it runs calls, and lets
// messages in while they compute.
package worker

import (
	"fmt"
	"os"
	"runtime/debug"

	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
)

// Host is what a worker needs from the place where it runs.
type Host struct {
	Page protocol.Port
	// Yield returns once the messages that have arrived are delivered.
	Yield func()
	// Memory returns the size of the worker's memory in bytes.
	Memory func() int
}

// Handler carries out a call, and returns its encoded value.
type Handler func(call *Call, request protocol.Message) ([]byte, error)

// Serve answers the page's calls, one at a time, until done is closed. A panic
// ends it too: the worker's state could not be trusted, and the page starts another.
func Serve(done <-chan struct{}, host Host, handle Handler) {
	defer func() {
		if cause := recover(); cause != nil {
			fmt.Fprintf(os.Stderr, "panic: %v\n%s", cause, debug.Stack())
			host.Page.Post(protocol.Message{Kind: protocol.Crashed, Body: fmt.Append(nil, cause)})
		}
	}()
	s := &server{Host: host, inbox: protocol.NewMailbox[protocol.Message]()}
	host.Page.Listen(s.inbox.Put)
	host.Page.Post(protocol.Message{Kind: protocol.Ready})
	for {
		message, found := s.inbox.Wait(done)
		switch {
		case !found:
			return
		case message.Kind == protocol.Stop:
		case message.Kind == protocol.Link:
			message.Port.Close()
		default:
			s.answer(message, handle)
		}
	}
}

type server struct {
	Host
	inbox          *protocol.Mailbox[protocol.Message]
	reportedMemory int
}

func (s *server) answer(request protocol.Message, handle Handler) {
	call := newCall(s)
	value, err := handle(call, request)
	call.flush()
	call.unlink()
	s.reportMemory()
	if err != nil {
		s.Page.Post(protocol.Message{Kind: protocol.Failed, Body: protocol.Encode(protocol.NewFailure(err))})
		return
	}
	s.Page.Post(protocol.Message{Kind: protocol.Done, Body: value})
}

func (s *server) reportMemory() {
	if size := s.Memory(); size > s.reportedMemory {
		s.reportedMemory = size
		s.Page.Post(protocol.Message{Kind: protocol.Memory, Body: protocol.Encode(size)})
	}
}
