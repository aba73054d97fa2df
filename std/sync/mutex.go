// Package sync provides locks and other ways for goroutines to wait for each other.
package sync

// Locker is anything that can be locked and unlocked.
type Locker interface {
	Lock()
	Unlock()
}

// Mutex is a lock that one goroutine holds at a time. The zero value is unlocked.
type Mutex struct {
	held    int32
	waiting int32
}

// Lock takes the lock, waiting until it is free.
//
//goferry:locks
func (m *Mutex) Lock()

// TryLock takes the lock if it is free, and reports whether it was.
//
//goferry:polls
func (m *Mutex) TryLock() bool

// Unlock frees the lock. Any goroutine may call it, but the lock must be held.
func (m *Mutex) Unlock()

// RWMutex is a lock for many readers or one writer. A waiting writer keeps new readers out.
type RWMutex struct {
	writing int32
	readers int32
	waiting int32
}

// Lock takes the lock for writing.
//
//goferry:locks
func (rw *RWMutex) Lock()

// TryLock takes the lock for writing if it is free, and reports whether it was.
//
//goferry:polls
func (rw *RWMutex) TryLock() bool

// Unlock frees a lock held for writing.
func (rw *RWMutex) Unlock()

// RLock takes the lock for reading.
//
//goferry:locks
func (rw *RWMutex) RLock()

// TryRLock takes the lock for reading if no writer holds or wants it, and reports whether it did.
//
//goferry:polls
func (rw *RWMutex) TryRLock() bool

// RUnlock undoes one RLock.
func (rw *RWMutex) RUnlock()

// RLocker returns a Locker that locks rw for reading.
func (rw *RWMutex) RLocker() Locker { return readSide{rw} }

type readSide struct{ rw *RWMutex }

func (r readSide) Lock()   { r.rw.RLock() }
func (r readSide) Unlock() { r.rw.RUnlock() }
