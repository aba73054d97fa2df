package reflect

import "iter"

// isIterator reports whether t is a function that a range loop with so many variables can use.
func (t *rtype) isIterator(variables int) bool {
	if t.kind != Func || t.NumIn() != 1 || t.NumOut() != 0 {
		return false
	}
	yield := t.In(0)
	return yield.Kind() == Func && yield.NumIn() == variables && yield.NumOut() == 1 && yield.Out(0).Kind() == Bool
}

func (t *rtype) hasElements() bool {
	return t.kind == Slice || t.kind == String || t.kind == Map || t.arrayIn() != nil
}

func (t *rtype) CanSeq() bool {
	return t.kind.isInteger() || t.kind == Chan || t.hasElements() || t.isIterator(1)
}

func (t *rtype) CanSeq2() bool { return t.hasElements() || t.isIterator(2) }

// iterate calls an iterator function with a yield that hands its arguments to body.
func (v Value) iterate(body func(args []Value) bool) {
	yieldType := v.typ.In(0)
	yield := MakeFunc(yieldType, func(args []Value) []Value {
		return []Value{ValueOf(body(args)).Convert(yieldType.Out(0))}
	})
	v.Call([]Value{yield})
}

// Seq returns what a range loop with one variable over v gives.
func (v Value) Seq() iter.Seq[Value] {
	t := v.valid("Type").typ
	if !t.CanSeq() {
		panic("reflect: " + t.String() + " cannot produce iter.Seq[Value]")
	}
	return func(yield func(Value) bool) {
		switch t.kind {
		case Func:
			v.iterate(func(args []Value) bool { return yield(args[0]) })
		case Chan:
			for x, ok := v.Recv(); ok && yield(x); x, ok = v.Recv() {
			}
		case Map, String:
			v.Seq2()(func(key, _ Value) bool { return yield(key) })
		case Slice, Array, Pointer:
			for i, n := 0, v.Len(); i < n && yield(ValueOf(i)); i++ {
			}
		default:
			for i, n := 0, v.asCount(); i < n && yield(ValueOf(i).Convert(t)); i++ {
			}
		}
	}
}

func (v Value) asCount() int {
	if v.CanInt() {
		return int(v.Int())
	}
	return int(min(v.Uint(), 1<<62))
}

// Seq2 returns what a range loop with two variables over v gives.
func (v Value) Seq2() iter.Seq2[Value, Value] {
	t := v.valid("Type").typ
	if !t.CanSeq2() {
		panic("reflect: " + t.String() + " cannot produce iter.Seq2[Value, Value]")
	}
	return func(yield func(Value, Value) bool) {
		switch t.kind {
		case Func:
			v.iterate(func(args []Value) bool { return yield(args[0], args[1]) })
		case Map:
			for entries := v.MapRange(); entries.Next() && yield(entries.Key(), entries.Value()); {
			}
		case String:
			for i, r := range v.String() {
				if !yield(ValueOf(i), ValueOf(r)) {
					return
				}
			}
		default:
			list := Indirect(v)
			for i, n := 0, list.Len(); i < n && yield(ValueOf(i), list.Index(i)); i++ {
			}
		}
	}
}
