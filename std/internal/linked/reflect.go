package linked

import "unsafe"

// A typ is the first word of an empty interface, or the second of a reflect.Type.

func Reflect_unsafe_New(typ unsafe.Pointer) unsafe.Pointer
func Reflect_unsafe_NewArray(typ unsafe.Pointer, length int) unsafe.Pointer
func Reflect_typedmemmove(typ, to, from unsafe.Pointer)
func Reflect_typedmemclr(typ, p unsafe.Pointer)

func Runtime_newobject(typ unsafe.Pointer) unsafe.Pointer { return Reflect_unsafe_New(typ) }
func Runtime_typedmemmove(typ, to, from unsafe.Pointer)   { Reflect_typedmemmove(typ, to, from) }

func Runtime_newarray(typ unsafe.Pointer, length int) unsafe.Pointer {
	return Reflect_unsafe_NewArray(typ, length)
}

func Reflect_typedslicecopy(elem unsafe.Pointer, to, from struct {
	Data     unsafe.Pointer
	Len, Cap int
}) int {
	count := min(to.Len, from.Len)
	if count > 0 {
		copyElements(elem, to.Data, from.Data, count)
	}
	return count
}

func copyElements(elem, to, from unsafe.Pointer, count int)

// Reflect_ifaceE2I stores x in an interface variable whose type x implements.
func Reflect_ifaceE2I(typ unsafe.Pointer, x any, to unsafe.Pointer)

func Reflect_makemap(typ unsafe.Pointer, capacity int) unsafe.Pointer
func Reflect_maplen(m unsafe.Pointer) int
func Reflect_mapassign(typ, m, key, elem unsafe.Pointer)
func Reflect_mapdelete(typ, m, key unsafe.Pointer)

// Reflect_mapaccess points to a copy of the element, or is nil.
func Reflect_mapaccess(typ, m, key unsafe.Pointer) unsafe.Pointer

// An iterator is the start of what its users declare. The key is nil at the end.
type iterator struct {
	key, elem, typ, rest unsafe.Pointer
}

func Reflect_mapiterinit(typ, m unsafe.Pointer, it *iterator) {
	it.typ, it.rest = typ, entries(m)
	Reflect_mapiternext(it)
}

func Reflect_mapiternext(it *iterator)                { it.key, it.elem = nextEntry(it.typ, it.rest) }
func Reflect_mapiterkey(it *iterator) unsafe.Pointer  { return it.key }
func Reflect_mapiterelem(it *iterator) unsafe.Pointer { return it.elem }

func entries(m unsafe.Pointer) unsafe.Pointer
func nextEntry(typ, rest unsafe.Pointer) (key, elem unsafe.Pointer)
