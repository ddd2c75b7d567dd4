package view

import (
	"fmt"
	"slices"
	"strings"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"github.com/bulkplan/bulkplan/app/internal/svg"
)

type (
	ui    = goapp.UI
	event = goapp.Event
	// attrs alternates the names and values of attributes.
	attrs []any
	// class is a further class, or nothing if it is empty.
	class string
)

type listener struct {
	event  string
	handle func(event)
}

// bindings makes every handler differ from the last. go-app compares handlers by
// their code alone, and would keep a closure's first captures for good.
var bindings int

// h returns the element that a selector such as "p.note.small" describes. Its
// parts are attrs, classes, listeners and children, and a string is always text.
func h(selector string, parts ...any) ui {
	tag, classes, _ := strings.Cut(selector, ".")
	element := goapp.Elem(tag)
	if classes != "" {
		element.Class(strings.ReplaceAll(classes, ".", " "))
	}
	return element.Body(apply(element, nil, parts)...)
}

func apply(element goapp.HTMLElem, children []ui, parts []any) []ui {
	for _, part := range parts {
		switch part := part.(type) {
		case nil:
			// go-app matches children by position, so an absent one keeps its place.
			children = append(children, goapp.Text(""))
		case string:
			children = append(children, goapp.Text(part))
		case ui:
			children = append(children, part)
		case []ui:
			children = append(children, part...)
		case []any:
			children = apply(element, children, part)
		case svg.Node:
			children = append(children, drawing(part))
		case class:
			if part != "" {
				element.Class(string(part))
			}
		case attrs:
			for k := 0; k < len(part); k += 2 {
				element.Attr(part[k].(string), part[k+1])
			}
		case listener:
			bindings++
			element.On(part.event, func(_ goapp.Context, e event) { part.handle(e) }, bindings)
		default:
			panic(fmt.Sprintf("an element cannot hold a %T", part))
		}
	}
	return children
}

// drawing turns an SVG node, with any further parts, into an element.
func drawing(node svg.Node, parts ...any) ui {
	element := goapp.Elem(node.Tag).XMLNS(svg.Namespace)
	for k := 0; k < len(node.Attributes); k += 2 {
		element.Attr(node.Attributes[k], node.Attributes[k+1])
	}
	children := make([]ui, 0, len(node.Children))
	if node.Text != "" {
		children = append(children, goapp.Text(node.Text))
	}
	for _, child := range node.Children {
		children = append(children, drawing(child))
	}
	return element.Body(apply(element, children, parts)...)
}

func on(name string, handle func(event)) listener { return listener{name, handle} }

func onClick(do func()) listener { return on("click", func(event) { do() }) }

// onInput listens to a field, and passes on its value.
func onInput(take func(value string)) listener {
	return on("input", func(e event) { take(e.Get("target").Get("value").String()) })
}

func testID(id string) attrs { return attrs{"data-testid", id} }

// bound gives a field its value by way of [syncFields]. go-app's own binding
// trims the value, and so eats a space as it is typed.
func bound(value string) attrs { return attrs{"data-value", value, "data-bound", true} }

func classIf(condition bool, name class) class {
	if condition {
		return name
	}
	return ""
}

// when returns an element, or nil if the condition does not hold.
func when(condition bool, element ui) ui {
	if condition {
		return element
	}
	return nil
}

func each[T any](items []T, draw func(index int, item T) ui) []ui {
	elements := make([]ui, len(items))
	for k, item := range items {
		elements[k] = draw(k, item)
	}
	return elements
}

// section is a part of the page that is drawn again only when its inputs
// change, or after an event within it.
type section struct {
	goapp.Compo
	// Name and Revision are exported, as go-app looks for changes in such fields only.
	Name     string
	Revision int
	all      sections
}

func (s *section) Render() ui { return s.all[s.Name].draw() }

type sectionState struct {
	inputs   []any
	revision int
	draw     func() ui
}

type sections map[string]sectionState

// memo returns a section. Its inputs are compared with ==, so pointers count by identity.
func (s sections) memo(name string, draw func() ui, inputs ...any) ui {
	state := s[name]
	if !slices.Equal(state.inputs, inputs) {
		state.revision++
	}
	s[name] = sectionState{inputs, state.revision, draw}
	return &section{Name: name, Revision: state.revision, all: s}
}
