package sync

// WaitGroup waits for a number of tasks to finish.
type WaitGroup struct {
	count   int32
	waiting int32
}

// Add changes the number of tasks, which must not become negative. At zero, all waiters go on.
func (wg *WaitGroup) Add(delta int)

// Done counts one task as finished.
func (wg *WaitGroup) Done()

// Wait returns once no task is left.
//
//goferry:blocks
func (wg *WaitGroup) Wait()

// Go runs f as a task, in a goroutine of its own.
func (wg *WaitGroup) Go(f func()) {
	wg.Add(1)
	go func() {
		// A panic ends the program before any waiter can run.
		defer wg.Done()
		f()
	}()
}

// Cond lets goroutines wait for a change to what the lock L guards.
type Cond struct {
	L Locker

	// Each call of Wait draws a ticket, and tickets are called in order.
	drawn, called int
	self          *Cond
}

// NewCond returns a Cond on the lock l.
func NewCond(l Locker) *Cond { return &Cond{L: l} }

// Wait unlocks L, waits for Signal or Broadcast, and locks L again.
func (c *Cond) Wait() {
	ticket := c.draw()
	c.L.Unlock()
	c.await(ticket)
	c.L.Lock()
}

// Signal wakes the goroutine that has waited longest, if there is one.
func (c *Cond) Signal()

// Broadcast wakes every waiting goroutine.
func (c *Cond) Broadcast()

func (c *Cond) draw() int

//goferry:blocks
func (c *Cond) await(ticket int)
