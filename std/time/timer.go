package time

// An alarm is a timer of the scheduler. Only native code looks inside.
type alarm struct{}

func channelAlarm(valueAt func(Duration) Time) (*alarm, <-chan Time)

//goferry:spawns
func funcAlarm(f func()) *alarm

// Both report whether the alarm was still to go off. A positive period repeats it.
func setAlarm(a *alarm, delay, period Duration) bool
func stopAlarm(a *alarm) bool

// Sleep pauses the goroutine for at least d.
//
//goferry:blocks
func Sleep(d Duration)

// Timer sends the time on C once, or calls a function. After Stop or Reset, no earlier time can be received.
type Timer struct {
	C     <-chan Time
	alarm *alarm
}

// NewTimer returns a timer that sends on its channel after d.
func NewTimer(d Duration) *Timer {
	a, c := channelAlarm(atReading)
	setAlarm(a, d, 0)
	return &Timer{c, a}
}

// After returns a channel that gets the time after d.
func After(d Duration) <-chan Time { return NewTimer(d).C }

// AfterFunc returns a timer that calls f in a goroutine of its own after d.
func AfterFunc(d Duration, f func()) *Timer {
	a := funcAlarm(f)
	setAlarm(a, d, 0)
	return &Timer{alarm: a}
}

// Stop keeps the timer from firing, and reports whether it was still to.
func (t *Timer) Stop() bool {
	if t.alarm == nil {
		panic("time: Stop called on uninitialized Timer")
	}
	return stopAlarm(t.alarm)
}

// Reset makes the timer fire after d, and reports whether it was still to fire.
func (t *Timer) Reset(d Duration) bool {
	if t.alarm == nil {
		panic("time: Reset called on uninitialized Timer")
	}
	return setAlarm(t.alarm, d, 0)
}

// Ticker sends the time on C at intervals, and drops ticks that are not received in time.
type Ticker struct {
	C     <-chan Time
	alarm *alarm
}

// NewTicker returns a ticker with the interval d, which must be positive.
func NewTicker(d Duration) *Ticker {
	if d <= 0 {
		panic("non-positive interval for NewTicker")
	}
	a, c := channelAlarm(atReading)
	setAlarm(a, d, d)
	return &Ticker{c, a}
}

// Tick returns the channel of a new ticker, or nil if d is not positive.
func Tick(d Duration) <-chan Time {
	if d <= 0 {
		return nil
	}
	return NewTicker(d).C
}

// Stop ends the ticks. It does not close the channel.
func (t *Ticker) Stop() {
	if t.alarm != nil {
		stopAlarm(t.alarm)
	}
}

// Reset starts the ticks anew, with the interval d.
func (t *Ticker) Reset(d Duration) {
	if d <= 0 {
		panic("non-positive interval for Ticker.Reset")
	}
	if t.alarm == nil {
		panic("time: Reset called on uninitialized Ticker")
	}
	setAlarm(t.alarm, d, d)
}
