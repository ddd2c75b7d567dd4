package model

import "math/big"

// ExactLimit is a linear limit: the amounts of a plan's routes add up to at most Most.
type ExactLimit struct {
	// Routes are distinct, and Amounts holds an entry for each, none negative.
	Routes  []int32
	Amounts Matrix
	Most    *big.Int
}

// Limit is an ExactLimit in machine words, over the routes that take something of it.
type Limit struct {
	Routes  []int32
	Amounts []int64
	Most    int64
	// Owner is the source of all its routes, or -1 if there are several.
	Owner int32
	// unrounded is set if the amounts were rounded.
	unrounded *ExactLimit
}

// Entry is what a route takes of a limit. Only a tally has negative amounts.
type Entry struct {
	Amount int64
	Limit  int32
}

// Entries returns a route's parts in the limits.
func (r *Rules) Entries(route int32) []Entry {
	if r.Limits == nil {
		return nil
	}
	return r.entries[r.firstEntry[route]:r.firstEntry[route+1]]
}

// addLimits forbids the routes that alone break a limit, and keeps the limits that can still be broken.
func (r *Rules) addLimits(limits []ExactLimit) {
	var z big.Int
	for _, exact := range limits {
		for k, route := range exact.Routes {
			r.Allowed[route] = r.Allowed[route] && exact.Amounts.At(k, &z).Cmp(exact.Most) <= 0
		}
	}
	for k := range limits {
		if limit, binding := r.scaleLimit(&limits[k]); binding {
			r.Limits = append(r.Limits, limit)
		}
	}
	if r.Limits != nil {
		r.indexEntries()
	}
}

func (r *Rules) scaleLimit(exact *ExactLimit) (limit Limit, binding bool) {
	s := newScaling(exact.Amounts, len(exact.Routes), func(k int) bool { return r.Allowed[exact.Routes[k]] })
	var total int64
	for k, amount := range s.amounts {
		if amount == 0 {
			continue
		}
		if source := exact.Routes[k] / int32(r.Destinations); total == 0 {
			limit.Owner = source
		} else if source != limit.Owner {
			limit.Owner = -1
		}
		limit.Routes, limit.Amounts = append(limit.Routes, exact.Routes[k]), append(limit.Amounts, amount)
		total += amount
	}
	if limit.Most = s.atMost(exact.Most, total); s.rounded {
		limit.unrounded = exact
	}
	return limit, limit.Most < total || s.rounded
}

func (r *Rules) indexEntries() {
	// Shifted by one more, the counts become the starts as the entries are filled in.
	next := make([]int32, len(r.Allowed)+2)
	for _, limit := range r.Limits {
		for _, route := range limit.Routes {
			next[route+2]++
		}
	}
	for k := 1; k < len(next); k++ {
		next[k] += next[k-1]
	}
	r.entries = make([]Entry, next[len(next)-1])
	for l, limit := range r.Limits {
		for k, route := range limit.Routes {
			r.entries[next[route+1]] = Entry{limit.Amounts[k], int32(l)}
			next[route+1]++
		}
	}
	r.firstEntry = next[:len(next)-1]
}

func (r *Rules) withinLimits(assignment []int32) bool {
	if r.Limits == nil {
		return true
	}
	taken := make([]int64, len(r.Limits))
	for j, i := range assignment {
		for _, e := range r.Entries(i*int32(r.Destinations) + int32(j)) {
			taken[e.Limit] += e.Amount
		}
	}
	for l, limit := range r.Limits {
		if taken[l] > limit.Most || limit.unrounded != nil && !limit.unrounded.admits(assignment) {
			return false
		}
	}
	return true
}

func (l *ExactLimit) admits(assignment []int32) bool {
	var total, z big.Int
	destinations := int32(len(assignment))
	for k, route := range l.Routes {
		if assignment[route%destinations] == route/destinations {
			total.Add(&total, l.Amounts.At(k, &z))
		}
	}
	return total.Cmp(l.Most) <= 0
}
