package slog

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// formatter lays out Attrs as text or JSON. It is never changed once a handler has it.
type formatter struct {
	options HandlerOptions
	// json writes a value as JSON, and is nil for text. Programs that log only text then need no JSON encoder.
	json   func(Value) (string, error)
	groups []string
	preset string // the Attrs given to WithAttrs, laid out
	opened int    // how many of the groups preset is inside
}

func newFormatter(options *HandlerOptions, json func(Value) (string, error)) *formatter {
	if options == nil {
		return &formatter{json: json}
	}
	return &formatter{options: *options, json: json}
}

func (f *formatter) enabled(level Level) bool {
	if f.options.Level == nil {
		return level >= LevelInfo
	}
	return level >= f.options.Level.Level()
}

func (f *formatter) withGroup(name string) *formatter {
	derived := *f
	derived.groups = append(slices.Clip(f.groups), name)
	return &derived
}

func (f *formatter) withAttrs(attrs []Attr) *formatter {
	derived := *f
	derived.preset, derived.opened = f.extended(attrs)
	return &derived
}

func (f *formatter) join(a, b string) string {
	switch {
	case a == "" || b == "":
		return a + b
	case f.json != nil:
		return a + "," + b
	}
	return a + " " + b
}

// extended returns preset followed by attrs. A group is opened only once it has something in it.
func (f *formatter) extended(attrs []Attr) (text string, opened int) {
	text = f.attrs(f.groups, attrs)
	if text == "" || f.json == nil {
		return f.join(f.preset, text), f.opened
	}
	for i := len(f.groups) - 1; i >= f.opened; i-- {
		text = jsonString(f.groups[i]) + ":{" + text
	}
	return f.join(f.preset, text), len(f.groups)
}

// finish returns head followed by all the Attrs of an event.
func (f *formatter) finish(head string, attrs []Attr) string {
	text, opened := f.extended(attrs)
	return f.join(head, text) + strings.Repeat("}", opened)
}

func (f *formatter) event(r Record) string {
	head := ""
	if !r.Time.IsZero() {
		head = f.attr(nil, Time(TimeKey, r.Time))
	}
	if f.options.ReplaceAttr == nil {
		head = f.join(head, f.attr(nil, String(LevelKey, r.Level.String())))
	} else {
		head = f.join(head, f.attr(nil, Any(LevelKey, r.Level)))
	}
	if f.options.AddSource {
		source := r.Source()
		if source == nil {
			source = &Source{}
		}
		head = f.join(head, f.attr(nil, Any(SourceKey, source)))
	}
	return f.finish(f.join(head, f.attr(nil, String(MessageKey, r.Message))), r.attrs)
}

func (f *formatter) attrs(groups []string, attrs []Attr) (text string) {
	for _, a := range attrs {
		text = f.join(text, f.attr(groups, a))
	}
	return text
}

// attr returns "" for an Attr that is left out.
func (f *formatter) attr(groups []string, a Attr) string {
	if a.Value = a.Value.Resolve(); f.options.ReplaceAttr != nil && a.Value.kind != KindGroup {
		a = f.options.ReplaceAttr(groups, a)
		a.Value = a.Value.Resolve()
	}
	if source, ok := a.Value.held.(*Source); ok {
		a.Value = f.sourceValue(source)
	}
	switch {
	case a.Key == "" && a.Value.held == nil:
		return ""
	case a.Value.kind == KindGroup:
		return f.group(groups, a.Key, a.Value.Group())
	case f.json != nil:
		return jsonString(a.Key) + ":" + f.value(a.Value)
	case len(groups) > 0:
		a.Key = strings.Join(groups, ".") + "." + a.Key
		if strings.HasSuffix(a.Key, ".") && !needsQuotes(a.Key) {
			return `"` + a.Key + `"=` + f.value(a.Value)
		}
	}
	return textString(a.Key) + "=" + f.value(a.Value)
}

func (f *formatter) group(groups []string, name string, members []Attr) string {
	if name == "" {
		return f.attrs(groups, members)
	}
	text := f.attrs(append(slices.Clip(groups), name), members)
	if text == "" || f.json == nil {
		return text
	}
	return jsonString(name) + ":{" + text + "}"
}

func (f *formatter) sourceValue(source *Source) Value {
	if source == nil || *source == (Source{}) {
		return GroupValue()
	}
	if f.json == nil {
		return StringValue(source.File + ":" + strconv.Itoa(source.Line))
	}
	parts := []Attr{String("function", source.Function), String("file", source.File), Int("line", source.Line)}
	return GroupValue(slices.DeleteFunc(parts, func(a Attr) bool { return a.Value.held == "" || a.Value.held == int64(0) })...)
}

func (f *formatter) quote(s string) string {
	if f.json != nil {
		return jsonString(s)
	}
	return textString(s)
}

func (f *formatter) value(v Value) string {
	if v.kind == KindString {
		return f.quote(v.held.(string))
	}
	return f.guarded(v)
}

// guarded writes the failure of a value's own methods in the value's place.
func (f *formatter) guarded(v Value) (text string) {
	defer func() {
		if thrown := recover(); thrown != nil {
			text = f.quote(fmt.Sprint("!PANIC: ", thrown))
			if held := reflect.ValueOf(v.held); held.Kind() == reflect.Pointer && held.IsNil() {
				text = f.quote("<nil>")
			}
		}
	}()
	var err error
	if f.json != nil {
		text, err = f.json(v)
	} else {
		text, err = textValue(v)
	}
	if err != nil {
		return f.quote(fmt.Sprint("!ERROR:", err))
	}
	return text
}
