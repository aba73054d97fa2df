package gob

import (
	"bufio"
	"bytes"
	"encoding"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"sync"
)

const (
	maxMessage = 1 << 33
	maxDepth   = 10000
)

// Decoder reads values from a stream. Goroutines may share it.
type Decoder struct {
	reading sync.Mutex
	r       io.Reader
	in      cursor
	types   map[typeId]*description
	fits    map[pairing]bool
	depth   int
}

type pairing struct {
	remote typeId
	local  reflect.Type
}

// NewDecoder returns a decoder of r, which it buffers unless that is an io.ByteReader.
func NewDecoder(r io.Reader) *Decoder {
	if _, ok := r.(io.ByteReader); !ok {
		r = bufio.NewReader(r)
	}
	return &Decoder{r: r, types: map[typeId]*description{}}
}

// Decode reads the next value into what e points to, or drops it if e is nil.
func (dec *Decoder) Decode(e any) error {
	v := reflect.ValueOf(e)
	if e != nil && v.Kind() != reflect.Pointer {
		return errors.New("gob: attempt to decode into a non-pointer")
	}
	return dec.DecodeValue(v)
}

// DecodeValue is Decode for a pointer or a value that can be set.
func (dec *Decoder) DecodeValue(v reflect.Value) (err error) {
	if v.IsValid() && !v.CanSet() && (v.Kind() != reflect.Pointer || v.IsNil()) {
		return errors.New("gob: DecodeValue of unassignable value")
	}
	dec.reading.Lock()
	defer dec.reading.Unlock()
	defer catch(&err)
	dec.in.rest, dec.depth, dec.fits = nil, 0, map[pairing]bool{}
	dec.top(v, dec.nextId(false))
	return nil
}

// receive reads one message. It takes no more memory than the bytes that have really come.
func (dec *Decoder) receive(atEnd error) {
	read := func(n int64) []byte {
		var data bytes.Buffer
		if _, err := io.CopyN(&data, dec.r, n); err == io.EOF {
			check(atEnd)
		} else {
			check(err)
		}
		atEnd = io.ErrUnexpectedEOF
		return data.Bytes()
	}
	head := read(1)
	size := (&cursor{append(head, read(int64(extraBytes(head[0])))...)}).uint()
	if size >= maxMessage {
		check(errors.New("invalid message length"))
	}
	dec.in.rest = read(int64(size))
}

// nextId reads the descriptions that come before a value, and then the id of its type.
func (dec *Decoder) nextId(inInterface bool) typeId {
	for atEnd := io.EOF; ; atEnd = io.ErrUnexpectedEOF {
		if len(dec.in.rest) == 0 {
			dec.receive(atEnd)
		}
		id := typeId(dec.in.int())
		if id >= 0 {
			return id
		}
		if -id < firstUserId || dec.types[-id] != nil {
			fail("duplicate type received")
		}
		if dec.types[-id] = dec.in.description(); len(dec.in.rest) > 0 {
			if !inInterface {
				check(errors.New("extra data in buffer"))
			}
			dec.in.uint()
		}
	}
}

func (dec *Decoder) described(id typeId) *description {
	if boolId <= id && id <= interfaceId {
		names := []string{"bool", "int", "uint", "float", "bytes", "string", "complex", "interface"}
		return &description{CommonType: CommonType{names[id-boolId], id}, form: plainForm}
	}
	if dec.types[id] == nil {
		fail("bad data: undefined type %d", id)
	}
	return dec.types[id]
}

func (dec *Decoder) top(v reflect.Value, id typeId) {
	d := dec.described(id)
	if v.IsValid() && !dec.compatible(id, v.Type()) {
		if d.form != structForm && baseOf(v.Type()).Kind() == reflect.Struct {
			fail("type mismatch in decoder: want struct type %s; got non-struct", baseOf(v.Type()))
		}
		fail("decoding into local type %s, received remote type %s", v.Type(), d.Name)
	}
	if d.form != structForm && dec.in.uint() != 0 {
		fail("decode: corrupted data: non-zero delta for singleton")
	}
	if v.IsValid() && d.form == structForm && len(d.fields) > 0 {
		t := baseOf(v.Type())
		if t.NumField() > 0 && !slices.ContainsFunc(d.fields, func(f CommonType) bool { return fieldNamed(t, f.Name) != nil }) {
			fail("type mismatch: no fields matched compiling decoder for %s", t.Name())
		}
	}
	dec.value(v, id, "")
}

func fieldNamed(t reflect.Type, name string) *reflect.StructField {
	if field, found := t.FieldByName(name); found && field.IsExported() {
		return &field
	}
	return nil
}

// compatible reports whether a remote type can be stored in a local one, and fails for a field that cannot.
func (dec *Decoder) compatible(id typeId, t reflect.Type) bool {
	t = baseOf(t)
	d, own := dec.described(id), receivingForm(t)
	if dec.fits[pairing{id, t}] {
		return true
	}
	dec.fits[pairing{id, t}] = true
	switch kind := t.Kind(); {
	case own != plainForm:
		return own == d.form
	case d.form == plainForm:
		return basicId(t) == id
	case d.form == arrayForm && kind == reflect.Array && t.Len() == d.length, d.form == sliceForm && kind == reflect.Slice:
		return basicId(t) == 0 && dec.compatible(d.elem, t.Elem())
	case d.form == mapForm && kind == reflect.Map:
		return dec.compatible(d.key, t.Key()) && dec.compatible(d.elem, t.Elem())
	case d.form != structForm || kind != reflect.Struct:
		return false
	}
	for _, remote := range d.fields {
		if local := fieldNamed(t, remote.Name); local != nil && !dec.compatible(remote.Id, local.Type) {
			fail("wrong type (%s) for received field %s.%s", local.Type, d.Name, remote.Name)
		}
	}
	return true
}

func allocated(v reflect.Value) reflect.Value {
	for ; v.Kind() == reflect.Pointer; v = v.Elem() {
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
	}
	return v
}

// value reads into v, or drops what it reads if v is not valid. name is for errors.
func (dec *Decoder) value(v reflect.Value, id typeId, name string) {
	if dec.depth++; dec.depth > maxDepth {
		fail("invalid nesting depth")
	}
	switch v, d := allocated(v), dec.described(id); d.form {
	case plainForm:
		dec.basic(v, id, name)
	case structForm:
		dec.fields(v, d)
	case arrayForm, sliceForm:
		dec.elements(v, d, "element of "+name)
	case mapForm:
		dec.entries(v, d, "element of "+name)
	default:
		if data := dec.in.bytes(); v.IsValid() && d.form == gobForm {
			check(v.Addr().Interface().(GobDecoder).GobDecode(data))
		} else if v.IsValid() {
			check(v.Addr().Interface().(encoding.BinaryUnmarshaler).UnmarshalBinary(data))
		}
	}
	dec.depth--
}

func (dec *Decoder) fields(v reflect.Value, d *description) {
	for i := dec.in.nextField(-1, len(d.fields)); i >= 0; i = dec.in.nextField(i, len(d.fields)) {
		var target reflect.Value
		if v.IsValid() {
			if local := fieldNamed(v.Type(), d.fields[i].Name); local != nil {
				target = v
				for _, index := range local.Index {
					target = allocated(target).Field(index)
				}
			}
		}
		dec.value(target, d.fields[i].Id, d.fields[i].Name)
	}
}

// elements grows a slice as they come, since the count alone cannot be trusted.
func (dec *Decoder) elements(v reflect.Value, d *description, name string) {
	count := dec.in.uint()
	if d.form == arrayForm && count != uint64(d.length) {
		fail("length mismatch in decodeArray")
	}
	if v.Kind() == reflect.Slice {
		const mostBytes = 1 << 33
		if elem := v.Type().Elem(); elem.Size() > 0 && count > mostBytes/uint64(elem.Size()) {
			fail("%s slice too big: %d elements of %d bytes", elem, count, elem.Size())
		}
		v.SetLen(0)
	}
	for i := 0; uint64(i) < count; i++ {
		var target reflect.Value
		if len(dec.in.rest) == 0 {
			fail("decoding array or slice: length exceeds input size (%d elements)", count)
		}
		if v.Kind() == reflect.Slice {
			v.Grow(1)
			v.SetLen(i + 1)
		}
		if v.IsValid() {
			target = v.Index(i)
		}
		dec.value(target, d.elem, name)
	}
}

func (dec *Decoder) entries(v reflect.Value, d *description, name string) {
	if v.IsValid() && v.IsNil() {
		v.Set(reflect.MakeMap(v.Type()))
	}
	for range dec.in.uint() {
		var key, elem reflect.Value
		if len(dec.in.rest) == 0 {
			check(io.ErrUnexpectedEOF)
		}
		if v.IsValid() {
			key, elem = reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		}
		dec.value(key, d.key, name)
		if dec.value(elem, d.elem, name); v.IsValid() {
			v.SetMapIndex(key, elem)
		}
	}
}

func (dec *Decoder) basic(v reflect.Value, id typeId, name string) {
	var read any
	overflows := false
	switch in := &dec.in; id {
	case boolId:
		read = in.uint() != 0
	case intId:
		n := in.int()
		read, overflows = n, v.IsValid() && v.OverflowInt(n)
	case uintId:
		n := in.uint()
		read, overflows = n, v.IsValid() && v.OverflowUint(n)
	case floatId:
		f := in.float()
		read, overflows = f, v.IsValid() && v.OverflowFloat(f)
	case complexId:
		c := complex(in.float(), in.float())
		read, overflows = c, v.IsValid() && v.OverflowComplex(c)
	case bytesId:
		if data := in.bytes(); v.IsValid() {
			v.SetBytes(append(v.Bytes()[:0], data...))
		}
		return
	case stringId:
		read = string(in.bytes())
	default:
		dec.dynamic(v)
		return
	}
	if overflows {
		check(fmt.Errorf(`value for "%s" out of range`, name))
	}
	if v.IsValid() {
		v.Set(reflect.ValueOf(read).Convert(v.Type()))
	}
}

func (dec *Decoder) dynamic(v reflect.Value) {
	var concrete reflect.Value
	name := string(dec.in.bytes())
	if name == "" {
		if v.IsValid() {
			v.SetZero()
		}
		return
	}
	if v.IsValid() {
		if registered.types[name] == nil {
			fail("name not registered for interface: %q", name)
		}
		concrete = reflect.New(registered.types[name]).Elem()
	}
	id := dec.nextId(true)
	dec.in.uint()
	if dec.top(concrete, id); !v.IsValid() {
		return
	}
	if !concrete.Type().AssignableTo(v.Type()) {
		fail("%s is not assignable to type %s", concrete.Type(), v.Type())
	}
	v.Set(concrete)
}
