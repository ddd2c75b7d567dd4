//go:build !js

package web_test

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/web/internal/browsertest"
)

func TestThePapersExampleIsSolved(t *testing.T) {
	tab := arrive(t)
	tab.WaitText(hook("parts"), "21")
	showData(tab)
	if lit := browsertest.Eval[string](tab, `[...document.querySelectorAll(".chosen")].map(e => e.parentElement.rowIndex + "-" + e.cellIndex).join()`); lit != "1-2,2-1,2-3,3-4" {
		t.Errorf("the lit cells are %s", lit)
	}
}

func TestTypingAProblemFromBlank(t *testing.T) {
	tab := arrive(t)
	pick(tab, "new", "new-blank")
	tab.Click(hook("create"))
	tab.WaitText(hook("empty"), "19 cells")
	tab.Wait("#cell-editor:focus")
	tab.Type("5\t7\t3\t2\t10\r" + "4\t4\t5\t2\t15\r" + "5\t3\t4\t5\t18\r" + "10\t10\t5\t12\r")
	awaitValue(tab, "14")
	awaitRow(tab, 2, "S2", "4", "4", "5", "2", "15")
	tab.WaitText(hook("totals"), "Total supply 43 · demand 37")

	// The plan follows the typing, before the cell is left, and Escape takes it back.
	typeAt(tab, 1, 1, "-0.5")
	awaitValue(tab, "17/2")
	tab.Type(kb.Escape)
	awaitValue(tab, "14")

	typeAt(tab, 1, 1, kb.F2+"0"+kb.ArrowLeft+".\r")
	awaitRow(tab, 1, "S1", "5", "7", "3", "2", "10")
	typeAt(tab, 2, 4, "x\r")
	tab.Wait(cellAt(2, 4) + ".forbidden")
	awaitValue(tab, "18")
}

func TestAWrongCellIsMarkedAndKept(t *testing.T) {
	tab := arrive(t)
	typeAt(tab, 2, 1, "1O\r")
	tab.WaitText(hook("error"), "S2 → D1")
	tab.WaitAttr(statusHook, "data-status", "idle")
	tab.Wait(hook("stale"))
	if reason := tab.Attr(cellAt(2, 1)+"[aria-invalid=true]", "title"); !strings.Contains(reason, "1O") || tab.Text(cellAt(2, 1)) != "1O" {
		t.Errorf("the cell reads %q, with the reason %q", tab.Text(cellAt(2, 1)), reason)
	}
	tab.Reload()
	tab.Click("#panel-plan")
	tab.Wait("#panel-plan[aria-selected=true]")
	tab.Click(hook("error") + " button")
	tab.Wait("#cell-editor:focus")
	tab.Type("3\r")
	awaitValue(tab, "26/11")
	tab.WaitGone(hook("error"))
}

func TestPastingCopyingAndUndoing(t *testing.T) {
	tab := arrive(t)
	clickCell(tab, 3, 4)
	tab.Paste("1,5\t2\r\n3\t€ 4\r\n")
	tab.WaitText(hook("size"), "4 sources × 5 destinations")
	awaitRow(tab, 3, "S3", "5", "3", "4", "1.5", "2", "18")
	awaitRow(tab, 4, "S4", "", "", "", "3", "4", "")

	tab.Press("z", kb.ModifierCtrl)
	tab.WaitText(hook("size"), "3 sources × 4 destinations")
	awaitValue(tab, "27/11")
	tab.Press("y", kb.ModifierCtrl)
	tab.WaitText(hook("size"), "4 sources")
	tab.Click(hook("undo"))
	tab.WaitText(hook("size"), "3 sources")

	fromX, fromY := tab.Center(cellAt(1, 0))
	toX, toY := tab.Center(cellAt(2, 1))
	dragMouse(tab, fromX, fromY, toX, toY)
	tab.Press(kb.ArrowRight, kb.ModifierShift)
	tab.Press("x", kb.ModifierCtrl)
	if got := tab.Clipboard(); got != "S1\t5\t7\nS2\t4\t4" {
		t.Errorf("the clipboard holds %q", got)
	}
	awaitRow(tab, 2, "S2", "", "", "5", "2", "15")
	tab.Press("v", kb.ModifierCtrl)
	awaitValue(tab, "27/11")
}

func dragMouse(tab *browsertest.Page, fromX, fromY, toX, toY float64) {
	tab.Do(chromedp.MouseEvent("mousePressed", fromX, fromY, chromedp.ButtonLeft, chromedp.ClickCount(1)),
		chromedp.MouseEvent("mouseMoved", toX, toY, chromedp.ButtonLeft),
		chromedp.MouseEvent("mouseReleased", toX, toY, chromedp.ButtonLeft, chromedp.ClickCount(1)))
}

func TestRowsColumnsAndTerms(t *testing.T) {
	tab := arrive(t)
	showData(tab)
	tab.Click("#table-rules")
	tab.Click(hook("remove-f"))
	awaitValue(tab, "23")
	tab.Click(hook("remove-d"))
	awaitValue(tab, "14")
	tab.WaitGone("#table-d")
	addRule(tab, "d")
	addRule(tab, "f")
	awaitValue(tab, "27/11")

	tab.Wait("#table-f[aria-selected=true]")
	tab.Click(hook("caption"))
	tab.Type("Net profit")
	tab.WaitText("#table-f", "Net profit")
	awaitRow(tab, 1, "S1", "3", "4", "1", "1", "10")

	tab.Click(hook("add-destination"))
	tab.Type("New York\r")
	awaitRow(tab, 0, "", "D1", "D2", "D3", "D4", "New York", "Supply")
	pick(tab, "rows", "remove-destinations")
	awaitValue(tab, "27/11")
	clickCell(tab, 1, 1)
	pick(tab, "rows", "rename-source")
	tab.Type("Leeds\r")
	tab.WaitText(hook("plan"), "Leeds")
}

func TestSortingFindingAndFillingDown(t *testing.T) {
	tab := arrive(t)
	tab.OpenFile("shops.csv", []byte("cost,Ripon,Otley,Corby,Oakham,supply\nP,1,1,1,1,9\nQ,5,5,5,5,99\ndemand,3,1,4,2,\n"))
	awaitValue(tab, "8")
	showData(tab)
	tab.Click("#table-destinations")
	tab.Click(cellAt(1, 1))
	tab.Click(hook("sort"))
	awaitTexts(tab, "#cells th[scope=row]", "Otley", "Oakham", "Ripon", "Corby", "Total")
	tab.Click(hook("sort"))
	awaitTexts(tab, "#cells th[scope=row]", "Corby", "Ripon", "Oakham", "Otley", "Total")

	tab.Click(hook("find-name"))
	tab.Type("e")
	awaitTexts(tab, "#cells th[scope=row]", "Otley", "Total")
	tab.Type(kb.Backspace + "r")
	awaitTexts(tab, "#cells th[scope=row]", "Ripon", "Corby", "Total")
	tab.Click(cellAt(1, 1))
	tab.Press("d", kb.ModifierCtrl)
	awaitValue(tab, "4")
	tab.WaitText(hook("totals"), "demand 9")
}

func TestRulesAppearWhenAdded(t *testing.T) {
	tab := arrive(t)
	tab.OpenFile("shops.csv", []byte("cost,A,B,C,supply\nP,1,1,7,9\nQ,5,6,2,9\ndemand,3,1,4,\n"))
	awaitValue(tab, "4")
	addRule(tab, "fixed")
	tab.Wait("#cell-editor:focus")
	tab.Type("10\r20\r")
	awaitValue(tab, "19")

	addRule(tab, "apart")
	tab.Wait("[data-rule=apart] input:focus")
	tab.Type("a\r")
	tab.WaitText("[data-rule=apart] .members", "A")
	tab.Type("B\r")
	awaitValue(tab, "38")

	addRule(tab, "max_unserved")
	tab.Wait("#rule-max_unserved:focus")
	tab.Type("1")
	awaitValue(tab, "18")
	tab.Click(hook("remove-max_unserved"))
	awaitValue(tab, "38")

	choose(tab, "#basis", "Its cell × its load")
	awaitValue(tab, "47")
	tab.Click("#table-destinations")
	typeAt(tab, 3, 1, "2\r")
	awaitValue(tab, "43")
	tab.Reload()
	awaitValue(tab, "43")
}

func TestAPhoneGetsANumericKeypadAndReplacesWhatIsThere(t *testing.T) {
	tab := browsertest.Open(t)
	tab.Do(chromedp.EmulateViewport(390, 844, chromedp.EmulateTouch, chromedp.EmulateMobile))
	openPaper(tab)
	for _, c := range []struct {
		column        int
		keypad, typed string
	}{{1, "decimal", "3"}, {0, "text", "Hull"}} {
		clickCell(tab, 2, c.column)
		tab.WaitAttr("#cell-editor", "inputmode", c.keypad)
		tab.Click(cellAt(2, c.column))
		tab.Wait("#cell-editor.editing:focus")
		tab.Type(c.typed + "\r")
		awaitTexts(tab, cellAt(2, c.column), c.typed)
	}
	tab.Click(hook("name"))
	tab.Type("Mine")
	tab.WaitAttr(statusHook, "data-instance", "Mine")
}

func TestOnlyTheVisibleCellsAreDrawn(t *testing.T) {
	tab := arrive(t)
	p := generate(t, sample.Depots, 50, 1000)
	openProblem(t, tab, p)
	awaitStatus(tab, p, "solving")
	tab.Wait(hook("gap"))
	tab.Click(hook("stop"))
	awaitStatus(tab, p, "feasible")

	clickCell(tab, 1, 1)
	tab.Press(kb.End, kb.ModifierCtrl)
	tab.WaitText("#cell-status", "S50 → D1000")
	awaitTexts(tab, "#active-cell", p.C[49][999].String())
	tab.Type("1\r")
	tab.WaitText(statusHook, "Out of date")
	tab.Run(`document.querySelector("#sheet").scrollTo(0, 300)`)
	awaitTexts(tab, cellAt(1, 0)+","+cellAt(1, 1), "D11", p.C[0][10].String())
	if cells := tab.Count("#cells td"); cells > 400 {
		t.Errorf("%d cells are drawn", cells)
	}
}
