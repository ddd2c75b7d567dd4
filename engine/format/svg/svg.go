// Package svg describes drawings as plain values, which the page mounts and
// [Node.Markup] writes to a file.
package svg

import (
	"html"
	"slices"
	"strconv"
	"strings"
)

// Namespace is SVG's XML namespace.
const Namespace = "http://www.w3.org/2000/svg"

// Node is an element with text or with children.
type Node struct {
	Tag string
	// Attributes alternates names and values.
	Attributes []string
	Text       string
	Children   []Node
}

// New returns an element. Attributes alternate names and values.
func New(tag string, attributes ...string) Node { return Node{Tag: tag, Attributes: attributes} }

// With returns the element with more children.
func (n Node) With(children ...Node) Node {
	n.Children = append(slices.Clip(n.Children), children...)
	return n
}

// Picture returns an image of a given size, with its description for screen readers.
func Picture(role, description string, width, height float64) Node {
	return New("svg", "data-role", role, "role", "img", "aria-label", description, "viewBox", "0 0 "+Number(width)+" "+Number(height))
}

// Path returns a path. Styles select on the role, as go-app cannot set an SVG element's class.
func Path(role, outline string) Node { return New("path", "data-role", role, "d", outline) }

// Label returns text at a position.
func Label(role string, x, y float64, text string) Node {
	label := New("text", "data-role", role, "x", Number(x), "y", Number(y))
	label.Text = text
	return label
}

// Title returns the tooltip of its parent.
func Title(text string) Node { return Node{Tag: "title", Text: text} }

// Number writes a coordinate.
func Number(value float64) string {
	return strings.TrimSuffix(strconv.FormatFloat(value, 'f', 1, 64), ".0")
}

// Command writes one command of a path's outline.
func Command(letter string, coordinates ...float64) string {
	for _, coordinate := range coordinates {
		letter += Number(coordinate) + " "
	}
	return letter
}

// Markup writes the element as XML.
func (n Node) Markup() string {
	var out strings.Builder
	n.write(&out)
	return out.String()
}

func (n Node) write(out *strings.Builder) {
	out.WriteString("<" + n.Tag)
	for k := 0; k < len(n.Attributes); k += 2 {
		out.WriteString(" " + n.Attributes[k] + `="` + escape(n.Attributes[k+1]) + `"`)
	}
	out.WriteString(">" + escape(n.Text))
	for _, child := range n.Children {
		child.write(out)
	}
	out.WriteString("</" + n.Tag + ">")
}

// escape also replaces the characters that XML cannot hold in any form.
func escape(text string) string {
	return html.EscapeString(strings.Map(func(r rune) rune {
		if r < ' ' && r != '\n' && r != '\t' || r == 0xFFFE || r == 0xFFFF {
			return '\uFFFD'
		}
		return r
	}, text))
}
