// Package field draws text fields that edit the document as one types.
package field

import (
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

// Words draws a field. All that is typed until it loses the focus is one step to undo.
func Words(doc *document.Document, classes, label, value string, edit func(d *draft.Draft, text string) *draft.Draft, parts ...ui.Part) ui.Node {
	return ui.Input(classes, ui.Attr("type", "text"), ui.Name(label), ui.Attr("autocomplete", "off"), ui.Flag("spellcheck", false),
		ui.Bound(value), ui.Parts(parts), widget.SelectOnFocus(),
		ui.OnInput(func(text string) {
			doc.Preview(draft.Nowhere, func(d *draft.Draft) *draft.Draft { return edit(d, strings.TrimSpace(text)) })
		}),
		ui.On("blur", func(ui.Event) { doc.Commit() }))
}

// Number is as [Words] for a number, which keeps its spelling while it is typed.
func Number(doc *document.Document, label, value string, edit func(d *draft.Draft, text string) *draft.Draft, parts ...ui.Part) ui.Node {
	return Words(doc, "amount-field", label, value, edit, ui.Attr("inputmode", "decimal"), ui.LooselyBound(), ui.Parts(parts))
}
