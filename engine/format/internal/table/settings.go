package table

import (
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/layout"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

func (r *reader) applySettings(settings []layout.Setting) {
	p := &r.problem
	for _, setting := range settings {
		first, second := at(setting.Block, setting.Row, setting.Column), at(setting.Block, setting.Row, setting.Column+1)
		switch setting.Key {
		case "name":
			p.Name = strings.Clone(first.name())
		case "maximize":
			p.Maximize = r.yes(first)
		case "use_every_source":
			p.UseEverySource = r.yes(first)
		case "label":
			r.setLabel(first.text(), second.name())
		case "pin":
			p.Pin = append(p.Pin, r.route(first, second))
		case "ban":
			p.Ban = append(p.Ban, r.route(first, second))
		}
	}
	unnamed := func(side string) bool {
		return slices.ContainsFunc(settings, func(s layout.Setting) bool {
			return s.Key == "unnamed" && s.Block.Row(s.Row).At(s.Column) == side
		})
	}
	var blank engine.Problem
	if unnamed("sources") {
		p.Sources = withoutDefaults(p.Sources, blank.SourceName)
	}
	if unnamed("destinations") {
		p.Destinations = withoutDefaults(p.Destinations, blank.DestinationName)
	}
}

// withoutDefaults takes back the names, such as S1, that only stood in for none.
func withoutDefaults(names []string, defaultName func(int) string) []string {
	named := false
	for index, name := range names {
		if name == defaultName(index) {
			names[index] = ""
		}
		named = named || names[index] != ""
	}
	if !named {
		return nil
	}
	return names
}

func (r *reader) yes(c ref) bool {
	answer := strings.ToLower(c.text())
	yes := slices.Contains([]string{"yes", "y", "true", "1", "on", "ja", "wahr"}, answer)
	if !yes && !slices.Contains([]string{"no", "n", "false", "0", "off", "nein", "falsch"}, answer) {
		r.fault(c, "is neither yes nor no")
	}
	return yes
}

func (r *reader) route(source, destination ref) engine.Route {
	var ends [2]int
	for side, c := range []ref{source, destination} {
		if ends[side] = r.names[side].resolve(c.name()); ends[side] < 0 {
			r.fault(c, "%v", miss{r.names[side], words.Side(side), c.name()})
		}
	}
	return engine.Route{Source: ends[0], Destination: ends[1]}
}
