//go:build !js

package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/bulkplan/bulkplan/web/internal/trial"
)

// race times proofs against HiGHS's.
func (b *bench) race(instances []instance) error {
	printHeader("Instance", "Value", "Browser", "Native", "HiGHS", "HiGHS ÷ browser")
	var contests []contest
	var lead ratios
	for _, in := range instances {
		c, err := b.compete(in, trial.Request{}, true)
		if err != nil {
			return err
		}
		contests = append(contests, c)
		printRow(in.name, value(c.browser), proofTime(c.browser), proofTime(c.native), proofTime(c.highs), lead.add(c.highs, c.browser))
	}
	printRow("**Median**", "",
		medianTime(contests, func(c contest) *trial.Outcome { return c.browser }),
		medianTime(contests, func(c contest) *trial.Outcome { return c.native }),
		medianTime(contests, func(c contest) *trial.Outcome { return c.highs }), "")
	lead.printSummary()
	return nil
}

// prove times proofs that are out of HiGHS's reach.
func (b *bench) prove(instances []instance) error {
	printHeader("Instance", "Value", "Browser", "Native", "Nodes")
	return b.tabulate(instances, trial.Request{}, false, func(c contest) []string {
		return []string{value(c.browser), proofTime(c.browser), proofTime(c.native), fmt.Sprint(c.browser.Last().Nodes)}
	})
}

func (b *bench) closeGap(instances []instance) error {
	printHeader("Instance", "Browser", "Native", "HiGHS in "+duration(b.highsLimit), "Plan and gap as good")
	return b.tabulate(instances, trial.Request{Limit: 5 * time.Second}, true, func(c contest) []string {
		verdict := absent
		if c.highs != nil {
			ours, theirs := c.browser.Last(), c.highs.Last()
			verdict = map[bool]string{true: "yes", false: "no"}[ours.Planned && (!theirs.Planned || ours.Value <= theirs.Value) && ours.Gap() <= theirs.Gap()]
		}
		return []string{valueAndGap(c.browser), valueAndGap(c.native), valueAndGap(c.highs), verdict}
	})
}

func (b *bench) approach(instances []instance) error {
	const limit = 6 * time.Second
	printHeader("Instance", "First plan", "Within 1%", "Native first plan", "Native within 1%", "After "+duration(limit), "Largest worker so far")
	planned := func(r trial.Report) bool { return r.Planned }
	near := func(r trial.Report) bool { return r.Gap() <= 0.01 }
	return b.tabulate(instances, trial.Request{Limit: limit}, false, func(c contest) []string {
		return []string{
			firstTime(c.browser, planned), firstTime(c.browser, near), firstTime(c.native, planned), firstTime(c.native, near),
			valueAndGap(c.browser), megabytes(c.browser.Last().Memory),
		}
	})
}

// tabulate prints a line for each instance's contest.
func (b *bench) tabulate(instances []instance, request trial.Request, withHiGHS bool, cells func(contest) []string) error {
	for _, in := range instances {
		c, err := b.compete(in, request, withHiGHS)
		if err != nil {
			return err
		}
		printRow(append([]string{in.name}, cells(c)...)...)
	}
	return nil
}

func (b *bench) watchMemory(instances []instance) error {
	moments := []time.Duration{b.memoryTime / 30, b.memoryTime / 5, b.memoryTime / 2, b.memoryTime * 4 / 5}
	printHeader(slices.Concat([]string{"Instance"}, each(moments, duration), []string{"At the end", "Ran for", "Result"})...)
	for _, in := range instances {
		// Memory never shrinks, so only new workers show what this search needs.
		if err := b.restart(); err != nil {
			return err
		}
		outcome, err := b.try(b.browser, in, trial.Request{Limit: b.memoryTime})
		if err != nil {
			return err
		}
		sizes := each(moments, func(moment time.Duration) string {
			if k := slices.IndexFunc(outcome.Reports, func(r trial.Report) bool { return r.At >= moment }); k >= 0 {
				return megabytes(outcome.Reports[k].Memory)
			}
			return absent
		})
		printRow(slices.Concat([]string{in.name}, sizes, []string{megabytes(outcome.Last().Memory), duration(outcome.Last().At), valueAndGap(outcome)})...)
	}
	return nil
}

func (b *bench) rank(instances []instance) error {
	printHeader("Instance", "Best alone", "100 best", "Ratio")
	var cost ratios
	defer cost.printSummary()
	return b.vary(instances, trial.Request{}, trial.Request{Top: 100}, func(*trial.Outcome) bool { return true },
		func(one, hundred *trial.Outcome) string { return cost.add(hundred, one) })
}

// scale counts only the searches that one worker finishes, and needs over 2 s for.
func (b *bench) scale(instances []instance) error {
	printHeader("Instance", "One worker", "Two workers", "Ratio")
	var gain ratios
	defer gain.printSummary()
	lasts := func(one *trial.Outcome) bool { return one.Proven() && one.Last().At > 2*time.Second }
	return b.vary(instances, trial.Request{Workers: 1, Limit: b.limit / 3}, trial.Request{Workers: 2}, lasts, gain.add)
}

// vary times two requests on each instance in the browser, the second only if the first counts.
func (b *bench) vary(instances []instance, base, variant trial.Request, counts func(*trial.Outcome) bool, ratio func(first, second *trial.Outcome) string) error {
	for _, in := range instances {
		first, err := b.try(b.browser, in, base)
		if err != nil {
			return err
		}
		if !counts(first) {
			printRow(in.name, proofTime(first), absent, "not counted")
			continue
		}
		second, err := b.try(b.browser, in, variant)
		if err != nil {
			return err
		}
		b.compare(in, map[string]*trial.Outcome{"the first run": first, "the second run": second})
		printRow(in.name, proofTime(first), proofTime(second), ratio(first, second))
	}
	return nil
}

// interrupt presses Stop at moments that fall in different phases of a search.
func (b *bench) interrupt(instances []instance) error {
	const ms = time.Millisecond
	moments := []time.Duration{30 * ms, 100 * ms, 200 * ms, 400 * ms, 800 * ms, 1500 * ms, 3000 * ms}
	printHeader(append([]string{"Instance, stopped after"}, each(moments, duration)...)...)
	for _, in := range instances {
		cells := []string{in.name}
		for _, moment := range moments {
			outcome, err := b.try(b.browser, in, trial.Request{StopAfter: moment})
			switch {
			case err != nil:
				return err
			case outcome.Last().At < moment:
				cells = append(cells, "done before")
			default:
				cells = append(cells, duration(outcome.Last().At-moment))
			}
		}
		printRow(cells...)
	}
	return nil
}

func (b *bench) mapHeat(instances []instance) error {
	printHeader("Instance", "Browser", "Native, one core")
	for _, in := range instances {
		c, err := b.compete(in, trial.Request{HeatMap: true}, false)
		if err != nil {
			return err
		}
		printRow(in.name, heatMapTime(c.browser), heatMapTime(c.native))
	}
	return nil
}
