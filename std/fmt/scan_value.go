package fmt

import (
	"internal/dynamic"
	"io"
	"strconv"
)

const (
	decimalDigits = "0123456789"
	hexDigits     = "0123456789abcdefABCDEF"
)

func failIf(err error) {
	if err != nil {
		panic(scanFailure{err})
	}
}

func checkVerb(verb rune, allowed, what string) {
	if verb > 'z' || find(allowed, byte(verb), 0) == len(allowed) {
		fail("bad verb '%" + string(verb) + "' for " + what)
	}
}

// operand reads one value and stores it through the pointer.
func (s *scanner) operand(pointer any, verb rune) {
	if custom, ok := pointer.(Scanner); ok {
		err := custom.Scan(s, verb)
		if err == io.EOF {
			err = io.ErrUnexpectedEOF
		}
		failIf(err)
		return
	}
	if dynamic.KindOf(pointer) != dynamic.Pointer {
		fail("type not a pointer: " + dynamic.TypeName(pointer))
	}
	var value any
	switch kind := dynamic.ElemKind(pointer); {
	case kind == dynamic.Bool:
		value = s.boolean(verb)
	case kind <= dynamic.Uintptr:
		value = s.integer(verb, kind)
	case kind <= dynamic.Float64:
		checkVerb(verb, "beEfFgGv", "float"+strconv.Itoa(32<<(kind-dynamic.Float32)))
		s.startValue()
		value = floatFrom(s.floatText(), 32<<(kind-dynamic.Float32))
	case kind <= dynamic.Complex128:
		value = s.complex(verb, 32<<(kind-dynamic.Complex64))
	case kind == dynamic.String, kind == dynamic.Slice && dynamic.ElemKind(dynamic.Elem(pointer)) == dynamic.Uint8:
		value = s.str(verb)
	default:
		fail("can't scan type: " + dynamic.TypeName(pointer))
	}
	dynamic.StoreConverted(pointer, value)
}

// startValue skips to a value, and returns its first rune without reading it.
func (s *scanner) startValue() rune {
	first := s.afterSpace()
	if first == endOfInput {
		panic(scanFailure{io.EOF})
	}
	return first
}

func (s *scanner) boolean(verb rune) bool {
	s.startValue()
	checkVerb(verb, "tv", "boolean")
	first := s.next()
	switch first {
	case 't', 'T':
		s.finishWord("rR", "uU", "eE")
	case 'f', 'F':
		s.finishWord("aA", "lL", "sS", "eE")
	}
	return first == 't' || first == 'T' || first == '1'
}

// finishWord accepts all of the letters or none.
func (s *scanner) finishWord(letters ...string) {
	for i, letter := range letters {
		if !s.take(letter) {
			if i > 0 {
				fail("syntax error scanning boolean")
			}
			return
		}
	}
}

func bitSize(kind int) int {
	switch kind {
	case dynamic.Int8, dynamic.Uint8:
		return 8
	case dynamic.Int16, dynamic.Uint16:
		return 16
	case dynamic.Int32, dynamic.Uint32:
		return 32
	}
	return 64
}

func (s *scanner) integer(verb rune, kind int) any {
	bits := bitSize(kind)
	if verb == 'c' {
		s.expectMore()
		r := s.next()
		if bits < 32 && r >= 1<<(bits-1) {
			fail("overflow on character value " + string(r))
		}
		return r
	}
	first := s.startValue()
	checkVerb(verb, "bdoUxXv", "integer")
	text, base := s.integerText(verb, first, kind < dynamic.Uint)
	if kind >= dynamic.Uint {
		n, err := strconv.ParseUint(text, base, 64)
		failIf(err)
		if bits < 64 && n >= 1<<bits {
			fail("unsigned integer overflow on token " + text)
		}
		return n
	}
	n, err := strconv.ParseInt(text, base, 64)
	failIf(err)
	if bits < 64 && (n >= 1<<(bits-1) || n < -1<<(bits-1)) {
		fail("integer overflow on token " + text)
	}
	return n
}

func digitsOf(base int) string {
	if base == 16 {
		return hexDigits
	}
	return decimalDigits[:base]
}

// integerText reads an integer, and gives the base in which strconv is to take it.
func (s *scanner) integerText(verb, first rune, signed bool) (text string, base int) {
	base = baseFor(verb)
	if verb == 'U' {
		if base = 16; !s.take("U") || !s.take("+") {
			fail("bad unicode format ")
		}
	} else if signed && isOneOf("+-", first) {
		text = s.takeOne("+-")
	}
	if verb != 'v' {
		return text + s.someDigits(digitsOf(base)), base
	}
	if first > '0' || !s.take("0") {
		digits := s.someDigits(decimalDigits + "_")
		if find(digits, '_', 0) < len(digits) {
			base = 0
		}
		return text + digits, base
	}
	letter := s.takeOne("bBoOxX")
	if base = 8; letter != "" {
		base = baseFor(rune(letter[0] | 0x20))
	}
	return text + "0" + letter + s.takeAll(digitsOf(base)+"_"), 0
}

func (s *scanner) someDigits(set string) string {
	digits := s.takeAll(set)
	if digits == "" {
		s.expectMore()
		fail("expected integer")
	}
	return digits
}

// letters reads as much as there is of a word, in either case.
func (s *scanner) letters(word string) (text string) {
	for i := range len(word) {
		one := s.takeOne(word[i:i+1] + upper(word[i:i+1]))
		if one == "" {
			break
		}
		text += one
	}
	return text
}

func (s *scanner) floatText() string {
	text := s.letters("nan")
	if len(text) == 3 {
		return text
	}
	text += s.takeOne("+-")
	infinity := s.letters("inf")
	if text += infinity; len(infinity) == 3 {
		return text
	}
	digits, exponentMarks := decimalDigits+"_", "eEpP"
	if s.take("0") {
		x := s.takeOne("xX")
		if text += "0" + x; x != "" {
			digits, exponentMarks = hexDigits+"_", "pP"
		}
	}
	text += s.takeAll(digits)
	if s.take(".") {
		text += "." + s.takeAll(digits)
	}
	if mark := s.takeOne(exponentMarks); mark != "" {
		text += mark + s.takeOne("+-") + s.takeAll(decimalDigits+"_")
	}
	return text
}

// timesPowerOfTwo returns f × 2**exponent.
func timesPowerOfTwo(f float64, exponent int) float64

// floatFrom also accepts a decimal mantissa with a binary exponent, which %b prints.
func floatFrom(text string, bits int) float64 {
	p := find(text, 'p', 0)
	if p == len(text) || find(text, 'x', 0) < len(text) || find(text, 'X', 0) < len(text) {
		f, err := strconv.ParseFloat(text, bits)
		failIf(err)
		return f
	}
	mantissa, err := strconv.ParseFloat(text[:p], bits)
	exponent := 0
	if err == nil {
		exponent, err = strconv.Atoi(text[p+1:])
	}
	if wrong, ok := err.(*strconv.NumError); ok {
		wrong.Num = text
	}
	failIf(err)
	return timesPowerOfTwo(mantissa, min(max(exponent, -3000), 3000))
}

func (s *scanner) complex(verb rune, partBits int) complex128 {
	const malformed = "syntax error scanning complex number"
	checkVerb(verb, "beEfFgGv", "complex")
	s.startValue()
	parenthesised := s.take("(")
	re := s.floatText()
	im := s.takeOne("+-")
	if im == "" {
		fail(malformed)
	}
	im += s.floatText()
	if !s.take("i") || parenthesised && !s.take(")") {
		fail(malformed)
	}
	return complex(floatFrom(re, partBits), floatFrom(im, partBits))
}

func (s *scanner) str(verb rune) string {
	checkVerb(verb, "svqxX", "string")
	s.startValue()
	switch verb {
	case 'q':
		return s.quoted()
	case 'x', 'X':
		return s.hexPairs()
	}
	return s.word()
}

func (s *scanner) quoted() string {
	quote, text := s.next(), ""
	if quote != '"' && quote != '`' {
		fail("expected quoted string")
	}
	for r := s.required(); r != quote; r = s.required() {
		if text += string(r); r == '\\' && quote == '"' {
			text += string(s.required())
		}
	}
	if quote == '`' {
		return text
	}
	value, err := strconv.Unquote(`"` + text + `"`)
	failIf(err)
	return value
}

func (s *scanner) hexPairs() string {
	var data []byte
	for high := s.takeOne(hexDigits); high != ""; high = s.takeOne(hexDigits) {
		n, err := strconv.ParseUint(high+string(s.required()), 16, 8)
		if err != nil {
			fail("illegal hex digit")
		}
		data = append(data, byte(n))
	}
	if data == nil {
		fail("no hex data for %x string")
	}
	return string(data)
}
