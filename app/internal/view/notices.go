package view

import (
	"github.com/bulkplan/bulkplan/app/internal/workbench"
)

// notices draws those about the problem above it. Answers to a command float,
// as the user may be anywhere on the page.
func (p *page) notices() ui {
	var inline, floating []ui
	for _, notice := range p.bench.Notices {
		drawn := p.memo("notice "+string(notice.Topic), func() ui { return p.notice(notice) }, notice)
		if notice.Topic == workbench.Shared || notice.Topic == workbench.Trouble {
			floating = append(floating, drawn)
		} else {
			inline = append(inline, drawn)
		}
	}
	return h("div", attrs{"aria-live", "polite"}, h("div.notices", inline), h("div.notices.floating", floating))
}

func (p *page) notice(n *workbench.Notice) ui {
	return h("div.notice", class(n.Tone), testID(string(n.Topic)),
		h("div",
			h("strong", n.Title),
			when(n.Text != "", h("p", n.Text)),
			when(len(n.Details) > 0, scrollBox(".details", "Details", bullets(n.Details))),
			when(n.Link != "", h("input", attrs{"type", "text", "readonly", true, "aria-label", "Link"}, bound(n.Link),
				on("focus", func(e event) { e.Get("target").Call("select") }))),
			when(len(n.Actions) > 0, h("div.row", each(n.Actions, func(_ int, action workbench.Action) ui {
				return button(".action", action.Do, action.Label)
			})))),
		iconButton(iconClose, "Dismiss", func() { p.bench.Dismiss(n.Topic) }))
}
