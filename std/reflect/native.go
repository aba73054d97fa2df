package reflect

import "unsafe"

// A descriptor is one of the runtime's type descriptors.
type descriptor struct{}

// A *raw is a value of any type, as JavaScript holds it. Only the functions below can look at one.
type raw struct{}

// Types, in types.ts.

func dynamicType(x any) *descriptor
func kindOf(d *descriptor) Kind
func textOf(d *descriptor) string
func nameOf(d *descriptor) (pkgPath, name string)
func elemOf(d *descriptor) *descriptor
func keyOf(d *descriptor) *descriptor
func arrayLength(d *descriptor) int
func directionOf(d *descriptor) ChanDir
func isVariadic(d *descriptor) bool
func paramsOf(d *descriptor) []*descriptor
func resultsOf(d *descriptor) []*descriptor
func fieldCount(d *descriptor) int
func fieldOf(d *descriptor, i int) (name, pkgPath, tag string, typ *descriptor, embedded bool, offset uintptr)
func sizeOf(d *descriptor) uintptr
func alignOf(d *descriptor) int
func isComparable(d *descriptor) bool
func isImplementation(d, iface *descriptor) bool
func sameUnderlying(a, b *descriptor) bool

// methodCount counts the exported methods, or all those of an interface type. They come first in methodOf.
//
//goferry:methods
func methodCount(d *descriptor) int

func methodOf(d *descriptor, i int) (name, pkgPath string, signature *descriptor)

func pointerType(elem *descriptor) *descriptor
func sliceType(elem *descriptor) *descriptor
func arrayType(elem *descriptor, length int) *descriptor
func mapType(key, elem *descriptor) *descriptor
func chanType(elem *descriptor, direction ChanDir) *descriptor
func funcType(params, results []*descriptor, variadic bool) *descriptor
func structType(names, pkgPaths, tags []string, types []*descriptor, embedded []bool) *descriptor

// Values, in values.ts. What they return is borrowed, and what they are given they own, unless a comment says otherwise.

func hold(x *raw) *reference
func held(r *reference) *raw
func dynamicValue(x any) *raw

// dynamicPointer points to what an interface value holds, which must not be changed.
func dynamicPointer(x any) *raw

func box(d *descriptor, x *raw) any
func zeroOf(d *descriptor) *raw
func isZero(d *descriptor, x *raw) bool
func areEqual(d *descriptor, x, y *raw) bool
func deepEqual(x, y any) bool

// converted borrows x and gives a fresh value.
func converted(x *raw, from, to *descriptor) *raw

func newPointer(d *descriptor, x *raw) *raw
func load(d *descriptor, pointer *raw) *raw

// store borrows x.
func store(d *descriptor, pointer, x *raw)
func addressOf(x *raw) uintptr

// standForTypes gives each struct of the type d the address of its descriptor, which interface values hold too.
func standForTypes(d *descriptor, objectOf func(*descriptor) *rtype)
func toUnsafe(d *descriptor, x *raw) unsafe.Pointer
func fromUnsafe(d *descriptor, p unsafe.Pointer) *raw
func unsafeSlice(d *descriptor, p unsafe.Pointer, length int) *raw

func asBool(x *raw) bool
func asInt(x *raw) int64
func asUint(x *raw) uint64
func asFloat(x *raw) float64
func asComplex(x *raw) complex128
func asString(x *raw) string
func asBytes(x *raw) []byte
func asInterface(x *raw) any

// storeBasic converts a boolean, number, string or []byte to d, and stores it.
func storeBasic(d *descriptor, pointer *raw, x any)

func fieldPointer(d *descriptor, x *raw, i int) *raw

func lengthOf(x *raw) int
func capacityOf(x *raw) int
func elementPointer(s *raw, i int) *raw
func makeSlice(elem *descriptor, length, capacity int) *raw
func reslice(s *raw, low, high, max int) *raw
func reserve(elem *descriptor, s *raw, count int) *raw
func appendOne(elem *descriptor, s, x *raw) *raw
func appendSlice(elem *descriptor, s, more *raw) *raw
func copySlice(target, source *raw) int
func clearSlice(elem *descriptor, s *raw)
func swapElements(elem *descriptor, s *raw, i, j int)

func makeMap(key *descriptor) *raw
func mapLookup(m, key *raw) (*raw, bool)
func mapSet(m, key, value *raw)
func mapDelete(m, key *raw)
func mapClear(m *raw)
func mapIterate(m *raw) *raw
func mapNext(iterator *raw) (key, value *raw, ok bool)

// Channels and functions, in calls.ts.

func makeChan(elem *descriptor, capacity int) *raw
func asChan(x *raw) chan *raw
func sendCase(channel, x *raw) *raw

//goferry:blocks
func selectCase(cases []*raw) int

//goferry:polls
func trySelectCase(cases []*raw) int
func selected() (x *raw, ok bool)

// invoke calls a function, giving a variadic one its last argument as a slice. Several results come packed in one.
//
//goferry:callsany
func invoke(d *descriptor, function *raw, args []*raw) *raw
func packResults(results []*raw) *raw
func unpackResult(packed *raw, i, count int) *raw

// makeFunc wraps body, which takes and gives what invoke does. The result may recover if original does.
//
//goferry:makesfunc
func makeFunc(d *descriptor, body func(args []*raw) *raw, original any) *raw

// boundMethod makes a method into a function. If ref points to the receiver, each call reads it anew.
func boundMethod(d *descriptor, ref *raw, isPointer bool, i int) *raw

// methodFunc makes a method into a function that takes its receiver first.
func methodFunc(d *descriptor, i int) *raw
