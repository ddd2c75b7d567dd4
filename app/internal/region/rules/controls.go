package rules

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/region/field"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

// control draws the control for a value from [draft.Walk]. Entry picks one of a field's groups.
func (v *View) control(key draft.Key, value any, entry int) ui.Node {
	f, id := key.Description(), ui.ID(FieldID(key))
	switch value := value.(type) {
	case *bool:
		// A switch that is a whole rule is on for as long as the rule is listed.
		return ui.When(key.Part != "", widget.Checkbox(FieldID(key), *value, true, func(on bool) { set(v, key, on) }, ui.Text(f.Help)))
	case *string:
		return field.Words(v.doc, "", f.Help, *value, func(d *draft.Draft, text string) *draft.Draft { return draft.WithValue(d, key, text) },
			id, ui.Attr("placeholder", f.Title))
	case **int:
		return field.Number(v.doc, f.Title, strconv.Itoa(**value), func(d *draft.Draft, text string) *draft.Draft {
			if count, err := strconv.Atoi(text); err == nil && count >= 0 {
				return draft.WithValue(d, key, &count)
			}
			return d
		}, id, ui.Attr("inputmode", "numeric"), ui.Attr("pattern", "[0-9]+"))
	case *[]int:
		return v.members(draft.Sources, *value, func(members []int) { set(v, key, members) })
	case *[][]int:
		return v.members(draft.Destinations, (*value)[entry], func(members []int) {
			set(v, key, slices.Replace(slices.Clone(*value), entry, entry+1, members))
		})
	case *engine.Number:
		return v.number(key)
	}
	return v.tableLink(draft.ArrayKeys(key, value)[0])
}

func set[T any](v *View, key draft.Key, value T) {
	v.doc.Edit(func(d *draft.Draft) *draft.Draft { return draft.WithValue(d, key, value) })
}

// number draws a field for a single number. Left empty, one that may be unlimited is.
func (v *View) number(key draft.Key) ui.Node {
	d, f, at := v.doc.Draft(), key.Description(), draft.Spot{Key: key}
	text := d.Text(at)
	if text == f.Unlimited {
		text = ""
	}
	edit := func(d *draft.Draft, text string) *draft.Draft { return d.Set(at, cmp.Or(text, f.Unlimited)) }
	return ui.Label("inline", ui.Text(f.Title),
		field.Number(v.doc, f.Title, text, edit, ui.ID(FieldID(key)), ui.Attr("placeholder", f.Unlimited), ui.Flag("aria-invalid", d.Fault(at) != draft.Sound)))
}

func (v *View) tableLink(key draft.Key) ui.Node {
	d, at := v.doc.Draft(), draft.Spot{Key: key}
	if !d.Uses(key) {
		return nil
	}
	label := "The table “" + d.Caption(key) + "”"
	if side, inList := at.Side(); inList {
		label = "Edit in " + side.Names().Description().Title + "s"
	}
	return widget.Button("link", func() { v.goTo(at) }, ui.Text(label))
}

// members draws the sources or destinations that a rule names, and a field to add one by name.
func (v *View) members(side draft.Side, members []int, set func([]int)) ui.Node {
	d := v.doc.Draft()
	chips := ui.Each(members, func(k, index int) ui.Node {
		name := d.NameOf(side, index)
		return ui.Li("", ui.Span("", ui.Text(name)),
			widget.IconButton(widget.IconClose, "Take out "+name, v.forDraft(func() { set(slices.Delete(slices.Clone(members), k, k+1)) })))
	})
	add := func(e ui.Event) {
		input := e.Target()
		index := d.Match(side, []string{strings.TrimSpace(input.Get("value").String())})[0]
		if index == draft.Newcomer {
			input.Call("setCustomValidity", "No "+side.Noun()+" has that name.")
			input.Call("reportValidity")
			return
		}
		if input.Set("value", ""); !slices.Contains(members, index) && v.doc.Draft() == d {
			set(append(slices.Clip(members), index))
		}
	}
	return ui.Div("row",
		ui.When(len(members) > 0, ui.Ul("members", chips)),
		ui.Input("", ui.Attr("type", "text"), ui.Attr("list", nameListID(side)), ui.Name("Add a "+side.Noun()), ui.Attr("placeholder", "Add a name"),
			ui.On("change", add), ui.On("input", func(e ui.Event) { e.Target().Call("setCustomValidity", "") })))
}

func nameListID(side draft.Side) string { return side.Noun() + "-names" }

// nameList holds the names that the browser suggests, if any rule can take one.
func (v *View) nameList(side draft.Side) ui.Node {
	d, wanted := v.doc.Draft(), false
	draft.Walk(d.Rules, func(key draft.Key, value any) {
		sources, ofSources := value.(*[]int)
		groups, ofDestinations := value.(*[][]int)
		wanted = wanted || ofSources && side == draft.Sources && (*sources != nil || key.Part != "") || ofDestinations && side == draft.Destinations && *groups != nil
	})
	if !wanted {
		return nil
	}
	draw := func() ui.Node {
		return ui.Datalist("", ui.ID(nameListID(side)), ui.Each(d.AllNames(side), func(_ int, name string) ui.Node { return ui.Option("", ui.Text(name)) }))
	}
	return ui.Memo(nameListID(side), draw, &d.Given(side)[0])
}
