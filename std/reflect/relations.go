package reflect

import "strconv"

func (t *rtype) Implements(u Type) bool {
	if u == nil {
		panic("reflect: nil type passed to Type.Implements")
	}
	if u.Kind() != Interface {
		panic("reflect: non-interface type passed to Type.Implements")
	}
	return t.implements(u.concrete())
}

func (t *rtype) implements(u *rtype) bool {
	return u.kind == Interface && isImplementation(t.desc, u.desc)
}

func (t *rtype) AssignableTo(u Type) bool {
	if u == nil {
		panic("reflect: nil type passed to Type.AssignableTo")
	}
	return t.assignableTo(u.concrete())
}

func (t *rtype) assignableTo(u *rtype) bool {
	if t == u || t.implements(u) {
		return true
	}
	return (sameUnderlying(t.desc, u.desc) || t.narrowsTo(u)) && (t.Name() == "" || u.Name() == "")
}

// narrowsTo reports whether t is a channel type for both directions and u one with the same elements.
func (t *rtype) narrowsTo(u *rtype) bool {
	return t.kind == Chan && u.kind == Chan && t.ChanDir() == BothDir && t.elem() == u.elem()
}

func (t *rtype) ConvertibleTo(u Type) bool {
	if u == nil {
		panic("reflect: nil type passed to Type.ConvertibleTo")
	}
	return t.convertibleTo(u.concrete())
}

func (t *rtype) convertibleTo(u *rtype) bool {
	from, to := t.kind, u.kind
	switch {
	case (from.isInteger() || from.isFloat()) && (to.isInteger() || to.isFloat()), from.isComplex() && to.isComplex():
		return true
	case to == String && (from.isInteger() || t.holdsText()), from == String && u.holdsText():
		return true
	case from == Slice && u.arrayIn() != nil:
		return t.elem() == u.arrayIn().elem()
	case from == Pointer && to == Pointer && t.Name() == "" && u.Name() == "":
		return sameStructure(t.elem(), u.elem())
	}
	return t.assignableTo(u) || sameStructure(t, u)
}

// holdsText reports whether t is a slice of bytes or of runes.
func (t *rtype) holdsText() bool {
	return t.kind == Slice && (t.elem().kind == Uint8 || t.elem().kind == Int32) && t.elem().PkgPath() == ""
}

// arrayIn returns the array type that t is or points to, or nil.
func (t *rtype) arrayIn() *rtype {
	if t.kind == Pointer {
		t = t.elem()
	}
	if t.kind == Array {
		return t
	}
	return nil
}

// sameButForTags reports whether the types are identical when struct tags are ignored.
func sameButForTags(t, u *rtype) bool {
	return t == u || t.Name() == "" && u.Name() == "" && sameStructure(t, u)
}

// sameStructure is sameButForTags on the underlying types.
func sameStructure(t, u *rtype) bool {
	if t.kind != u.kind || sameUnderlying(t.desc, u.desc) {
		return t.kind == u.kind
	}
	switch t.kind {
	case Pointer, Slice:
		return sameButForTags(t.elem(), u.elem())
	case Array:
		return t.Len() == u.Len() && sameButForTags(t.elem(), u.elem())
	case Chan:
		return t.ChanDir() == u.ChanDir() && sameButForTags(t.elem(), u.elem())
	case Map:
		return sameButForTags(t.key(), u.key()) && sameButForTags(t.elem(), u.elem())
	case Func:
		return t.IsVariadic() == u.IsVariadic() &&
			sameLists(paramsOf(t.desc), paramsOf(u.desc)) && sameLists(resultsOf(t.desc), resultsOf(u.desc))
	case Struct:
		return sameMembers(t.fields(), u.fields())
	}
	return false
}

func sameLists(a, b []*descriptor) bool {
	same := len(a) == len(b)
	for i := 0; same && i < len(a); i++ {
		same = sameButForTags(typeFrom(a[i]), typeFrom(b[i]))
	}
	return same
}

func sameMembers(a, b []member) bool {
	same := len(a) == len(b)
	for i := 0; same && i < len(a); i++ {
		x, y := &a[i], &b[i]
		same = x.name == y.name && x.pkgPath == y.pkgPath && x.embedded == y.embedded && sameButForTags(x.typ, y.typ)
	}
	return same
}

// CanConvert reports whether Convert would succeed.
func (v Value) CanConvert(t Type) bool {
	from, to := v.valid("Type").typ, t.concrete()
	return from.convertibleTo(to) && (from.kind != Slice || to.arrayIn() == nil || v.Len() >= to.arrayIn().Len())
}

// Convert returns v converted to the type.
func (v Value) Convert(t Type) Value {
	to := t.concrete()
	if !v.typ.convertibleTo(to) {
		panic("reflect.Value.Convert: value of type " + v.typ.String() + " cannot be converted to type " + to.String())
	}
	if !v.CanConvert(t) {
		target := "array"
		if to.kind == Pointer {
			target = "pointer to array"
		}
		panic("reflect: cannot convert slice with length " + strconv.Itoa(v.Len()) + " to " + target +
			" with length " + strconv.Itoa(to.arrayIn().Len()))
	}
	return valueFrom(to, converted(v.get(), v.typ.desc, to.desc), v.inherited())
}
