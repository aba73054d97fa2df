package main

import (
	"errors"
	"sync"
)

var ErrClosed = errors.New("the pool is closed")

// Pool runs jobs on a fixed number of workers.
type Pool struct {
	workers sync.WaitGroup

	mu      sync.Mutex
	changed *sync.Cond
	queue   []func()
	closed  bool
}

func NewPool(size int) *Pool {
	p := new(Pool)
	p.changed = sync.NewCond(&p.mu)
	for range size {
		p.workers.Go(p.work)
	}
	return p
}

func (p *Pool) work() {
	for job := p.next(); job != nil; job = p.next() {
		job()
	}
}

// next waits for a job, and returns nil once there will be no more.
func (p *Pool) next() func() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for len(p.queue) == 0 {
		if p.closed {
			return nil
		}
		p.changed.Wait()
	}
	job := p.queue[0]
	p.queue = p.queue[1:]
	return job
}

// Submit queues a job. Unless it returns an error, the job will run.
func (p *Pool) Submit(job func()) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return ErrClosed
	}
	p.queue = append(p.queue, job)
	p.changed.Signal()
	return nil
}

// Close refuses new jobs, and waits for the others.
func (p *Pool) Close() {
	p.mu.Lock()
	p.closed = true
	p.changed.Broadcast()
	p.mu.Unlock()
	p.workers.Wait()
}
