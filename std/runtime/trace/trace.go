// Package trace behaves as Go's does while tracing is off, and tracing cannot be turned on.
package trace

import (
	"context"
	"errors"
	"io"
	"time"
)

type unsupported struct{}

func (unsupported) Error() string { return "trace: goferry does not support execution traces" }

func (unsupported) Unwrap() error { return errors.ErrUnsupported }

// Start gives an error that is errors.ErrUnsupported.
func Start(w io.Writer) error { return unsupported{} }

// Stop does nothing.
func Stop() {}

// IsEnabled reports false.
func IsEnabled() bool { return false }

// Log does nothing.
func Log(ctx context.Context, category, message string) {}

// Logf does nothing.
func Logf(ctx context.Context, category, format string, args ...any) {}

// A Task would group the events of one piece of work.
type Task struct{ kind string }

type taskKey struct{}

// NewTask returns a context that carries a new task.
func NewTask(pctx context.Context, taskType string) (ctx context.Context, task *Task) {
	task = &Task{taskType}
	return context.WithValue(pctx, taskKey{}, task), task
}

// End does nothing.
func (t *Task) End() {}

// A Region would mark a stretch of one goroutine's work.
type Region struct{ kind string }

// StartRegion returns a region.
func StartRegion(ctx context.Context, regionType string) *Region { return &Region{regionType} }

// End does nothing.
func (r *Region) End() {}

// WithRegion calls fn.
func WithRegion(ctx context.Context, regionType string, fn func()) { fn() }

// FlightRecorderConfig says how much of a trace a recorder would keep.
type FlightRecorderConfig struct {
	MinAge   time.Duration
	MaxBytes uint64
}

// A FlightRecorder would keep the latest part of a trace.
type FlightRecorder struct{ config FlightRecorderConfig }

// NewFlightRecorder returns a recorder, which cannot be started.
func NewFlightRecorder(cfg FlightRecorderConfig) *FlightRecorder { return &FlightRecorder{cfg} }

// Start gives an error that is errors.ErrUnsupported.
func (fr *FlightRecorder) Start() error { return unsupported{} }

// Stop does nothing.
func (fr *FlightRecorder) Stop() {}

// Enabled reports false.
func (fr *FlightRecorder) Enabled() bool { return false }

// WriteTo gives an error that is errors.ErrUnsupported.
func (fr *FlightRecorder) WriteTo(w io.Writer) (n int64, err error) { return 0, unsupported{} }
