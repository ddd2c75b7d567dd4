package outlines

import (
	"context"
	"testing"
	"testing/synctest"

	"github.com/bulkplan/bulkplan/engine/format/planmap/world"
)

func TestAFailedFetchIsTriedAgainAndAGoodOneIsKept(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		answers, posted := [][]byte{[]byte("<!doctype html>"), world.Data()}, make(chan func())
		l := New(func(context.Context) (data []byte, _ error) {
			data, answers = answers[0], answers[1:]
			return data, nil
		}, func(change func()) { posted <- change })
		l.Want()
		(<-posted)()
		if l.Want(); !l.Failed || l.Outlines != nil {
			t.Fatal("a page was taken for outlines")
		}
		(<-posted)()
		l.Want()
		(<-posted)()
		if again, err := l.Get(t.Context()); l.Failed || again != l.Outlines || err != nil {
			t.Errorf("the second attempt gave the error %v", err)
		}
	})
}
