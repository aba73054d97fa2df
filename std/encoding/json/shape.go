package json

import (
	"encoding"
	"reflect"
	"slices"
	"strings"
	"unicode"
)

// hooks is a set of the methods by which a type takes over its own conversion.
type hooks uint8

const (
	marshalsJSON hooks = 1 << iota
	marshalsText
	unmarshalsJSON
	unmarshalsText
	knowsZero
)

type zeroReporter interface{ IsZero() bool }

func hooksOf(t reflect.Type) (found hooks) {
	if t.NumMethod() == 0 {
		return 0
	}
	for bit, hook := range []reflect.Type{
		reflect.TypeFor[Marshaler](),
		reflect.TypeFor[encoding.TextMarshaler](),
		reflect.TypeFor[Unmarshaler](),
		reflect.TypeFor[encoding.TextUnmarshaler](),
		reflect.TypeFor[zeroReporter](),
	} {
		if t.Implements(hook) {
			found |= 1 << bit
		}
	}
	return found
}

// shape holds what encoding and decoding ask about a type, worked out once.
type shape struct {
	typ          reflect.Type
	kind         reflect.Kind
	named        bool
	isNumber     bool  // the type is Number
	isAny        bool  // an interface without methods
	hooks        hooks // of the type itself
	pointerHooks hooks // of a pointer to it
	key, elem    *shape

	members  []*member
	byName   map[string]*member
	byFolded map[string]*member
}

// member is a struct field, perhaps promoted, as a member of an object.
type member struct {
	name      string
	index     []int
	embedding string // the names of the embedded fields that lead to it, each with a dot
	typ       reflect.Type
	shape     *shape
	tagged    bool
	omitEmpty bool
	omitZero  bool
	quoted    bool
	label     string // "name":
	htmlLabel string
}

var shapes = map[reflect.Type]*shape{}

func shapeOf(t reflect.Type) *shape {
	if known := shapes[t]; known != nil {
		return known
	}
	s := &shape{typ: t, kind: t.Kind(), named: t.Name() != "", hooks: hooksOf(t)}
	shapes[t] = s
	if s.kind != reflect.Pointer {
		s.pointerHooks = hooksOf(reflect.PointerTo(t))
	}
	switch s.kind {
	case reflect.String:
		s.isNumber = t == reflect.TypeFor[Number]()
	case reflect.Interface:
		s.isAny = t.NumMethod() == 0
	case reflect.Map:
		s.key, s.elem = shapeOf(t.Key()), shapeOf(t.Elem())
	case reflect.Pointer, reflect.Slice, reflect.Array:
		s.elem = shapeOf(t.Elem())
	case reflect.Struct:
		s.addMembers()
	}
	return s
}

func isSigned(k reflect.Kind) bool   { return reflect.Int <= k && k <= reflect.Int64 }
func isUnsigned(k reflect.Kind) bool { return reflect.Uint <= k && k <= reflect.Uintptr }
func isFloat(k reflect.Kind) bool    { return k == reflect.Float32 || k == reflect.Float64 }

// isPlainKey reports whether map keys of this kind convert without a method.
func isPlainKey(k reflect.Kind) bool { return k == reflect.String || isSigned(k) || isUnsigned(k) }

func (s *shape) addMembers() {
	s.members = visibleMembers(s.typ)
	s.byName, s.byFolded = map[string]*member{}, map[string]*member{}
	for _, m := range s.members {
		m.shape = shapeOf(m.typ)
		m.label, m.htmlLabel = `"`+m.name+`":`, `"`+escapeMarkup(m.name)+`":`
		s.byName[m.name] = m
		if folded := foldCase(m.name); s.byFolded[folded] == nil {
			s.byFolded[folded] = m
		}
	}
}

// foldCase maps each rune to the least of those that equal it but for case.
func foldCase(name string) string {
	for i := 0; i < len(name); i++ {
		if name[i] > unicode.MaxASCII {
			var folded []rune
			for _, r := range name {
				least := r
				for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
					least = min(least, other)
				}
				folded = append(folded, least)
			}
			return string(folded)
		}
	}
	return strings.ToUpper(name)
}

// visibleMembers walks the embedded structs a level at a time. A name belongs to the first level that has it,
// and is dropped if that level has no single best claim to it.
func visibleMembers(root reflect.Type) []*member {
	var visible []*member
	taken := map[string]bool{}
	expanded := map[reflect.Type]bool{}
	for level := []*member{{typ: root}}; len(level) > 0; {
		routes := map[reflect.Type]int{}
		for _, owner := range level {
			routes[owner.typ]++
		}
		var found, deeper []*member
		claims := map[string][]*member{}
		for _, owner := range level {
			if expanded[owner.typ] {
				continue
			}
			expanded[owner.typ] = true
			for i := range owner.typ.NumField() {
				switch m := describeField(owner, i); {
				case m == nil:
				case m.name == "":
					deeper = append(deeper, m)
				case !taken[m.name]:
					found = append(found, m)
					for range routes[owner.typ] {
						claims[m.name] = append(claims[m.name], m)
					}
				}
			}
		}
		for _, m := range found {
			taken[m.name] = true
			if bestClaim(claims[m.name]) == m {
				visible = append(visible, m)
			}
		}
		level = deeper
	}
	slices.SortFunc(visible, func(a, b *member) int { return slices.Compare(a.index, b.index) })
	return visible
}

func bestClaim(claims []*member) (best *member) {
	if len(claims) == 1 {
		return claims[0]
	}
	for _, m := range claims {
		if m.tagged {
			if best != nil {
				return nil
			}
			best = m
		}
	}
	return best
}

// describeField returns nil for a field that JSON ignores, and a member with no name for a struct to flatten.
func describeField(owner *member, i int) *member {
	field := owner.typ.Field(i)
	base := field.Type
	if base.Kind() == reflect.Pointer && base.Name() == "" {
		base = base.Elem()
	}
	kind := base.Kind()
	embedsStruct := field.Anonymous && kind == reflect.Struct
	tag := field.Tag.Get("json")
	if tag == "-" || !field.IsExported() && !embedsStruct {
		return nil
	}
	words := strings.Split(tag, ",")
	m := &member{index: append(slices.Clone(owner.index), i), embedding: owner.embedding, typ: field.Type}
	switch {
	case isTagName(words[0]):
		m.name, m.tagged = words[0], true
	case embedsStruct:
		m.typ = base
		m.embedding += field.Name + "."
	default:
		m.name = field.Name
	}
	for _, option := range words[1:] {
		switch option {
		case "omitempty":
			m.omitEmpty = true
		case "omitzero":
			m.omitZero = true
		case "string":
			m.quoted = isPlainKey(kind) || isFloat(kind) || kind == reflect.Bool
		}
	}
	return m
}

func isTagName(name string) bool {
	for _, r := range name {
		if r > unicode.MaxASCII {
			if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
				return false
			}
		} else if r < ' ' || strings.ContainsRune("\"'`\\\x7f", r) {
			return false
		}
	}
	return name != ""
}
