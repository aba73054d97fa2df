package quick

import (
	"math"
	"math/rand"
	"reflect"
	"unicode"
)

// A Generator makes random values of its own type.
type Generator interface {
	Generate(rand *rand.Rand, size int) reflect.Value
}

// fullSize bounds the lengths in a value. Nested values get less, so that recursive types end.
const fullSize = 50

// Value returns a random value of type t, if it can make one.
func Value(t reflect.Type, rand *rand.Rand) (value reflect.Value, ok bool) {
	m := maker{random: rand}
	if value = m.make(t, fullSize); m.stuck {
		return reflect.Value{}, false
	}
	return value, true
}

type maker struct {
	random *rand.Rand
	// stuck is set on meeting a channel, a function or an interface.
	stuck bool
}

func (m *maker) float(largest float64) float64 {
	magnitude := m.random.Float64() * largest
	if m.random.Int()%2 == 1 {
		return -magnitude
	}
	return magnitude
}

func largest(bits int) float64 {
	if bits == 32 {
		return math.MaxFloat32
	}
	return math.MaxFloat64
}

func (m *maker) make(t reflect.Type, size int) reflect.Value {
	v := reflect.New(t).Elem()
	if generator, ok := v.Interface().(Generator); ok {
		return generator.Generate(m.random, size)
	}
	switch {
	case v.CanInt():
		v.SetInt(int64(m.random.Uint64()))
	case v.CanUint():
		v.SetUint(m.random.Uint64())
	case v.CanFloat():
		v.SetFloat(m.float(largest(t.Bits())))
	case v.CanComplex():
		v.SetComplex(complex(m.float(largest(t.Bits()/2)), m.float(largest(t.Bits()/2))))
	case t.Kind() == reflect.Bool:
		v.SetBool(m.random.Int()%2 == 0)
	case t.Kind() == reflect.String:
		runes := make([]rune, m.random.Intn(fullSize))
		for i := range runes {
			runes[i] = rune(m.random.Intn(unicode.MaxRune))
		}
		v.SetString(string(runes))
	default:
		m.fill(v, size)
	}
	return v
}

func (m *maker) fill(v reflect.Value, size int) {
	switch t := v.Type(); t.Kind() {
	case reflect.Pointer:
		if m.random.Intn(size) > 0 {
			v.Set(reflect.New(t.Elem()))
			v.Elem().Set(m.make(t.Elem(), size))
		}
	case reflect.Map:
		v.Set(reflect.MakeMap(t))
		for range m.random.Intn(size) {
			v.SetMapIndex(m.make(t.Key(), size), m.make(t.Elem(), size))
		}
	case reflect.Slice:
		length := m.random.Intn(size)
		v.Set(reflect.MakeSlice(t, length, length))
		size -= length
		fallthrough
	case reflect.Array:
		for i := range v.Len() {
			v.Index(i).Set(m.make(t.Elem(), size))
		}
	case reflect.Struct:
		for i := range t.NumField() {
			v.Field(i).Set(m.make(t.Field(i).Type, max(size/t.NumField(), 1)))
		}
	default:
		m.stuck = true
	}
}
