package format_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine/format/internal/formattest"
)

func TestEveryExampleInTheManualIsRead(t *testing.T) {
	examples := regexp.MustCompile("(?s)```\\w+\r?\n(.*?)```").FindAllStringSubmatch(string(formattest.File(t, "../../docs/formats.md")), -1)
	if len(examples) == 0 {
		t.Fatal("the manual has no examples")
	}
	leavesOut := func(warning string) bool {
		return strings.Contains(warning, "eft out") || strings.HasPrefix(warning, "Passed over")
	}
	for _, example := range examples {
		if strings.Contains(example[1], "bulkplan-result/") {
			continue
		}
		if found, err := read(example[1]); err != nil || slices.ContainsFunc(found.Warnings, leavesOut) {
			t.Errorf("got %+v and %v from\n%s", found, err, example[1])
		}
	}
}
