package sha3

import "errors"

// The bits that end a message tell the functions apart.
const (
	hashSuffix   = 0x06
	shakeSuffix  = 0x1F
	cshakeSuffix = 0x04
)

const stateSize = 200

type sponge struct {
	state     [stateSize]byte
	rate, at  int
	suffix    byte
	squeezing bool
}

func permute(state []byte)

func (s *sponge) reset() { *s = sponge{rate: s.rate, suffix: s.suffix} }

func (s *sponge) turn() {
	permute(s.state[:])
	s.at = 0
}

func (s *sponge) absorb(p []byte) (int, error) {
	if s.squeezing {
		panic("sha3: Write after Read")
	}
	for _, c := range p {
		s.state[s.at] ^= c
		if s.at++; s.at == s.rate {
			s.turn()
		}
	}
	return len(p), nil
}

func (s *sponge) squeeze(out []byte) []byte {
	if !s.squeezing {
		s.state[s.at] ^= s.suffix
		s.state[s.rate-1] ^= 0x80
		s.squeezing = true
		s.turn()
	}
	for filled := 0; filled < len(out); {
		if s.at == s.rate {
			s.turn()
		}
		n := copy(out[filled:], s.state[s.at:s.rate])
		s.at, filled = s.at+n, filled+n
	}
	return out
}

func (s *sponge) tag() string {
	switch s.suffix {
	case hashSuffix:
		return "sha\x08"
	case shakeSuffix:
		return "sha\x09"
	}
	return "sha\x0a"
}

const savedSize = 4 + 1 + stateSize + 2

func (s *sponge) save(b []byte) []byte {
	b = append(append(append(b, s.tag()...), byte(s.rate)), s.state[:]...)
	if s.squeezing {
		return append(b, byte(s.at), 1)
	}
	return append(b, byte(s.at), 0)
}

func (s *sponge) restore(saved []byte) error {
	switch {
	case len(saved) != savedSize:
	case string(saved[:4]) != s.tag():
		return errors.New("sha3: invalid hash state identifier")
	case int(saved[4]) != s.rate:
		return errors.New("sha3: invalid hash state function")
	case int(saved[savedSize-2]) <= s.rate && saved[savedSize-1] <= 1:
		copy(s.state[:], saved[5:])
		s.at, s.squeezing = int(saved[savedSize-2]), saved[savedSize-1] == 1
		return nil
	}
	return errors.New("sha3: invalid hash state")
}
