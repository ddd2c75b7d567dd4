package model

import (
	"cmp"
	"slices"
)

// Network describes rules under which placing destinations is a flow, or nearly:
// each takes a few units, mostly one, wherever it goes.
type Network struct {
	// Sizes holds each destination's units, and Units their sum.
	Sizes []int64
	Units int
	// Bounded marks the sources whose loads are these sizes. The others take any number.
	Bounded []bool
	// Groups lists the limits on all units of some sources, each before those that
	// contain it. The others are not part of the network.
	Groups []int32
	// Parents holds, for each source and then each group, the smallest group around
	// it, counted on from the sources. It is len(Parents) if there is none.
	Parents []int32
}

// Network returns the rules as a network, or nil if they are far from one.
func (r *Rules) Network() *Network {
	w := &Network{Sizes: make([]int64, r.Destinations), Bounded: make([]bool, r.Sources)}
	for i := range r.Sources {
		if !w.takeSizes(r, i) {
			return nil
		}
	}
	// Splitting a destination loosens the relaxation, so few may be split.
	var units int64
	for j, size := range w.Sizes {
		w.Sizes[j] = max(1, size)
		units += w.Sizes[j]
	}
	if units > int64(r.Destinations+r.Destinations/2) {
		return nil
	}
	w.Units = int(units)
	w.nestLimits(r)
	return w
}

// takeSizes reports whether a source's loads agree with the sizes so far, or cannot matter.
func (w *Network) takeSizes(r *Rules, source int) bool {
	loads, allowed := r.Load[source*r.Destinations:][:r.Destinations], r.Allowed[source*r.Destinations:]
	var total int64
	for j, load := range loads {
		if allowed[j] {
			total += load
		}
	}
	if total <= r.Supply[source] && r.Least[source] == 0 {
		return true
	}
	for j, load := range loads {
		if !allowed[j] {
			continue
		}
		if load == 0 || w.Sizes[j] != 0 && w.Sizes[j] != load {
			return false
		}
		w.Sizes[j] = load
	}
	w.Bounded[source] = true
	return true
}

// nestLimits makes a group of each limit that counts the units of whole sources,
// and that does not cut across a smaller group.
func (w *Network) nestLimits(r *Rules) {
	type group struct {
		limit   int32
		sources []int32
	}
	var groups []group
	for l := range r.Limits {
		if sources := w.sourcesOf(r, &r.Limits[l]); sources != nil {
			groups = append(groups, group{int32(l), sources})
		}
	}
	slices.SortStableFunc(groups, func(a, b group) int { return cmp.Compare(len(a.sources), len(b.sources)) })
	w.Parents = slices.Repeat([]int32{-1}, r.Sources)
	widths := slices.Repeat([]int{1}, r.Sources)
	for _, g := range groups {
		var tops []int32
		width := 0
		for _, top := range g.sources {
			for w.Parents[top] >= 0 {
				top = w.Parents[top]
			}
			if !slices.Contains(tops, top) {
				tops, width = append(tops, top), width+widths[top]
			}
		}
		if width == len(g.sources) {
			for _, top := range tops {
				w.Parents[top] = int32(len(w.Parents))
			}
			w.Groups, w.Parents, widths = append(w.Groups, g.limit), append(w.Parents, -1), append(widths, width)
		}
	}
	for k, parent := range w.Parents {
		if parent < 0 {
			w.Parents[k] = int32(len(w.Parents))
		}
	}
}

// sourcesOf returns the sources of a limit, if it takes the size of each of their routes.
func (w *Network) sourcesOf(r *Rules, limit *Limit) (sources []int32) {
	uncovered := 0
	for k, route := range limit.Routes {
		if !r.Allowed[route] {
			continue
		}
		source, j := route/int32(r.Destinations), route%int32(r.Destinations)
		if limit.Amounts[k] != w.Sizes[j] {
			return nil
		}
		if len(sources) == 0 || sources[len(sources)-1] != source {
			sources = append(sources, source)
			for _, allowed := range r.Allowed[int(source)*r.Destinations:][:r.Destinations] {
				if allowed {
					uncovered++
				}
			}
		}
		uncovered--
	}
	if uncovered > 0 {
		return nil
	}
	return sources
}
