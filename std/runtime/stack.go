package runtime

// Frame describes one call on a stack.
type Frame struct {
	PC       uintptr
	Func     *Func
	Function string
	File     string
	Line     int
	Entry    uintptr
}

// Frames steps through the calls that Callers recorded.
type Frames struct{ rest []uintptr }

// Func describes a function.
type Func struct {
	name  string
	entry uintptr
}

// Callers fills pc with the program counters of the stack, leaving out the first skip calls; the first is Callers itself.
func Callers(skip int, pc []uintptr) int

// Caller describes the call skip levels up the stack; 0 is the call of Caller.
func Caller(skip int) (pc uintptr, file string, line int, ok bool) {
	var pcs [1]uintptr
	if skip < 0 || Callers(skip+1, pcs[:]) == 0 {
		return 0, "", 0, false
	}
	_, file, line, _ = locate(pcs[0])
	return pcs[0] - 1, file, line, true
}

// CallersFrames returns the frames for the result of Callers.
func CallersFrames(callers []uintptr) *Frames { return &Frames{callers} }

// Next returns the next frame, and whether another follows it.
func (ci *Frames) Next() (frame Frame, more bool) {
	for len(ci.rest) > 0 {
		pc := ci.rest[0]
		ci.rest = ci.rest[1:]
		if f := FuncForPC(pc); f != nil {
			file, line := f.FileLine(pc)
			return Frame{pc - 1, f, f.name, file, line, f.entry}, len(ci.rest) > 0
		}
	}
	return Frame{}, false
}

var knownFuncs map[uintptr]*Func

// FuncForPC returns the function that a program counter is in, or nil.
func FuncForPC(pc uintptr) *Func {
	name, _, _, entry := locate(pc)
	if entry == 0 {
		return nil
	}
	if knownFuncs == nil {
		knownFuncs = map[uintptr]*Func{}
	}
	if knownFuncs[entry] == nil {
		knownFuncs[entry] = &Func{name, entry}
	}
	return knownFuncs[entry]
}

// Name returns the function's name, qualified by its package's path.
func (f *Func) Name() string {
	if f == nil {
		return ""
	}
	return f.name
}

// Entry returns the program counter that stands for the function's start.
func (f *Func) Entry() uintptr { return f.entry }

// FileLine returns the position of a program counter in f.
func (f *Func) FileLine(pc uintptr) (file string, line int) {
	_, file, line, _ = locate(pc)
	return file, line
}

// Stack writes the trace of this goroutine, and if all is set of the others, to buf, and returns its length.
func Stack(buf []byte, all bool) int { return copy(buf, traces(all)) }

func traces(all bool) string

// locate gives a zero entry for an unknown program counter.
func locate(pc uintptr) (name, file string, line int, entry uintptr)

// Breakpoint ends the program with a trace, as a breakpoint trap does when no debugger is attached.
func Breakpoint() { trap(traces(true)) }

func trap(traces string)
