//go:build !js

package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/bulkplan/bulkplan/web/internal/trial"
)

// absent fills the cell of a run that was not made.
const absent = "–"

func printHeader(titles ...string) {
	printRow(titles...)
	fmt.Println("|---" + strings.Repeat("|--:", len(titles)-1) + "|")
}

func printRow(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func each[T any](items []T, cell func(T) string) (cells []string) {
	for _, item := range items {
		cells = append(cells, cell(item))
	}
	return cells
}

// rounded writes three significant digits, or all of a larger whole part.
func rounded(number float64) string {
	if number >= 1000 {
		return strconv.FormatFloat(number, 'f', 0, 64)
	}
	short, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'g', 3, 64), 64)
	return strconv.FormatFloat(short, 'f', -1, 64)
}

func duration(d time.Duration) string {
	if d < time.Second {
		return rounded(d.Seconds()*1000) + " ms"
	}
	return rounded(d.Seconds()) + " s"
}

func percent(share float64) string { return rounded(100*share) + "%" }

func megabytes(bytes int) string { return fmt.Sprintf("%d MB", (bytes+500_000)/1_000_000) }

func value(o *trial.Outcome) string {
	if !o.Last().Planned {
		return o.Status
	}
	return strconv.FormatFloat(o.Last().Value, 'g', 9, 64)
}

func valueAndGap(o *trial.Outcome) string {
	switch {
	case o == nil:
		return absent
	case o.Proven():
		return value(o) + ", proven in " + duration(o.Last().At)
	default:
		return value(o) + gap(o)
	}
}

// gap is empty where there is no plan or no bound.
func gap(o *trial.Outcome) string {
	if share := o.Last().Gap(); share < 100 {
		return ", gap " + percent(share)
	}
	return ""
}

func proofTime(o *trial.Outcome) string {
	switch {
	case o == nil:
		return absent
	case o.Proven():
		return duration(o.Last().At)
	default:
		return "> " + duration(o.Last().At) + gap(o)
	}
}

func firstTime(o *trial.Outcome, reached func(trial.Report) bool) string {
	if o == nil {
		return absent
	}
	if k := slices.IndexFunc(o.Reports, reached); k >= 0 {
		return duration(o.Reports[k].At)
	}
	return "> " + duration(o.Last().At)
}

func heatMapTime(o *trial.Outcome) string {
	if o == nil || o.Regrets == nil {
		return absent
	}
	exact := slices.DeleteFunc(slices.Clone(o.Regrets), func(regret string) bool { return regret == "" })
	return fmt.Sprintf("%s, %d of %d exact", duration(o.HeatMapTook), len(exact), len(o.Regrets))
}

// ratios gathers quotients of proof times. A search that hit its limit counts
// with the time it had, which makes a quotient a bound.
type ratios struct {
	values                  []float64
	understated, overstated bool
}

// add returns the cell for one quotient.
func (r *ratios) add(numerator, denominator *trial.Outcome) string {
	if numerator == nil {
		return absent
	}
	quotient := numerator.Last().At.Seconds() / denominator.Last().At.Seconds()
	r.values = append(r.values, quotient)
	r.understated, r.overstated = r.understated || !numerator.Proven(), r.overstated || !denominator.Proven()
	return times(quotient, !numerator.Proven(), !denominator.Proven())
}

func (r *ratios) geometricMean() string {
	var logarithms float64
	for _, quotient := range r.values {
		logarithms += math.Log(quotient)
	}
	return times(math.Exp(logarithms/float64(len(r.values))), r.understated, r.overstated)
}

func (r *ratios) printSummary() { r.printMean("") }

func (r *ratios) printMean(which string) {
	if len(r.values) > 1 {
		fmt.Printf("\nGeometric mean of %d ratios%s: **%s** (from %s× to %s×).\n",
			len(r.values), which, r.geometricMean(), rounded(slices.Min(r.values)), rounded(slices.Max(r.values)))
	}
}

// leads gathers the peers' times as multiples of Bulkplan's.
type leads struct{ overHiGHS, overFaster ratios }

// add returns the cell for the faster peer.
func (l *leads) add(peers peerOutcomes, ours *trial.Outcome) string {
	cell := l.overHiGHS.add(peers.highs, ours)
	if peers.cpsat != nil {
		cell = l.overFaster.add(peers.faster(), ours)
	}
	return cell
}

func (l *leads) printSummary() {
	l.overHiGHS.printMean(" to HiGHS")
	l.overFaster.printMean(" to the faster peer")
}

func times(quotient float64, understated, overstated bool) string {
	text := rounded(quotient) + "×"
	switch {
	case understated && overstated:
		return text + " at the limits"
	case understated:
		return "> " + text
	case overstated:
		return "< " + text
	default:
		return text
	}
}
