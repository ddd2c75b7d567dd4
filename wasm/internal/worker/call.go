package worker

import (
	"context"
	"time"

	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
)

// A busy worker receives nothing, so it yields to its event loop this often.
const (
	yieldAlone = 15 * time.Millisecond
	// yieldLinked is shorter, because a peer that asks for work idles until it is heard.
	yieldLinked = 3 * time.Millisecond
	// choresEvery paces what a call tells the page by itself.
	choresEvery = 100 * time.Millisecond
)

// Call is a running call. It is the engine's context and its Peers: the engine
// polls both, and that is when messages come in. It serves one goroutine.
type Call struct {
	context.Context
	cancel context.CancelFunc

	server                *server
	lastYield, lastChores time.Time
	// flush sends what the call has gathered for the page.
	flush func()

	peers     map[int]protocol.Port
	fromPeers *protocol.Mailbox[peerMessage]
}

type peerMessage struct {
	from int
	body []byte
}

func newCall(s *server) *Call {
	now := time.Now()
	c := &Call{server: s, lastYield: now, lastChores: now, flush: func() {}, peers: map[int]protocol.Port{}, fromPeers: protocol.NewMailbox[peerMessage]()}
	c.Context, c.cancel = context.WithCancel(context.Background())
	return c
}

// Err reports whether the page has stopped the call.
func (c *Call) Err() error {
	c.yieldIfDue()
	return c.Context.Err()
}

// Send implements engine.Peers.
func (c *Call) Send(to int, message []byte) {
	if port := c.peers[to]; port != nil {
		port.Post(protocol.Message{Kind: protocol.Peer, Body: message})
	}
}

// Receive implements engine.Peers. A Stop ends its wait.
func (c *Call) Receive(wait time.Duration) (from int, message []byte) {
	c.yieldIfDue()
	next, found := c.fromPeers.Take()
	if found || wait <= 0 {
		return next.from, next.body
	}
	timeout := time.NewTimer(wait)
	defer timeout.Stop()
	for waiting := true; waiting && !found; next, found = c.fromPeers.Take() {
		select {
		case <-c.fromPeers.Signal():
		case <-c.server.inbox.Signal():
			c.readPage()
			waiting = c.Context.Err() == nil
		case <-timeout.C:
			waiting = false
		}
	}
	return next.from, next.body
}

func (c *Call) yieldIfDue() {
	interval := yieldAlone
	if len(c.peers) > 0 {
		interval = yieldLinked
	}
	if time.Since(c.lastYield) < interval {
		return
	}
	c.server.Yield()
	c.readPage()
	if c.lastYield = time.Now(); c.lastYield.Sub(c.lastChores) >= choresEvery {
		c.lastChores = c.lastYield
		c.server.reportMemory()
		c.flush()
	}
}

func (c *Call) readPage() {
	for {
		message, found := c.server.inbox.Take()
		switch {
		case !found:
			return
		case message.Kind == protocol.Stop:
			c.cancel()
		case message.Kind == protocol.Link:
			if peer, err := protocol.Decode[int](message.Body); err == nil {
				c.link(peer, message.Port)
			}
		}
	}
}

func (c *Call) link(peer int, port protocol.Port) {
	c.peers[peer] = port
	port.Listen(func(message protocol.Message) { c.fromPeers.Put(peerMessage{peer, message.Body}) })
}

func (c *Call) unlink() {
	c.cancel()
	for _, port := range c.peers {
		port.Close()
	}
}

func (c *Call) report(progress []byte) {
	c.server.Page.Post(protocol.Message{Kind: protocol.Progress, Body: progress})
}
