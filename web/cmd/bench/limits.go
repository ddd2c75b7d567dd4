//go:build !js

package main

import (
	"slices"
	"time"

	"github.com/bulkplan/bulkplan/web/internal/trial"
)

// place is where Bulkplan runs.
type place struct {
	name   string
	runner trial.Runner
}

func (b *bench) places() []place {
	places := []place{{"browser", b.inBrowser}, {"native", b.natively}}
	return places[:len(places)-count(b.noNative)]
}

// watchMemory follows the largest worker in the browser, and natively the whole process.
func (b *bench) watchMemory(instances []instance) error {
	moments := []time.Duration{b.limit / 10, b.limit / 4, b.limit / 2}
	printHeader(slices.Concat([]string{"Instance"}, each(moments, duration), []string{"At the end", "Ran for", "Result"})...)
	for _, in := range instances {
		// Memory never shrinks, so only new workers show what this search needs.
		b.driverLoaded = false
		for _, where := range b.places() {
			outcome, err := b.try(where.runner, in, trial.Request{})
			if err != nil {
				return err
			}
			sizes := each(moments, func(moment time.Duration) string {
				if k := slices.IndexFunc(outcome.Reports, func(r trial.Report) bool { return r.At >= moment }); k >= 0 {
					return megabytes(outcome.Reports[k].Memory)
				}
				return absent
			})
			end := []string{megabytes(outcome.Last().Memory), duration(outcome.Last().At), valueAndGap(outcome)}
			printRow(slices.Concat([]string{in.name + ", " + where.name}, sizes, end)...)
		}
	}
	return nil
}

// interrupt presses Stop at moments that fall in different phases of a search, and then lets the time limit end one.
func (b *bench) interrupt(instances []instance) error {
	moments := []time.Duration{b.limit / 20, b.limit / 3, b.limit * 3 / 2}
	stops := each(moments, func(moment time.Duration) string { return "Stop at " + duration(moment) })
	printHeader(slices.Concat([]string{"Instance"}, stops, []string{"A limit of " + duration(b.limit)})...)
	for _, in := range instances {
		for _, where := range b.places() {
			cells := []string{in.name + ", " + where.name}
			for k, due := range append(moments, b.limit) {
				request := trial.Request{StopAfter: due, Limit: time.Minute}
				if k == len(moments) {
					request = trial.Request{}
				}
				outcome, err := b.try(where.runner, in, request)
				switch {
				case err != nil:
					return err
				case outcome.Last().At < due:
					cells = append(cells, "done before")
				default:
					cells = append(cells, duration(outcome.Last().At-due))
				}
			}
			printRow(cells...)
		}
	}
	return nil
}
