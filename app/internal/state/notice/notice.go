// Package notice holds the messages that the page shows beside the problem.
package notice

import (
	"errors"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/engine/format"
)

// Topic is what a notice is about. There is at most one notice on each.
type Topic string

// The topics. The page uses them as its notices' test ids.
const (
	InputError Topic = "error"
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

// Board holds the notices on show.
type Board struct{ Notices []*Notice }

// Post shows a notice in place of the last on its topic.
func (b *Board) Post(notice Notice) {
	b.Dismiss(notice.Topic)
	b.Notices = append(b.Notices, &notice)
}

// Dismiss removes the notices on some topics.
func (b *Board) Dismiss(topics ...Topic) {
	b.Notices = slices.DeleteFunc(b.Notices, func(n *Notice) bool { return slices.Contains(topics, n.Topic) })
}

// Failed reports an error, if there is one, under a title.
func (b *Board) Failed(title string, err error) bool {
	if err != nil {
		b.Post(Notice{Topic: Trouble, Tone: Failure, Title: title, Text: figure.Sentence(err.Error())})
	}
	return err != nil
}

// ForPage takes the command line's flag off a reader's message.
func ForPage(message string) string {
	text, _ := format.CutFlag(message)
	return text
}

// Faults lists all that a reader's error holds.
func Faults(err error) (faults []string) {
	refusal, ok := errors.AsType[*format.Error](err)
	if !ok {
		return strings.Split(err.Error(), "\n")
	}
	for _, fault := range refusal.Faults {
		faults = append(faults, ForPage(fault.Message))
	}
	if refusal.Omitted > 0 {
		faults = append(faults, "… and "+figure.Count(refusal.Omitted, "more fault"))
	}
	return faults
}
