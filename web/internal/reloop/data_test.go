package reloop

import (
	"bytes"
	"testing"
)

func TestDataSegmentsAreJoinedWithZerosBetween(t *testing.T) {
	segments := func(second byte) *reader {
		return &reader{data: []byte{2, 0, byte(opI32Const), 10, byte(opEnd), 2, 'a', 'b', 0, byte(opI32Const), second, byte(opEnd), 1, 'c'}}
	}
	if got := joinData(segments(14)); !bytes.Equal(got, []byte{1, 0, byte(opI32Const), 10, byte(opEnd), 5, 'a', 'b', 0, 0, 'c'}) {
		t.Errorf("got %v", got)
	}
	if got := joinData(segments(8)); !bytes.Equal(got, []byte{1, 0, byte(opI32Const), 8, byte(opEnd), 4, 'c', 0, 'a', 'b'}) {
		t.Errorf("out of order, got %v", got)
	}
	if negative := segments(0x7f); joinData(negative) != nil || !negative.damaged {
		t.Error("a negative address was taken")
	}
}
