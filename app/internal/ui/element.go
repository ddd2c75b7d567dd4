// Package ui builds the page's elements and runs them. It is the only package
// that calls go-app, and holds every way around that library's faults.
//
// An element is a tag's function, its classes, and its parts:
//
//	ui.P("note", ui.TestID("size"), ui.Text("3 sources"))
//
// There is one page in a window, so its state is the package's. All of it
// belongs to the goroutine that draws, and other goroutines go through [Post].
package ui

import (
	"strconv"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"github.com/bulkplan/bulkplan/engine/format/svg"
)

// Part is an attribute, a class, a listener or a child of an element. A nil
// Part is an absent child.
type Part interface{ addTo(*builder) }

// Node is a child: an element, a [Text], a [Drawing] or a [Memo].
type Node interface {
	Part
	built() goapp.UI
}

type builder struct {
	element  goapp.HTMLElem
	children []goapp.UI
}

func (b *builder) add(part Part) {
	if part == nil {
		// go-app matches children by position, so an absent one keeps its place.
		part = Text("")
	}
	part.addTo(b)
}

func (b *builder) finish(parts Parts) Node {
	parts.addTo(b)
	return element{b.element.Body(b.children...)}
}

type element struct{ ui goapp.UI }

func (e element) built() goapp.UI  { return e.ui }
func (e element) addTo(b *builder) { b.children = append(b.children, e.ui) }

func tag(name, classes string, parts []Part) Node {
	b := builder{element: goapp.Elem(name)}
	Class(classes).addTo(&b)
	return b.finish(parts)
}

// Drawing turns an SVG node, with any further parts, into an element. go-app
// cannot set an SVG element's class, so styles select on data attributes.
func Drawing(node svg.Node, parts ...Part) Node {
	b := builder{element: goapp.Elem(node.Tag).XMLNS(svg.Namespace)}
	for k := 0; k < len(node.Attributes); k += 2 {
		b.element.Attr(node.Attributes[k], node.Attributes[k+1])
	}
	if node.Text != "" {
		b.add(Text(node.Text))
	}
	for _, child := range node.Children {
		b.add(Drawing(child))
	}
	return b.finish(parts)
}

// Text is a child that is always shown as it is, never as markup.
type Text string

func (t Text) built() goapp.UI  { return goapp.Text(string(t)) }
func (t Text) addTo(b *builder) { b.children = append(b.children, t.built()) }

// Parts is several parts as one.
type Parts []Part

func (parts Parts) addTo(b *builder) {
	for _, part := range parts {
		b.add(part)
	}
}

// Nodes is a list of children. It leaves out those that are nil.
type Nodes []Node

func (nodes Nodes) addTo(b *builder) {
	for _, node := range nodes {
		if node != nil {
			node.addTo(b)
		}
	}
}

// When returns a node, or nil if the condition does not hold.
func When(condition bool, node Node) Node {
	if condition {
		return node
	}
	return nil
}

// Each draws the items of a list.
func Each[T any](items []T, draw func(index int, item T) Node) Nodes {
	nodes := make(Nodes, len(items))
	for k, item := range items {
		nodes[k] = draw(k, item)
	}
	return nodes
}

// Class is one or more further classes, or nothing if it is empty.
type Class string

func (c Class) addTo(b *builder) {
	if c != "" {
		b.element.Class(string(c))
	}
}

// ClassIf returns a class, or nothing if the condition does not hold.
func ClassIf(condition bool, name Class) Class {
	if condition {
		return name
	}
	return ""
}

type attribute struct{ name, value string }

func (a attribute) addTo(b *builder) { b.element.Attr(a.name, a.value) }

// Attr sets an attribute. Use [Bound] for a field's value.
func Attr(name, value string) Part { return attribute{name, value} }

// Int sets an attribute to a number.
func Int(name string, value int) Part { return attribute{name, strconv.Itoa(value)} }

// Flag sets an attribute to "true" or "false", or a property such as disabled.
func Flag(name string, value bool) Part { return attribute{name, strconv.FormatBool(value)} }

// ID sets the id.
func ID(id string) Part { return attribute{"id", id} }

// TestID names an element for tests and scripts.
func TestID(id string) Part { return attribute{"data-testid", id} }

// Role sets the ARIA role.
func Role(role string) Part { return attribute{"role", role} }

// Name names an element for screen readers.
func Name(label string) Part { return attribute{"aria-label", label} }

// Title sets the tooltip.
func Title(title string) Part { return attribute{"title", title} }

// Enabled disables a control unless the condition holds.
func Enabled(condition bool) Part { return Flag("disabled", !condition) }

// Pressed gives the state of a button that toggles.
func Pressed(condition bool) Part { return Flag("aria-pressed", condition) }

// Bound gives a field its value. go-app's own binding trims the value, and so
// eats a space as it is typed.
func Bound(value string) Part { return Parts{Attr("data-value", value), Flag("data-bound", true)} }

// LooselyBound follows [Bound], and leaves the field alone while it has the focus: "1." is on its way to "1.5".
func LooselyBound() Part { return Attr("data-bound", "loosely") }
