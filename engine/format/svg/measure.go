package svg

import "strings"

// Width estimates, generously, how wide text is in a sans-serif font of a size.
// Measuring in the browser would tie layouts to it and cost a reflow a label.
func Width(text string, fontSize float64) (width float64) {
	for _, r := range text {
		width += advance(r) * fontSize
	}
	return width
}

func advance(r rune) float64 {
	switch {
	case r >= 0x2190 || strings.ContainsRune("MWmw@%…", r):
		return 1.02
	case strings.ContainsRune(" .,:;'!|ijlI", r):
		return 0.33
	case 'a' <= r && r <= 'z':
		return 0.57
	case '0' <= r && r <= '9':
		return 0.66
	}
	return 0.76
}

// Clip shortens text to a width, with an ellipsis.
func Clip(text string, fontSize, width float64) string {
	if Width(text, fontSize) <= width {
		return text
	}
	width -= Width("…", fontSize)
	for at, r := range text {
		if width -= advance(r) * fontSize; width < 0 {
			return text[:at] + "…"
		}
	}
	return text
}

// ClipName shortens a name in its middle, since long names often differ only at their ends.
func ClipName(name string, fontSize, width float64) string {
	if Width(name, fontSize) <= width {
		return name
	}
	runes := []rune(name)
	cut, ending := len(runes), 0.0
	for ; cut > 0 && ending+advance(runes[cut-1])*fontSize <= 0.4*width; cut-- {
		ending += advance(runes[cut-1]) * fontSize
	}
	return Clip(name, fontSize, width-ending) + string(runes[cut:])
}
