package slices

// Clone returns a shallow copy of s; nil for nil.
func Clone[S ~[]E, E any](s S) S {
	if s == nil {
		return nil
	}
	return append(S{}, s...)
}

// Clip drops the spare capacity of s.
func Clip[S ~[]E, E any](s S) S { return s[:len(s):len(s)] }

// Grow makes room for n more elements.
func Grow[S ~[]E, E any](s S, n int) S {
	if n < 0 {
		panic("cannot be negative")
	}
	missing := n - (cap(s) - len(s))
	if missing <= 0 {
		return s
	}
	return append(s[:cap(s)], make(S, missing)...)[:len(s)]
}

// shorten cuts s to n elements and zeroes the rest, so that they keep nothing alive.
func shorten[E any](s []E, n int) []E {
	clear(s[n:])
	return s[:n]
}

// Insert puts v before s[i].
func Insert[S ~[]E, E any](s S, i int, v ...E) S {
	_ = s[i:]
	return Replace(s, i, i, v...)
}

// Delete removes s[i:j].
func Delete[S ~[]E, E any](s S, i, j int) S {
	gone := len(s[i:j:len(s)])
	if gone == 0 {
		return s
	}
	copy(s[i:], s[j:])
	return shorten(s, len(s)-gone)
}

// Replace puts v in the place of s[i:j].
func Replace[S ~[]E, E any](s S, i, j int, v ...E) S {
	size := len(s) - len(s[i:j]) + len(v)
	tail := s[j:]
	var result S
	if size > cap(s) {
		result = append(s[:i], make(S, size-i)...)
	} else {
		result = s[:size]
		v = Clone(v) // v may be a part of s, which is about to move
	}
	copy(result[i+len(v):], tail)
	copy(result[i:], v)
	if size < len(s) {
		clear(s[size:])
	}
	return result
}

// DeleteFunc removes the elements that del picks.
func DeleteFunc[S ~[]E, E any](s S, del func(E) bool) S {
	kept := 0
	for i := range s {
		if !del(s[i]) {
			s[kept] = s[i]
			kept++
		}
	}
	return shorten(s, kept)
}

// Compact keeps the first of each run of equal elements.
func Compact[S ~[]E, E comparable](s S) S {
	return CompactFunc(s, func(a, b E) bool { return a == b })
}

// CompactFunc is Compact with eq comparing each element to the one before it.
func CompactFunc[S ~[]E, E any](s S, eq func(E, E) bool) S {
	kept := min(1, len(s))
	for i := 1; i < len(s); i++ {
		if !eq(s[i], s[i-1]) {
			s[kept] = s[i]
			kept++
		}
	}
	return shorten(s, kept)
}

// Reverse reverses s in place.
func Reverse[S ~[]E, E any](s S) {
	last := len(s) - 1
	for i := range len(s) / 2 {
		s[i], s[last-i] = s[last-i], s[i]
	}
}

// Concat joins slices into a new one; nil if they are all empty.
func Concat[S ~[]E, E any](slices ...S) S {
	total := 0
	for _, part := range slices {
		if total += len(part); total < 0 {
			panic("len out of range")
		}
	}
	joined := Grow(S(nil), total)
	for _, part := range slices {
		joined = append(joined, part...)
	}
	return joined
}

// Repeat returns a new slice of count copies of x.
func Repeat[S ~[]E, E any](x S, count int) S {
	if count < 0 {
		panic("cannot be negative")
	}
	if count > 0 && len(x) > (1<<63-1)/count {
		panic("the result of (len(x) * count) overflows")
	}
	result := make(S, len(x)*count)
	for filled := copy(result, x); filled < len(result); {
		filled += copy(result[filled:], result[:filled])
	}
	return result
}
