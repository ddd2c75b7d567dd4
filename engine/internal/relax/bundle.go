package relax

import (
	"math"
	"math/bits"
)

const (
	// maxPackings is how many packings a source remembers.
	maxPackings = 32
	// A packing without a share is dropped after maxIdle iterations, and after
	// inheritedIdle it is no longer passed on to the node's children.
	maxIdle, inheritedIdle = 8, 4
)

// packing is a set of destinations that fits one source.
type packing struct {
	members []int32
	// set holds the members as bits, by their place among the free destinations.
	set    []uint64
	weight float64
	// terms lists what it takes of the limits.
	terms []term
	// share is the packing's part in the source's fractional plan.
	share float64
	// idle counts the iterations since it last had a share.
	idle int
	// overlap holds its inner product with each packing: the members that they
	// have in common, and the products of their terms.
	overlap [maxPackings]float32
}

// bundle holds the packings that a source's knapsack has returned. They model
// the bound as a function of the multipliers. They only steer: a bound is always
// computed from the knapsacks themselves.
type bundle struct {
	packings []packing
	count    int
	// last is the index of the packing that was admitted last.
	last int
}

// reduced returns the packing's weight less what it earns at the given multipliers.
func (p *packing) reduced(prices []float64) float64 {
	weight := p.weight
	for _, j := range p.members {
		weight -= prices[j]
	}
	for _, t := range p.terms {
		weight -= t.amount * prices[t.multiplier]
	}
	return weight
}

// lower takes an amount off the multipliers for each unit that the packing covers.
func (p *packing) lower(prices []float64, fall float64) {
	for _, j := range p.members {
		prices[j] -= fall
	}
	addTo(prices, p.terms, -fall)
}

func (b *bundle) latest() *packing { return &b.packings[b.last] }

// next returns the unused packing after the last one.
func (b *bundle) next() *packing {
	if b.count == len(b.packings) {
		b.packings = append(b.packings, packing{})
	}
	return &b.packings[b.count]
}

// restore appends a saved packing, to be completed by refreshBundles.
func (b *bundle) restore(members []int32, share float64) {
	p := b.next()
	p.members, p.share, p.idle = append(p.members[:0], members...), share, 0
	if share == 0 {
		p.idle = inheritedIdle / 2
	}
	b.count++
}

// admitMembers adds n.members to a source's bundle.
func (n *Node) admitMembers(src *source) {
	b := &src.bundle
	b.makeRoom()
	p := b.next()
	p.members, p.share, p.idle = append(p.members[:0], n.members...), 0, 0
	if b.count == 0 {
		p.share = 1
	}
	n.admit(src)
	n.meter.Spend(4*len(n.members) + 6*b.count + 30)
}

// admit completes the packing that next returned, and keeps it unless it is known.
func (n *Node) admit(src *source) {
	b, weights, slot := &src.bundle, n.weight[src.first:], n.slot
	p := &b.packings[b.count]
	p.set = append(p.set[:0], make([]uint64, (len(n.free)+63)/64)...)
	set, weight := p.set, 0.0
	for _, j := range p.members {
		set[slot[j]>>6] |= 1 << (slot[j] & 63)
		weight += weights[j]
	}
	p.weight = weight
	for c := range b.count {
		other := &b.packings[c]
		common := 0
		for w, word := range other.set {
			common += bits.OnesCount64(word & set[w])
		}
		if common == len(p.members) && common == len(other.members) {
			other.share += p.share
			other.idle, b.last = min(other.idle, p.idle), c
			return
		}
		p.overlap[c], other.overlap[b.count] = float32(common), float32(common)
	}
	p.overlap[b.count] = float32(len(p.members))
	if n.measure(src, p); len(p.terms) > 0 {
		addTo(n.scratch, p.terms, 1)
		for c := range b.count + 1 {
			p.overlap[c] += float32(dot(b.packings[c].terms, n.scratch))
			b.packings[c].overlap[b.count] = p.overlap[c]
		}
		addTo(n.scratch, p.terms, -1)
		n.meter.Spend(8*len(p.members) + 2*b.count*len(p.terms))
	}
	b.last = b.count
	b.count++
}

// makeRoom drops the packings that have long been idle and, if the bundle is
// full, the least useful one.
func (b *bundle) makeRoom() {
	for c := b.count - 1; c >= 0; c-- {
		p := &b.packings[c]
		if p.idle++; p.share > 0 {
			p.idle = 0
		} else if p.idle > maxIdle {
			b.remove(c)
		}
	}
	if b.count < maxPackings {
		return
	}
	worst := 0
	for c := range b.count {
		if p, w := &b.packings[c], &b.packings[worst]; p.share < w.share || p.share == w.share && p.idle > w.idle {
			worst = c
		}
	}
	b.remove(worst)
	b.normalise()
}

func (b *bundle) remove(c int) {
	b.count--
	b.packings[c], b.packings[b.count] = b.packings[b.count], b.packings[c]
	for k := range b.count {
		overlap := &b.packings[k].overlap
		overlap[c] = overlap[b.count]
	}
}

// normalise makes the shares add up to 1.
func (b *bundle) normalise() {
	total := 0.0
	for c := range b.count {
		total += b.packings[c].share
	}
	for c := range b.count {
		if p := &b.packings[c]; total > 0 {
			p.share /= total
		} else {
			p.share = 1 / float64(b.count)
		}
	}
}

func (b *bundle) reweigh(weights []float64) {
	for c := range b.count {
		p := &b.packings[c]
		p.weight = 0
		for _, j := range p.members {
			p.weight += weights[j]
		}
	}
}

// best returns the packing that earns most at the given multipliers, or -1 if there is none.
func (b *bundle) best(prices []float64) (members []int32, profit float64) {
	profit = -1
	for c := range b.count {
		p := &b.packings[c]
		if earned := -p.reduced(prices); earned > profit {
			members, profit = p.members, earned
		}
	}
	return members, profit
}

// reducedMix returns the packings' mean reduced weight, by their shares.
func (b *bundle) reducedMix(prices []float64) (weight float64) {
	for c := range b.count {
		if p := &b.packings[c]; p.share > 0 {
			weight += p.share * p.reduced(prices)
		}
	}
	return weight
}

// rebalance shifts shares towards the packings that are cheapest at the trial
// multipliers, which fall by step for each unit of cover that they gain. It
// returns the work done, and about twice what the shifts saved.
func (b *bundle) rebalance(trial []float64, step, tolerance float64) (work int, saved float64) {
	if b.count < 2 {
		return 0, 0
	}
	packings := b.packings[:b.count]
	var reducedArray, sharesArray [maxPackings]float64
	reduced, shares := reducedArray[:len(packings)], sharesArray[:len(packings)]
	for c := range packings {
		p := &packings[c]
		reduced[c], shares[c] = p.reduced(trial), p.share
		work += len(p.members) + 4
	}
	for range packings {
		to, from := extremes(reduced, shares)
		difference := reduced[from] - reduced[to]
		if difference <= tolerance {
			break
		}
		gaining, losing := &packings[to].overlap, &packings[from].overlap
		moved := min(shares[from], difference/(step*float64(max(1, gaining[to]+losing[from]-2*gaining[from]))))
		saved += moved * difference
		shares[from] -= moved
		shares[to] += moved
		moved *= step
		for c := range reduced {
			reduced[c] += moved * float64(gaining[c]-losing[c])
		}
		work += 4 * len(packings)
	}
	for c := range packings {
		if p := &packings[c]; shares[c] != p.share {
			p.lower(trial, step*(shares[c]-p.share))
			p.share = shares[c]
			work += len(p.members)
		}
	}
	return work, saved
}

// extremes returns the cheapest packing, and the dearest that has a share.
func extremes(reduced, shares []float64) (cheapest, dearest int) {
	least, most := math.Inf(1), math.Inf(-1)
	shares = shares[:len(reduced)]
	for c, weight := range reduced {
		if weight < least {
			cheapest, least = c, weight
		}
		if weight > most && shares[c] > 0 {
			dearest, most = c, weight
		}
	}
	return cheapest, dearest
}

// refreshBundles brings the packings in line with the open routes.
func (n *Node) refreshBundles() {
	for k, j := range n.free {
		n.slot[j] = int32(k)
	}
	work := 0
	for _, src := range n.active {
		b := &src.bundle
		open, loads, before := n.open[src.first:], n.model.Load[src.first:], b.count
		least, _ := n.leastLoadOf(src)
		b.count = 0
		for c := range before {
			p := &b.packings[c]
			work += 4*len(p.members) + 3*b.count
			members, load := p.members[:0], int64(0)
			for _, j := range p.members {
				if open[j] {
					members = append(members, j)
					load += loads[j]
				}
			}
			if load <= src.Left && load >= least {
				kept := &b.packings[b.count]
				p.members = kept.members
				kept.members, kept.share, kept.idle = members, p.share, p.idle
				n.admit(src)
			}
		}
		b.normalise()
	}
	n.meter.Spend(work)
}
