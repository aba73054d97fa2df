package slog

import "context"

// Debug records a detail, which the default level hides.
func (l *Logger) Debug(msg string, args ...any) { l.emit(nil, LevelDebug, msg, args, nil) }

// DebugContext is Debug with a context.
func (l *Logger) DebugContext(ctx context.Context, msg string, args ...any) {
	l.emit(ctx, LevelDebug, msg, args, nil)
}

// Info records an ordinary event.
func (l *Logger) Info(msg string, args ...any) { l.emit(nil, LevelInfo, msg, args, nil) }

// InfoContext is Info with a context.
func (l *Logger) InfoContext(ctx context.Context, msg string, args ...any) {
	l.emit(ctx, LevelInfo, msg, args, nil)
}

// Warn records something that needs attention.
func (l *Logger) Warn(msg string, args ...any) { l.emit(nil, LevelWarn, msg, args, nil) }

// WarnContext is Warn with a context.
func (l *Logger) WarnContext(ctx context.Context, msg string, args ...any) {
	l.emit(ctx, LevelWarn, msg, args, nil)
}

// Error records a failure.
func (l *Logger) Error(msg string, args ...any) { l.emit(nil, LevelError, msg, args, nil) }

// ErrorContext is Error with a context.
func (l *Logger) ErrorContext(ctx context.Context, msg string, args ...any) {
	l.emit(ctx, LevelError, msg, args, nil)
}

// Log logs at any level. The args are Attrs, and keys each followed by a value.
func (l *Logger) Log(ctx context.Context, level Level, msg string, args ...any) {
	l.emit(ctx, level, msg, args, nil)
}

// LogAttrs is Log for Attrs alone.
func (l *Logger) LogAttrs(ctx context.Context, level Level, msg string, attrs ...Attr) {
	l.emit(ctx, level, msg, nil, attrs)
}

// Debug logs to the default logger at LevelDebug.
func Debug(msg string, args ...any) { Default().emit(nil, LevelDebug, msg, args, nil) }

// DebugContext is Debug with a context.
func DebugContext(ctx context.Context, msg string, args ...any) {
	Default().emit(ctx, LevelDebug, msg, args, nil)
}

// Info logs to the default logger at LevelInfo.
func Info(msg string, args ...any) { Default().emit(nil, LevelInfo, msg, args, nil) }

// InfoContext is Info with a context.
func InfoContext(ctx context.Context, msg string, args ...any) {
	Default().emit(ctx, LevelInfo, msg, args, nil)
}

// Warn logs to the default logger at LevelWarn.
func Warn(msg string, args ...any) { Default().emit(nil, LevelWarn, msg, args, nil) }

// WarnContext is Warn with a context.
func WarnContext(ctx context.Context, msg string, args ...any) {
	Default().emit(ctx, LevelWarn, msg, args, nil)
}

// Error logs to the default logger at LevelError.
func Error(msg string, args ...any) { Default().emit(nil, LevelError, msg, args, nil) }

// ErrorContext is Error with a context.
func ErrorContext(ctx context.Context, msg string, args ...any) {
	Default().emit(ctx, LevelError, msg, args, nil)
}

// Log logs to the default logger at any level. The args are Attrs, and keys each followed by a value.
func Log(ctx context.Context, level Level, msg string, args ...any) {
	Default().emit(ctx, level, msg, args, nil)
}

// LogAttrs is Log for Attrs alone.
func LogAttrs(ctx context.Context, level Level, msg string, attrs ...Attr) {
	Default().emit(ctx, level, msg, nil, attrs)
}
