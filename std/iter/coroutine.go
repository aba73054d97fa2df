package iter

// A coroutine is an iterator's goroutine. It and its caller pass the turn back and forth, so only one of them runs.
type coroutine struct {
	name     string
	resume   chan bool
	paused   chan bool
	hasTurn  bool
	over     bool
	exited   bool
	panicked any
}

func newCoroutine(name string) *coroutine {
	return &coroutine{name: name, resume: make(chan bool, 1), paused: make(chan bool, 1)}
}

func (c *coroutine) start(body func()) {
	go func() {
		returned := false
		defer func() {
			c.panicked = recover()
			c.exited = !returned && c.panicked == nil
			c.over = true
			c.paused <- true
		}()
		if <-c.resume; !c.over {
			body()
		}
		returned = true
	}()
}

// offer gives the turn to the caller, and reports whether that wants more.
func (c *coroutine) offer() bool {
	if c.over {
		return false
	}
	if !c.hasTurn {
		panic(c.name + ": yield called again before next")
	}
	c.paused <- true
	<-c.resume
	return !c.over
}

// advance reports whether the iterator offered another value.
func (c *coroutine) advance() bool {
	if c.over {
		return false
	}
	if c.hasTurn {
		panic(c.name + ": next called again before yield")
	}
	c.takeTurn()
	return !c.over
}

func (c *coroutine) stop() {
	if !c.over {
		c.over = true
		c.takeTurn()
	}
}

// takeTurn runs the iterator until it pauses. If it panics or calls Goexit, so does the caller.
func (c *coroutine) takeTurn() {
	c.hasTurn = true
	c.resume <- true
	<-c.paused
	c.hasTurn = false
	if c.panicked != nil {
		panic(c.panicked)
	}
	if c.exited {
		goexit()
	}
}

func goexit()
