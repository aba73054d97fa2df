// Package signal delivers the operating system's signals on channels.
package signal

import (
	"context"
	"fmt"
	"internal/kernel"
	"os"
	"slices"
	"syscall"
)

const lastSignal = 64

// A disposition says what becomes of one signal. If it has no channel and is not ignored, the default applies.
type disposition struct {
	channels []chan<- os.Signal
	ignored  bool
}

var dispositions [lastSignal + 1]disposition

type dispatcher struct{}

func (dispatcher) Handle(number int) bool {
	if number > lastSignal {
		return false
	}
	d := &dispositions[number]
	for _, c := range d.channels {
		select {
		case c <- syscall.Signal(number):
		default:
		}
	}
	return d.ignored || len(d.channels) > 0
}

func deliver(number int) { dispatcher{}.Handle(number) }

// subscribe starts or stops calling deliver, in a new goroutine, for each such signal from the host.
//
//goferry:spawns
func subscribe(number int, wanted bool, deliver func(number int))

// change edits the dispositions of the signals, or of all if none is named.
func change(signals []os.Signal, edit func(*disposition)) {
	kernel.SignalHandler = dispatcher{}
	for number := 1; number <= lastSignal; number++ {
		if len(signals) == 0 || slices.Contains(signals, os.Signal(syscall.Signal(number))) {
			d := &dispositions[number]
			edit(d)
			subscribe(number, d.ignored || len(d.channels) > 0, deliver)
		}
	}
}

// Notify sends the signals, or all if none is named, to c. One that c has no room for is dropped.
func Notify(c chan<- os.Signal, sig ...os.Signal) {
	if c == nil {
		panic("os/signal: Notify using nil channel")
	}
	change(sig, func(d *disposition) {
		d.ignored = false
		if !slices.Contains(d.channels, c) {
			d.channels = append(d.channels, c)
		}
	})
}

// Stop undoes every Notify with c.
func Stop(c chan<- os.Signal) {
	change(nil, func(d *disposition) {
		d.channels = slices.DeleteFunc(slices.Clone(d.channels), func(other chan<- os.Signal) bool { return other == c })
	})
}

// Reset undoes every Notify for the signals, or for all if none is named.
func Reset(sig ...os.Signal) { change(sig, func(d *disposition) { d.channels = nil }) }

// Ignore discards the signals, or all if none is named.
func Ignore(sig ...os.Signal) { change(sig, func(d *disposition) { *d = disposition{ignored: true} }) }

// Ignored reports whether sig is discarded.
func Ignored(sig os.Signal) bool {
	number, ok := sig.(syscall.Signal)
	return ok && 0 < number && number <= lastSignal && dispositions[number].ignored
}

// NotifyContext returns a context that one of the signals cancels. Calling stop restores their default.
func NotifyContext(parent context.Context, signals ...os.Signal) (ctx context.Context, stop context.CancelFunc) {
	inner, cancel := context.WithCancelCause(parent)
	arrived := make(chan os.Signal, 1)
	Notify(arrived, signals...)
	go func() {
		select {
		case sig := <-arrived:
			cancel(received{sig})
		case <-inner.Done():
		}
	}()
	return &signalContext{inner, parent, signals}, func() {
		cancel(nil)
		Stop(arrived)
	}
}

type signalContext struct {
	context.Context
	parent  context.Context
	signals []os.Signal
}

func (c *signalContext) String() string {
	if len(c.signals) == 0 {
		return fmt.Sprintf("signal.NotifyContext(%v)", c.parent)
	}
	return fmt.Sprintf("signal.NotifyContext(%v, %v)", c.parent, c.signals)
}

// received is the cause of a context that a signal cancelled.
type received struct{ signal os.Signal }

func (r received) Error() string        { return r.signal.String() + " signal received" }
func (r received) Is(target error) bool { return target == context.Canceled }
