package sorting

import "math/bits"

// This is Orson Peters's pattern-defeating quicksort (arXiv:2106.05123). Programs print the order in which it
// leaves equal elements, so it follows the Go Authors' variant on purpose, in its thresholds and choices of pivot.
const (
	tinyRange = 12 // at most this many elements are sorted by insertion
	wideRange = 50 // from this many on, pivots are ninthers and nearly sorted ranges are repaired
)

// span is a range still to be sorted, with what earlier partitions revealed about it.
type span struct {
	start, end int
	credit     int  // the lopsided partitions left before heapsort takes over
	lopsided   bool // the last partition was uneven
	mixed      bool // the last partition had to move elements
}

// Unstable sorts n elements in O(n log n) time.
func Unstable(n int, less func(i, j int) bool, swap func(i, j int)) {
	s := &sequence{less, swap}
	s.quicksort(span{end: n, credit: bits.Len(uint(n))})
}

func (s *sequence) quicksort(r span) {
	for r.end-r.start > tinyRange {
		if r.credit == 0 {
			s.heapsort(r.start, r.end)
			return
		}
		if r.lopsided {
			s.scatter(r.start, r.end)
			r.credit--
		}
		pivot, ascending := s.pickPivot(r.start, r.end)
		if ascending && !r.lopsided && !r.mixed && s.repair(r.start, r.end) {
			return
		}
		// The element before a range is an earlier pivot. If this one equals it, its equals need no more sorting.
		if r.start > 0 && !s.less(r.start-1, pivot) {
			r.start, _ = s.partition(r.start, r.end, pivot, true)
			r.start++
			continue
		}
		r = s.divide(r, pivot)
	}
	s.sortByInsertion(r.start, r.end)
}

// divide partitions r, sorts the shorter side and returns the longer.
func (s *sequence) divide(r span, pivot int) span {
	last, moved := s.partition(r.start, r.end, pivot, false)
	s.swap(last, r.start)
	before, after := last-r.start, r.end-last
	rest := span{r.start, r.end, r.credit, min(before, after) < (r.end-r.start)/8, moved}
	if before < after {
		s.quicksort(span{start: r.start, end: last, credit: r.credit})
		rest.start = last + 1
	} else {
		s.quicksort(span{start: last + 1, end: r.end, credit: r.credit})
		rest.end = last
	}
	return rest
}

// partition parks the pivot at start and gathers the smaller elements behind it, with its equals if asked.
// It returns the position of the last of them.
func (s *sequence) partition(start, end, pivot int, withEquals bool) (last int, moved bool) {
	s.swap(start, pivot)
	low, high := start+1, end-1
	for {
		for low <= high && s.goesLeft(low, start, withEquals) {
			low++
		}
		for low <= high && !s.goesLeft(high, start, withEquals) {
			high--
		}
		if low > high {
			if withEquals {
				return low - 1, moved
			}
			return high, moved
		}
		s.swap(low, high)
		low, high, moved = low+1, high-1, true
	}
}

func (s *sequence) goesLeft(i, pivot int, withEquals bool) bool {
	if withEquals {
		return !s.less(pivot, i)
	}
	return s.less(i, pivot)
}

// pickPivot samples the quartiles. If every sample was descending it reverses the range.
// It reports whether the range now looks ascending.
func (s *sequence) pickPivot(start, end int) (pivot int, ascending bool) {
	quarter := (end - start) / 4
	a, b, c := start+quarter, start+2*quarter, start+3*quarter
	inversions := 0
	if end-start >= wideRange {
		a, inversions = s.middleOf(a-1, a, a+1, inversions)
		b, inversions = s.middleOf(b-1, b, b+1, inversions)
		c, inversions = s.middleOf(c-1, c, c+1, inversions)
	}
	pivot, inversions = s.middleOf(a, b, c, inversions)
	if inversions < 4*3 {
		return pivot, inversions == 0
	}
	for i := range (end - start) / 2 {
		s.swap(start+i, end-1-i)
	}
	return start + end - 1 - pivot, true
}

// middleOf returns the position of the median of three elements, and adds their inversions to a count.
func (s *sequence) middleOf(a, b, c, inversions int) (int, int) {
	if s.less(b, a) {
		a, b, inversions = b, a, inversions+1
	}
	if s.less(c, b) {
		b, inversions = c, inversions+1
	}
	if s.less(b, a) {
		return a, inversions + 1
	}
	return b, inversions
}

// repair tries to finish a nearly sorted range by mending a few inversions, and reports whether it did.
func (s *sequence) repair(start, end int) bool {
	next := start + 1
	for range 5 {
		for next < end && !s.less(next, next-1) {
			next++
		}
		if next == end || end-start < wideRange {
			return next == end
		}
		s.swap(next, next-1)
		if next > start+1 {
			s.sinkLeft(next-1, 0)
		}
		for i := next + 1; i < end && s.less(i, i-1); i++ {
			s.swap(i, i-1)
		}
	}
	return false
}

// scatter exchanges three central elements with others picked by Marsaglia's xorshift, to break up a pattern.
func (s *sequence) scatter(start, end int) {
	size := end - start
	mask := uint64(1)<<bits.Len(uint(size)) - 1
	noise := uint64(size)
	for offset := -1; offset <= 1; offset++ {
		noise ^= noise << 13
		noise ^= noise >> 7
		noise ^= noise << 17
		s.swap(start+size/4*2+offset, start+int(noise&mask)%size)
	}
}

func (s *sequence) heapsort(start, end int) {
	size := end - start
	for node := (size - 1) / 2; node >= 0; node-- {
		s.demote(start, node, size)
	}
	for size > 0 {
		size--
		s.swap(start, start+size)
		s.demote(start, 0, size)
	}
}

// demote moves a node down the max-heap of the given size that begins at base.
func (s *sequence) demote(base, node, size int) {
	for heir := 2*node + 1; heir < size; node, heir = heir, 2*heir+1 {
		if heir+1 < size && s.less(base+heir, base+heir+1) {
			heir++
		}
		if !s.less(base+node, base+heir) {
			break
		}
		s.swap(base+node, base+heir)
	}
}
