package format

import (
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/link"
)

// MaxLink is the length of the longest link that every browser opens.
const MaxLink = link.MaxLength

// ErrLinkTooLong is the error of [Link] for a problem that needs more than [MaxLink].
var ErrLinkTooLong = link.ErrTooLong

// Link returns the share link BASE#v1.PAYLOAD, which holds the whole problem
// and the view. Any fragment of base is dropped.
func Link(base string, p *engine.Problem, view View) (string, error) {
	if err := p.Validate(); err != nil {
		return "", err
	}
	return link.Encode(base, p, view)
}

// IsLink reports whether text is an address or a link's fragment, whole or not.
func IsLink(text string) bool { return link.Matches(text) }

// ReadLink reads a share link, or just its fragment. Unlike [Read], it explains
// any other text as a link that is damaged.
func ReadLink(text string) (*Import, error) {
	if err := input.CheckBytes(len(text)); err != nil {
		return nil, err
	}
	found, err := link.Decode(text)
	if err != nil {
		return nil, err
	}
	return input.Finish(found, ReadOptions{})
}
