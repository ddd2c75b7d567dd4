//go:build !js

package web_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/xuri/excelize/v2"

	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/web/internal/browsertest"
)

func TestTheFirstScreenHoldsTheValueTheProofAndThePlan(t *testing.T) {
	tab := openHarbours(t)
	for _, size := range [][2]int64{{1440, 900}, {390, 844}} {
		tab.SetViewport(size[0], size[1])
		for _, selector := range []string{statusHook, objectiveHook, sourceMark(1), sourceMark(3)} {
			tab.WaitFor(`(r => r.height > 0 && r.bottom + scrollY <= innerHeight && r.right <= innerWidth)(document.querySelector(` + browsertest.Quote(selector) + `).getBoundingClientRect())`)
		}
	}
}

func TestChoicesAreCountedAndListed(t *testing.T) {
	tab := browsertest.Open(t)
	tab.OpenFile("clubs.json", []byte(`{"sources": ["Clay", "Chess"], "destinations": ["Ana", "Ben", "Cleo", "Dev"], "supply": [2, 1], "demand": [1, 1, 1, 1],
		"unserved": [9, 8, 3, 9], "c": [[1, 1, 1, 1], [null, null, 2, 2]], "pricing": {"basis": "choices", "cells": [[1, 1, 1, 1], [null, null, 2, 2]]}}`))
	awaitValue(tab, "7")
	expectTexts(t, tab, hook("choices")+" strong", "2", "1", "1")
	expectTexts(t, tab, hook("plan")+" p.names", "Cleo", "Ana\nBen", "Dev (2nd)")
	tab.CheckAccessibility()
	tab.Click(hook("assignment") + " tr:nth-child(3) [data-action=Pin]")
	tab.WaitText(hook("what-ifs"), "Cleo left out")
}

func TestTheWorkbookOpensOnTheChosenPlan(t *testing.T) {
	tab := arrive(t)
	tab.Click("#panel-ranking")
	tab.Click(`[data-rank="2"]`)
	awaitValue(tab, "23/9")
	_, content := tab.Download(func() { pick(tab, "export", "result-xlsx") })
	file, err := excelize.OpenReader(bytes.NewReader(content))
	if err != nil {
		t.Fatal(err)
	}
	columns, err := file.GetCols(file.GetSheetName(file.GetActiveSheetIndex()))
	if err != nil || !slices.Equal(columns[1], []string{"Source", "S2", "S1", "S3", "S3"}) {
		t.Errorf("the workbook opens on %q, with the error %v", columns, err)
	}
}

func TestPrintHoldsTheValueThePictureAndEveryDestination(t *testing.T) {
	tab := browsertest.Open(t)
	p := generate(t, sample.Sites, 4, 200)
	scatter(p)
	proveInPage(t, tab, p)
	tab.Wait(hook("all-names"))
	showData(tab)
	if _, err := chromedp.Call(tab.Context(), emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"}); err != nil {
		t.Fatal(err)
	}
	tab.WaitFor(`document.querySelector("#map").offsetHeight > 200 && document.querySelector("[data-testid=objective]").offsetHeight > 0`)
	lists := browsertest.Eval[string](tab, `document.querySelector("[data-testid=loads-list]").innerText`)
	lines := strings.Split(browsertest.Eval[string](tab, `document.querySelector("[data-testid=whole-assignment] p").innerText`), "\n")
	for j := range p.Demand {
		if name := p.DestinationName(j); !strings.Contains(lists, name) || len(lines) != len(p.Demand) || !strings.HasPrefix(lines[j], fmt.Sprint(name, ": ")) {
			t.Fatalf("%s is not printed", name)
		}
	}
}
