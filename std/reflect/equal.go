package reflect

// Comparable reports whether comparing v cannot panic.
func (v Value) Comparable() bool {
	all := v.IsValid() && v.typ.Comparable()
	switch v.Kind() {
	case Interface:
		return v.IsNil() || v.Elem().Comparable()
	case Array:
		for i := 0; all && i < v.Len(); i++ {
			all = v.Index(i).Comparable()
		}
	case Struct:
		for i := 0; all && i < v.NumField(); i++ {
			all = v.Field(i).Comparable()
		}
	}
	return all
}

// Equal reports whether v == u. It panics where it meets two values of a type without ==.
func (v Value) Equal(u Value) bool {
	if v.Kind() == Interface {
		v = v.Elem()
	}
	if u.Kind() == Interface {
		u = u.Elem()
	}
	if v.typ != u.typ || v.typ == nil {
		return v.typ == u.typ
	}
	same := true
	switch kind := v.typ.kind; {
	case kind == Struct:
		for i := 0; same && i < v.NumField(); i++ {
			same = v.Field(i).Equal(u.Field(i))
		}
	case kind == Array && v.Len() > 0:
		for i := 0; same && i < v.Len(); i++ {
			same = v.Index(i).Equal(u.Index(i))
		}
	case !v.typ.Comparable():
		panic("reflect.Value.Equal: values of type " + v.typ.String() + " are not comparable")
	default:
		same = areEqual(v.typ.desc, v.get(), u.get())
	}
	return same
}

// DeepEqual reports whether x and y have the same type and, through all pointers, slices and maps, equal contents.
func DeepEqual(x, y any) bool { return deepEqual(x, y) }
