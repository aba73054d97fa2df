// Package list provides a doubly linked list.
package list

// Element is a link of a List.
type Element struct {
	after, before *Element
	owner         *List

	// Value is the caller's.
	Value any
}

// Next returns the following element, or nil.
func (e *Element) Next() *Element { return e.after }

// Prev returns the preceding element, or nil.
func (e *Element) Prev() *Element { return e.before }

// List is a doubly linked list. The zero value is empty.
type List struct {
	first, last *Element
	size        int
}

// New returns an empty list.
func New() *List { return new(List) }

// Init empties l and returns it.
func (l *List) Init() *List {
	l.first, l.last, l.size = nil, nil, 0
	return l
}

// Len returns the number of elements.
func (l *List) Len() int { return l.size }

// Front returns the first element, or nil.
func (l *List) Front() *Element { return l.first }

// Back returns the last element, or nil.
func (l *List) Back() *Element { return l.last }

// join makes left and right neighbours; nil stands for an end of the list.
func (l *List) join(left, right *Element) {
	if left == nil {
		l.first = right
	} else {
		left.after = right
	}
	if right == nil {
		l.last = left
	} else {
		right.before = left
	}
}

func (l *List) addBetween(left, right *Element, v any) *Element {
	e := &Element{owner: l, Value: v}
	l.join(left, e)
	l.join(e, right)
	l.size++
	return e
}

func (l *List) moveBetween(left, right, e *Element) {
	if e.owner == l && e != left && e != right {
		l.join(e.before, e.after)
		l.join(left, e)
		l.join(e, right)
	}
}

// PushFront adds v at the front.
func (l *List) PushFront(v any) *Element { return l.addBetween(nil, l.first, v) }

// PushBack adds v at the back.
func (l *List) PushBack(v any) *Element { return l.addBetween(l.last, nil, v) }

// InsertBefore adds v before mark; nothing if mark is not in l.
func (l *List) InsertBefore(v any, mark *Element) *Element {
	if mark.owner == l {
		return l.addBetween(mark.before, mark, v)
	}
	return nil
}

// InsertAfter adds v after mark; nothing if mark is not in l.
func (l *List) InsertAfter(v any, mark *Element) *Element {
	if mark.owner == l {
		return l.addBetween(mark, mark.after, v)
	}
	return nil
}

// Remove takes e out of l, if it is there, and returns its value.
func (l *List) Remove(e *Element) any {
	if e.owner == l {
		l.join(e.before, e.after)
		e.before, e.after, e.owner = nil, nil, nil
		l.size--
	}
	return e.Value
}

// MoveToFront moves e to the front, if it is in l.
func (l *List) MoveToFront(e *Element) { l.moveBetween(nil, l.first, e) }

// MoveToBack moves e to the back, if it is in l.
func (l *List) MoveToBack(e *Element) { l.moveBetween(l.last, nil, e) }

// MoveBefore moves e before mark, if both are in l.
func (l *List) MoveBefore(e, mark *Element) {
	if mark.owner == l {
		l.moveBetween(mark.before, mark, e)
	}
}

// MoveAfter moves e after mark, if both are in l.
func (l *List) MoveAfter(e, mark *Element) {
	if mark.owner == l {
		l.moveBetween(mark, mark.after, e)
	}
}

// PushBackList adds the values of other, which may be l, at the back.
func (l *List) PushBackList(other *List) {
	e := other.first
	for range other.size {
		l.PushBack(e.Value)
		e = e.after
	}
}

// PushFrontList adds the values of other, which may be l, at the front.
func (l *List) PushFrontList(other *List) {
	e := other.last
	for range other.size {
		l.PushFront(e.Value)
		e = e.before
	}
}
