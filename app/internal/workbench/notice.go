package workbench

import "slices"

// Topic is what a notice is about. There is at most one notice on each.
type Topic string

// The topics. The page uses them as its notices' test ids.
const (
	InputError Topic = "error"
	Imported   Topic = "import"
	Pasted     Topic = "paste"
	Crash      Topic = "crash"
	Storage    Topic = "storage"
	Update     Topic = "update"
	Shared     Topic = "shared"
	Trouble    Topic = "trouble"
)

// Tone is how serious a notice is.
type Tone string

// The tones, as the stylesheet spells them.
const (
	Info    Tone = "info"
	Warning Tone = "warning"
	Failure Tone = "failure"
)

// Notice is a message that stays until it is dismissed or overtaken.
type Notice struct {
	Topic   Topic
	Tone    Tone
	Title   string
	Text    string
	Details []string
	// Link is an address for the user to copy by hand.
	Link    string
	Actions []Action
}

// Action is a button on a notice.
type Action struct {
	Label string
	Do    func()
}

// Notify shows a notice in place of the last on its topic.
func (b *Bench) Notify(notice Notice) {
	b.Dismiss(notice.Topic)
	b.Notices = append(b.Notices, &notice)
}

// Dismiss removes the notices on some topics.
func (b *Bench) Dismiss(topics ...Topic) {
	b.Notices = slices.DeleteFunc(b.Notices, func(n *Notice) bool { return slices.Contains(topics, n.Topic) })
}
