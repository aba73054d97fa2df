package flag

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
)

func (f *FlagSet) printUsage() {
	heading := "Usage:"
	if f.name != "" {
		heading = "Usage of " + f.name + ":"
	}
	fmt.Fprintln(f.Output(), heading)
	f.PrintDefaults()
}

// UnquoteUsage returns the name of a flag's argument, which its usage may give in back quotes, and the usage without them.
func UnquoteUsage(flag *Flag) (name string, usage string) {
	if parts := strings.SplitN(flag.Usage, "`", 3); len(parts) == 3 {
		return parts[1], strings.Join(parts, "")
	}
	if isSwitch(flag.Value) {
		return "", flag.Usage
	}
	if v, ok := flag.Value.(basic); ok {
		return v.argumentName(), flag.Usage
	}
	return "value", flag.Usage
}

// PrintDefaults describes every flag.
func (f *FlagSet) PrintDefaults() {
	faults := ""
	f.VisitAll(func(flag *Flag) {
		argument, usage := UnquoteUsage(flag)
		const margin = "\n    \t"
		line := "  -" + flag.Name
		if argument != "" {
			line += " " + argument
		}
		if len(line) <= len("  -x") {
			line += "\t"
		} else {
			line += margin
		}
		note, fault := defaultNote(flag)
		faults += fault
		fmt.Fprintln(f.Output(), line+strings.ReplaceAll(usage, "\n", margin)+note)
	})
	if faults != "" {
		fmt.Fprint(f.Output(), "\n"+faults)
	}
}

// defaultNote mentions a default that is not the text of the type's zero value. Finding that text may panic.
func defaultNote(flag *Flag) (note, fault string) {
	text := flag.DefValue
	if v, ok := flag.Value.(basic); ok {
		if text == v.zeroText() {
			return "", ""
		}
		if v.argumentName() == "string" {
			text = strconv.Quote(text)
		}
		return " (default " + text + ")", ""
	}
	kind := reflect.TypeOf(flag.Value)
	zero := reflect.Zero(kind)
	if kind.Kind() == reflect.Pointer {
		kind = kind.Elem()
		zero = reflect.New(kind)
	}
	defer func() {
		if r := recover(); r != nil {
			fault = fmt.Sprintf("panic calling String method on zero %v for flag %s: %v\n", kind, flag.Name, r)
		}
	}()
	if zero.Interface().(Value).String() == text {
		return "", ""
	}
	return " (default " + text + ")", ""
}
