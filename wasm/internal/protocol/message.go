// Package protocol defines what the page and its workers say to each other.
//
// A worker first says Ready or Crashed. It then takes one call at a time, and
// answers each with any number of Progress and Memory messages and one Done or
// Failed. Messages keep their order, so calls need no numbers: a Stop or Link
// that comes too late is seen before the next call, and dropped.
package protocol

// Kind says what a message means.
type Kind int

// From the page to a worker.
const (
	// Solve and the kinds up to FewestUnserved call the engine's functions of
	// those names, with a [Request]. Assist brings a port to the leading worker.
	Solve Kind = iota
	Assist
	Alternatives
	SupplyGains
	SourcePrices
	SourceCounts
	FewestUnserved
	// ReadWorkbook and the three writes call the workbook worker.
	ReadWorkbook
	WriteWorkbook
	WriteResultWorkbook
	WriteTemplateWorkbook
	// Stop cancels the running call, which still answers.
	Stop
	// Link gives a running Solve the port to a peer, whose number is the body.
	Link
)

// From a worker to the page.
const (
	// Ready says that the worker listens.
	Ready Kind = iota + Link + 1
	// Crashed says, in plain text, why the worker is gone.
	Crashed
	// Progress holds an engine.Progress, or a batch of what a what-if function reports.
	Progress
	// Memory holds the size of the worker's memory in bytes, whenever it has grown.
	Memory
	// Done holds a call's value.
	Done
	// Failed holds a call's error as a [Failure].
	Failed
)

// Peer holds a message of the engine's own, between two workers.
const Peer = Failed + 1

// Message is what travels through a port.
type Message struct {
	Kind Kind
	Body []byte
	// Port, if set, is handed over to the receiver.
	Port Port
}

// Port is one end of a connection: a worker as the page sees it, the page as a
// worker sees it, or an end of a channel.
type Port interface {
	// Post never blocks.
	Post(Message)
	// Listen starts delivery, of waiting messages too. Receive must not block.
	Listen(receive func(Message))
	// Close ends the connection. Closing a worker terminates it.
	Close()
}
