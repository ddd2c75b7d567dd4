package engine

import (
	"fmt"
	"strings"
)

// namesShown is how many names a sentence lists before it counts the rest.
const namesShown = 8

func namesOf(indices []int, name func(int) string) []string {
	names := make([]string, len(indices))
	for k, index := range indices {
		names[k] = name(index)
	}
	return names
}

// listNames joins names into a phrase.
func listNames(names []string) string {
	switch {
	case len(names) < 2:
		return strings.Join(names, "")
	case len(names) > namesShown+1:
		return fmt.Sprintf("%s and %d more", strings.Join(names[:namesShown], ", "), len(names)-namesShown)
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

// counted writes "1 source" or "3 sources".
func counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", count, noun)
}
