package template

import (
	"cmp"
	"reflect"
	"slices"
	"text/template/parse"
)

// iteration is a range action under way.
type iteration struct {
	*run
	node *parse.RangeNode
	ran  bool
}

func (r *run) loop(dot reflect.Value, node *parse.RangeNode) (ending flow) {
	outer := len(r.scope)
	it := &iteration{run: r, node: node}
	collection, _ := dereference(r.pipeline(dot, node.Pipe))
	if it.over(collection); !it.ran {
		ending = r.list(dot, node.ElseList)
	}
	r.scope = r.scope[:outer]
	// As in Go, a break in the else branch ends this range, while a continue belongs to the enclosing one.
	if ending == broken {
		return finished
	}
	return ending
}

// step runs the body once, and reports whether to go on.
func (it *iteration) step(key, element reflect.Value) bool {
	it.ran = true
	if variables := it.node.Pipe.Decl; len(variables) > 0 {
		if len(variables) > 1 {
			it.variable(variables[0].Ident[0]).value = key
		}
		it.variable(variables[len(variables)-1].Ident[0]).value = element
	}
	declared := len(it.scope)
	ending := it.list(element, it.node.List)
	it.scope = it.scope[:declared]
	return ending != broken
}

func (it *iteration) over(v reflect.Value) {
	switch kind := v.Kind(); {
	case kind == reflect.Invalid:
	case kind == reflect.Slice || kind == reflect.Array:
		for i := 0; i < v.Len() && it.step(reflect.ValueOf(i), v.Index(i)); {
			i++
		}
	case kind == reflect.Map:
		it.overMap(v)
	case kind == reflect.Chan:
		it.overChannel(v)
	case v.CanInt() || v.CanUint():
		it.overSequence(v, "can't use %v to iterate over more than one variable")
	case kind == reflect.Func && v.Type().CanSeq():
		it.overSequence(v, "can't use %v iterate over more than one variable")
	case kind == reflect.Func && v.Type().CanSeq2():
		for key, element := range v.Seq2() {
			if len(it.node.Pipe.Decl) < 2 {
				element = key
			}
			if !it.step(key, element) {
				break
			}
		}
	default:
		it.fail("range can't iterate over %v", v)
	}
}

func (it *iteration) overSequence(v reflect.Value, complaint string) {
	if len(it.node.Pipe.Decl) > 1 {
		it.fail(complaint, v)
	}
	for element := range v.Seq() {
		if !it.step(reflect.Value{}, element) {
			break
		}
	}
}

func (it *iteration) overChannel(v reflect.Value) {
	if v.IsNil() {
		return
	}
	if v.Type().ChanDir() == reflect.SendDir {
		it.fail("range over send-only channel %v", v)
	}
	for i := 0; ; i++ {
		if element, open := v.Recv(); !open || !it.step(reflect.ValueOf(i), element) {
			return
		}
	}
}

func (it *iteration) overMap(v reflect.Value) {
	type entry struct{ key, element reflect.Value }
	var entries []*entry
	for cursor := v.MapRange(); cursor.Next(); {
		entries = append(entries, &entry{cursor.Key(), cursor.Value()})
	}
	slices.SortStableFunc(entries, func(a, b *entry) int { return compareKeys(a.key, b.key) })
	for _, e := range entries {
		if !it.step(e.key, e.element) {
			return
		}
	}
}

// compareKeys gives the order in which fmt prints the keys of a map.
func compareKeys(a, b reflect.Value) (order int) {
	switch kind := a.Kind(); {
	case kind == reflect.String:
		return cmp.Compare(a.String(), b.String())
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	case a.CanComplex():
		x, y := a.Complex(), b.Complex()
		return cmp.Or(cmp.Compare(real(x), real(y)), cmp.Compare(imag(x), imag(y)))
	case kind == reflect.Struct:
		for i := 0; i < a.NumField() && order == 0; i++ {
			order = compareKeys(a.Field(i), b.Field(i))
		}
	case kind == reflect.Array:
		for i := 0; i < a.Len() && order == 0; i++ {
			order = compareKeys(a.Index(i), b.Index(i))
		}
	case a.IsZero() && b.IsZero():
	case a.IsZero():
		return -1
	case b.IsZero():
		return 1
	case kind == reflect.Interface && a.Elem().Type() == b.Elem().Type():
		return compareKeys(a.Elem(), b.Elem())
	case kind == reflect.Interface:
		return cmp.Compare(a.Elem().Type().String(), b.Elem().Type().String())
	case kind != reflect.Bool:
		return cmp.Compare(a.Pointer(), b.Pointer())
	}
	return order
}
