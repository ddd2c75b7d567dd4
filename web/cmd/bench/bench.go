//go:build !js

package main

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/bulkplan/bulkplan/web/internal/checkout"
	"github.com/bulkplan/bulkplan/web/internal/peer"
	"github.com/bulkplan/bulkplan/web/internal/site"
	"github.com/bulkplan/bulkplan/web/internal/trial"
)

// bench holds the solvers that are compared. Each starts when a row first needs it.
type bench struct {
	// The limits in settings are those of the row that is running.
	settings
	source checkout.Dir
	known  *records

	native trial.Runner
	peers  map[string]*peer.Solver

	tab            context.Context
	browserVersion string
	assets         site.Files
	// driverLoaded says that the tab holds the driver, warmed up.
	driverLoaded bool

	cleanups      []func()
	disagreements []string
}

func newBench(s settings) (b *bench, err error) {
	b = &bench{settings: s, peers: map[string]*peer.Solver{}}
	if b.source, err = checkout.Find(); err != nil {
		return nil, err
	}
	b.known, err = readRecords(s.records)
	return b, err
}

func (b *bench) close() {
	for _, cleanup := range slices.Backward(b.cleanups) {
		cleanup()
	}
}

// natively is a [trial.Runner].
func (b *bench) natively(request []byte) ([]byte, error) {
	if b.native == nil {
		folder, err := os.MkdirTemp("", "bulkplan-bench-")
		if err != nil {
			return nil, err
		}
		b.cleanups = append(b.cleanups, func() { os.RemoveAll(folder) })
		if b.native, err = trial.Natively(b.source, folder); err != nil {
			return nil, err
		}
	}
	return b.native(request)
}

// contest holds each solver's outcome on one instance, or nil if it did not run.
type contest struct {
	browser, native *trial.Outcome
	peers           peerOutcomes
}

// compete runs a request in the browser, natively and on the row's peers, and checks that they agree.
func (b *bench) compete(in instance, request trial.Request) (c contest, err error) {
	if c.browser, err = b.try(b.inBrowser, in, request); err != nil {
		return c, err
	}
	if !b.noNative {
		if c.native, err = b.try(b.natively, in, request); err != nil {
			return c, err
		}
	}
	c.peers, err = b.holdAgainstPeers(in, map[string]*trial.Outcome{"the browser": c.browser, "the native run": c.native})
	return c, err
}

// competeNatively is compete without the browser.
func (b *bench) competeNatively(in instance) (c contest, err error) {
	if c.native, err = b.try(b.natively, in, trial.Request{}); err != nil {
		return c, err
	}
	c.peers, err = b.holdAgainstPeers(in, map[string]*trial.Outcome{"the native run": c.native})
	return c, err
}

func (b *bench) holdAgainstPeers(in instance, ours map[string]*trial.Outcome) (peerOutcomes, error) {
	peers, err := b.askPeers(in)
	maps.Copy(ours, map[string]*trial.Outcome{peer.HiGHS: peers.highs, peer.CPSAT: peers.cpsat})
	b.compare(in, ours)
	return peers, err
}

// try runs a request on an instance, with the flags' workers and the row's limit unless it has its own.
func (b *bench) try(runner trial.Runner, in instance, request trial.Request) (*trial.Outcome, error) {
	request.Problem, request.Top = in.problem, cmp.Or(request.Top, in.top)
	request.Workers, request.Limit = cmp.Or(request.Workers, b.workers), cmp.Or(request.Limit, b.limit)
	outcome, err := runner.Run(request)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", in.name, err)
	}
	return &outcome, nil
}

func (b *bench) compare(in instance, outcomes map[string]*trial.Outcome) {
	for _, found := range disagreements(outcomes, in.problem.Maximize) {
		b.disagree(in, found)
	}
}

func (b *bench) disagree(in instance, found string) {
	fmt.Fprintf(os.Stderr, "DISAGREEMENT on %s: %s\n", in.name, found)
	b.disagreements = append(b.disagreements, in.name+": "+found)
}
