// Package bridge lets JavaScript call a package, and the package call back. goferry adds a file to that package which
// hands each exported name to the functions here. A JavaScript value travels through Go in an interface value.
package bridge

// hostError is something that JavaScript threw.
type hostError struct {
	message string
	thrown  any
}

func (e *hostError) Error() string { return e.message }

// hostValue is what an empty interface holds for a JavaScript value that is no data, unless syscall/js is at hand.
type hostValue struct{ ref any }

// called has the methods that native code calls.
type called interface {
	MarshalJSON() ([]byte, error)
	UnmarshalJSON([]byte) error
	MarshalText() ([]byte, error)
	UnmarshalText([]byte) error
	IsZero() bool
	Unwrap() error
}

func prepare() {
	useErrors(func(message string, thrown any) error { return &hostError{message, thrown} })
	HostValues(hostValue{})
}

// Classic chooses the bindings in which values keep their Go names and their methods. It comes before any export.
func Classic() {
	prepare()
	Methods()
	useClassic()
}

// Data chooses the bindings in which values are plain data. It comes before any export.
func Data() {
	prepare()
	keep(func(c called) {
		c.MarshalJSON()
		c.UnmarshalJSON(nil)
		c.MarshalText()
		c.UnmarshalText(nil)
		c.IsZero()
		c.Unwrap()
	})
	useData()
}

func useClassic()
func useData()

//goferry:spawns
func useErrors(wrap func(message string, thrown any) error)

// keep does nothing, but its argument is linked.
func keep(f func(called))

// Methods makes every exported method reachable, for values that cross with theirs.
//
//goferry:methods
func Methods()

// HostValues says which type holds a JavaScript value in an empty interface.
func HostValues(value any)

// Times hands over the type time.Time, which a Date becomes in an empty interface.
func Times(value any)

// Func exports a function.
func Func(name string, f any)

// Const exports a value.
func Const(name string, value any)

// Var exports a variable.
func Var(name string, pointer any)

// Struct exports a function that allocates a struct of the type that pointer points to.
func Struct(name string, pointer any)

// Method adds a method expression to the function that Struct has exported.
func Method(owner, name string, f any)

// Refuse exports a function that only throws, with the reason why the real one is out of reach.
func Refuse(name, reason string)

// Params names the parameters of a function, or of a method called "path.Type.Method", for error messages.
func Params(name string, params ...string)

// Async marks a function or method, named as for Params, as one that returns a promise.
func Async(name string)

// Adapter says how JavaScript can stand in for the function or interface type that pointer points to.
func Adapter(pointer any, adapt func(object any) any)

// Contexts says how to make a context that can be cancelled, and how to watch one.
func Contexts(pointer any, create any, watch any)

// Main runs a command that drives JavaScript, since importing it would otherwise do nothing.
func Main(main func())

// Hit reports that a block, which is named by its position, has run. Only code that is measured for coverage calls it.
func Hit(block string)

// Mock returns the JavaScript function that stands in for "path.Func".
func Mock(name string) any

// Call calls a JavaScript function, or the method of an object, and waits if it returns a promise.
// Both lists hold pointers.
//
//goferry:blocks
func Call(object any, method string, variadic bool, args, results []any)

// CallNow is Call for a method that must not wait, because every caller of fmt would then have to.
func CallNow(object any, method string, variadic bool, args, results []any)
