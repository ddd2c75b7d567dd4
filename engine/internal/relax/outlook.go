package relax

// maxSteps limits the size of one table of an outlook, and allSteps that of all.
const maxSteps, allSteps = 1 << 14, 1 << 19

// outlook tabulates, for each depth of a walk and each source, the most that the
// source can earn from the destinations from that depth on, for any supply.
type outlook struct {
	// tables holds, by depth and source, where its steps are. They rise in load and
	// in profit, and the first has the load 0.
	tables []span
	steps  []stair
	// ahead sums an amount over the destinations from each depth on.
	ahead []float64
	// row is scratch space with a number for each source.
	row         []float64
	width, most int
}

type span struct{ from, to int32 }

type stair struct {
	load   int64
	profit float64
}

// start makes the tables of the last depth, where nothing is left to earn. No table will have much more than most steps.
func (o *outlook) start(depths, width, most int) {
	o.width, o.most = width, max(8, min(most, 2*allSteps/(depths*width)))
	o.steps = append(o.steps[:0], stair{})
	o.tables = append(o.tables[:0], make([]span, (depths+1)*width)...)
	o.ahead, o.row = append(o.ahead[:0], make([]float64, depths+1)...), append(o.row[:0], make([]float64, width)...)
	for place := range width {
		o.tables[depths*width+place] = span{0, 1}
	}
}

// inherit starts a depth with the tables of the next.
func (o *outlook) inherit(depth int, amount float64) {
	copy(o.tables[depth*o.width:], o.tables[(depth+1)*o.width:][:o.width])
	o.ahead[depth] = o.ahead[depth+1] + amount
}

// add offers a source the destination at a depth, and returns the work done.
func (o *outlook) add(depth, place int, supply, load int64, profit float64) int {
	if !(profit > 0) {
		return 0
	}
	table := &o.tables[depth*o.width+place]
	old, steps := o.steps[table.from:table.to], o.steps
	first, last := len(steps), stair{-1, -1}
	for plain, with := 0, 0; ; {
		var next stair
		if fits := with < len(old) && old[with].load+load <= supply; plain < len(old) && (!fits || old[plain].load <= old[with].load+load) {
			next = old[plain]
			plain++
		} else if fits {
			next = stair{old[with].load + load, old[with].profit + profit}
			with++
		} else {
			break
		}
		if next.profit > last.profit {
			if next.load == last.load {
				steps = steps[:len(steps)-1]
			}
			steps, last = append(steps, next), next
		}
	}
	o.steps = steps[:first+thin(steps[first:], o.most)]
	*table = span{int32(first), int32(len(o.steps))}
	return 5 * len(old)
}

// thin halves a table that has too many steps, and returns its length. Each pair
// becomes the lesser load with the greater profit, which claims no less.
func thin(steps []stair, most int) int {
	if len(steps) <= most {
		return len(steps)
	}
	for k := 0; k < len(steps); k += 2 {
		steps[k/2] = stair{steps[k].load, steps[min(k+1, len(steps)-1)].profit}
	}
	return (len(steps) + 1) / 2
}

// within returns the most that a source earns from a depth on with the given supply.
func (o *outlook) within(depth, place int, supply int64) float64 {
	table := o.tables[depth*o.width+place]
	steps := o.steps[table.from:table.to]
	// Loads are distinct whole numbers, so the step sought is no further on than the supply.
	high := int(min(int64(len(steps)-1), supply))
	low := 0
	for steps[high].load > supply && high-low > 1 {
		if middle := (low + high) >> 1; steps[middle].load <= supply {
			low = middle
		} else {
			high = middle
		}
	}
	if steps[high].load <= supply {
		return steps[high].profit
	}
	return steps[low].profit
}
