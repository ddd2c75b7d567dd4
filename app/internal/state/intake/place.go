package intake

import (
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/engine/format"
)

// receive takes tables that have just come in and been read by themselves. They
// may complete those that are waiting, or add to those of the open problem.
func (in *Intake) receive(t *Tables) {
	last, d := in.Tables, in.doc.Draft()
	switch {
	case t.Sheets == nil && t.Refusal != nil:
		in.doc.Opening = ""
		in.refuse("“"+t.Options.FileName+"” could not be opened", t.Refusal)
	case t.Sheets == nil || last == nil || last.Sheets == nil:
		in.place(t)
	case last.Unread() && !last.Placed() && (t.Lacks() || last.Lacks() && related(last.names(), t.names())):
		in.reread(last.plus(t))
	case t.Lacks() && in.concernsOpen(t) && last.stillState(d) && t.addsTo(last):
		in.reread(last.plus(t))
	default:
		in.place(t)
	}
}

// stillState reports whether a draft has the names and the numbers that the tables gave it.
func (t *Tables) stillState(d *draft.Draft) bool {
	return t.read != nil && t.base == nil && d.KeepsNumbersOf(t.read) && slices.Equal(d.Sources, t.read.Sources) && slices.Equal(d.Destinations, t.read.Destinations)
}

// addsTo reports whether the tables say only what some others do not.
func (t *Tables) addsTo(others *Tables) bool {
	return others.replacedBy(t) == nil && !slices.ContainsFunc(format.Roles(), func(info format.RoleInfo) bool {
		return info.Role.OfPlace() && !info.Role.IsCoordinate() && t.states(info.Role) && others.states(info.Role)
	})
}

// concernsOpen reports whether some tables speak of the names in a problem of the user's own.
func (in *Intake) concernsOpen(t *Tables) bool {
	d := in.doc.Draft()
	return in.doc.Story == "" && related(slices.Concat(d.Sources, d.Destinations), t.names())
}

// renews reports whether tables that make a problem by themselves are still a
// newer version of those behind the open one: the same files, or their costs without the supplies.
func (in *Intake) renews(t *Tables) bool {
	if in.behind == nil || in.behind.Sheets == nil || t.Sheets == nil {
		return false
	}
	replaced := len(in.behind.replacedBy(t))
	sameFiles := !slices.ContainsFunc(t.Files(), func(file string) bool { return isPasted(file) || in.behind.contents[file] == nil })
	if in.behind.partial || replaced < len(in.behind.Sheets) {
		return !t.states(format.RoleSupply) && (in.behind.partial || replaced > 0)
	}
	return sameFiles
}

// place puts what some tables make into the document: as a new problem, as
// another reading of the open one, or as newer data for it.
func (in *Intake) place(t *Tables) {
	in.doc.Opening, in.changing = "", nil
	in.notices.Dismiss(notice.InputError)
	d := in.doc.Draft()
	concerned := !t.Placed() && !t.apart && in.concernsOpen(t)
	if concerned && (t.Lacks() && t.onlyLists() || t.Import != nil && in.renews(t)) {
		t.base, t.partial = d, t.Lacks() || in.behind.partial || len(in.behind.replacedBy(t)) < len(in.behind.Sheets)
		if !t.partial {
			t.read = in.behind.read
		}
	}
	switch {
	case t.base != nil && t.Lacks() && t.onlyLists():
		in.edit(t, t.renewByLists())
	case t.Refusal != nil:
	case t.Placed():
		read := draft.FromProblem(t.Import.Problem)
		next := read.Inherit(d, t.read, t.assumed()...)
		if t.partial || t.read.Name != d.Name {
			next = next.WithName(d.Name)
		}
		if t.base != nil {
			t.Renewal = renewal(t.base, next)
		}
		t.read = read
		in.edit(t, next)
	default:
		work := workOf(t.Import)
		if concerned && (d.HasRules() || !t.states(format.RoleSupply)) {
			t.Predecessor = d
		}
		t.read = work.Draft
		in.keeper.Open(work)
		in.behind = t
	}
	in.Tables = t
	for _, watcher := range in.watchers {
		watcher()
	}
}

// assumed lists the amounts that newer data does not state, and so takes from the older.
func (t *Tables) assumed() (keys []draft.Key) {
	if !t.partial {
		return nil
	}
	for role, key := range map[format.Role]draft.Key{format.RoleSupply: draft.Supply, format.RoleDemand: draft.Demand} {
		if !t.states(role) {
			keys = append(keys, key)
		}
	}
	return keys
}

// edit replaces the draft, as one step to undo.
func (in *Intake) edit(t *Tables, next *draft.Draft) {
	in.byDraft[in.doc.Draft()], in.byDraft[next] = in.behind, t
	in.doc.Edit(func(*draft.Draft) *draft.Draft { return next })
	if in.search.Stale && in.search.Run == nil {
		in.search.Solve()
	}
}

func renewal(older, newer *draft.Draft) *Renewal {
	r := &Renewal{}
	for side := range r.Came {
		r.Came[side], r.Went[side] = older.Turnover(draft.Side(side), newer)
	}
	return r
}

// Inherit takes the pins and rules of [Tables.Predecessor] into the open problem.
func (in *Intake) Inherit() {
	if t := in.Tables; t != nil && t.Predecessor != nil {
		next := *t
		next.base, next.partial, next.Predecessor = t.Predecessor, true, nil
		d := in.doc.Draft().Inherit(next.base, nil, next.assumed()...)
		next.Renewal = renewal(next.base, d)
		in.edit(&next, d)
	}
}

// OpenAsNew takes newer data back out of the open problem, and starts a new one with it.
func (in *Intake) OpenAsNew() {
	if t := in.Tables; t != nil && t.Renewal != nil {
		in.doc.Edit(func(*draft.Draft) *draft.Draft { return t.base })
		next := t.unread()
		next.standAlone()
		in.reread(next)
	}
}
