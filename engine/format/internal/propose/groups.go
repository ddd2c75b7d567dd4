package propose

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// findGroups pairs columns such as "Teacher" and "Teacher limit".
func (p *proposer) findGroups(t *table) {
	near := t.columns[:min(len(t.columns), maxBeside)]
	if len(t.columns) > maxBeside {
		near = slices.Concat(near, t.columns[max(maxBeside, len(t.columns)-maxBeside):])
	}
	for k, limit := range t.margins[min(1, len(t.margins)):] {
		if group := t.margins[k]; (group.Role == "" || group.Role == words.Group) && (limit.Role == words.GroupLimit || words.IsLimitOf(limit.Heading, group.Heading)) {
			pairGroup(group, limit)
		}
	}
	givenLimits := t.withRole(words.GroupLimit)
	for _, group := range near {
		isGiven := group.Role == words.Group
		if !isGiven && (group.Role != "" || group.Heading == "" || group == t.names || group.isNumeric() && !words.IsGroup(group.Heading) || t.Down == words.Destinations) {
			continue
		}
		for _, limit := range near {
			switch {
			case limit == group || limit.Name != "" || limit.Given && limit.Role != words.GroupLimit || !limit.isNumeric():
			case words.IsLimitOf(limit.Heading, group.Heading) && (limit.Role == "" || limit.dependsOn(group) && group.distinct() > 0 && len(t.withRole(words.Supply)) > 1 || words.IsGroup(group.Heading)),
				limit.Given && len(givenLimits) == 1 && (isGiven || words.IsGroup(group.Heading)):
				pairGroup(group, limit)
			}
		}
	}
}

func pairGroup(group, limit *line) {
	group.Role, group.Name, group.guessed = words.Group, group.Heading, false
	limit.Role, limit.Name, limit.guessed = words.GroupLimit, group.Heading, false
}

// placeGroups knows a list of limits for the names that a column beside the sources has.
func (p *proposer) placeGroups(t *table) bool {
	groups := t.names
	if given := t.withRole(words.Group); given != nil && given[0].Given {
		groups = given[0]
	}
	limits := t.where(func(l *line) bool {
		return l != groups && l.isNumeric() && (l.Role == words.Supply || l.Role == words.Amount || l.Role == words.GroupLimit || l.Role == "" && !words.IsCode(l.Heading))
	})
	if groups == nil || len(limits) != 1 {
		return false
	}
	listed := groups.index()
	for _, other := range p.tables[:len(p.witnesses())] {
		for _, l := range other.columns[:min(len(other.columns), maxBeside)] {
			free := l.Role == "" || l.Role == words.Group || l.Role == words.Ignore && !l.Given && l.texts > 0
			if other != t && other.Kind != "" && other.Kind != reading.Unused && other.Down != words.Destinations && free && l.mostly(func(name string) bool { return listed.Find(name) != names.Unknown }) {
				t.Kind, t.Down, limits[0].guessed = reading.List, words.None, !limits[0].meaning.Any()
				l.Role, l.Why, groups.Role, limits[0].Role = words.Group, "", words.Group, words.GroupLimit
				l.Name, groups.Name, limits[0].Name = l.Heading, l.Heading, l.Heading
				return true
			}
		}
	}
	return false
}
