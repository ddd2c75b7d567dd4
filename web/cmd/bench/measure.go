//go:build !js

package main

import (
	"fmt"

	"github.com/bulkplan/bulkplan/web/internal/trial"
)

// race times proofs against the faster peer's.
func (b *bench) race(instances []instance) error {
	printHeader("Instance", "Value", "Browser", "Native", "Faster peer", "Peer ÷ browser")
	var lead leads
	defer lead.printSummary()
	return b.tabulate(instances, trial.Request{}, func(c contest) []string {
		return []string{value(c.browser), proofTime(c.browser), proofTime(c.native), c.peers.fasterTime(), lead.add(c.peers, c.browser)}
	})
}

// prove times proofs that are out of the peers' reach.
func (b *bench) prove(instances []instance) error {
	printHeader("Instance", "Value", "Browser", "Native", "Nodes")
	return b.tabulate(instances, trial.Request{}, func(c contest) []string {
		return []string{value(c.browser), proofTime(c.browser), proofTime(c.native), fmt.Sprint(c.browser.Last().Nodes)}
	})
}

func (b *bench) closeGap(instances []instance) error {
	printHeader("Instance", "Browser in "+duration(b.limit), "Native", "HiGHS in "+duration(b.peerLimit), "CP-SAT")
	return b.tabulate(instances, trial.Request{}, func(c contest) []string {
		return each([]*trial.Outcome{c.browser, c.native, c.peers.highs, c.peers.cpsat}, valueAndGap)
	})
}

func (b *bench) approach(instances []instance) error {
	printHeader("Instance", "First plan", "Within 1%", "Native first plan", "Native within 1%", "After "+duration(b.limit), "Largest worker so far")
	planned := func(r trial.Report) bool { return r.Planned }
	near := func(r trial.Report) bool { return r.Gap() <= 0.01 }
	return b.tabulate(instances, trial.Request{}, func(c contest) []string {
		return []string{
			firstTime(c.browser, planned), firstTime(c.browser, near), firstTime(c.native, planned), firstTime(c.native, near),
			valueAndGap(c.browser), megabytes(c.browser.Last().Memory),
		}
	})
}

// tabulate prints a line for each instance's contest.
func (b *bench) tabulate(instances []instance, request trial.Request, cells func(contest) []string) error {
	for _, in := range instances {
		c, err := b.compete(in, request)
		if err != nil {
			return err
		}
		printRow(append([]string{in.name}, cells(c)...)...)
	}
	return nil
}

// sameNodes takes the best of three runs on each side. One worker searches alike everywhere.
func (b *bench) sameNodes(instances []instance) error {
	printHeader("Instance", "Nodes", "Browser", "Native", "Ratio")
	var cost ratios
	defer cost.printSummary()
	for _, in := range instances {
		var best [2]*trial.Outcome
		for run := 0; run < 3 && (run == 0 || best[0].Last().At < b.limit/3); run++ {
			for side, runner := range []trial.Runner{b.inBrowser, b.natively} {
				outcome, err := b.try(runner, in, trial.Request{Workers: 1})
				if err != nil {
					return err
				}
				best[side] = faster(best[side], outcome)
			}
		}
		browser, native := best[0], best[1]
		ratio := "not the same nodes"
		if browser.Proven() && native.Proven() && browser.Last().Nodes == native.Last().Nodes {
			ratio = cost.add(browser, native)
		}
		b.compare(in, map[string]*trial.Outcome{"the browser": browser, "the native run": native})
		printRow(in.name, fmt.Sprint(native.Last().Nodes), proofTime(browser), proofTime(native), ratio)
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
	lasts := func(one *trial.Outcome) bool { return one.Proven() && one.Last().At > 2*second }
	return b.vary(instances, trial.Request{Workers: 1}, trial.Request{Workers: 2}, lasts, gain.add)
}

// vary times two requests on each instance in the browser, the second only if the first counts.
func (b *bench) vary(instances []instance, base, variant trial.Request, counts func(*trial.Outcome) bool, ratio func(first, other *trial.Outcome) string) error {
	for _, in := range instances {
		first, err := b.try(b.inBrowser, in, base)
		if err != nil {
			return err
		}
		if !counts(first) {
			printRow(in.name, proofTime(first), absent, "not counted")
			continue
		}
		other, err := b.try(b.inBrowser, in, variant)
		if err != nil {
			return err
		}
		b.compare(in, map[string]*trial.Outcome{"the first run": first, "the second run": other})
		printRow(in.name, proofTime(first), proofTime(other), ratio(first, other))
	}
	return nil
}

func (b *bench) mapHeat(instances []instance) error {
	printHeader("Instance", "Browser", "Native, one core")
	return b.tabulate(instances, trial.Request{HeatMap: true}, func(c contest) []string {
		return []string{heatMapTime(c.browser), heatMapTime(c.native)}
	})
}
