package widget

import (
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/ui"
)

// Tabs draws a tab for each key, which the arrow keys move between. A tab's id is the list's, a hyphen and its name.
func Tabs[T comparable](id, label string, keys []T, current T, choose func(T), describe func(T) (name string, content ui.Parts)) ui.Node {
	tabID := func(key T) string {
		name, _ := describe(key)
		return id + "-" + name
	}
	move := func(e ui.Event) {
		if step := ui.Arrows[e.Keystroke().Key][1]; step != 0 {
			e.PreventDefault()
			current = keys[(slices.Index(keys, current)+step+len(keys))%len(keys)]
			choose(current)
			ui.Focus("#" + tabID(current))
		}
	}
	return ui.Div("tabs", ui.Role("tablist"), ui.Name(label), ui.On("keydown", move), ui.Each(keys, func(_ int, key T) ui.Node {
		_, content := describe(key)
		order := -1
		if key == current {
			order = 0
		}
		return Button("", func() { choose(key) }, ui.Role("tab"), ui.ID(tabID(key)), ui.Flag("aria-selected", key == current), ui.Int("tabindex", order), content)
	}))
}
