package view

import (
	"fmt"
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/svg"
)

func button(selector string, do func(), parts ...any) ui {
	return h("button"+selector, attrs{"type", "button"}, onClick(do), parts)
}

func iconButton(outline, label string, do func(), parts ...any) ui {
	return button(".quiet.square", do, attrs{"aria-label", label, "title", label}, icon(outline), parts)
}

func enabled(condition bool) attrs { return attrs{"disabled", !condition} }

func pressed(condition bool) attrs { return attrs{"aria-pressed", condition} }

func checkbox(id string, checked, usable bool, set func(bool), label ...any) ui {
	return h("label.check", classIf(!usable, "unusable"),
		h("input", attrs{"type", "checkbox", "checked", checked}, enabled(usable), testID(id),
			on("change", func(e event) { set(e.Get("target").Get("checked").Bool()) })),
		h("span", label))
}

// choice is an option of a drop-down list.
type choice[T comparable] struct {
	value T
	label string
}

func dropdown[T comparable](id string, choices []choice[T], current T, set func(T), parts ...any) ui {
	return h("select", attrs{"id", id}, testID(id), parts,
		on("change", func(e event) { set(choices[e.Get("target").Get("selectedIndex").Int()].value) }),
		each(choices, func(_ int, c choice[T]) ui { return h("option", attrs{"selected", c.value == current}, c.label) }))
}

func field(label string, control ui) ui { return h("label.field", h("span", label), control) }

// letter sets one of the paper's symbols beside the plain words for it.
func letter(symbol string) ui { return h("var", symbol) }

func note(parts ...any) ui { return h("p.note", parts) }

func bullets(lines []string) ui {
	return when(len(lines) > 0, h("ul.bullets", each(lines, func(_ int, line string) ui { return h("li", line) })))
}

// scrollBox lets the keyboard reach content that may overflow.
func scrollBox(selector, label string, parts ...any) ui {
	return h("div.scroll"+selector, attrs{"tabindex", 0, "role", "group", "aria-label", label}, parts)
}

// column is a heading of a table; numbers are aligned to the right.
type column struct {
	title   string
	numeric bool
}

func table(id string, columns []column, rows []ui) ui {
	headings := each(columns, func(_ int, c column) ui { return h("th", attrs{"scope", "col"}, classIf(c.numeric, "number"), c.title) })
	return h("table.list", testID(id), h("thead", h("tr", headings)), h("tbody", rows))
}

func fact(term any, value string) ui { return h("div", h("dt", term), h("dd", value)) }

// tabs draws a tab for each key, which the arrow keys move between.
func tabs[T comparable](id, label string, keys []T, current T, choose func(T), describe func(T) (name string, content []any)) ui {
	tabID := func(key T) string {
		name, _ := describe(key)
		return id + "-" + name
	}
	move := func(e event) {
		step := arrows[keystrokeOf(e).key][1]
		if step != 0 {
			e.PreventDefault()
			next := keys[(slices.Index(keys, current)+step+len(keys))%len(keys)]
			current = next
			choose(next)
			focus("#" + tabID(next))
		}
	}
	return h("div.tabs", attrs{"role", "tablist", "aria-label", label}, on("keydown", move), each(keys, func(_ int, key T) ui {
		_, content := describe(key)
		order := -1
		if key == current {
			order = 0
		}
		return button("", func() { choose(key) }, attrs{"role", "tab", "id", tabID(key), "aria-selected", key == current, "tabindex", order}, content)
	}))
}

// pager shows a long list a page at a time.
type pager struct{ page int }

// slice returns the range of the current page, and its controls, which are nil if one page holds all.
func (p *pager) slice(what string, total, size int) (first, end int, controls ui) {
	p.page = max(0, min(p.page, (total-1)/size))
	first, end = p.page*size, min(total, (p.page+1)*size)
	return first, end, when(total > size, h("div.pager",
		h("span", fmt.Sprintf("%d–%d of %d", first+1, end, total)),
		iconButton(iconLeft, "Previous "+what, func() { p.page-- }, enabled(first > 0)),
		iconButton(iconRight, "Next "+what, func() { p.page++ }, enabled(end < total))))
}

func chart(id string, picture svg.Node, keys ...ui) ui {
	return h("figure.chart", testID(id), picture, h("figcaption", keys))
}
