//go:build !js

package main

import (
	"fmt"
	"time"

	"github.com/bulkplan/bulkplan/web/internal/peer"
	"github.com/bulkplan/bulkplan/web/internal/trial"
)

// peerOutcomes holds nil for a peer that did not run.
type peerOutcomes struct{ highs, cpsat *trial.Outcome }

func (p peerOutcomes) faster() *trial.Outcome { return faster(p.highs, p.cpsat) }

func (p peerOutcomes) fasterTime() string {
	switch best := p.faster(); {
	case best == nil || !best.Proven():
		return proofTime(best)
	case best == p.highs:
		return proofTime(best) + ", " + peer.HiGHS
	default:
		return proofTime(best) + ", " + peer.CPSAT
	}
}

// faster returns the earlier proof. Without any, it returns the shorter run, since only for so long is neither known to have one.
func faster(a, b *trial.Outcome) *trial.Outcome {
	if a == nil || b != nil && (b.Proven() && !a.Proven() || b.Proven() == a.Proven() && b.Last().At < a.Last().At) {
		return b
	}
	return a
}

// askPeers gives CP-SAT only as long as HiGHS took, since the faster one counts.
func (b *bench) askPeers(in instance) (p peerOutcomes, err error) {
	if b.peerLimit == 0 {
		return p, nil
	}
	if p.highs, err = b.askPeer(peer.HiGHS, in, b.peerLimit); err == nil && b.cpsat {
		p.cpsat, err = b.askPeer(peer.CPSAT, in, min(b.peerLimit, p.highs.Last().At))
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", in.name, err)
	}
	return p, err
}

func (b *bench) askPeer(name string, in instance, limit time.Duration) (*trial.Outcome, error) {
	key, err := keyOf(in)
	if known := b.known.find(key, name, limit); known != nil || err != nil {
		return known, err
	}
	if b.peers[name] == nil {
		solver, err := peer.Start(b.source, name)
		if err != nil {
			return nil, err
		}
		b.peers[name], b.cleanups = solver, append(b.cleanups, func() { solver.Close() })
	}
	outcome, err := b.peers[name].Solve(in.problem, limit)
	if err != nil {
		return nil, err
	}
	return &outcome, b.known.add(record{key, name, limit, &outcome})
}

func (b *bench) recordPeers(instances []instance) error {
	if b.peerLimit == 0 {
		return nil
	}
	printHeader("Instance", peer.HiGHS, peer.CPSAT)
	for _, in := range instances {
		peers, err := b.holdAgainstPeers(in, map[string]*trial.Outcome{})
		if err != nil {
			return err
		}
		printRow(in.name, proofTime(peers.highs), proofTime(peers.cpsat))
	}
	return nil
}
