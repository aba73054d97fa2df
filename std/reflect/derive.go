package reflect

import (
	"strconv"
	"unicode"
)

// PointerTo returns the type *t.
func PointerTo(t Type) Type { return t.concrete().pointer() }

// PtrTo is an older name for PointerTo.
func PtrTo(t Type) Type { return PointerTo(t) }

func (t *rtype) pointer() *rtype { return typeFrom(pointerType(t.desc)) }
func (t *rtype) slice() *rtype   { return typeFrom(sliceType(t.desc)) }

// SliceOf returns the type []t.
func SliceOf(t Type) Type { return t.concrete().slice() }

// ArrayOf returns the type [length]elem.
func ArrayOf(length int, elem Type) Type {
	if length < 0 {
		panic("reflect: negative length passed to ArrayOf")
	}
	if size := elem.Size(); size > 0 && uintptr(length) > ^uintptr(0)/size {
		panic("reflect.ArrayOf: array size would exceed virtual address space")
	}
	return typeFrom(arrayType(elem.concrete().desc, length))
}

// MapOf returns the type map[key]elem.
func MapOf(key, elem Type) Type {
	if !key.Comparable() {
		panic("reflect.MapOf: invalid key type " + key.String())
	}
	return typeFrom(mapType(key.concrete().desc, elem.concrete().desc))
}

// ChanOf returns the type of channels of t with the given direction.
func ChanOf(dir ChanDir, t Type) Type {
	if t.Size() >= 1<<16 {
		panic("reflect.ChanOf: element size too large")
	}
	if dir < RecvDir || dir > BothDir {
		panic("reflect.ChanOf: invalid dir")
	}
	return typeFrom(chanType(t.concrete().desc, dir))
}

// FuncOf returns a function type. The last parameter of a variadic one is given as a slice type.
func FuncOf(in, out []Type, variadic bool) Type {
	if variadic && (len(in) == 0 || in[len(in)-1].Kind() != Slice) {
		panic("reflect.FuncOf: last arg of variadic func must be slice")
	}
	if len(in)+len(out) > 128 {
		panic("reflect.FuncOf: too many arguments")
	}
	return typeFrom(funcType(descriptorsOf(in), descriptorsOf(out), variadic))
}

func descriptorsOf(types []Type) (list []*descriptor) {
	for _, t := range types {
		list = append(list, t.concrete().desc)
	}
	return list
}

// StructOf returns the struct type with these fields, whose Offset and Index it ignores.
func StructOf(fields []StructField) Type {
	var (
		names, pkgPaths, tags []string
		types                 []*descriptor
		embedded              []bool
		home                  string
	)
	taken := map[string]bool{}
	for i, field := range fields {
		if problem := fieldProblem(field, i); problem != "" {
			panic("reflect.StructOf: " + problem)
		}
		if home == "" {
			home = field.PkgPath
		} else if field.PkgPath != "" && field.PkgPath != home {
			panic("reflect.Struct: fields with different PkgPath " + home + " and " + field.PkgPath)
		}
		if taken[field.Name] && field.Name != "_" {
			panic("reflect.StructOf: duplicate field " + field.Name)
		}
		taken[field.Name] = true
		names, pkgPaths, tags = append(names, field.Name), append(pkgPaths, field.PkgPath), append(tags, string(field.Tag))
		types, embedded = append(types, field.Type.concrete().desc), append(embedded, field.Anonymous)
	}
	return typeFrom(structType(names, pkgPaths, tags, types, embedded))
}

func fieldProblem(field StructField, i int) string {
	byIndex, byName := "field "+strconv.Itoa(i), `field "`+field.Name+`"`
	switch {
	case field.Name == "":
		return byIndex + " has no name"
	case !isIdentifier(field.Name):
		return byIndex + " has invalid name"
	case field.Type == nil:
		return byIndex + " has no type"
	case field.Anonymous && field.PkgPath != "":
		return byName + " is anonymous but has PkgPath set"
	case field.PkgPath == "" && (field.Name[0] == '_' || field.Name[0] >= 'a' && field.Name[0] <= 'z'):
		return byName + " is unexported but missing PkgPath"
	case field.Anonymous && field.Type.Kind() == Pointer:
		if kind := field.Type.Elem().Kind(); kind == Pointer || kind == Interface {
			return "illegal embedded field type " + field.Type.String()
		}
	}
	return ""
}

func isIdentifier(name string) bool {
	for i, r := range name {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r)) {
			return false
		}
	}
	return true
}
