package pprof

import (
	"context"
	"maps"
	"slices"
)

// A LabelSet holds values by key.
type LabelSet struct{ values map[string]string }

type labelsKey struct{}

func labelsOf(ctx context.Context) map[string]string {
	set, _ := ctx.Value(labelsKey{}).(LabelSet)
	return set.values
}

// Labels makes a set from keys and values in turn. Of several values for a key, the last counts.
func Labels(args ...string) LabelSet {
	if len(args)%2 != 0 {
		panic("uneven number of arguments to pprof.Labels")
	}
	values := map[string]string{}
	for at := 0; at < len(args); at += 2 {
		values[args[at]] = args[at+1]
	}
	return LabelSet{values}
}

// WithLabels returns a context that has these labels on top of its parent's.
func WithLabels(ctx context.Context, labels LabelSet) context.Context {
	values := map[string]string{}
	maps.Copy(values, labelsOf(ctx))
	maps.Copy(values, labels.values)
	return context.WithValue(ctx, labelsKey{}, LabelSet{values})
}

// Label looks a label up in a context.
func Label(ctx context.Context, key string) (string, bool) {
	value, found := labelsOf(ctx)[key]
	return value, found
}

// ForLabels calls f for a context's labels, until it returns false.
func ForLabels(ctx context.Context, f func(key, value string) bool) {
	values := labelsOf(ctx)
	for _, key := range slices.Sorted(maps.Keys(values)) {
		if !f(key, values[key]) {
			return
		}
	}
}

// SetGoroutineLabels does nothing, since only the profiles that cannot be written would show them.
func SetGoroutineLabels(ctx context.Context) {}

// Do calls f with a context that has the labels.
func Do(ctx context.Context, labels LabelSet, f func(context.Context)) { f(WithLabels(ctx, labels)) }
