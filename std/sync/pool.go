package sync

// Pool keeps spare values for reuse, and may drop any of them.
type Pool struct {
	// New, if set, makes the value that Get returns when the pool is empty.
	New func() any
}

// Put offers x to the pool.
func (p *Pool) Put(x any)

// Get takes a value from the pool, or else from New, or else returns nil.
func (p *Pool) Get() any {
	if x := p.take(); x != nil || p.New == nil {
		return x
	}
	return p.New()
}

func (p *Pool) take() any
