package reflect

import "iter"

// Method describes a method. For a concrete type, Type and Func take the receiver first.
type Method struct {
	Name    string
	PkgPath string // empty for an exported method
	Type    Type
	Func    Value // the zero Value for a method of an interface type
	Index   int
}

// IsExported reports whether other packages can call the method.
func (m Method) IsExported() bool { return m.PkgPath == "" }

func (t *rtype) NumMethod() int { return methodCount(t.desc) }

func (t *rtype) Method(i int) Method {
	if i < 0 || i >= t.NumMethod() {
		if t.kind == Interface {
			return Method{}
		}
		panic("reflect: Method index out of range")
	}
	name, pkgPath, signature := methodOf(t.desc, i)
	if t.kind == Interface {
		return Method{Name: name, PkgPath: pkgPath, Type: typeFrom(signature), Index: i}
	}
	params := append([]*descriptor{t.desc}, paramsOf(signature)...)
	typ := typeFrom(funcType(params, resultsOf(signature), isVariadic(signature)))
	return Method{Name: name, Type: typ, Func: Value{typ: typ, ref: hold(methodFunc(t.desc, i))}, Index: i}
}

// methodIndex gives -1 if there is no such method.
func (t *rtype) methodIndex(name string) int {
	for i := range t.NumMethod() {
		if candidate, _, _ := methodOf(t.desc, i); candidate == name {
			return i
		}
	}
	return -1
}

func (t *rtype) MethodByName(name string) (Method, bool) {
	if i := t.methodIndex(name); i >= 0 {
		return t.Method(i), true
	}
	return Method{}, false
}

func (t *rtype) Methods() iter.Seq[Method] {
	return func(yield func(Method) bool) {
		for i := 0; i < t.NumMethod() && yield(t.Method(i)); i++ {
		}
	}
}

// NumMethod returns the number of methods that Method can select.
func (v Value) NumMethod() int { return v.valid("NumMethod").typ.NumMethod() }

// Method returns a method of v, bound to v.
func (v Value) Method(i int) Value {
	if i < 0 || i >= v.valid("Method").NumMethod() {
		panic("reflect: Method index out of range")
	}
	if v.Kind() == Interface && v.IsNil() {
		panic("reflect: Method on nil interface value")
	}
	_, pkgPath, signature := methodOf(v.typ.desc, i)
	flags := v.inherited()
	if pkgPath != "" {
		flags = hidden // an interface type shows its unexported methods, but they cannot be called
	}
	method := boundMethod(v.typ.desc, held(v.ref), v.flags&indirect != 0, i)
	return Value{typeFrom(signature), hold(method), flags | flag(i+1)<<methodShift}
}

// MethodByName is Method by name, and gives the zero Value if there is no such method.
func (v Value) MethodByName(name string) Value {
	if i := v.valid("MethodByName").typ.methodIndex(name); i >= 0 {
		return v.Method(i)
	}
	return Value{}
}

// Methods ranges over the methods of v's type, each with its bound value.
func (v Value) Methods() iter.Seq2[Method, Value] {
	return func(yield func(Method, Value) bool) {
		for i := 0; i < v.NumMethod() && yield(v.typ.Method(i), v.Method(i)); i++ {
		}
	}
}
