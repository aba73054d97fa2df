package expvar

import (
	"encoding/json"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"unicode/utf8"
)

// A Var is a value that can be published. Its String method returns JSON.
type Var interface {
	String() string
}

// An Int is a counter that any goroutine may change.
type Int struct{ count atomic.Int64 }

// Value returns the count.
func (v *Int) Value() int64 { return v.count.Load() }

// Add changes the count by delta.
func (v *Int) Add(delta int64) { v.count.Add(delta) }

// Set replaces the count.
func (v *Int) Set(value int64) { v.count.Store(value) }

func (v *Int) String() string { return strconv.FormatInt(v.Value(), 10) }

// A Float is a number that any goroutine may change.
type Float struct{ bits atomic.Uint64 }

// Value returns the number.
func (v *Float) Value() float64 { return math.Float64frombits(v.bits.Load()) }

// Add changes the number by delta.
func (v *Float) Add(delta float64) {
	for done := false; !done; {
		old := v.bits.Load()
		done = v.bits.CompareAndSwap(old, math.Float64bits(math.Float64frombits(old)+delta))
	}
}

// Set replaces the number.
func (v *Float) Set(value float64) { v.bits.Store(math.Float64bits(value)) }

func (v *Float) String() string { return strconv.FormatFloat(v.Value(), 'g', -1, 64) }

// A String is a text that any goroutine may change.
type String struct{ text atomic.Pointer[string] }

// Value returns the text, without quotes.
func (v *String) Value() string {
	if text := v.text.Load(); text != nil {
		return *text
	}
	return ""
}

// Set replaces the text.
func (v *String) Set(value string) { v.text.Store(&value) }

func (v *String) String() string { return quote(v.Value()) }

// quote differs from package json in the escapes that it chooses.
func quote(text string) string {
	quoted := []byte{'"'}
	for _, r := range text {
		if at := strings.IndexRune("\"\\\n\r\t", r); at >= 0 {
			quoted = append(quoted, '\\', `"\nrt`[at])
		} else if r < ' ' || strings.ContainsRune("<>&\u2028\u2029", r) {
			quoted = append(quoted, `\u`+strconv.FormatInt(0x10000+int64(r), 16)[1:]...)
		} else {
			quoted = utf8.AppendRune(quoted, r)
		}
	}
	return string(quoted) + `"`
}

// A Func works out its value each time that it is asked.
type Func func() any

// Value calls f.
func (f Func) Value() any { return f() }

func (f Func) String() string {
	text, _ := json.Marshal(f())
	return string(text)
}

// A KeyValue is an entry of a Map.
type KeyValue struct {
	Key   string
	Value Var
}

// A Map holds variables by name.
type Map struct{ entries map[string]Var }

// Init empties the map, and returns it.
func (v *Map) Init() *Map {
	v.entries = nil
	return v
}

// Get returns a variable, or nil.
func (v *Map) Get(key string) Var { return v.entries[key] }

// Set adds or replaces a variable.
func (v *Map) Set(key string, av Var) {
	if v.entries == nil {
		v.entries = map[string]Var{}
	}
	v.entries[key] = av
}

// Delete removes a variable.
func (v *Map) Delete(key string) { delete(v.entries, key) }

func (v *Map) getOrSet(key string, fresh Var) Var {
	if _, found := v.entries[key]; !found {
		v.Set(key, fresh)
	}
	return v.entries[key]
}

// Add changes the Int of that name, which it makes if the name is new.
func (v *Map) Add(key string, delta int64) {
	if number, ok := v.getOrSet(key, new(Int)).(*Int); ok {
		number.Add(delta)
	}
}

// AddFloat changes the Float of that name, which it makes if the name is new.
func (v *Map) AddFloat(key string, delta float64) {
	if number, ok := v.getOrSet(key, new(Float)).(*Float); ok {
		number.Add(delta)
	}
}

// Do calls f for each entry, in the order of their keys.
func (v *Map) Do(f func(KeyValue)) {
	for _, key := range slices.Sorted(maps.Keys(v.entries)) {
		if value, found := v.entries[key]; found {
			f(KeyValue{key, value})
		}
	}
}

func (v *Map) String() string { return "{" + v.members(", ") + "}" }

func (v *Map) members(separator string) string {
	var texts []string
	v.Do(func(entry KeyValue) {
		text := "null"
		if entry.Value != nil {
			text = entry.Value.String()
		}
		texts = append(texts, quote(entry.Key)+": "+text)
	})
	return strings.Join(texts, separator)
}
