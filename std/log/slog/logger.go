// Package slog logs events that have a level, a message and pairs of keys and values.
package slog

import (
	"context"
	"log"
	"runtime"
	"slices"
	"strings"
	"time"
)

// Logger makes a Record of each call and gives it to a Handler.
type Logger struct {
	handler Handler
}

// New returns a Logger for h.
func New(h Handler) *Logger {
	if h == nil {
		panic("nil Handler")
	}
	return &Logger{h}
}

// Handler returns the logger's handler.
func (l *Logger) Handler() Handler { return l.handler }

// With returns a Logger that adds these Attrs to every event.
func (l *Logger) With(args ...any) *Logger {
	if len(args) == 0 {
		return l
	}
	return &Logger{l.handler.WithAttrs(attrsOf(args))}
}

// WithGroup returns a Logger that puts all later Attrs in a group.
func (l *Logger) WithGroup(name string) *Logger {
	if name == "" {
		return l
	}
	return &Logger{l.handler.WithGroup(name)}
}

// Enabled reports whether events of this level are logged.
func (l *Logger) Enabled(ctx context.Context, level Level) bool {
	if ctx == nil {
		ctx = context.Background()
	}
	return l.handler.Enabled(ctx, level)
}

// emit must be called straight from the function that the program called.
func (l *Logger) emit(ctx context.Context, level Level, msg string, args []any, attrs []Attr) {
	if ctx == nil {
		ctx = context.Background()
	}
	if !l.handler.Enabled(ctx, level) {
		return
	}
	pc := []uintptr{0}
	if mayUsePC(l.handler) {
		runtime.Callers(3, pc)
	}
	record := NewRecord(time.Now(), level, msg, pc[0])
	record.Add(args...)
	record.AddAttrs(attrs...)
	l.handler.Handle(ctx, record)
}

// mayUsePC spares the built-in handlers a walk of the stack, which costs more than all the rest of a call.
func mayUsePC(h Handler) bool {
	switch h := h.(type) {
	case *TextHandler:
		return h.options.AddSource
	case *JSONHandler:
		return h.options.AddSource
	case *defaultHandler:
		return logShowsSource()
	}
	return true
}

func logShowsSource() bool { return log.Flags()&(log.Lshortfile|log.Llongfile) != 0 }

var (
	defaultLogger = &Logger{&defaultHandler{&formatter{}}}
	bridgeLevel   LevelVar
)

// Default returns the logger behind this package's functions.
func Default() *Logger { return defaultLogger }

// With calls With on the default logger.
func With(args ...any) *Logger { return defaultLogger.With(args...) }

// SetDefault replaces the default logger, and sends what package log writes to it too.
func SetDefault(l *Logger) {
	defaultLogger = l
	if _, writesToLog := l.handler.(*defaultHandler); !writesToLog {
		log.SetOutput(&lineWriter{l.handler, &bridgeLevel, logShowsSource()})
		log.SetFlags(0)
	}
}

// SetLogLoggerLevel sets the least level of the first default logger, and the level of lines from package log.
func SetLogLoggerLevel(level Level) (oldLevel Level) {
	oldLevel, bridgeLevel.level = bridgeLevel.level, level
	return oldLevel
}

// NewLogLogger returns a log.Logger whose lines become events for h.
func NewLogLogger(h Handler, level Level) *log.Logger {
	return log.New(&lineWriter{h, level, true}, "", 0)
}

// lineWriter turns what a log.Logger writes into events.
type lineWriter struct {
	handler    Handler
	level      Leveler
	withSource bool
}

func (w *lineWriter) Write(line []byte) (int, error) {
	ctx, level := context.Background(), w.level.Level()
	if !w.handler.Enabled(ctx, level) {
		return 0, nil
	}
	record := NewRecord(time.Now(), level, strings.TrimSuffix(string(line), "\n"), 0)
	if w.withSource && mayUsePC(w.handler) {
		for _, record.PC = range callers() {
			if !strings.HasPrefix(sourceOf(record.PC).Function, "log.") {
				break
			}
		}
	}
	return len(line), w.handler.Handle(ctx, record)
}

// callers returns the nearest frames above the function that calls it.
func callers() []uintptr {
	pcs := make([]uintptr, 32)
	return pcs[:runtime.Callers(3, pcs)]
}

// defaultHandler writes through package log.
type defaultHandler struct{ format *formatter }

func (*defaultHandler) Enabled(_ context.Context, level Level) bool {
	return level >= bridgeLevel.level
}

func (h *defaultHandler) WithAttrs(attrs []Attr) Handler {
	return &defaultHandler{h.format.withAttrs(attrs)}
}

func (h *defaultHandler) WithGroup(name string) Handler {
	return &defaultHandler{h.format.withGroup(name)}
}

func (h *defaultHandler) Handle(_ context.Context, r Record) error {
	depth := 1
	if logShowsSource() {
		depth = slices.Index(callers(), r.PC) + 2
	}
	return log.Default().Output(depth, h.format.finish(r.Level.String()+" "+r.Message, r.attrs))
}
