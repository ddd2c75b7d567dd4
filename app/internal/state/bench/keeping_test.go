package bench

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/example"
	"github.com/bulkplan/bulkplan/app/internal/host/hosttest"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

func TestAnUnfinishedTableIsSavedAsAFileThoughTheStorageIsFull(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.browser.Full = true
		r.typeAt(1, 0, "1O")
		if r.notice(notice.Storage).Actions[0].Do(); !r.Keeper.AtRisk() {
			t.Error("the tab would close unasked")
		}
		for _, file := range [][]byte{r.browser.Downloads["arora-and-ahujas-example.bulkplan"], r.browser.Rescue} {
			other := newTab(t, hosttest.NewBrowser(), "")
			other.Intake.OpenText(string(file))
			if other.settle(); other.Document.Draft().Text(draft.Spot{Key: draft.C, Row: 1}) != "1O" {
				t.Errorf("the work does not come back from %q", file)
			}
		}
	})
}

func TestAnExampleThatWasLeftCanBeGoneBackTo(t *testing.T) {
	withRig(t, func(_ *testing.T, r *rig) {
		r.Keeper.OpenBlank(1, 1)
		paper := r.Keeper.Left
		for _, tab := range []*rig{r, newTab(t, r.browser, "")} {
			tab.Keeper.OpenSaved(paper)
			tab.expect("optimal", "27/11")
		}
	})
}

func TestOpeningNeverDestroysWork(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.typeAt(1, 0, "3")
		r.Keeper.OpenExample(example.All()[3])
		r.Keeper.OpenExample(example.Paper())
		r.Intake.OpenText(`{"name": "tiny", "supply": [1], "demand": [1], "c": [[7]]}`)
		r.expect("optimal", "7")
		entries := r.Keeper.SavedWork()
		if len(entries) != 2 || entries[0].Name != "tiny" {
			t.Fatalf("the saved work is %v", entries)
		}
		newTab(t, r.browser, entries[1].ID).expect("optimal", "26/11")
		newTab(t, r.browser, "").expect("optimal", "7")
	})
}

func TestALinkCarriesTheSettingsAndTheSelectedPlan(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.Search.SetTimeLimit(0)
		r.Document.Edit(func(d *draft.Draft) *draft.Draft { return d.ToggleForbidden(engine.Route{Source: 1, Destination: 2}) })
		r.expect("optimal", "23/9")
		r.Search.ShowPlan(worstPlan)
		r.Sharer.CopyLink("https://example.org/")
		r.settle()
		other := newTab(t, hosttest.NewBrowser(), "")
		other.Intake.OpenLink(strings.TrimPrefix(r.browser.Clipboard, "https://example.org/#"))
		other.expect("optimal", "35/6")
		if other.Document.Settings.TimeLimit != 0 || other.Questions.Unpinned.Baseline.Value.RatString() != "27/11" {
			t.Errorf("the link gave the settings %+v and the baseline %+v", other.Document.Settings, other.Questions.Unpinned)
		}
		id := r.Keeper.WorkID()
		if r.Intake.OpenLink(r.Document.Fragment); r.Keeper.WorkID() != id {
			t.Error("the link to the open work opened a copy")
		}
	})
}

func TestALinkThatBrowsersWouldNotOpenGivesWayToAFile(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		noise := make([]byte, format.MaxLink)
		_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
		r.Document.Edit(func(d *draft.Draft) *draft.Draft { return d.WithName(fmt.Sprintf("%x", noise)) })
		r.Sharer.CopyLink("https://example.org/")
		r.notice(notice.Shared).Actions[0].Do()
		if r.settle(); r.Document.Fragment != "" || r.browser.Clipboard != "" || len(r.browser.Downloads) != 1 {
			t.Errorf("there is a link of %d characters, and %d files", len(r.browser.Clipboard), len(r.browser.Downloads))
		}
	})
}

func TestLastingStorageIsAskedForOnceThereIsWorkToKeep(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		forAnExample := r.Keeper.Lasting
		r.typeAt(1, 0, "3")
		if r.settle(); forAnExample || !r.Keeper.Lasting {
			t.Errorf("it was asked for an example: %t, and after an edit: %t", forAnExample, r.Keeper.Lasting)
		}
	})
}
