package protocol

import (
	"encoding/binary"
	"math"
	"math/big"
	"reflect"

	"github.com/bulkplan/bulkplan/engine"
)

// Encode writes a value for [Decode] in the same build: its exported fields in
// order, without names, and apart from functions and interfaces. Unlike JSON
// and gob it keeps nil apart from empty, on which the engine's types rely, and
// it spends no reflection on the cells of a matrix.
func Encode[T any](value T) []byte {
	e := encoder{pacer: newPacer()}
	e.value(reflect.ValueOf(&value).Elem())
	return e.data
}

type encoder struct {
	data []byte
	pacer
}

func (e *encoder) int(value int) { e.data = binary.AppendVarint(e.data, int64(value)) }

func (e *encoder) bool(value bool) {
	if value {
		e.int(1)
	} else {
		e.int(0)
	}
}

func (e *encoder) bytes(value []byte) {
	e.int(len(value))
	e.data = append(e.data, value...)
}

func (e *encoder) value(v reflect.Value) {
	switch v.Kind() {
	case reflect.Bool:
		e.bool(v.Bool())
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		e.data = binary.AppendVarint(e.data, v.Int())
	case reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
		e.data = binary.AppendVarint(e.data, int64(v.Uint()))
	case reflect.Float64:
		e.data = binary.LittleEndian.AppendUint64(e.data, math.Float64bits(v.Float()))
	case reflect.String:
		e.bytes([]byte(v.String()))
	case reflect.Struct:
		e.structure(v)
	case reflect.Array:
		e.items(v)
	case reflect.Pointer, reflect.Slice, reflect.Map:
		if e.bool(!v.IsNil()); !v.IsNil() {
			e.contents(v)
		}
	case reflect.Func, reflect.Interface:
	default:
		panic("protocol: cannot encode " + v.Type().String())
	}
}

func (e *encoder) structure(v reflect.Value) {
	switch value := v.Addr().Interface().(type) {
	case *engine.Number:
		e.number(*value)
	case *big.Rat:
		// This form is read back without a search for common divisors. It cannot fail.
		data, _ := value.GobEncode()
		e.bytes(data)
	default:
		eachField(v, e.value)
	}
}

func (e *encoder) contents(v reflect.Value) {
	if v.Kind() == reflect.Pointer {
		e.value(v.Elem())
		return
	}
	e.int(v.Len())
	switch list := v.Interface().(type) {
	case []byte:
		e.data = append(e.data, list...)
	case []bool:
		encodeEach(list, e.bool)
	case []int:
		encodeEach(list, e.int)
	case []engine.Number:
		encodeEach(list, e.number)
	default:
		e.items(v)
	}
	e.pace(v.Len())
}

func (e *encoder) items(v reflect.Value) {
	if v.Kind() != reflect.Map {
		for k := range v.Len() {
			e.value(v.Index(k))
		}
		return
	}
	// A map's own keys and items have no address, which a struct's fields need.
	key, item := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
	for entries := v.MapRange(); entries.Next(); {
		key.SetIterKey(entries)
		item.SetIterValue(entries)
		e.value(key)
		e.value(item)
	}
}

func encodeEach[T any](list []T, encode func(T)) {
	for _, item := range list {
		encode(item)
	}
}

// number writes a Number after one byte for its length, which its 200 digits at most cannot overflow.
func (e *encoder) number(value engine.Number) {
	start := len(e.data)
	e.data, _ = value.AppendBinary(append(e.data, 0))
	e.data[start] = byte(len(e.data) - start - 1)
}

// eachField visits a struct's exported fields.
func eachField(v reflect.Value, visit func(reflect.Value)) {
	for k := range v.NumField() { //nolint:modernize // Value.Fields also describes each field, which is slow
		if field := v.Field(k); field.CanSet() {
			visit(field)
		}
	}
}
