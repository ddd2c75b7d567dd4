package whatif

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/bulkplan/bulkplan/engine"
)

// batchInterval spaces out the redrawing of findings, which takes time from the workers.
const batchInterval = 300 * time.Millisecond

// gather runs a search, and posts its reports in batches.
func gather[T any](post func(func()), take func([]T), search func(report func(...T)) error) error {
	var mutex sync.Mutex
	var waiting []T
	flush := func() {
		mutex.Lock()
		defer mutex.Unlock()
		if batch := waiting; batch != nil {
			post(func() { take(batch) })
		}
		waiting = nil
	}
	defer flush()
	return search(func(findings ...T) {
		mutex.Lock()
		defer mutex.Unlock()
		if waiting == nil {
			time.AfterFunc(batchInterval, flush)
		}
		waiting = append(waiting, findings...)
	})
}

// Study is the best plans of many variants of the problem, as they become known.
type Study struct {
	// Variants holds each under its number of sources in use, or under the source whose use it reverses.
	Variants map[int]engine.Variant
	Running  bool
	// Batches counts the updates.
	Batches int
}

type finding struct {
	key int
	engine.Variant
}

func (q *Questions) study(title string, search func(context.Context, func(...finding)) error) (*Study, func(context.Context, func(func()))) {
	study := &Study{Variants: map[int]engine.Variant{}, Running: true}
	take := func(batch []finding) {
		for _, f := range batch {
			study.Variants[f.key] = f.Variant
		}
		study.Batches++
	}
	return study, func(ctx context.Context, post func(func())) {
		err := gather(post, take, func(report func(...finding)) error { return search(ctx, report) })
		post(func() {
			study.Running = false
			study.Batches++
			q.notices.Failed(title, err)
		})
	}
}

func (q *Questions) findCounts() {
	problem, best, limit := q.search.Outcome.Problem, q.search.Outcome.Best(), q.doc.Settings.TimeLimit
	study, work := q.study("The value for each number of sources could not be found", func(ctx context.Context, report func(...finding)) error {
		return q.solver.SourceCounts(ctx, problem, best.Assignment, limit, func(batch []engine.SourceCount) {
			for _, count := range batch {
				report(finding{count.Count, count.Variant})
			}
		})
	})
	q.Counts = study
	q.countsSearch.Start(q.loop, work)
}

func (q *Questions) findPrices() {
	problem, best, limit := q.search.Outcome.Problem, q.search.Outcome.Best(), q.doc.Settings.TimeLimit
	study, work := q.study("The price of each source could not be found", func(ctx context.Context, report func(...finding)) error {
		return q.solver.SourcePrices(ctx, problem, best.Assignment, limit, func(batch []engine.SourcePrice) {
			for _, price := range batch {
				if price.Open != slices.Contains(best.InUse, price.Source) {
					report(finding{price.Source, price.Variant})
				}
			}
		})
	})
	q.Prices = study
	q.pricesSearch.Start(q.loop, work)
}

// StopCounts ends that study, and keeps what it found.
func (q *Questions) StopCounts() { q.countsSearch.Stop() }

// StopPrices ends that study, and keeps what it found.
func (q *Questions) StopPrices() { q.pricesSearch.Stop() }
