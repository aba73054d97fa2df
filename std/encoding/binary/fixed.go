package binary

import (
	"errors"
	"io"
	"math"
	"reflect"
)

var errShortBuffer = errors.New("buffer too small")

// Size measures the encoding of v, or gives -1 if its length is not fixed.
func Size(v any) int { return sizeOfValue(reflect.Indirect(reflect.ValueOf(v))) }

func sizeOfValue(v reflect.Value) int {
	switch v.Kind() {
	case reflect.Invalid:
		return -1
	case reflect.Slice:
		return sizeOfElements(v.Type().Elem(), v.Len())
	}
	return sizeOfType(v.Type())
}

func sizeOfElements(elem reflect.Type, count int) int {
	if size := sizeOfType(elem); size >= 0 {
		return size * count
	}
	return -1
}

func sizeOfType(t reflect.Type) int {
	switch kind := t.Kind(); {
	case kind == reflect.Array:
		return sizeOfElements(t.Elem(), t.Len())
	case kind == reflect.Struct:
		total := 0
		for i := range t.NumField() {
			size := sizeOfType(t.Field(i).Type)
			if size < 0 {
				return -1
			}
			total += size
		}
		return total
	case kind > reflect.Complex128 || kind == reflect.Int || kind == reflect.Uint || kind == reflect.Uintptr:
		return -1
	}
	return int(t.Size())
}

// source returns the value to write, and its size.
func source(function string, data any) (reflect.Value, int, error) {
	v := reflect.Indirect(reflect.ValueOf(data))
	size := sizeOfValue(v)
	if size < 0 {
		return v, 0, errors.New("binary." + function + ": some values are not fixed-sized in type " + reflect.TypeOf(data).String())
	}
	return v, size, nil
}

// target returns the value to fill, and its size.
func target(function string, data any) (reflect.Value, int, error) {
	v := reflect.ValueOf(data)
	if v.Kind() == reflect.Pointer || v.Kind() == reflect.Slice {
		v = reflect.Indirect(v)
		if size := sizeOfValue(v); size >= 0 {
			return v, size, nil
		}
	}
	return v, 0, errors.New("binary." + function + ": invalid type " + reflect.TypeOf(data).String())
}

// Write writes data, which is of a fixed size, a slice of such values, or a pointer to either.
func Write(w io.Writer, order ByteOrder, data any) error {
	v, size, err := source("Write", data)
	if err == nil {
		buf := make([]byte, size)
		(&transfer{order: order, rest: buf}).value(v)
		_, err = w.Write(buf)
	}
	return err
}

// Encode is Write into buf. It returns the number of bytes used.
func Encode(buf []byte, order ByteOrder, data any) (int, error) {
	v, size, err := source("Encode", data)
	if err != nil {
		return 0, err
	}
	return (&transfer{order: order, rest: buf}).within(v, size)
}

// Append is Write onto the end of buf.
func Append(buf []byte, order ByteOrder, data any) ([]byte, error) {
	v, size, err := source("Append", data)
	if err != nil {
		return nil, err
	}
	grown := append(buf, make([]byte, size)...)
	(&transfer{order: order, rest: grown[len(buf):]}).value(v)
	return grown, nil
}

// Read fills data, which is a pointer to a value of a fixed size or a slice of such values.
func Read(r io.Reader, order ByteOrder, data any) error {
	v, size, err := target("Read", data)
	if err != nil {
		return err
	}
	buf := make([]byte, size)
	if _, err = io.ReadFull(r, buf); err == nil {
		(&transfer{order: order, rest: buf, decoding: true}).value(v)
	}
	return err
}

// Decode is Read from buf. It returns the number of bytes used.
func Decode(buf []byte, order ByteOrder, data any) (int, error) {
	v, size, err := target("Decode", data)
	if err != nil {
		return 0, err
	}
	return (&transfer{order: order, rest: buf, decoding: true}).within(v, size)
}

// transfer moves values to or from bytes.
type transfer struct {
	order    ByteOrder
	rest     []byte
	decoding bool
}

func (t *transfer) within(v reflect.Value, size int) (int, error) {
	if size > len(t.rest) {
		return 0, errShortBuffer
	}
	t.value(v)
	return size, nil
}

func (t *transfer) take(n int) []byte {
	taken := t.rest[:n]
	t.rest = t.rest[n:]
	return taken
}

func (t *transfer) value(v reflect.Value) {
	switch kind := v.Kind(); {
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.CanInterface() || v.Type().Field(i).Name != "_" {
				t.value(field)
			} else if blank := t.take(sizeOfValue(field)); !t.decoding {
				clear(blank)
			}
		}
	case kind == reflect.Slice && v.Type().Elem().Kind() == reflect.Uint8:
		if t.decoding {
			copy(v.Bytes(), t.take(v.Len()))
		} else {
			copy(t.take(v.Len()), v.Bytes())
		}
	case kind == reflect.Slice || kind == reflect.Array:
		for i := range v.Len() {
			t.value(v.Index(i))
		}
	case t.decoding:
		t.readScalar(v, int(v.Type().Size()))
	default:
		t.writeScalar(v, int(v.Type().Size()))
	}
}

func (t *transfer) readScalar(v reflect.Value, size int) {
	switch {
	case v.CanInt():
		v.SetInt(int64(t.readBits(size)))
	case v.CanUint():
		v.SetUint(t.readBits(size))
	case v.CanFloat():
		v.SetFloat(t.readFloat(size))
	case v.CanComplex():
		v.SetComplex(complex(t.readFloat(size/2), t.readFloat(size/2)))
	default:
		v.SetBool(t.readBits(1) != 0)
	}
}

func (t *transfer) writeScalar(v reflect.Value, size int) {
	switch {
	case v.CanInt():
		t.writeBits(uint64(v.Int()), size)
	case v.CanUint():
		t.writeBits(v.Uint(), size)
	case v.CanFloat():
		t.writeFloat(v.Float(), size)
	case v.CanComplex():
		t.writeFloat(real(v.Complex()), size/2)
		t.writeFloat(imag(v.Complex()), size/2)
	case v.Bool():
		t.writeBits(1, 1)
	default:
		t.writeBits(0, 1)
	}
}

func (t *transfer) readFloat(size int) float64 {
	if size == 4 {
		return float64(math.Float32frombits(uint32(t.readBits(4))))
	}
	return math.Float64frombits(t.readBits(8))
}

func (t *transfer) writeFloat(f float64, size int) {
	if size == 4 {
		t.writeBits(uint64(math.Float32bits(float32(f))), 4)
	} else {
		t.writeBits(math.Float64bits(f), 8)
	}
}

func (t *transfer) readBits(size int) uint64 {
	switch b := t.take(size); size {
	case 1:
		return uint64(b[0])
	case 2:
		return uint64(t.order.Uint16(b))
	case 4:
		return uint64(t.order.Uint32(b))
	default:
		return t.order.Uint64(b)
	}
}

func (t *transfer) writeBits(bits uint64, size int) {
	switch b := t.take(size); size {
	case 1:
		b[0] = byte(bits)
	case 2:
		t.order.PutUint16(b, uint16(bits))
	case 4:
		t.order.PutUint32(b, uint32(bits))
	default:
		t.order.PutUint64(b, bits)
	}
}
