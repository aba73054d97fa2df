package syscall

import "time"

// A Timeval is a time since 1970, to the microsecond.
type Timeval struct {
	Sec  int64
	Usec int64
}

// NsecToTimeval rounds a count of nanoseconds up to microseconds, and splits it.
func NsecToTimeval(nsec int64) Timeval {
	split := NsecToTimespec((nsec + 999) / 1e3 * 1e3)
	return Timeval{split.Sec, split.Nsec / 1e3}
}

// TimevalToNsec returns tv in nanoseconds.
func TimevalToNsec(tv Timeval) int64 { return tv.Nano() }

// Nano returns tv in nanoseconds.
func (tv *Timeval) Nano() int64 { return tv.Sec*1e9 + tv.Usec*1e3 }

// Unix returns tv in seconds and nanoseconds.
func (tv *Timeval) Unix() (sec int64, nsec int64) { return tv.Sec, tv.Usec * 1e3 }

// Gettimeofday reads the clock.
func Gettimeofday(tv *Timeval) (err error) {
	*tv = NsecToTimeval(time.Now().UnixMicro() * 1e3)
	return nil
}
