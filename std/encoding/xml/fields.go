package xml

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// role is what a struct field stands for: the option of its tag, or asElement.
type role string

const (
	asElement  role = ""
	asAny      role = "any"
	asAttr     role = "attr"
	asAnyAttr  role = "any,attr"
	asCDATA    role = "cdata"
	asCharData role = "chardata"
	asComment  role = "comment"
	asInnerXML role = "innerxml"
)

const nameField = "XMLName"

// field is a struct field, perhaps promoted.
type field struct {
	index     []int
	name      Name
	parents   []string // the elements around it, from a tag such as "a>b>c"
	role      role
	omitEmpty bool
}

func (f *field) isElement() bool { return f.role == asElement || f.role == asAny }

// of returns the field of v. A nil embedded pointer is filled if allocate is set, and otherwise gives no value.
func (f *field) of(v reflect.Value, allocate bool) reflect.Value {
	for _, i := range f.index {
		if v.Kind() == reflect.Pointer && v.IsNil() {
			if !allocate {
				return reflect.Value{}
			}
			v.Set(reflect.New(v.Type().Elem()))
		}
		v = reflect.Indirect(v).Field(i)
	}
	return v
}

// layout is how a type maps to an element.
type layout struct {
	self   *field // its XMLName, if any
	fields []*field
}

func (l *layout) first(roles ...role) *field {
	for _, f := range l.fields {
		if slices.Contains(roles, f.role) {
			return f
		}
	}
	return nil
}

// TagPathError reports two fields whose paths of elements conflict.
type TagPathError struct {
	Struct       reflect.Type
	Field1, Tag1 string
	Field2, Tag2 string
}

func (e *TagPathError) Error() string {
	return fmt.Sprintf("%s field %q with tag %q conflicts with field %q with tag %q", e.Struct, e.Field1, e.Tag1, e.Field2, e.Tag2)
}

var layouts = map[reflect.Type]*layout{}

func layoutOf(t reflect.Type) (*layout, error) {
	if known := layouts[t]; known != nil {
		return known, nil
	}
	l := &layout{}
	if t.Kind() == reflect.Struct && t != reflect.TypeFor[Name]() {
		for i := range t.NumField() {
			if err := l.addField(t, t.Field(i)); err != nil {
				return nil, err
			}
		}
	}
	layouts[t] = l
	return l, nil
}

func pointedTo(t reflect.Type) reflect.Type {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return t
}

func (l *layout) addField(owner reflect.Type, declared reflect.StructField) error {
	if declared.Tag.Get("xml") == "-" || !declared.IsExported() && !declared.Anonymous {
		return nil
	}
	if embedded := pointedTo(declared.Type); declared.Anonymous && embedded.Kind() == reflect.Struct {
		return l.embed(owner, embedded, declared.Index)
	}
	f, err := describe(owner, declared)
	if err != nil {
		return err
	}
	if declared.Name == nameField {
		l.self = f
		return nil
	}
	return l.add(owner, f)
}

func (l *layout) embed(owner, embedded reflect.Type, index []int) error {
	inner, err := layoutOf(embedded)
	if err != nil {
		return err
	}
	if l.self == nil && inner.self != nil {
		// As in Go, only the tag of an embedded XMLName counts: the field is neither read nor set.
		l.self = &field{name: inner.self.name}
	}
	for _, f := range inner.fields {
		promoted := *f
		promoted.index = slices.Concat(index, f.index)
		if err := l.add(owner, &promoted); err != nil {
			return err
		}
	}
	return nil
}

// clashes reports whether the path of one field is, or leads to, that of the other.
func (f *field) clashes(g *field) bool {
	if f.role != g.role || f.name.Space != "" && g.name.Space != "" && f.name.Space != g.name.Space {
		return false
	}
	a, b := append(slices.Clip(f.parents), f.name.Local), append(slices.Clip(g.parents), g.name.Local)
	shared := min(len(a), len(b))
	return slices.Equal(a[:shared], b[:shared]) && (len(a) != len(b) || f.name.Space == g.name.Space)
}

// add lets the less deeply embedded of two clashing fields win.
func (l *layout) add(owner reflect.Type, f *field) error {
	if slices.ContainsFunc(l.fields, func(g *field) bool { return f.clashes(g) && len(g.index) < len(f.index) }) {
		return nil
	}
	for _, g := range l.fields {
		if f.clashes(g) && len(g.index) == len(f.index) {
			a, b := owner.FieldByIndex(g.index), owner.FieldByIndex(f.index)
			return &TagPathError{owner, a.Name, a.Tag.Get("xml"), b.Name, b.Tag.Get("xml")}
		}
	}
	l.fields = append(slices.DeleteFunc(l.fields, f.clashes), f)
	return nil
}

func describe(owner reflect.Type, declared reflect.StructField) (*field, error) {
	f := &field{index: declared.Index}
	tag := declared.Tag.Get("xml")
	rest := tag
	if space, after, found := strings.Cut(tag, " "); found {
		f.name.Space, rest = space, after
	}
	path, options, _ := strings.Cut(rest, ",")
	if !f.readOptions(strings.Split(options, ","), path != "") || f.role != asElement && declared.Name == nameField {
		return nil, fmt.Errorf("xml: invalid tag in field %s of type %s: %q", declared.Name, owner, tag)
	}
	own := ownName(declared.Type)
	switch {
	case path == "" && f.name.Space != "":
		return nil, fmt.Errorf("xml: namespace without name in field %s of type %s: %q", declared.Name, owner, tag)
	case declared.Name == nameField:
		f.name.Local = path
		return f, nil
	case path == "":
		if f.name = own; own.Local == "" {
			f.name.Local = declared.Name
		}
		return f, nil
	case strings.HasSuffix(path, ">"):
		return nil, fmt.Errorf("xml: trailing '>' in field %s of type %s", declared.Name, owner)
	}
	steps := strings.Split(path, ">")
	if steps[0] == "" {
		steps[0] = declared.Name
	}
	f.parents, f.name.Local = steps[:len(steps)-1], steps[len(steps)-1]
	if len(f.parents) > 0 && !f.isElement() {
		return nil, fmt.Errorf("xml: %s chain not valid with %s flag", path, options)
	}
	if f.isElement() && own.Local != "" && own.Local != f.name.Local {
		return nil, fmt.Errorf("xml: name %q in tag of %s.%s conflicts with name %q in %s.XMLName",
			f.name.Local, owner, declared.Name, own.Local, declared.Type)
	}
	return f, nil
}

// readOptions reports whether the options go together.
func (f *field) readOptions(options []string, named bool) bool {
	var chosen []string
	for _, r := range []role{asAny, asAttr, asCDATA, asCharData, asComment, asInnerXML} {
		if slices.Contains(options, string(r)) {
			chosen = append(chosen, string(r))
		}
	}
	f.role, f.omitEmpty = role(strings.Join(chosen, ",")), slices.Contains(options, "omitempty")
	switch f.role {
	case asElement, asAttr:
		return true
	case asAny, asAnyAttr:
		return !named
	}
	return len(chosen) == 1 && !named && !f.omitEmpty
}

// ownName returns the name in the tag of a type's XMLName field.
func ownName(t reflect.Type) Name {
	if t = pointedTo(t); t.Kind() == reflect.Struct {
		if declared, ok := t.FieldByName(nameField); ok && len(declared.Index) == 1 {
			if f, err := describe(t, declared); err == nil {
				return f.name
			}
		}
	}
	return Name{}
}

// hook returns v, or else its address, as an I.
func hook[I any](v reflect.Value) (found I, ok bool) {
	if v.CanInterface() && v.Type().Implements(reflect.TypeFor[I]()) {
		found, ok = v.Interface().(I)
	} else if v.CanInterface() && v.CanAddr() {
		found, ok = v.Addr().Interface().(I)
	}
	return found, ok
}

func isBytes(t reflect.Type) bool {
	return (t.Kind() == reflect.Slice || t.Kind() == reflect.Array) && t.Elem().Kind() == reflect.Uint8
}

// receiverName writes the type of a value as it stands before a method's name.
func receiverName(value any) string {
	t := reflect.TypeOf(value)
	if t.Name() == "" {
		return "(" + t.String() + ")"
	}
	return t.String()
}
