package reflect

import (
	"errors"
	"iter"
	"strconv"
)

// StructField describes a field of a struct type.
type StructField struct {
	Name      string
	PkgPath   string // empty for an exported field
	Type      Type
	Tag       StructTag
	Offset    uintptr
	Index     []int // for FieldByIndex
	Anonymous bool  // whether it is embedded
}

// IsExported reports whether other packages can use the field.
func (f StructField) IsExported() bool { return f.PkgPath == "" }

// StructTag is the tag of a field: by convention, key:"value" pairs with spaces between them.
type StructTag string

// Get returns the value for the key, or "".
func (tag StructTag) Get(key string) string {
	value, _ := tag.Lookup(key)
	return value
}

// Lookup returns the value for the key, and whether there is one. It stops where the tag breaks the convention.
func (tag StructTag) Lookup(key string) (value string, ok bool) {
	for at := 0; ; {
		for at < len(tag) && tag[at] == ' ' {
			at++
		}
		colon := at
		for colon < len(tag) && isKeyByte(tag[colon]) {
			colon++
		}
		if colon == at || colon+2 > len(tag) || tag[colon:colon+2] != `:"` {
			return "", false
		}
		end := closingQuote(string(tag), colon+2)
		if end >= len(tag) {
			return "", false
		}
		if string(tag[at:colon]) == key {
			value, err := strconv.Unquote(string(tag[colon+1 : end+1]))
			return value, err == nil
		}
		at = end + 1
	}
}

func isKeyByte(c byte) bool { return c > ' ' && c != ':' && c != '"' && c != 0x7f }

func closingQuote(s string, at int) int {
	for ; at < len(s) && s[at] != '"'; at++ {
		if s[at] == '\\' {
			at++
		}
	}
	return at
}

// A member is a field, as its rtype keeps it.
type member struct {
	name, pkgPath, tag string
	typ                *rtype
	embedded           bool
	offset             uintptr
}

func (t *rtype) fields() []member {
	if t.members == nil {
		t.members = make([]member, fieldCount(t.desc))
		for i := range t.members {
			name, pkgPath, tag, typ, embedded, offset := fieldOf(t.desc, i)
			t.members[i] = member{name, pkgPath, tag, typeFrom(typ), embedded, offset}
		}
	}
	return t.members
}

func (t *rtype) needStruct(method string) { t.need(t.kind == Struct, method, "non-struct type") }

// structIn returns the struct type that t is or points to, or nil.
func (t *rtype) structIn() *rtype {
	if t.kind == Pointer {
		t = t.elem()
	}
	if t.kind == Struct {
		return t
	}
	return nil
}

func (t *rtype) NumField() int {
	t.needStruct("NumField")
	return len(t.fields())
}

func (t *rtype) Field(i int) StructField {
	t.needStruct("Field")
	if i < 0 || i >= len(t.fields()) {
		panic("reflect: Field index out of bounds")
	}
	m := &t.fields()[i]
	return StructField{m.name, m.pkgPath, m.typ, StructTag(m.tag), m.offset, []int{i}, m.embedded}
}

func (t *rtype) Fields() iter.Seq[StructField] {
	t.needStruct("Fields")
	return func(yield func(StructField) bool) {
		for i := 0; i < len(t.fields()) && yield(t.Field(i)); i++ {
		}
	}
}

func (t *rtype) FieldByIndex(index []int) StructField {
	t.needStruct("FieldByIndex")
	field := StructField{Type: t}
	for _, i := range index {
		owner := field.Type.concrete()
		if inner := owner.structIn(); inner != nil {
			owner = inner
		}
		field = owner.Field(i)
	}
	return field
}

// A nested struct is one whose fields are promoted, with the indices that lead to it.
type nested struct {
	typ   *rtype
	index []int
}

func (n nested) field(i int) StructField {
	field := n.typ.Field(i)
	field.Index = append(n.index[:len(n.index):len(n.index)], i)
	return field
}

// fieldsByDepth lists the fields of a struct, then those promoted from one level down, and so on.
func (t *rtype) fieldsByDepth() (depths [][]StructField) {
	shallower := map[*rtype]bool{}
	for level := []nested{{typ: t}}; len(level) > 0; {
		for _, n := range level {
			shallower[n.typ] = true
		}
		var fields []StructField
		var deeper []nested
		// Meeting a type twice already makes all its fields ambiguous.
		met := map[*rtype]int{}
		for _, n := range level {
			for i, m := range n.typ.fields() {
				field := n.field(i)
				fields = append(fields, field)
				if inner := m.typ.structIn(); m.embedded && inner != nil && !shallower[inner] && met[inner] < 2 {
					met[inner]++
					deeper = append(deeper, nested{inner, field.Index})
				}
			}
		}
		depths, level = append(depths, fields), deeper
	}
	return depths
}

func (t *rtype) FieldByName(name string) (StructField, bool) {
	t.needStruct("FieldByName")
	for i := range t.fields() {
		if t.members[i].name == name {
			return t.Field(i), true
		}
	}
	return t.FieldByNameFunc(func(candidate string) bool { return candidate == name })
}

func (t *rtype) FieldByNameFunc(match func(string) bool) (StructField, bool) {
	t.needStruct("FieldByNameFunc")
	for _, fields := range t.fieldsByDepth() {
		var matches []StructField
		for _, field := range fields {
			if match(field.Name) {
				matches = append(matches, field)
			}
		}
		if len(matches) == 1 {
			return matches[0], true
		} else if len(matches) > 1 {
			break
		}
	}
	return StructField{}, false
}

// VisibleFields returns the fields that a selector can reach, each embedded one followed by those that it promotes.
func VisibleFields(t Type) []StructField {
	if t == nil {
		panic("reflect: VisibleFields(nil)")
	}
	if t.Kind() != Struct {
		panic("reflect.VisibleFields of non-struct type")
	}
	visible := []StructField{}
	uses := map[string]int{}
	for _, fields := range t.concrete().fieldsByDepth() {
		for _, field := range fields {
			uses[field.Name]++
		}
		for _, field := range fields {
			if uses[field.Name] == 1 {
				visible = insertInOrder(visible, field)
			}
		}
	}
	return visible
}

func insertInOrder(fields []StructField, field StructField) []StructField {
	at := len(fields)
	for fields = append(fields, field); at > 0 && precedes(field.Index, fields[at-1].Index); at-- {
		fields[at] = fields[at-1]
	}
	fields[at] = field
	return fields
}

func precedes(a, b []int) bool {
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			return a[i] < b[i]
		}
	}
	return len(a) < len(b)
}

// NumField returns the number of fields of a struct.
func (v Value) NumField() int { return len(v.of(Struct, "NumField").typ.fields()) }

// Field returns a field of a struct.
func (v Value) Field(i int) Value {
	members := v.of(Struct, "Field").typ.fields()
	if i < 0 || i >= len(members) {
		panic("reflect: Field index out of range")
	}
	m := &members[i]
	flags := v.flags & hidden
	if m.pkgPath != "" && m.embedded {
		flags |= embeddedHidden
	} else if m.pkgPath != "" {
		flags |= hidden
	}
	return v.part(m.typ, fieldPointer(v.typ.desc, held(v.ref), i), flags)
}

// Fields ranges over the fields of a struct and their values.
func (v Value) Fields() iter.Seq2[StructField, Value] {
	t := v.valid("Type").typ
	t.needStruct("Fields")
	return func(yield func(StructField, Value) bool) {
		for i := 0; i < len(t.fields()) && yield(t.Field(i), v.Field(i)); i++ {
		}
	}
}

// FieldByIndex returns a nested field. It panics at a nil pointer on the way.
func (v Value) FieldByIndex(index []int) Value {
	field, err := v.FieldByIndexErr(index)
	if err != nil {
		panic("reflect: indirection through nil pointer to embedded struct")
	}
	return field
}

// FieldByIndexErr is FieldByIndex with an error for a nil pointer.
func (v Value) FieldByIndexErr(index []int) (Value, error) {
	if len(index) != 1 {
		v.of(Struct, "FieldByIndex")
	}
	for _, i := range index {
		if v.Kind() == Pointer && len(index) > 1 && v.typ.structIn() != nil {
			if v.IsNil() {
				name := v.typ.elem().Name()
				return Value{}, errors.New("reflect: indirection through nil pointer to embedded struct field " + name)
			}
			v = v.Elem()
		}
		v = v.Field(i)
	}
	return v, nil
}

// FieldByName returns the field that a selector of this name reaches, or the zero Value.
func (v Value) FieldByName(name string) Value {
	return v.found(v.of(Struct, "FieldByName").typ.FieldByName(name))
}

// FieldByNameFunc is FieldByName for the one name that satisfies match.
func (v Value) FieldByNameFunc(match func(string) bool) Value {
	return v.found(v.typ.FieldByNameFunc(match))
}

func (v Value) found(field StructField, ok bool) Value {
	if !ok {
		return Value{}
	}
	return v.FieldByIndex(field.Index)
}
