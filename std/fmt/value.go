package fmt

import (
	"internal/dynamic"
	"strconv"
)

// operand prints an argument of a call that has a format.
func (p *printer) operand(x any, verb rune) {
	switch v := x.(type) {
	case string:
		if verb == 's' || verb == 'v' {
			p.str(v, verb)
			return
		}
	case int:
		if (verb == 'd' || verb == 'v') && p.flags == 0 {
			p.text += strconv.Itoa(v)
			return
		}
	case []byte:
		if verb == 'w' {
			p.elements(x, verb, dynamic.Open, "[]uint8")
			return
		} else if verb != 'T' && verb != 'p' {
			p.elements(x, verb, dynamic.Open, "[]byte")
			return
		}
	}
	switch {
	case x == nil && (verb == 'v' || verb == 'T'):
		p.pad("<nil>")
	case verb == 'T':
		p.pad(p.truncated(dynamic.TypeName(x)))
	case x == nil || verb == 'p' && !isReference(dynamic.KindOf(x)):
		p.wrongVerb(x, verb, dynamic.Open)
	case verb == 'p':
		p.address(x, verb, dynamic.Open)
	case !dynamic.HasMethods(x) && p.basic(x, dynamic.KindOf(x), verb): // the usual operand, without going by p.verbs
	case p.reflected(x, verb):
	default:
		p.value(x, verb, dynamic.Open, true)
	}
}

func isReference(kind int) bool {
	return kind >= dynamic.Chan && kind <= dynamic.Slice || kind == dynamic.UnsafePointer
}

// reflected prints what x holds, if it is a reflect.Value.
func (p *printer) reflected(x any, verb rune) bool {
	if dynamic.Unreflect == nil || dynamic.KindOf(x) != dynamic.Struct {
		return false
	}
	r := dynamic.Unreflect(x)
	if r == nil {
		return false
	}
	if r.Value == nil {
		p.text += "<invalid reflect.Value>"
	} else {
		p.value(r.Value, verb, r.Access, !r.Boxed)
	}
	return true
}

// typed prints type=value.
func (p *printer) typed(x any, access dynamic.Access) {
	if x == nil || dynamic.KindOf(x) == dynamic.Interface {
		p.text += "<nil>"
		return
	}
	p.text += dynamic.TypeName(x) + "="
	if !p.reflected(x, 'v') {
		p.value(x, 'v', access, true)
	}
}

func (p *printer) wrongVerb(x any, verb rune, access dynamic.Access) {
	p.complaining = true
	p.text += "%!" + string(verb) + "("
	p.typed(x, access)
	p.text += ")"
	p.complaining = false
}

// value prints an operand or, unless outermost is set, a part of one.
func (p *printer) value(x any, verb rune, access dynamic.Access, outermost bool) {
	if access == dynamic.Open && !p.complaining {
		if verb == 'w' {
			if _, ok := x.(error); !ok || !p.mayWrap {
				p.verbs.printLeaf(p, x, dynamic.KindOf(x), verb, access) // no leaf suits w
				return
			}
			verb = 'v'
		}
		if dynamic.HasMethods(x) && p.byMethod(x, verb) {
			return
		}
	}
	switch kind := dynamic.KindOf(x); kind {
	case dynamic.Struct:
		p.fields(x, verb, access)
	case dynamic.Array, dynamic.Slice:
		p.elements(x, verb, access.Inside(), dynamic.TypeName(x))
	case dynamic.Map:
		p.entries(x, verb, access.Inside())
	case dynamic.Interface:
		if p.has(goSyntax) {
			p.text += dynamic.TypeName(x) + "(nil)"
		} else {
			p.text += "<nil>"
		}
	default:
		// Following only the outermost pointer keeps cycles out.
		if outermost && kind == dynamic.Pointer && isComposite(dynamic.ElemKind(x)) && !dynamic.IsNil(x) {
			p.text += "&"
			p.value(dynamic.Elem(x), verb, access, false)
		} else if p.verbs == nil {
			p.text += plainLeaf(x, kind)
		} else {
			p.verbs.printLeaf(p, x, kind, verb, access)
		}
	}
}

func isComposite(kind int) bool {
	return kind == dynamic.Struct || kind == dynamic.Array || kind == dynamic.Slice || kind == dynamic.Map
}

// byMethod lets x print itself, if it has a method for this verb.
func (p *printer) byMethod(x any, verb rune) (handled bool) {
	method := p.methodFor(x, verb)
	if method == "" {
		return false
	}
	defer func() {
		if thrown := recover(); thrown != nil {
			p.describePanic(x, verb, method, thrown)
		}
	}()
	handled = true
	switch method {
	case "Format":
		x.(Formatter).Format(p, verb)
	case "GoString":
		p.ownText(x.(GoStringer).GoString(), verb)
	case "Error":
		p.ownText(x.(error).Error(), verb)
	case "String":
		p.ownText(x.(Stringer).String(), verb)
	}
	return
}

// ownText prints what a method returned.
func (p *printer) ownText(s string, verb rune) {
	if p.verbs == nil {
		p.text += s
	} else {
		p.verbs.printText(p, s, verb)
	}
}

func (p *printer) methodFor(x any, verb rune) string {
	if _, ok := x.(Formatter); ok {
		return "Format"
	}
	if p.has(goSyntax) {
		if _, ok := x.(GoStringer); ok {
			return "GoString"
		}
	} else if verb == 'v' || isStringVerb(verb) {
		switch x.(type) {
		case error:
			return "Error"
		case Stringer:
			return "String"
		}
	}
	return ""
}

func (p *printer) describePanic(x any, verb rune, method string, thrown any) {
	if dynamic.KindOf(x) == dynamic.Pointer && dynamic.IsNil(x) {
		p.text += "<nil>"
		return
	}
	if p.describing {
		panic(thrown)
	}
	plain := &printer{describing: true}
	plain.plainOperand(thrown)
	p.text += "%!" + string(verb) + "(PANIC=" + method + " method: " + plain.text + ")"
}

// separate starts the item at index i of a list.
func (p *printer) separate(i int) {
	if i > 0 && p.has(goSyntax) {
		p.text += ", "
	} else if i > 0 {
		p.text += " "
	}
}

func (p *printer) fields(x any, verb rune, access dynamic.Access) {
	if p.has(goSyntax) {
		p.text += dynamic.TypeName(x)
	}
	p.text += "{"
	for i := range dynamic.Len(x) {
		p.separate(i)
		if p.has(withNames | goSyntax) {
			p.text += dynamic.FieldName(x, i) + ":"
		}
		fieldAccess := access
		if access != dynamic.Hidden {
			fieldAccess = dynamic.FieldAccess(x, i)
		}
		p.value(dynamic.Field(x, i), verb, fieldAccess, false)
	}
	p.text += "}"
}

// open starts a list and returns what closes it, or "" after printing a nil one in Go's syntax.
func (p *printer) open(x any, typeName, plain string) string {
	if !p.has(goSyntax) {
		p.text += plain
		return "]"
	}
	if dynamic.KindOf(x) != dynamic.Array && dynamic.IsNil(x) {
		p.text += typeName + "(nil)"
		return ""
	}
	p.text += typeName + "{"
	return "}"
}

func (p *printer) elements(x any, verb rune, access dynamic.Access, typeName string) {
	if isStringVerb(verb) && dynamic.ElemKind(x) == dynamic.Uint8 {
		p.verbs.printText(p, dynamic.StringOf(x), verb)
		return
	}
	closer := p.open(x, typeName, "[")
	for i := range dynamic.Len(x) {
		p.separate(i)
		p.value(dynamic.Index(x, i), verb, access, false)
	}
	p.text += closer
}

func (p *printer) entries(x any, verb rune, access dynamic.Access) {
	closer := p.open(x, dynamic.TypeName(x), "map[")
	isKey := false
	for i, item := range dynamic.SortedEntries(x) {
		if isKey = !isKey; isKey {
			p.separate(i)
		} else {
			p.text += ":"
		}
		p.value(item, verb, access, false)
	}
	p.text += closer
}

func (p *printer) address(x any, verb rune, access dynamic.Access) {
	address := dynamic.Address(x)
	switch {
	case verb == 'v' && p.has(goSyntax):
		p.text += "(" + dynamic.TypeName(x) + ")("
		if address == 0 {
			p.text += "nil"
		} else {
			p.integer(address, 'x', true)
		}
		p.text += ")"
	case verb == 'v' && address == 0:
		p.pad("<nil>")
	case verb == 'v' || verb == 'p':
		p.integer(address, 'x', !p.has(sharp))
	case verb != 'O' && baseFor(verb) != 0:
		p.integer(address, verb, p.has(sharp))
	default:
		p.wrongVerb(x, verb, access)
	}
}
