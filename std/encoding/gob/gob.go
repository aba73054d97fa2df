// Package gob sends Go values over a stream, each type described once before its first value.
package gob

import (
	"encoding"
	"fmt"
	"reflect"
)

// GobEncoder is a value that makes its own bytes for a stream.
type GobEncoder interface {
	GobEncode() ([]byte, error)
}

// GobDecoder is a value that reads the bytes of a GobEncoder.
type GobDecoder interface {
	GobDecode([]byte) error
}

// CommonType is the part that all descriptions of types have.
type CommonType struct {
	Name string
	Id   typeId
}

type typeId int32

// The types that every stream knows.
const (
	boolId typeId = iota + 1
	intId
	uintId
	floatId
	bytesId
	stringId
	complexId
	interfaceId

	firstUserId typeId = 64
)

// form is the kind of a described type: the number of its field in a description.
type form int

const (
	arrayForm form = iota
	sliceForm
	structForm
	mapForm
	gobForm
	binaryForm
	textForm
	plainForm // none of the three that convert themselves
)

// description is a type as the stream has it.
type description struct {
	CommonType
	form      form
	key, elem typeId
	length    int
	fields    []CommonType
}

// failure is the panic that ends the work on one value.
type failure struct{ err error }

func fail(format string, args ...any) { panic(failure{fmt.Errorf("gob: "+format, args...)}) }

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func catch(err *error) {
	if thrown := recover(); thrown != nil {
		stop, ok := thrown.(failure)
		if !ok {
			panic(thrown)
		}
		*err = stop.err
	}
}

func baseOf(t reflect.Type) reflect.Type {
	for seen := map[reflect.Type]bool{}; t.Kind() == reflect.Pointer; t = t.Elem() {
		if seen[t] {
			check(fmt.Errorf("can't represent recursive pointer type %s", t))
		}
		seen[t] = true
	}
	return t
}

func formOf[Gob, Binary any](base reflect.Type) form {
	switch pointer := reflect.PointerTo(base); {
	case pointer.Implements(reflect.TypeFor[Gob]()):
		return gobForm
	case pointer.Implements(reflect.TypeFor[Binary]()):
		return binaryForm
	}
	return plainForm
}

func sendingForm(base reflect.Type) form { return formOf[GobEncoder, encoding.BinaryMarshaler](base) }

func receivingForm(base reflect.Type) form {
	return formOf[GobDecoder, encoding.BinaryUnmarshaler](base)
}

// basicId returns the known type that t is sent as, or 0.
func basicId(t reflect.Type) typeId {
	switch kind := t.Kind(); {
	case kind == reflect.Bool:
		return boolId
	case kind <= reflect.Int64:
		return intId
	case kind <= reflect.Uintptr:
		return uintId
	case kind <= reflect.Float64:
		return floatId
	case kind <= reflect.Complex128:
		return complexId
	case kind == reflect.String:
		return stringId
	case kind == reflect.Interface:
		return interfaceId
	case kind == reflect.Slice && t.Elem().Kind() == reflect.Uint8:
		return bytesId
	}
	return 0
}

// registry names the types that may travel in interfaces.
type registry struct {
	types map[string]reflect.Type
	names map[reflect.Type]string
}

var registered = basicRegistry()

func basicRegistry() registry {
	r := registry{map[string]reflect.Type{}, map[reflect.Type]string{}}
	for _, value := range []any{
		0, int8(0), int16(0), int32(0), int64(0), uint(0), uint8(0), uint16(0), uint32(0), uint64(0), uintptr(0),
		float32(0), 0.0, complex64(0), 0i, false, "",
	} {
		for _, t := range []reflect.Type{reflect.TypeOf(value), reflect.SliceOf(reflect.TypeOf(value))} {
			r.types[t.String()], r.names[t] = t, t.String()
		}
	}
	return r
}

// Register lets values of this type travel in interfaces, under the type's own name.
func Register(value any) {
	if t := reflect.TypeOf(value); t.PkgPath() != "" {
		RegisterName(t.PkgPath()+"."+t.Name(), value)
	} else {
		RegisterName(t.String(), value)
	}
}

// RegisterName is Register under another name.
func RegisterName(name string, value any) {
	if name == "" {
		panic("attempt to register empty name")
	}
	t := reflect.TypeOf(value)
	if other := registered.types[name]; other != nil && other != t {
		panic(fmt.Sprintf("gob: registering duplicate types for %q: %s != %s", name, other, t))
	}
	if other := registered.names[baseOf(t)]; other != "" && other != name {
		panic(fmt.Sprintf("gob: registering duplicate names for %s: %q != %q", t, other, name))
	}
	registered.types[name], registered.names[baseOf(t)] = t, name
}
