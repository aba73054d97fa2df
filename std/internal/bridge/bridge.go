// Package bridge lets JavaScript call a package, and the package call back. goferry adds a file to that package which
// hands each exported name to the functions here. A JavaScript value travels through Go in an interface value.
package bridge

// hostError is something that JavaScript threw.
type hostError struct {
	message string
	thrown  any
}

func (e *hostError) Error() string { return e.message }

func init() {
	useErrors(func(message string, thrown any) error { return &hostError{message, thrown} })
}

//goferry:methods
//goferry:spawns
func useErrors(wrap func(message string, thrown any) error)

// Func exports a function.
func Func(name string, f any)

// Const exports a value.
func Const(name string, value any)

// Var exports a variable.
func Var(name string, pointer any)

// Struct exports a function that allocates a struct of the type that pointer points to.
func Struct(name string, pointer any)

// Refuse exports a function that only throws, with the reason why the real one is out of reach.
func Refuse(name, reason string)

// Params names the parameters of a function, or of a method called "pkg.Type.Method", for error messages.
func Params(name string, params ...string)

// Adapter says how JavaScript can stand in for the function or interface type that pointer points to.
func Adapter(pointer any, adapt func(object any) any)

// Contexts says how to make a context that can be cancelled, and how to watch one.
func Contexts(pointer any, create any, watch any)

// Mock returns the JavaScript function that stands in for "path.Func".
func Mock(name string) any

// Call calls a JavaScript function, or the method of an object, and waits if it returns a promise.
// Both lists hold pointers.
//
//goferry:blocks
func Call(object any, method string, variadic bool, args, results []any)

// CallNow is Call for a method that must not wait, because every caller of fmt would then have to.
func CallNow(object any, method string, variadic bool, args, results []any)
