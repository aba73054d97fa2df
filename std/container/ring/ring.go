// Package ring provides a circular list.
package ring

// Ring is one link of a circle, and stands for all of it. The zero value is a ring of one; nil is empty.
type Ring struct {
	after, before *Ring // nil means the element itself

	// Value is the caller's.
	Value any
}

// New returns a ring of n elements.
func New(n int) (r *Ring) {
	if n > 0 {
		r = new(Ring)
	}
	for ; n > 1; n-- {
		r.Link(new(Ring))
	}
	return r
}

// Next returns the following element.
func (r *Ring) Next() *Ring {
	if r.after == nil {
		return r
	}
	return r.after
}

// Prev returns the preceding element.
func (r *Ring) Prev() *Ring {
	if r.before == nil {
		return r
	}
	return r.before
}

// Move returns the element n places on; back if n is negative.
func (r *Ring) Move(n int) *Ring {
	for range n {
		r = r.Next()
	}
	for range -n {
		r = r.Prev()
	}
	return r
}

// Link makes s follow r, which joins two rings or splits one. It returns what followed r before.
func (r *Ring) Link(s *Ring) *Ring {
	displaced := r.Next()
	if s != nil {
		tail := s.Prev()
		r.after, s.before = s, r
		tail.after, displaced.before = displaced, tail
	}
	return displaced
}

// Unlink removes the n % r.Len() elements after r and returns them as a ring.
func (r *Ring) Unlink(n int) *Ring {
	if n < 1 {
		return nil
	}
	return r.Link(r.Move(n).Next())
}

// following returns the element after at, or nil once the walk is back at r.
func (r *Ring) following(at *Ring) *Ring {
	if at.after == r {
		return nil
	}
	return at.after
}

// Len counts the elements.
func (r *Ring) Len() (count int) {
	for at := r; at != nil; at = r.following(at) {
		count++
	}
	return count
}

// Do calls f with each value, from r on.
func (r *Ring) Do(f func(any)) {
	for at := r; at != nil; at = r.following(at) {
		f(at.Value)
	}
}
