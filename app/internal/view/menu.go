package view

// menuItem is a command or, without one, a heading.
type menuItem struct {
	id, label, hint string
	do              func()
	unusable        bool
}

// menu draws a button that opens a list of commands. Items is called only while it is open.
func (p *page) menu(id, label string, items func() []menuItem) ui {
	open, opener := p.openMenu == id, "#menu-"+id
	toggle := func() {
		if p.openMenu = ""; !open {
			p.openMenu, p.focusNext = id, opener+" + * [role=menuitem]:enabled"
		}
	}
	closeMenu := func() {
		p.openMenu = ""
		focus(opener)
	}
	var list ui
	if open {
		list = h("div.menu-list", attrs{"role", "menu", "aria-label", label}, on("keydown", func(e event) { menuKey(e, closeMenu) }),
			each(items(), func(_ int, item menuItem) ui {
				if item.do == nil {
					return h("div.menu-heading", attrs{"role", "presentation"}, item.label)
				}
				return button("", func() { closeMenu(); item.do() }, attrs{"role", "menuitem", "tabindex", -1}, testID(item.id), enabled(!item.unusable),
					h("span", item.label), when(item.hint != "", h("small", item.hint)))
			}))
	}
	return h("div.menu",
		button(".quiet", toggle, attrs{"id", opener[1:], "aria-haspopup", "menu", "aria-expanded", open}, label, icon(iconDown)),
		list)
}

func menuKey(e event, closeMenu func()) {
	key := keystrokeOf(e).key
	if key == "Escape" || key == "Tab" {
		closeMenu()
	}
	items := closest(e, "[role=menu]").Call("querySelectorAll", "[role=menuitem]:enabled")
	for k := range items.Length() {
		if step := arrows[key][0]; step != 0 && items.Index(k).Equal(e.Get("target")) {
			e.PreventDefault()
			items.Index((k + step + items.Length()) % items.Length()).Call("focus")
		}
	}
}
