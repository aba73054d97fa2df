package rand

// Source yields uniform values below 1<<63.
type Source interface {
	Int63() int64
	Seed(seed int64)
}

// Source64 also yields all 64 bits.
type Source64 interface {
	Source
	Uint64() uint64
}

const longLag, shortLag = 607, 273

// fibonacci is Mitchell and Reeds's additive generator, x[n] = x[n-607] + x[n-273].
// Its words are kept in halves, which are plain numbers in JavaScript.
type fibonacci struct {
	high, low [longLag]int32
	newest    int
}

// NewSource returns the Source that seed determines. It is not for concurrent use.
func NewSource(seed int64) Source {
	f := new(fibonacci)
	f.Seed(seed)
	return f
}

func hexWord(digits string) (word uint32) {
	for i := range len(digits) {
		word = word<<4 | uint32(digits[i]&15+digits[i]>>6*9)
	}
	return word
}

func (f *fibonacci) Seed(seed int64) {
	const modulus = 1<<31 - 1
	state := (seed%modulus + modulus) % modulus
	if state == 0 {
		state = 89482311
	}
	lehmer := func() uint32 {
		state = state * 48271 % modulus
		return uint32(state)
	}
	for range 20 {
		lehmer()
	}
	for i := range longLag {
		a, b, c := lehmer(), lehmer(), lehmer()
		at := (2*longLag - shortLag - 1 - i) % longLag
		f.high[at] = int32(a<<8 ^ b>>12 ^ hexWord(whitening[16*i:16*i+8]))
		f.low[at] = int32(b<<20 ^ c ^ hexWord(whitening[16*i+8:16*i+16]))
	}
	f.newest = longLag - 1
}

// advance computes the next word and returns its position.
func (f *fibonacci) advance() int

func (f *fibonacci) Uint64() uint64 {
	at := f.advance()
	return uint64(f.high[at])<<32 | uint64(uint32(f.low[at]))
}

func (f *fibonacci) Int63() int64 { return int64(f.Uint64() & (1<<63 - 1)) }
