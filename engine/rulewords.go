package engine

import "fmt"

// Each of these states one rule as a clause, in the problem's own names.

func statesUseEverySource(*Problem, int) string { return "every source must be used" }

func statesMinLoad(p *Problem, source int) string {
	clause := fmt.Sprintf("%s, if in use, must ship its least load of %s", p.SourceName(source), p.MinLoad[source])
	if p.MinLoad[source].Cmp(p.Supply[source]) > 0 {
		clause += fmt.Sprintf(", which is above its supply of %s", p.Supply[source])
	}
	return clause
}

func statesMaxSources(p *Problem, _ int) string {
	return fmt.Sprintf("at most %s may be in use", counted(*p.MaxSources, "source"))
}

func statesOpen(p *Problem, index int) string { return p.SourceName(p.Open[index]) + " must be open" }

func statesClosed(p *Problem, index int) string {
	return p.SourceName(p.Closed[index]) + " must be closed"
}

func statesCapacity(p *Problem, index int) string {
	return "each source must stay within its limit of " + p.CapacityName(index)
}

func statesShared(p *Problem, index int) string {
	limit := p.Shared[index]
	clause := fmt.Sprintf("%s may ship at most %s in all", listNames(namesOf(limit.Sources, p.SourceName)), limit.Supply)
	if limit.Name != "" {
		return fmt.Sprintf("%s (the shared limit of %s)", clause, limit.Name)
	}
	return clause + " (a shared limit)"
}

func statesTogether(p *Problem, index int) string {
	group := p.Together[index]
	names := listNames(namesOf(group, p.DestinationName))
	if p.Load == nil {
		names += fmt.Sprintf(", with a demand of %s,", amountText(sumAt(p.Demand, group)))
	}
	return names + " must be together at one source"
}

func statesApart(p *Problem, index int) string {
	return listNames(namesOf(p.Apart[index], p.DestinationName)) + " must be apart, at different sources"
}
