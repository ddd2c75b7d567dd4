package questions

import "testing"

func TestRunsOfNumbersAreJoined(t *testing.T) {
	if got := ranges([]int{1, 2, 3, 7, 9, 10}); got != "1 to 3 or 7 or 9 to 10" {
		t.Errorf("got %q", got)
	}
}
