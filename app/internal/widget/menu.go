package widget

import "github.com/bulkplan/bulkplan/app/internal/ui"

// MenuItem is a command or, without one, a heading.
type MenuItem struct {
	ID, Label, Hint string
	Do              func()
	Unusable        bool
}

// Menus is the page's menus, of which at most one is open.
type Menus struct {
	// Open is the id of the open menu, or "".
	Open string
}

// Draw draws a button that opens a list of commands. Items is called only while it is open.
func (m *Menus) Draw(id, label string, items func() []MenuItem) ui.Node {
	open, opener := m.Open == id, "#menu-"+id
	toggle := func() {
		if m.Open = ""; !open {
			m.Open = id
			ui.FocusSoon(opener + " + * [role=menuitem]:enabled")
		}
	}
	closeMenu := func() {
		m.Open = ""
		ui.Focus(opener)
	}
	var list ui.Node
	if open {
		list = ui.Div("menu-list", ui.Role("menu"), ui.Name(label), ui.On("keydown", func(e ui.Event) { menuKey(e, closeMenu) }),
			ui.Each(items(), func(_ int, item MenuItem) ui.Node {
				if item.Do == nil {
					return ui.Div("menu-heading", ui.Role("presentation"), ui.Text(item.Label))
				}
				return Button("", func() { closeMenu(); item.Do() }, ui.Role("menuitem"), ui.Int("tabindex", -1), ui.TestID(item.ID), ui.Enabled(!item.Unusable),
					ui.Span("", ui.Text(item.Label)), ui.When(item.Hint != "", ui.Small("", ui.Text(item.Hint))))
			}))
	}
	return ui.Div("menu",
		Button("quiet", toggle, ui.ID(opener[1:]), ui.Attr("aria-haspopup", "menu"), ui.Flag("aria-expanded", open), ui.Text(label), Icon(IconDown)),
		list)
}

// CloseUnlessWithin closes the open menu when a pointer goes down outside it.
func (m *Menus) CloseUnlessWithin(e ui.Event) {
	if !e.Closest(".menu").Truthy() {
		m.Open = ""
	}
}

func menuKey(e ui.Event, closeMenu func()) {
	key := e.Keystroke().Key
	if key == "Escape" || key == "Tab" {
		closeMenu()
	}
	items := e.Closest("[role=menu]").Call("querySelectorAll", "[role=menuitem]:enabled")
	for k := range items.Length() {
		if step := ui.Arrows[key][0]; step != 0 && items.Index(k).Equal(e.Target()) {
			e.PreventDefault()
			items.Index((k + step + items.Length()) % items.Length()).Call("focus")
		}
	}
}
