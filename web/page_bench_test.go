//go:build !js

package web_test

import (
	"slices"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/bulkplan/bulkplan/web/internal/browsertest"
)

// timeKeys leaves in window.painted a promise of the milliseconds from the last
// key going down until the frame that shows its effect has been painted.
const timeKeys = `addEventListener("keydown", ({timeStamp}) => window.painted = new Promise(resolve => {
	const observer = new MutationObserver(() => {
		observer.disconnect();
		requestAnimationFrame(() => {
			const channel = new MessageChannel();
			channel.port1.onmessage = () => resolve(performance.now() - timeStamp);
			channel.port2.postMessage(0);
		});
	});
	observer.observe(document.querySelector("main"), {subtree: true, attributes: true, characterData: true, childList: true});
}), true)`

// benchmarkKeys presses keys in turn, and reports the median and the 95th percentile of their times.
func benchmarkKeys(b *testing.B, tab *browsertest.Page, held []kb.Modifier, keys ...string) {
	var times []float64
	for b.Loop() {
		tab.Press(keys[len(times)%len(keys)], held...)
		times = append(times, browsertest.Eval[float64](tab, "painted"))
	}
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[len(times)/2], "ms-median")
	b.ReportMetric(times[len(times)*95/100], "ms-p95")
}

func BenchmarkKeystroke(b *testing.B) {
	tab := arrive(b)
	tab.SetViewport(1440, 900)
	openRandom(tab, "Mixed", 50, 1000)
	tab.Wait(hook("gap"))
	tab.Click(hook("stop"))
	tab.WaitGone("[data-status=solving]")
	tab.Run(timeKeys)
	clickCell(tab, 1, 1)
	b.Run("typing", func(b *testing.B) { benchmarkKeys(b, tab, nil, "1", "2", "3", kb.Tab) })
	b.Run("scrolling", func(b *testing.B) {
		tab.Type(kb.PageDown)
		benchmarkKeys(b, tab, nil, kb.ArrowDown)
	})
}

func BenchmarkTree(b *testing.B) {
	tab := arrive(b)
	tab.SetViewport(1440, 900)
	openRandom(tab, "Mixed", 10, 100)
	tab.Click("#panel-ranking")
	rankHundred(tab)
	tab.Click(hook("all-nodes"))
	tab.WaitFor(`document.querySelector("#tree").dataset.items > 2000`)
	b.Log(tab.Attr("#tree", "data-items"), "nodes")
	tab.Run(timeKeys + `; document.querySelector("#tree").focus()`)
	tab.Type(kb.ArrowRight)
	there, back := slices.Repeat([]string{kb.ArrowDown}, 10), slices.Repeat([]string{kb.ArrowUp}, 10)
	b.Run("panning", func(b *testing.B) {
		benchmarkKeys(b, tab, []kb.Modifier{kb.ModifierShift}, slices.Concat(there, back)...)
	})
	b.Run("zooming", func(b *testing.B) {
		benchmarkKeys(b, tab, nil, slices.Concat(slices.Repeat([]string{"-"}, 12), slices.Repeat([]string{"="}, 12))...)
	})
}

// BenchmarkHeatMap reports the time to a complete map, and the longest that the page was busy meanwhile.
func BenchmarkHeatMap(b *testing.B) {
	tab := arrive(b)
	tab.Run(`window.longest = 0; new PerformanceObserver(list => list.getEntries().forEach(task => longest = Math.max(longest, task.duration))).observe({type: "longtask"})`)
	longest := 0.0
	for b.Loop() {
		b.StopTimer()
		openRandom(tab, "Mixed", 10, 50)
		tab.WaitAttr(statusHook, "data-status", "optimal")
		showData(tab)
		tab.Run("window.longest = 0")
		b.StartTimer()
		tab.Click(hook("heat-map"))
		tab.WaitAttr(hook("heat"), "data-state", "complete")
		longest = max(longest, browsertest.Eval[float64](tab, "longest"))
	}
	b.ReportMetric(longest, "ms-longest-task")
}
