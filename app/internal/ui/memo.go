package ui

import (
	"reflect"
	"slices"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"
)

// section is a part of the page that is drawn on its own.
type section struct {
	name     string
	draw     func() Node
	inputs   []any
	revision int
	handlers []func(Event)
}

var (
	sections = map[string]*section{}
	// drawing is the section whose elements are being built.
	drawing = &section{}
)

func (s *section) render() goapp.UI {
	drawing, s.handlers = s, nil
	node := s.draw()
	if node == nil {
		node = Div("absent")
	}
	return node.built()
}

// Memo returns a part of the page that is drawn again only when its inputs
// change, or after an event within it. The name must be its own. Inputs are
// compared with ==, so pointers count by identity, and a slice or a map always
// counts as changed.
//
// go-app hangs if thousands of these are mounted at once: use one for a row, never for a cell.
func Memo(name string, draw func() Node, inputs ...any) Node {
	s := sections[name]
	if s == nil {
		s = &section{name: name}
		sections[name] = s
	}
	if !slices.EqualFunc(s.inputs, inputs, same) {
		s.revision++
	}
	s.draw, s.inputs = draw, inputs
	return element{&component{Name: name, Revision: s.revision}}
}

func same(a, b any) bool { return (a == nil || reflect.TypeOf(a).Comparable()) && a == b }

// component shows a section. Its fields are exported, as go-app looks for changes in such fields only.
type component struct {
	goapp.Compo
	Name     string
	Revision int
}

func (c *component) Render() goapp.UI { return sections[c.Name].render() }
