//go:build !js

package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/bulkplan/bulkplan/web/internal/trial"
)

// settle times native proofs, and holds them against the published values.
func (b *bench) settle(instances []instance) error {
	// Some values are published to the cent.
	const rounding = 0.011
	printHeader("Instance", "Value", "Published", "First plan", "Settled", "Faster peer")
	for _, in := range instances {
		c, err := b.competeNatively(in)
		if err != nil {
			return err
		}
		if in.published != 0 && c.native.Proven() && math.Abs(c.native.Last().Value-in.published) > rounding {
			b.disagree(in, fmt.Sprintf("the native run proves %s, but %v is published", value(c.native), in.published))
		}
		firstPlan := absent
		if c.native.Last().Planned {
			firstPlan = firstTime(c.native, func(r trial.Report) bool { return r.Planned })
		}
		printRow(in.name, value(c.native), knownValue(in.published), firstPlan, proofTime(c.native), c.peers.fasterTime())
	}
	return nil
}

func knownValue(known float64) string {
	if known == 0 {
		return absent
	}
	return strconv.FormatFloat(known, 'f', -1, 64)
}

// findLosses lists the instances that a peer settles sooner, and those that nobody settles in a second.
func (b *bench) findLosses(instances []instance) error {
	printHeader("Instance", "Native", "Faster peer")
	var settled, byPeers, losses, slowLosses int
	var lead leads
	for _, in := range instances {
		c, err := b.competeNatively(in)
		if err != nil {
			return err
		}
		rival := c.peers.faster()
		quick, rivalSettles := c.native.Proven() && c.native.Last().At <= second, rival != nil && rival.Proven()
		lost := rivalSettles && faster(c.native, rival) == rival
		settled, byPeers, losses, slowLosses = settled+count(quick), byPeers+count(rivalSettles), losses+count(lost), slowLosses+count(lost && !quick)
		if rivalSettles {
			lead.add(c.peers, c.native)
		}
		if lost || !quick {
			printRow(in.name, proofTime(c.native), c.peers.fasterTime())
			if err := b.saveInstance(in); err != nil {
				return err
			}
		}
	}
	fmt.Printf("\nOf %d problems, Bulkplan settles %d within 1 s.\n", len(instances), settled)
	if b.peerLimit > 0 {
		fmt.Printf("A peer settles %d within %s: **%d** of them sooner than Bulkplan, which takes over 1 s on **%d**.\n", byPeers, duration(b.peerLimit), losses, slowLosses)
	}
	lead.printSummary()
	return nil
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func (b *bench) saveInstance(in instance) error {
	if b.save == "" {
		return nil
	}
	file, err := in.file()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(b.save, 0o755); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(b.save, in.name+".json"), file, 0o644)
}

// planAfter measures how far the plan at some moment lies from the best known: the published
// value, or else the best of the longer runs on record. A longer -limit makes such a run.
func planAfter(moment time.Duration) func(*bench, []instance) error {
	return func(b *bench, instances []instance) error {
		printHeader("Instance", "After "+duration(moment), "Best known", "Distance", "At the limit of "+duration(b.limit))
		var distances []float64
		for _, in := range instances {
			c, err := b.competeNatively(in)
			if err != nil {
				return err
			}
			known, err := b.bestKnown(in, c.native, moment)
			if err != nil {
				return err
			}
			then := c.native.Last()
			if k := slices.IndexFunc(c.native.Reports, func(r trial.Report) bool { return r.At > moment }); b.limit > moment && k >= 0 {
				then = c.native.Reports[max(0, k-1)]
			}
			plan, distance := "no plan", absent
			if then.Planned {
				plan = knownValue(then.Value)
			}
			if then.Planned && known != 0 {
				distances = append(distances, then.Value/known-1)
				distance = percent(distances[len(distances)-1])
			}
			printRow(in.name, plan, knownValue(known), distance, valueAndGap(c.native))
		}
		if len(distances) > 1 {
			fmt.Printf("\nMean of %d distances: **%s** (at most %s).\n", len(distances), percent(total(distances)/float64(len(distances))), percent(slices.Max(distances)))
		}
		return nil
	}
}

// bestKnown puts an outcome on record, and returns the least value that is published,
// proven or found in a run of longer than some time. It is 0 if there is none.
func (b *bench) bestKnown(in instance, outcome *trial.Outcome, longerThan time.Duration) (best float64, err error) {
	if in.published != 0 {
		return in.published, nil
	}
	key, err := keyOf(in)
	if err != nil {
		return 0, err
	}
	err = b.known.add(record{key, "Bulkplan", b.limit, &trial.Outcome{Status: outcome.Status, Exact: outcome.Exact, Reports: []trial.Report{outcome.Last()}}})
	best, trusted := math.Inf(1), false
	for _, known := range b.known.all {
		if end := known.Outcome.Last(); known.Instance == key && end.Planned {
			best, trusted = min(best, end.Value), trusted || known.Limit > longerThan || known.Outcome.Proven()
		}
	}
	if !trusted {
		return 0, err
	}
	return best, err
}
