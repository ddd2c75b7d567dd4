package protocol

import (
	"encoding/binary"
	"errors"
	"math"
	"math/big"
	"reflect"

	"github.com/bulkplan/bulkplan/engine"
)

var errDamaged = errors.New("a message between the page and a worker is damaged")

// Decode reads what [Encode] wrote for the same type. A []byte in it shares memory with data.
func Decode[T any](data []byte) (T, error) {
	var value, zero T
	d := decoder{data: data, pacer: newPacer()}
	d.value(reflect.ValueOf(&value).Elem())
	if d.damaged || len(d.data) > 0 {
		return zero, errDamaged
	}
	return value, nil
}

// decoder reads zeros once it is damaged, so that only Decode has to check.
type decoder struct {
	data    []byte
	damaged bool
	pacer
}

func (d *decoder) require(condition bool) {
	if !condition {
		d.data, d.damaged = nil, true
	}
}

func (d *decoder) int64() int64 {
	value, size := binary.Varint(d.data)
	d.data = d.data[max(size, 0):]
	d.require(size > 0)
	return value
}

func (d *decoder) int() int { return int(d.int64()) }

func (d *decoder) bool() bool { return d.int64() != 0 }

// length reads the count of items that each take a byte or more.
func (d *decoder) length() int {
	length := d.int()
	d.require(length >= 0 && length <= len(d.data))
	return max(0, min(length, len(d.data)))
}

func (d *decoder) bytes() []byte {
	length := d.length()
	value := d.data[:length:length]
	d.data = d.data[length:]
	return value
}

func (d *decoder) value(v reflect.Value) {
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(d.bool())
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		v.SetInt(d.int64())
	case reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
		v.SetUint(uint64(d.int64()))
	case reflect.Float64:
		if d.require(len(d.data) >= 8); !d.damaged {
			v.SetFloat(math.Float64frombits(binary.LittleEndian.Uint64(d.data)))
			d.data = d.data[8:]
		}
	case reflect.String:
		v.SetString(string(d.bytes()))
	case reflect.Struct:
		d.structure(v)
	case reflect.Array:
		d.items(v)
	case reflect.Pointer, reflect.Slice, reflect.Map:
		if d.bool() {
			d.contents(v)
		}
	case reflect.Func, reflect.Interface:
	default:
		panic("protocol: cannot decode " + v.Type().String())
	}
}

func (d *decoder) structure(v reflect.Value) {
	switch target := v.Addr().Interface().(type) {
	case *engine.Number:
		*target = d.number()
	case *big.Rat:
		d.require(target.GobDecode(d.bytes()) == nil)
	default:
		eachField(v, d.value)
	}
}

func (d *decoder) contents(v reflect.Value) {
	if v.Kind() == reflect.Pointer {
		v.Set(reflect.New(v.Type().Elem()))
		d.value(v.Elem())
		return
	}
	switch target := v.Addr().Interface().(type) {
	case *[]byte:
		*target = d.bytes()
		return
	case *[]bool:
		*target = decodeEach(d.length(), d.bool)
	case *[]int:
		*target = decodeEach(d.length(), d.int)
	case *[]engine.Number:
		*target = decodeEach(d.length(), d.number)
	default:
		if length := d.length(); v.Kind() == reflect.Map {
			d.entries(v, length)
		} else {
			v.Set(reflect.MakeSlice(v.Type(), length, length))
			d.items(v)
		}
	}
	d.pace(v.Len())
}

func (d *decoder) items(v reflect.Value) {
	for k := range v.Len() {
		d.value(v.Index(k))
	}
}

func (d *decoder) entries(v reflect.Value, count int) {
	v.Set(reflect.MakeMap(v.Type()))
	for range count {
		key, item := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		d.value(key)
		d.value(item)
		v.SetMapIndex(key, item)
	}
}

func decodeEach[T any](length int, decode func() T) []T {
	list := make([]T, length)
	for k := range list {
		list[k] = decode()
	}
	return list
}

func (d *decoder) number() (value engine.Number) {
	if d.require(len(d.data) > 0 && int(d.data[0]) < len(d.data)); !d.damaged {
		end := 1 + int(d.data[0])
		err := value.UnmarshalBinary(d.data[1:end])
		d.data = d.data[end:]
		d.require(err == nil)
	}
	return value
}
