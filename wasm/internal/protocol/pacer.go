package protocol

import "time"

const (
	// longestHold is how long coding a large value may keep the page from drawing.
	longestHold = 30 * time.Millisecond
	// itemsPerLook spares most readings of the clock, which are calls into JavaScript.
	itemsPerLook = 2000
)

// pacer hands the thread back to the browser now and then.
type pacer struct {
	since time.Time
	items int
}

func newPacer() pacer { return pacer{since: time.Now()} }

func (p *pacer) pace(items int) {
	if p.items += items; p.items < itemsPerLook {
		return
	}
	p.items = 0
	if time.Since(p.since) > longestHold {
		time.Sleep(time.Millisecond)
		p.since = time.Now()
	}
}
