package search

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// Up to this many routes, ranking ten plans costs no time that anyone would notice.
const rankedAtOnceRoutes = 300

// tops are the lengths that "More" takes the ranked list through.
var tops = []int{10, 20, 50, 100, 200, 500, 1000}

// Top returns how many plans the next search ranks. Unless the user has asked
// for a number, a large problem gets its best plan first and the rest on demand.
func (s *Search) Top() int {
	switch {
	case s.doc.Settings.Top > 0:
		return min(s.doc.Settings.Top, tops[len(tops)-1])
	case s.doc.Settings.Method == engine.Fast && (s.rankingWanted || s.doc.Draft().Routes() <= rankedAtOnceRoutes):
		return tops[0]
	}
	return 1
}

// NextTop returns the length that [Search.RankMore] asks for, or 0 if the list cannot grow.
func (s *Search) NextTop() int {
	if s.Outcome == nil || s.Outcome.Result.Exhausted || s.Outcome.Best() == nil {
		return 0
	}
	if k := slices.IndexFunc(tops, func(top int) bool { return top > len(s.Outcome.Result.Plans) }); k >= 0 {
		return tops[k]
	}
	return 0
}

// RankMore extends the ranked list.
func (s *Search) RankMore() {
	if top := s.NextTop(); top > 0 {
		settings := s.doc.Settings
		settings.Top = top
		s.doc.SetSettings(settings)
		s.Solve()
	}
}

// WantRanking says whether the ranked plans are in view, and ranks them if that is still to do.
func (s *Search) WantRanking(wanted bool) {
	s.rankingWanted = wanted
	s.rankIfWanted()
}

func (s *Search) rankIfWanted() {
	if o := s.Outcome; s.Status() == "optimal" && o.Options.Top < s.Top() && !o.Result.Exhausted {
		s.Solve()
	}
}
