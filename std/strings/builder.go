package strings

// pieceSize is how much text a Builder gathers before making it one piece. The engine keeps a concatenation as a
// tree, whose nodes are cheap only if they die young.
const pieceSize = 2048

// tailSize is how much of the end of a long text stays apart, where it can be read without copying the rest.
const tailSize = 256

// Builder assembles a string. It must not be copied once written to.
type Builder struct {
	self     *Builder
	settled  string
	recent   string
	capacity int // what Go would have allocated; only reported
}

func flatten(s string) string

func join(head, tail string) string

// grownCapacity is the capacity that append gives a byte slice that has outgrown its own.
func grownCapacity(capacity, needed int) int

func (b *Builder) claim() {
	if b.self != nil {
		panic("strings: illegal use of non-zero Builder copied by value")
	}
	b.self = b
}

func (b *Builder) add(s string) {
	if b.self != b {
		b.claim()
	}
	b.recent += s
	if len(b.recent) >= pieceSize {
		piece := flatten(b.recent)
		b.settled += piece[:len(piece)-tailSize]
		b.recent = piece[len(piece)-tailSize:]
	}
	if size := b.Len(); size > b.capacity {
		b.capacity = grownCapacity(b.capacity, size)
	}
}

// String returns the text so far.
func (b *Builder) String() string {
	if b.settled == "" {
		return b.recent
	}
	return join(b.settled, b.recent)
}

// Len returns the number of bytes so far.
func (b *Builder) Len() int { return len(b.settled) + len(b.recent) }

// Cap returns the number of bytes that there is room for.
func (b *Builder) Cap() int { return b.capacity }

// Reset empties b.
func (b *Builder) Reset() { b.self, b.settled, b.recent, b.capacity = nil, "", "", 0 }

// Grow makes room for n more bytes.
func (b *Builder) Grow(n int) {
	b.add("")
	if n < 0 {
		panic("strings.Builder.Grow: negative count")
	}
	if n > b.capacity-b.Len() {
		b.capacity = grownCapacity(0, 2*b.capacity+n)
	}
}

// Write appends p. Like the other writes, it never fails.
func (b *Builder) Write(p []byte) (int, error) { return b.WriteString(string(p)) }

// WriteString appends s.
func (b *Builder) WriteString(s string) (int, error) {
	b.add(s)
	return len(s), nil
}

// WriteByte appends c.
func (b *Builder) WriteByte(c byte) error {
	b.add(byteString(c))
	return nil
}

// WriteRune adds r, as UTF-8.
func (b *Builder) WriteRune(r rune) (int, error) { return b.WriteString(string(r)) }
