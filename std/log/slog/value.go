package slog

import (
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Kind tells which of its forms a Value has.
type Kind int

// The kinds.
const (
	KindAny Kind = iota
	KindBool
	KindDuration
	KindFloat64
	KindInt64
	KindString
	KindTime
	KindUint64
	KindGroup
	KindLogValuer
)

func (k Kind) String() string {
	if k < KindAny || k > KindLogValuer {
		return "<unknown slog.Kind>"
	}
	return strings.Fields("Any Bool Duration Float64 Int64 String Time Uint64 Group LogValuer")[k]
}

// Value is any Go value, sorted into a kind. The zero Value is nil.
type Value struct {
	_    [0]func() // Values are not comparable
	kind Kind
	held any
}

// LogValuer is a value that is logged as another.
type LogValuer interface {
	LogValue() Value
}

// BoolValue wraps a truth value.
func BoolValue(v bool) Value { return Value{kind: KindBool, held: v} }

// Bool returns the bool in v, and panics for another kind.
func (v Value) Bool() bool { return v.expect(KindBool).(bool) }

// DurationValue wraps a length of time.
func DurationValue(v time.Duration) Value { return Value{kind: KindDuration, held: v} }

// Duration returns the time.Duration in v, and panics for another kind.
func (v Value) Duration() time.Duration { return v.expect(KindDuration).(time.Duration) }

// Float64Value returns a Value for a float64.
func Float64Value(v float64) Value { return Value{kind: KindFloat64, held: v} }

// Float64 returns the float64 in v, and panics for another kind.
func (v Value) Float64() float64 { return v.expect(KindFloat64).(float64) }

// Int64Value wraps a signed integer.
func Int64Value(v int64) Value { return Value{kind: KindInt64, held: v} }

// Int64 returns the int64 in v, and panics for another kind.
func (v Value) Int64() int64 { return v.expect(KindInt64).(int64) }

// StringValue returns a Value for a string.
func StringValue(v string) Value { return Value{kind: KindString, held: v} }

// TimeValue wraps an instant, without its monotonic reading.
func TimeValue(v time.Time) Value { return Value{kind: KindTime, held: v.Round(0)} }

// Time returns the time.Time in v, and panics for another kind.
func (v Value) Time() time.Time { return v.expect(KindTime).(time.Time) }

// Uint64Value wraps an unsigned integer.
func Uint64Value(v uint64) Value { return Value{kind: KindUint64, held: v} }

// Uint64 returns the uint64 in v, and panics for another kind.
func (v Value) Uint64() uint64 { return v.expect(KindUint64).(uint64) }

// IntValue wraps an int, which it widens to int64.
func IntValue(v int) Value { return Int64Value(int64(v)) }

// GroupValue returns a Value for some Attrs, without the empty groups among them.
func GroupValue(as ...Attr) Value {
	if slices.ContainsFunc(as, isEmptyGroup) {
		as = slices.DeleteFunc(slices.Clone(as), isEmptyGroup)
	}
	return Value{kind: KindGroup, held: as}
}

// AnyValue returns a Value of the kind that suits v. Numbers of predeclared types are widened.
func AnyValue(v any) Value {
	switch v := v.(type) {
	case bool:
		return BoolValue(v)
	case time.Duration:
		return DurationValue(v)
	case float64:
		return Float64Value(v)
	case int64:
		return Int64Value(v)
	case string:
		return StringValue(v)
	case time.Time:
		return TimeValue(v)
	case uint64:
		return Uint64Value(v)
	case int:
		return Int64Value(int64(v))
	case int8:
		return Int64Value(int64(v))
	case int16:
		return Int64Value(int64(v))
	case int32:
		return Int64Value(int64(v))
	case uint:
		return Uint64Value(uint64(v))
	case uint8:
		return Uint64Value(uint64(v))
	case uint16:
		return Uint64Value(uint64(v))
	case uint32:
		return Uint64Value(uint64(v))
	case uintptr:
		return Uint64Value(uint64(v))
	case float32:
		return Float64Value(float64(v))
	case []Attr:
		return GroupValue(v...)
	case Value:
		return v
	case LogValuer:
		return Value{kind: KindLogValuer, held: v}
	}
	return Value{held: v}
}

// Kind returns the kind of v.
func (v Value) Kind() Kind { return v.kind }

// Any returns what v holds.
func (v Value) Any() any { return v.held }

func (v Value) expect(kind Kind) any {
	if v.kind != kind {
		panic("Value kind is " + v.kind.String() + ", not " + kind.String())
	}
	return v.held
}

// Group returns the Attrs in v, and panics for another kind.
func (v Value) Group() []Attr {
	if v.kind != KindGroup {
		panic("Group: bad kind")
	}
	return v.held.([]Attr)
}

// LogValuer returns the LogValuer in v, and panics for another kind.
func (v Value) LogValuer() LogValuer { return v.held.(LogValuer) }

// String returns v as fmt.Sprint would.
func (v Value) String() string {
	switch held := v.held.(type) {
	case string:
		return held
	case int64:
		return strconv.FormatInt(held, 10)
	}
	return fmt.Sprint(v.held)
}

// Equal reports whether v and w stand for the same Go value.
func (v Value) Equal(w Value) bool {
	switch {
	case v.kind != w.kind:
		return false
	case v.kind == KindTime:
		return v.Time().Equal(w.Time())
	case v.kind == KindGroup:
		return slices.EqualFunc(v.Group(), w.Group(), Attr.Equal)
	}
	return v.held == w.held
}

// Resolve calls LogValue until the result is no LogValuer. If that panics or does not end, the result is an error.
func (v Value) Resolve() Value {
	if v.kind != KindLogValuer {
		return v
	}
	return resolve(v)
}

func resolve(start Value) (v Value) {
	defer func() {
		if recover() != nil {
			v = AnyValue(fmt.Errorf("LogValue panicked\n%s", panickingCallers()))
		}
	}()
	const maxCalls = 100
	v = start
	for range maxCalls {
		if v.kind != KindLogValuer {
			return v
		}
		v = v.LogValuer().LogValue()
	}
	return AnyValue(fmt.Errorf("LogValue called too many times on Value of type %T", start.held))
}

func panickingCallers() (text string) {
	const skipped, shown = 4, 5
	pcs := make([]uintptr, shown+1)
	for i, pc := range pcs[:runtime.Callers(skipped, pcs)] {
		if i == shown {
			return text + "(rest of stack elided)\n"
		}
		at := sourceOf(pc)
		text += fmt.Sprintf("called from %s (%s:%d)\n", at.Function, at.File, at.Line)
	}
	return text
}
