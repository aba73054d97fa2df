package testing

import (
	"errors"
	"fmt"
	"math"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// An F is the state of a fuzz target. Only its seed inputs are run.
type F struct {
	node
	seeds      []seed
	fuzzCalled bool
}

// An InternalFuzzTarget is a fuzz target, as the generated main package lists it.
type InternalFuzzTarget struct {
	Name string
	Fn   func(f *F)
}

type seed struct {
	name   string
	values []any
}

func (m *M) runFuzzTargets() {
	if len(m.fuzzTargets) == 0 {
		return
	}
	m.repeat(func(root *T) { runFuzzTests(&root.node, m.fuzzTargets) })
}

func runFuzzTests(root *node, targets []InternalFuzzTarget) {
	for _, target := range targets {
		if name, wanted := root.run.admit(root, target.Name); wanted {
			f := new(F)
			f.begin(root, name)
			f.announceStart()
			go tRunner(&f.node, func(*T) { target.Fn(f) }, nil)
			f.returnToParent(<-f.yielded)
		}
	}
}

// fuzzable holds the types of a fuzz function's inputs, by the names that a corpus file uses.
var fuzzable = map[string]any{
	"[]byte": []byte(nil), "string": "", "bool": false, "byte": byte(0), "rune": rune(0),
	"float32": float32(0), "float64": float64(0), "math.Float32frombits": float32(0), "math.Float64frombits": float64(0),
	"int": 0, "int8": int8(0), "int16": int16(0), "int32": int32(0), "int64": int64(0),
	"uint": uint(0), "uint8": uint8(0), "uint16": uint16(0), "uint32": uint32(0), "uint64": uint64(0),
}

func isFuzzable(t reflect.Type) bool {
	for _, zero := range fuzzable {
		if reflect.TypeOf(zero) == t {
			return true
		}
	}
	return false
}

// Add adds a seed input.
func (f *F) Add(args ...any) {
	for _, arg := range args {
		if t := reflect.TypeOf(arg); !isFuzzable(t) {
			panic(fmt.Sprintf("testing: unsupported type to Add %v", t))
		}
	}
	f.seeds = append(f.seeds, seed{"seed#" + strconv.Itoa(len(f.seeds)), slices.Clone(args)})
}

// Fuzz runs ff as a subtest for each input from Add and from testdata/fuzz.
func (f *F) Fuzz(ff any) {
	if f.fuzzCalled {
		panic("testing: F.Fuzz called more than once")
	}
	f.fuzzCalled = true
	if f.failed {
		return
	}
	function := reflect.ValueOf(ff)
	inputs := inputTypes(function.Type())
	f.readCorpus("testdata/fuzz/" + f.name)
	for _, s := range f.seeds {
		if err := s.check(inputs); err != nil {
			f.Fatal(err)
		}
	}
	for _, s := range f.seeds {
		t := f.subtest(s.name)
		if t == nil {
			continue
		}
		t.execute(func(t *T) {
			args := []reflect.Value{reflect.ValueOf(t)}
			for _, value := range s.values {
				args = append(args, reflect.ValueOf(value))
			}
			function.Call(args)
		}, t)
	}
}

func inputTypes(signature reflect.Type) (inputs []reflect.Type) {
	switch {
	case signature.Kind() != reflect.Func:
		panic("testing: F.Fuzz must receive a function")
	case signature.NumIn() < 2 || signature.In(0) != reflect.TypeFor[*T]():
		panic("testing: fuzz target must receive at least two arguments, where the first argument is a *T")
	case signature.NumOut() > 0:
		panic("testing: fuzz target must not return a value")
	}
	for i := 1; i < signature.NumIn(); i++ {
		if inputs = append(inputs, signature.In(i)); !isFuzzable(signature.In(i)) {
			panic(fmt.Sprintf("testing: unsupported type for fuzzing %v", signature.In(i)))
		}
	}
	return inputs
}

func (s seed) check(inputs []reflect.Type) error {
	var types []reflect.Type
	for _, value := range s.values {
		types = append(types, reflect.TypeOf(value))
	}
	if len(types) != len(inputs) {
		return fmt.Errorf("wrong number of values in corpus entry: %d, want %d", len(types), len(inputs))
	}
	if !slices.Equal(types, inputs) {
		return fmt.Errorf("mismatched types in corpus entry: %v, want %v", types, inputs)
	}
	return nil
}

func (f *F) readCorpus(dir string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if entry.IsDir() {
			continue
		}
		path := dir + "/" + entry.Name()
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatalf("failed to read corpus file: %v", err)
		}
		values, err := parseCorpusFile(string(data))
		if err != nil {
			f.Fatalf("%q: unmarshal: %v", path, err)
		}
		f.seeds = append(f.seeds, seed{entry.Name(), values})
	}
}

func parseCorpusFile(text string) (values []any, err error) {
	version, rest, _ := strings.Cut(text, "\n")
	if version = strings.TrimSpace(version); version != "go test fuzz v1" {
		return nil, errors.New("unknown encoding version: " + version)
	}
	for line := range strings.Lines(rest) {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		value, err := parseCorpusValue(line)
		if err != nil {
			return nil, fmt.Errorf("malformed line %q: %v", line, err)
		}
		values = append(values, value)
	}
	return values, nil
}

// parseCorpusValue reads a conversion of a literal, such as int8(-3) or []byte("a").
func parseCorpusValue(line string) (any, error) {
	typeName, literal, _ := strings.Cut(line, "(")
	literal, closed := strings.CutSuffix(literal, ")")
	zero := fuzzable[typeName]
	if zero == nil || !closed {
		return nil, errors.New("expected []byte or primitive type")
	}
	var value any
	var err error
	switch {
	case typeName == "string" || typeName == "[]byte":
		value, err = strconv.Unquote(literal)
	case typeName == "bool":
		value, err = strconv.ParseBool(literal)
	case strings.HasPrefix(typeName, "float"):
		value, err = strconv.ParseFloat(literal, reflect.TypeOf(zero).Bits())
	case strings.HasPrefix(literal, "'"):
		value, _, _, err = strconv.UnquoteChar(literal[1:], '\'')
	case strings.HasPrefix(literal, "-"):
		value, err = strconv.ParseInt(literal, 0, reflect.TypeOf(zero).Bits())
	default:
		var bits uint64
		bits, err = strconv.ParseUint(literal, 0, reflect.TypeOf(zero).Bits())
		if value = bits; typeName == "math.Float64frombits" {
			value = math.Float64frombits(bits)
		} else if typeName == "math.Float32frombits" {
			value = math.Float32frombits(uint32(bits))
		}
	}
	if err != nil {
		return nil, err
	}
	return reflect.ValueOf(value).Convert(reflect.TypeOf(zero)).Interface(), nil
}
