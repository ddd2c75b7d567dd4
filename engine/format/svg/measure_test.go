package svg

import (
	"strings"
	"testing"
)

func TestAClippedNameFitsAndKeepsBothEnds(t *testing.T) {
	const name = "Regional distribution centre Süd 12"
	for width := 50.0; width < 300; width += 7 {
		got := ClipName(name, 11, width)
		if Width(got, 11) > width+1e-9 || !strings.HasPrefix(got, "Re") || !strings.HasSuffix(got, "12") || (got == name) != (Width(name, 11) <= width) {
			t.Errorf("in %v pixels it is %q", width, got)
		}
	}
}
