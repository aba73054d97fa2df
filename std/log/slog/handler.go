package slog

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync"
)

// Handler does something with the events of a Logger.
type Handler interface {
	Enabled(context.Context, Level) bool
	Handle(context.Context, Record) error
	WithAttrs(attrs []Attr) Handler
	WithGroup(name string) Handler
}

// HandlerOptions configure a TextHandler or JSONHandler.
type HandlerOptions struct {
	AddSource   bool                               // say where each event was logged
	Level       Leveler                            // the least level to log; LevelInfo if nil
	ReplaceAttr func(groups []string, a Attr) Attr // rewrites each Attr that is not a group; a zero Attr is dropped
}

// The keys of the Attrs that the built-in handlers add.
const (
	TimeKey    = "time"
	LevelKey   = "level"
	MessageKey = "msg"
	SourceKey  = "source"
)

// sink is a writer that a handler shares with those derived from it.
type sink struct {
	writing sync.Mutex
	w       io.Writer
}

func (s *sink) write(line string) error {
	s.writing.Lock()
	defer s.writing.Unlock()
	_, err := s.w.Write([]byte(line))
	return err
}

// TextHandler writes each event as a line of key=value pairs.
type TextHandler struct {
	*formatter
	sink *sink
}

// NewTextHandler returns a handler that writes to w. opts may be nil.
func NewTextHandler(w io.Writer, opts *HandlerOptions) *TextHandler {
	return &TextHandler{newFormatter(opts, nil), &sink{w: w}}
}

// Enabled reports whether the level is high enough.
func (h *TextHandler) Enabled(_ context.Context, level Level) bool { return h.enabled(level) }

// WithAttrs returns a handler that adds attrs to each event.
func (h *TextHandler) WithAttrs(attrs []Attr) Handler {
	return &TextHandler{h.withAttrs(attrs), h.sink}
}

// WithGroup returns a handler that puts name and a dot before later keys.
func (h *TextHandler) WithGroup(name string) Handler { return &TextHandler{h.withGroup(name), h.sink} }

// Handle writes r with one call of Write.
func (h *TextHandler) Handle(_ context.Context, r Record) error {
	return h.sink.write(h.event(r) + "\n")
}

// JSONHandler writes each event as a JSON object on one line.
type JSONHandler struct {
	*formatter
	sink *sink
}

// NewJSONHandler returns a handler that writes to w. opts may be nil.
func NewJSONHandler(w io.Writer, opts *HandlerOptions) *JSONHandler {
	return &JSONHandler{newFormatter(opts, jsonValue), &sink{w: w}}
}

// Enabled reports whether the level is high enough.
func (h *JSONHandler) Enabled(_ context.Context, level Level) bool { return h.enabled(level) }

// WithAttrs returns a handler that adds attrs to each event.
func (h *JSONHandler) WithAttrs(attrs []Attr) Handler {
	return &JSONHandler{h.withAttrs(attrs), h.sink}
}

// WithGroup returns a handler that puts later Attrs in an inner object.
func (h *JSONHandler) WithGroup(name string) Handler { return &JSONHandler{h.withGroup(name), h.sink} }

// Handle writes r with one call of Write.
func (h *JSONHandler) Handle(_ context.Context, r Record) error {
	return h.sink.write("{" + h.event(r) + "}\n")
}

// DiscardHandler is enabled for no level.
var DiscardHandler Handler = discardHandler{}

type discardHandler struct{}

func (discardHandler) Enabled(context.Context, Level) bool  { return false }
func (discardHandler) Handle(context.Context, Record) error { return nil }
func (h discardHandler) WithAttrs([]Attr) Handler           { return h }
func (h discardHandler) WithGroup(string) Handler           { return h }

// MultiHandler passes each event to several handlers.
type MultiHandler struct {
	handlers []Handler
}

// NewMultiHandler returns a handler that stands for all of these.
func NewMultiHandler(handlers ...Handler) *MultiHandler { return &MultiHandler{slices.Clone(handlers)} }

// Enabled reports whether any of the handlers is.
func (h *MultiHandler) Enabled(ctx context.Context, l Level) bool {
	return slices.ContainsFunc(h.handlers, func(each Handler) bool { return each.Enabled(ctx, l) })
}

// Handle passes r to the handlers that are enabled for it, and joins their errors.
func (h *MultiHandler) Handle(ctx context.Context, r Record) error {
	var failures []error
	for _, each := range h.handlers {
		if each.Enabled(ctx, r.Level) {
			failures = append(failures, each.Handle(ctx, r))
		}
	}
	return errors.Join(failures...)
}

func (h *MultiHandler) derive(change func(Handler) Handler) Handler {
	derived := NewMultiHandler(h.handlers...)
	for i, each := range h.handlers {
		derived.handlers[i] = change(each)
	}
	return derived
}

// WithAttrs calls WithAttrs on each handler.
func (h *MultiHandler) WithAttrs(attrs []Attr) Handler {
	return h.derive(func(each Handler) Handler { return each.WithAttrs(attrs) })
}

// WithGroup calls WithGroup on each handler.
func (h *MultiHandler) WithGroup(name string) Handler {
	return h.derive(func(each Handler) Handler { return each.WithGroup(name) })
}
