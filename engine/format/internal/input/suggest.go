package input

import (
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the known word that is spelled most like the given one, and
// whether it is close enough to be a slip of the keyboard.
func Nearest(word string, known []string) (nearest string, near bool) {
	word = strings.ToLower(shorten(word))
	least := -1
	for _, candidate := range known {
		distance := levenshtein.ComputeDistance(word, strings.ToLower(shorten(candidate)))
		if least < 0 || distance < least {
			nearest, least = candidate, distance
		}
	}
	return nearest, least >= 0 && least <= (len(word)+2)/3
}
