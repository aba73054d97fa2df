package reflect

// MakeMap returns a new map of the given map type.
func MakeMap(typ Type) Value { return MakeMapWithSize(typ, 0) }

// MakeMapWithSize is MakeMap with a hint at the number of entries.
func MakeMapWithSize(typ Type, n int) Value {
	t := typ.concrete()
	if t.kind != Map {
		panic("reflect.MakeMapWithSize of non-map type")
	}
	return Value{typ: t, ref: hold(makeMap(t.key().desc))}
}

// MapIndex returns the value that a map has for the key, or the zero Value.
func (v Value) MapIndex(key Value) Value {
	m := v.of(Map, "MapIndex").get()
	x, ok := mapLookup(m, key.assignedTo(v.typ.key(), "reflect.Value.MapIndex"))
	if !ok {
		return Value{}
	}
	return copyFrom(v.typ.elem(), x, v.inherited()|key.inherited())
}

// copyFrom is valueFrom for a value that is only borrowed.
func copyFrom(t *rtype, x *raw, flags flag) Value {
	return valueFrom(t, converted(x, t.desc, t.desc), flags)
}

// SetMapIndex gives the key a value or, if elem is the zero Value, deletes it.
func (v Value) SetMapIndex(key, elem Value) {
	v.of(Map, "SetMapIndex").needExported("SetMapIndex")
	key.needExported("SetMapIndex")
	k := key.assignedTo(v.typ.key(), "reflect.Value.SetMapIndex")
	if !elem.IsValid() {
		mapDelete(v.get(), k)
		return
	}
	elem.needExported("SetMapIndex")
	mapSet(v.get(), k, elem.assignedTo(v.typ.elem(), "reflect.Value.SetMapIndex"))
}

// MapKeys returns the keys of a map, in no fixed order.
func (v Value) MapKeys() []Value {
	keys := make([]Value, 0, v.of(Map, "MapKeys").Len())
	for entries := v.MapRange(); entries.Next(); {
		keys = append(keys, entries.Key())
	}
	return keys
}

// MapIter steps through a map as a range loop does.
type MapIter struct {
	m          Value
	iterator   *raw
	key, value Value
}

// MapRange returns an iterator that stands before the first entry of a map.
func (v Value) MapRange() *MapIter { return &MapIter{m: v.of(Map, "MapRange")} }

// Reset makes iter stand before the first entry of v.
func (iter *MapIter) Reset(v Value) {
	if v.IsValid() {
		v.of(Map, "Reset")
	}
	*iter = MapIter{m: v}
}

// Next moves to the next entry, and reports whether there is one.
func (iter *MapIter) Next() bool {
	m := iter.m
	switch {
	case !m.IsValid():
		panic("MapIter.Next called on an iterator that does not have an associated map Value")
	case iter.iterator == nil:
		iter.iterator = mapIterate(m.get())
	case !iter.key.IsValid():
		panic("MapIter.Next called on exhausted iterator")
	}
	key, value, ok := mapNext(iter.iterator)
	if ok {
		iter.key, iter.value = copyFrom(m.typ.key(), key, m.inherited()), copyFrom(m.typ.elem(), value, m.inherited())
	} else {
		iter.key, iter.value = Value{}, Value{}
	}
	return ok
}

func (iter *MapIter) needEntry(caller string) {
	if iter.iterator == nil {
		panic(caller + " called before Next")
	}
	if !iter.key.IsValid() {
		panic(caller + " called on exhausted iterator")
	}
}

// Key returns the key of the current entry.
func (iter *MapIter) Key() Value {
	iter.needEntry("MapIter.Key")
	return iter.key
}

// Value returns the value of the current entry.
func (iter *MapIter) Value() Value {
	iter.needEntry("MapIter.Value")
	return iter.value
}

// SetIterKey assigns the key of the current entry to v.
func (v Value) SetIterKey(iter *MapIter) { v.setFromEntry(iter, iter.key, "Key") }

// SetIterValue assigns the value of the current entry to v.
func (v Value) SetIterValue(iter *MapIter) { v.setFromEntry(iter, iter.value, "Value") }

func (v Value) setFromEntry(iter *MapIter, x Value, part string) {
	method := "SetIter" + part
	iter.needEntry("reflect: Value." + method)
	v.needSettable(method)
	x.needExported(method)
	v.put(x.assignedTo(v.typ, "reflect.MapIter.Set"+part))
}
