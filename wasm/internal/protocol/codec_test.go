package protocol_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
	"github.com/bulkplan/bulkplan/wasm/internal/workbookcall"
)

// fill gives every field a value of its own, so that a field added to the
// engine's types is tested without anyone remembering to.
func fill(t *testing.T, v reflect.Value, next *int) {
	*next++
	switch target := v.Addr().Interface().(type) {
	case *engine.Number:
		*target = engine.Int(int64(*next))
		return
	case *big.Rat:
		target.SetFrac64(int64(-7**next-1), 7)
		return
	}
	switch v.Kind() {
	case reflect.Func, reflect.Interface:
	case reflect.Bool:
		v.SetBool(true)
	case reflect.String:
		v.SetString(fmt.Sprint("東京", *next))
	case reflect.Map:
		key, item := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		v.Set(reflect.MakeMap(v.Type()))
		v.SetMapIndex(key, item)
		fill(t, key, next)
		fill(t, item, next)
		v.SetMapIndex(key, item)
	case reflect.Array:
		for k := range v.Len() {
			fill(t, v.Index(k), next)
		}
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fill(t, v.Elem(), next)
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		fill(t, v.Index(0), next)
		fill(t, v.Index(1), next)
	case reflect.Struct:
		for field, value := range v.Fields() {
			if !field.IsExported() {
				t.Fatalf("%s.%s is not exported, and would not reach the other side", v.Type(), field.Name)
			}
			fill(t, value, next)
		}
	default:
		v.Set(reflect.ValueOf(-*next).Convert(v.Type()))
	}
}

func roundTrip[T any](t *testing.T, want T) {
	t.Helper()
	got, err := protocol.Decode[T](protocol.Encode(want))
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v and the error %v, want %+v", got, err, want)
	}
}

func roundTripEmptyAndFull[T any](t *testing.T) {
	t.Helper()
	var value T
	roundTrip(t, value)
	fill(t, reflect.ValueOf(&value).Elem(), new(0))
	roundTrip(t, value)
}

func TestEveryFieldCrosses(t *testing.T) {
	roundTripEmptyAndFull[protocol.Request](t)
	roundTripEmptyAndFull[*engine.Problem](t)
	roundTripEmptyAndFull[engine.Result](t)
	roundTripEmptyAndFull[engine.Progress](t)
	roundTripEmptyAndFull[[]engine.Alternative](t)
	roundTripEmptyAndFull[engine.SupplyCurve](t)
	roundTripEmptyAndFull[[]engine.SourcePrice](t)
	roundTripEmptyAndFull[[]engine.SourceCount](t)
	roundTripEmptyAndFull[protocol.Fewest](t)
	roundTripEmptyAndFull[workbookcall.Request](t)
	roundTripEmptyAndFull[workbookcall.Answer](t)
	roundTripEmptyAndFull[map[engine.Route][2]uint16](t)
}

func TestExtremesCross(t *testing.T) {
	row := []engine.Number{engine.Unlimited()}
	for _, text := range []string{"0", "-0.1", "1e100", "-1e-100", "999999999999999999", "9223372036854775808", "-" + strings.Repeat("9", 100) + "." + strings.Repeat("9", 100)} {
		number, err := engine.ParseNumber(text)
		if err != nil {
			t.Fatal(err)
		}
		row = append(row, number)
	}
	// Validation tells a matrix that is missing from one that is empty or ragged.
	roundTrip(t, engine.Problem{C: [][]engine.Number{row, {}, nil}, D: [][]engine.Number{}, MaxUnserved: new(0), Name: "\xff"})
	roundTrip(t, []float64{math.Inf(-1), math.MaxFloat64, math.SmallestNonzeroFloat64})
}

func TestDamagedMessagesAreRefused(t *testing.T) {
	var result engine.Result
	fill(t, reflect.ValueOf(&result).Elem(), new(0))
	whole := protocol.Encode(result)
	for length := range whole {
		if _, err := protocol.Decode[engine.Result](whole[:length]); err == nil {
			t.Fatalf("the first %d of %d bytes were accepted", length, len(whole))
		}
	}
	if _, err := protocol.Decode[engine.Result](append(whole, 0)); err == nil {
		t.Error("a byte too many was accepted")
	}
}

func TestErrorsKeepTheirTypes(t *testing.T) {
	cross := func(sent error) error {
		failure, err := protocol.Decode[protocol.Failure](protocol.Encode(protocol.NewFailure(sent)))
		if err != nil || failure.Err().Error() != sent.Error() {
			t.Fatalf("%q arrived as %q, with the error %v", sent, failure.Err(), err)
		}
		return failure.Err()
	}
	faults := []error{&engine.InputError{Key: "d", Row: 1, Column: 2, Reason: "is negative"}, &engine.InputError{Key: "supply"}}
	if joined, ok := cross(errors.Join(faults...)).(interface{ Unwrap() []error }); !ok || !reflect.DeepEqual(joined.Unwrap(), faults) {
		t.Errorf("joined input errors arrived as %#v", joined)
	}
	zero := &engine.ZeroDivisorError{Assignment: []int{1, 0}, Reason: "F is 0"}
	if got, _ := errors.AsType[*engine.ZeroDivisorError](cross(fmt.Errorf("wrapped: %w", zero))); !reflect.DeepEqual(got, zero) {
		t.Errorf("a zero divisor arrived as %#v", got)
	}
	if !errors.Is(cross(context.Canceled), context.Canceled) || errors.Is(cross(errors.New("other")), context.Canceled) {
		t.Error("cancellation is not told from other errors")
	}
}

func BenchmarkProblem(b *testing.B) {
	p, err := sample.New(sample.Mixed, 50, 1000, 1)
	if err != nil {
		b.Fatal(err)
	}
	encoded := protocol.Encode(p)
	b.Run("encode", func(b *testing.B) {
		for b.Loop() {
			protocol.Encode(p)
		}
	})
	b.Run("decode", func(b *testing.B) {
		for b.Loop() {
			if _, err := protocol.Decode[*engine.Problem](encoded); err != nil {
				b.Fatal(err)
			}
		}
	})
}
