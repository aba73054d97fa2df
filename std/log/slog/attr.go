package slog

import "time"

// Attr is a key and a value.
type Attr struct {
	Key   string
	Value Value
}

// Equal reports whether the keys and the values are equal.
func (a Attr) Equal(b Attr) bool { return a.Key == b.Key && a.Value.Equal(b.Value) }

func (a Attr) String() string { return a.Key + "=" + a.Value.String() }

// Any returns an Attr for any value.
func Any(key string, value any) Attr { return Attr{key, AnyValue(value)} }

// Int returns an Attr for an int, as an int64.
func Int(key string, value int) Attr { return Attr{key, IntValue(value)} }

// Bool pairs a key with a truth value.
func Bool(key string, v bool) Attr { return Attr{key, BoolValue(v)} }

// Duration pairs a key with a length of time.
func Duration(key string, v time.Duration) Attr { return Attr{key, DurationValue(v)} }

// Float64 returns an Attr for a float64.
func Float64(key string, v float64) Attr { return Attr{key, Float64Value(v)} }

// Int64 pairs a key with a signed integer.
func Int64(key string, v int64) Attr { return Attr{key, Int64Value(v)} }

// String pairs a key with a text.
func String(key string, v string) Attr { return Attr{key, StringValue(v)} }

// Time pairs a key with an instant.
func Time(key string, v time.Time) Attr { return Attr{key, TimeValue(v)} }

// Uint64 pairs a key with an unsigned integer.
func Uint64(key string, v uint64) Attr { return Attr{key, Uint64Value(v)} }

// Group returns an Attr that holds others, given as to Logger.Log.
func Group(key string, args ...any) Attr { return GroupAttrs(key, attrsOf(args)...) }

// GroupAttrs returns an Attr that holds others.
func GroupAttrs(key string, attrs ...Attr) Attr { return Attr{key, GroupValue(attrs...)} }

// attrsOf reads Attrs, and keys each followed by a value.
func attrsOf(args []any) (attrs []Attr) {
	for i := 0; i < len(args); i++ {
		if attr, ok := args[i].(Attr); ok {
			attrs = append(attrs, attr)
		} else if key, ok := args[i].(string); ok && i+1 < len(args) {
			i++
			attrs = append(attrs, Any(key, args[i]))
		} else {
			attrs = append(attrs, Any("!BADKEY", args[i]))
		}
	}
	return attrs
}

func isEmptyGroup(a Attr) bool { return a.Value.kind == KindGroup && len(a.Value.Group()) == 0 }
