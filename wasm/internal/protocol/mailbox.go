package protocol

import "sync"

// Mailbox is a queue without a limit, for one reader. JavaScript's callbacks
// fill it, and they must not block as a full channel would.
type Mailbox[T any] struct {
	mutex  sync.Mutex
	queue  []T
	signal chan struct{}
}

// NewMailbox returns an empty mailbox.
func NewMailbox[T any]() *Mailbox[T] { return &Mailbox[T]{signal: make(chan struct{}, 1)} }

// Put adds an item.
func (m *Mailbox[T]) Put(item T) {
	m.mutex.Lock()
	m.queue = append(m.queue, item)
	m.mutex.Unlock()
	select {
	case m.signal <- struct{}{}:
	default:
	}
}

// Take removes the oldest item, if there is one.
func (m *Mailbox[T]) Take() (item T, found bool) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if len(m.queue) == 0 {
		return item, false
	}
	item, m.queue[0] = m.queue[0], item
	m.queue = m.queue[1:]
	return item, true
}

// Signal fires after a Put. Wait for it only when Take has found nothing.
func (m *Mailbox[T]) Signal() <-chan struct{} { return m.signal }

// Wait removes the oldest item, blocking until there is one or done is closed.
func (m *Mailbox[T]) Wait(done <-chan struct{}) (item T, found bool) {
	for {
		if item, found = m.Take(); found {
			return item, true
		}
		select {
		case <-m.signal:
		case <-done:
			return item, false
		}
	}
}
