package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// apply adds the rules of the flags to a problem, whatever it was read from.
func (f *problemFlags) apply(c console, found intake, limit time.Duration) (err error) {
	p := found.Problem
	p.UseEverySource = p.UseEverySource || f.useEverySource
	if f.maxSources.given {
		p.MaxSources = &f.maxSources.value
	}
	if p.Pin, err = addRoutes(p, p.Pin, "--pin", f.pins); err != nil {
		return err
	}
	if p.Ban, err = addRoutes(p, p.Ban, "--ban", f.bans); err != nil {
		return err
	}
	if p.Closed, err = addSources(p, p.Closed, "--close", f.closed); err != nil {
		return err
	}
	if found.reading != nil && found.reading.MinimumBinds {
		// Only its minimum kept such a source open.
		p.Open = slices.DeleteFunc(p.Open, func(i int) bool { return slices.Contains(p.Closed, i) && p.MinLoad[i].Sign() > 0 })
	}
	if p.Open, err = addSources(p, p.Open, "--open", f.open); err != nil {
		return err
	}
	if f.maxUnserved.fewest {
		return f.leaveOutFewest(c, p, limit)
	}
	if f.maxUnserved.given {
		p.MaxUnserved = &f.maxUnserved.value
	}
	return nil
}

// leaveOutFewest takes at most half of a time limit, so that some is left for the search.
func (f *problemFlags) leaveOutFewest(c console, p *engine.Problem, limit time.Duration) error {
	ctx, stop := c.interruptible()
	defer stop()
	start, status := time.Now(), c.newStatusLine()
	status.show(time.Second, "finding the fewest destinations to leave out")
	leftOut, proven, err := engine.FewestUnserved(ctx, p, limit/2)
	status.clear()
	f.spent = time.Since(start)
	switch {
	case err != nil:
		return err
	case leftOut == nil && proven:
		c.warn("Leaving destinations out allows no plan, however many.")
	case leftOut == nil:
		c.warn("The search for the fewest destinations to leave out stopped without a plan. Allow more time.")
	case !proven:
		c.warn(fmt.Sprintf("Leaving out %d allows a plan, but the search stopped before it had proven that fewer do not.", len(leftOut)))
	}
	if leftOut != nil {
		p.MaxUnserved = new(len(leftOut))
	}
	return nil
}

// remaining returns what loading has left of a time limit.
func (f *problemFlags) remaining(limit time.Duration) time.Duration {
	return max(limit-f.spent, limit/2)
}

func addSources(p *engine.Problem, sources []int, flag string, texts []string) ([]int, error) {
	for _, text := range texts {
		source, err := findSource(p, text)
		if err != nil {
			return nil, usagef("%s %q: %v", flag, text, err)
		}
		if !slices.Contains(sources, source) {
			sources = append(sources, source)
		}
	}
	return sources, nil
}

func addRoutes(p *engine.Problem, routes []engine.Route, flag string, texts []string) ([]engine.Route, error) {
	for _, text := range texts {
		route, err := parseRoute(p, text)
		if err != nil {
			return nil, usagef("%s %q: %v", flag, text, err)
		}
		if !slices.Contains(routes, route) {
			routes = append(routes, route)
		}
	}
	return routes, nil
}

// parseRoute tries each colon in turn, since names may have some too, and then each comma.
func parseRoute(p *engine.Problem, text string) (engine.Route, error) {
	var failure error
	for _, separator := range ":," {
		for at, r := range text {
			if r != separator {
				continue
			}
			source, sourceErr := findSource(p, text[:at])
			if sourceErr != nil && strings.EqualFold(strings.Trim(text[:at], "() "), "left out") {
				source, sourceErr = engine.LeftOut, nil
			}
			destination, destinationErr := findDestination(p, text[at+1:])
			if sourceErr == nil && destinationErr == nil {
				return engine.Route{Source: source, Destination: destination}, nil
			}
			if failure == nil {
				failure = errors.Join(sourceErr, destinationErr)
			}
		}
	}
	if failure == nil {
		failure = errors.New("write a route as SOURCE:DESTINATION")
	}
	return engine.Route{}, failure
}

func findSource(p *engine.Problem, text string) (int, error) {
	return findName("source", sourceNames(p), text)
}

func findDestination(p *engine.Problem, text string) (int, error) {
	return findName("destination", destinationNames(p), text)
}

// findName takes a name, in any letter case, or a number from 1. Where names are
// numbers themselves, a position is written #3.
func findName(noun string, names []string, text string) (int, error) {
	text = strings.TrimSpace(text)
	for _, same := range []func(string) bool{
		func(name string) bool { return name == text },
		func(name string) bool { return strings.EqualFold(strings.TrimSpace(name), text) },
	} {
		if index := slices.IndexFunc(names, same); index >= 0 && slices.ContainsFunc(names[index+1:], same) {
			return 0, fmt.Errorf("more than one %s is called %q: give its number", noun, text)
		} else if index >= 0 {
			return index, nil
		}
	}
	isNumber := func(name string) bool { return name != "" && strings.Trim(name, "0123456789") == "" }
	digits, marked := strings.CutPrefix(text, "#")
	// Spacing aside, this finds the 7 that a spreadsheet made of 007.
	if index := format.MatchNames(names, []string{text})[0]; index >= 0 && (slices.ContainsFunc(names, isNumber) || !isNumber(text)) {
		return index, nil
	}
	number, err := strconv.Atoi(digits)
	switch {
	case err != nil:
		return 0, fmt.Errorf("no %s is called %q%s", noun, text, suggest(text, names))
	case !marked && slices.ContainsFunc(names, isNumber):
		return 0, fmt.Errorf("no %s is called %q; as some names are numbers, write #%s for a position", noun, text, text)
	case number < 1 || number > len(names):
		return 0, fmt.Errorf("there is no %s %d: they run from 1 to %d", noun, number, len(names))
	}
	return number - 1, nil
}

func sourceNames(p *engine.Problem) []string {
	sources, _ := p.Size()
	return allNames(sources, p.SourceName)
}

func destinationNames(p *engine.Problem) []string {
	_, destinations := p.Size()
	return allNames(destinations, p.DestinationName)
}

func allNames(count int, name func(int) string) []string {
	names := make([]string, count)
	for index := range names {
		names[index] = name(index)
	}
	return names
}
