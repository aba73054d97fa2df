package unicode

// numberStream reads packed tables. A number is written in base 32, most significant digit first:
// its last digit counts from '(', the others from ']'.
type numberStream struct {
	text string
	at   int
}

func (s *numberStream) more() bool { return s.at < len(s.text) }

func (s *numberStream) next() rune {
	var value rune
	for {
		digit := rune(s.text[s.at])
		s.at++
		if digit < ']' {
			return value<<5 | (digit - '(')
		}
		value = value<<5 | (digit - ']')
	}
}

// nextSigned reads a number whose lowest bit is its sign.
func (s *numberStream) nextSigned() rune {
	value := s.next()
	if value&1 != 0 {
		return -(value >> 1)
	}
	return value >> 1
}

// unpackTable reads LatinOffset, then for each range the gap before it and twice its extent,
// plus one if a stride other than 1 follows.
func unpackTable(packed string) *RangeTable {
	s := &numberStream{text: packed}
	table := &RangeTable{LatinOffset: int(s.next())}
	for last := rune(0); s.more(); {
		first, extent, stride := last+s.next(), s.next(), rune(1)
		if extent&1 != 0 {
			stride = s.next()
		}
		if last = first + extent>>1; last <= 0xFFFF {
			table.R16 = append(table.R16, Range16{uint16(first), uint16(last), uint16(stride)})
		} else {
			table.R32 = append(table.R32, Range32{uint32(first), uint32(last), uint32(stride)})
		}
	}
	return table
}

// unpackCases reads for each range the gap before it, its extent and its three deltas.
func unpackCases(packed string) (ranges []CaseRange) {
	s := &numberStream{text: packed}
	for last := rune(0); s.more(); {
		first := last + s.next()
		last = first + s.next()
		ranges = append(ranges, CaseRange{uint32(first), uint32(last), d{s.nextSigned(), s.nextSigned(), s.nextSigned()}})
	}
	return ranges
}

// unpackPairs reads keys and their values.
func unpackPairs(packed string) map[rune]rune {
	pairs := map[rune]rune{}
	for s := (&numberStream{text: packed}); s.more(); {
		key := s.next()
		pairs[key] = s.next()
	}
	return pairs
}

type lazyTable struct {
	packed string
	table  *RangeTable
}

func (t *lazyTable) has(r rune) bool {
	if t.table == nil {
		t.table = unpackTable(t.packed)
	}
	return Is(t.table, r)
}
