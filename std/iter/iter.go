// Package iter names the types of iterator functions, and turns them into functions to call for each value.
package iter

// Seq is an iterator over single values.
type Seq[V any] func(yield func(V) bool)

// Seq2 is an iterator over pairs of values.
type Seq2[K, V any] func(yield func(K, V) bool)

// Pull runs seq one value at a time: next returns the next one, and stop ends it early.
func Pull[V any](seq Seq[V]) (next func() (V, bool), stop func()) {
	var held V
	c := newCoroutine("iter.Pull")
	c.start(func() {
		seq(func(v V) bool {
			held = v
			return c.offer()
		})
	})
	next = func() (v V, ok bool) {
		if ok = c.advance(); ok {
			v, held = held, v
		}
		return v, ok
	}
	return next, c.stop
}

// Pull2 is Pull for an iterator over pairs.
func Pull2[K, V any](seq Seq2[K, V]) (next func() (K, V, bool), stop func()) {
	var key K
	var value V
	c := newCoroutine("iter.Pull2")
	c.start(func() {
		seq(func(k K, v V) bool {
			key, value = k, v
			return c.offer()
		})
	})
	next = func() (k K, v V, ok bool) {
		if ok = c.advance(); ok {
			k, key = key, k
			v, value = value, v
		}
		return k, v, ok
	}
	return next, c.stop
}
