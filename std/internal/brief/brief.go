// Package brief locks around and runs library code that never waits, in functions that JavaScript calls synchronously.
//
// Such code runs without interruption, so the lock only tells the race detector of an order. A package that JavaScript
// calls has no detector, and does without the lock, which would make the function return a promise.
package brief

import "sync"

func Lock(m *sync.Mutex)      { m.Lock() }
func Unlock(m *sync.Mutex)    { m.Unlock() }
func RLock(m *sync.RWMutex)   { m.RLock() }
func RUnlock(m *sync.RWMutex) { m.RUnlock() }

func Lock_hosted(*sync.Mutex)      {}
func Unlock_hosted(*sync.Mutex)    {}
func RLock_hosted(*sync.RWMutex)   {}
func RUnlock_hosted(*sync.RWMutex) {}

// Run calls f, which may wait only as far as the analysis can tell, as where it formats a number with fmt.
func Run(f func()) { f() }

func Run_hosted(f func()) { complete(f) }

func complete(f func())
