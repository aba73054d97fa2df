package sha3

// NewSHAKE128 returns a SHAKE128 function.
func NewSHAKE128() *SHAKE { return NewCSHAKE128(nil, nil) }

// NewCSHAKE128 returns SHAKE128 set apart by a function name N and a customisation S.
func NewCSHAKE128(N, S []byte) *SHAKE { return newShake(stateSize-2*16, N, S) }

// SumSHAKE128 returns length bytes of the SHAKE128 output for data.
func SumSHAKE128(data []byte, length int) []byte { return NewSHAKE128().of(data, length) }

// NewSHAKE256 returns a SHAKE256 function.
func NewSHAKE256() *SHAKE { return NewCSHAKE256(nil, nil) }

// NewCSHAKE256 returns SHAKE256 set apart by a function name N and a customisation S.
func NewCSHAKE256(N, S []byte) *SHAKE { return newShake(stateSize-2*32, N, S) }

// SumSHAKE256 returns length bytes of the SHAKE256 output for data.
func SumSHAKE256(data []byte, length int) []byte { return NewSHAKE256().of(data, length) }

// SHAKE is a function with output of any length. The zero value is SHAKE256.
type SHAKE struct {
	inner  sponge
	prefix string // the encoded name and customisation
}

// counted encodes n behind the number of its bytes.
func counted(n int) string {
	digits := []byte{byte(n)}
	for n >>= 8; n > 0; n >>= 8 {
		digits = append([]byte{byte(n)}, digits...)
	}
	return string(rune(len(digits))) + string(digits)
}

func newShake(rate int, name, custom []byte) *SHAKE {
	s := &SHAKE{inner: sponge{rate: rate, suffix: shakeSuffix}}
	if len(name)+len(custom) > 0 {
		s.inner.suffix = cshakeSuffix
		s.prefix = counted(8*len(name)) + string(name) + counted(8*len(custom)) + string(custom)
		s.Reset()
	}
	return s
}

func (s *SHAKE) sponge() *sponge {
	if s.inner.rate == 0 {
		*s = *NewSHAKE256()
	}
	return &s.inner
}

func (s *SHAKE) of(data []byte, length int) []byte {
	s.Write(data)
	return s.inner.squeeze(make([]byte, length))
}

// Write adds p. It panics after a Read.
func (s *SHAKE) Write(p []byte) (n int, err error) { return s.sponge().absorb(p) }

// Read fills p with the next output. It never fails.
func (s *SHAKE) Read(p []byte) (n int, err error) { return len(s.sponge().squeeze(p)), nil }

// Reset forgets what was written and read.
func (s *SHAKE) Reset() {
	if s.inner.reset(); s.prefix != "" {
		if s.Write([]byte(counted(s.inner.rate) + s.prefix)); s.inner.at > 0 {
			s.inner.turn()
		}
	}
}

// BlockSize returns the rate of the sponge.
func (s *SHAKE) BlockSize() int { return s.sponge().rate }

// AppendBinary appends the state.
func (s *SHAKE) AppendBinary(p []byte) ([]byte, error) {
	return append(s.sponge().save(p), s.prefix...), nil
}

// MarshalBinary returns the state.
func (s *SHAKE) MarshalBinary() ([]byte, error) { return s.AppendBinary(nil) }

// UnmarshalBinary restores a state.
func (s *SHAKE) UnmarshalBinary(data []byte) error {
	err := s.sponge().restore(data[:min(len(data), savedSize)])
	if err == nil {
		s.prefix = string(data[savedSize:])
	}
	return err
}
