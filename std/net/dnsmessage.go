package net

// The wire format of DNS (RFC 1035), as far as a stub resolver needs it.

import (
	"errors"
	"strings"
)

type recordType int

const (
	typeA     recordType = 1
	typeNS    recordType = 2
	typeCNAME recordType = 5
	typePTR   recordType = 12
	typeMX    recordType = 15
	typeTXT   recordType = 16
	typeAAAA  recordType = 28
	typeSRV   recordType = 33
)

// The bits of a message's flags.
const (
	flagResponse      = 0x8000
	flagAuthoritative = 0x0400
	flagTruncated     = 0x0200
	flagRecurses      = 0x0080
	flagsCode         = 0x000f
)

// maxPacket is the size of answer that a query offers to take over UDP.
const maxPacket = 1232

var errMalformedAnswer = errors.New("cannot unmarshal DNS message")

// isDomainName reports whether name has labels of letters, digits, "_" and inner "-", and is not all digits.
func isDomainName(name string) bool {
	if name == "." {
		return true
	}
	name = strings.TrimSuffix(name, ".")
	for _, label := range strings.Split(name, ".") {
		if label == "" || len(label) > 63 || label[0] == '-' || label[len(label)-1] == '-' ||
			strings.Trim(label, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-") != "" {
			return false
		}
	}
	return len(name) <= 253 && strings.Trim(name, "0123456789.") != ""
}

// A question asks for the records of one type. Its name ends in a dot.
type question struct {
	id   int
	name string
	kind recordType
}

func (q question) encode() []byte {
	// Recursion is desired, and there is one question and one additional record.
	message := []byte{byte(q.id >> 8), byte(q.id), 1, 0, 0, 1, 0, 0, 0, 0, 0, 1}
	for _, label := range strings.Split(q.name, ".") {
		if label != "" {
			message = append(append(message, byte(len(label))), label...)
		}
	}
	message = append(message, 0, 0, byte(q.kind), 0, 1)
	// The additional record is that of EDNS (RFC 6891).
	return append(message, 0, 0, 41, maxPacket>>8, maxPacket&0xff, 0, 0, 0, 0, 0, 0)
}

// A cursor reads a part of a message. Past the end of that it gives zeros, and is broken.
type cursor struct {
	message []byte
	at, end int
	broken  bool
}

func (c *cursor) bytes(count int) []byte {
	if c.at+count > c.end {
		c.broken = true
		return make([]byte, count)
	}
	c.at += count
	return c.message[c.at-count : c.at]
}

func (c *cursor) uint16() int {
	pair := c.bytes(2)
	return int(pair[0])<<8 | int(pair[1])
}

func (c *cursor) name() string {
	const maxJumps = 10
	name, source := "", c
	for jumps := 0; !source.broken && jumps <= maxJumps && len(name) <= 254; {
		switch size := int(source.bytes(1)[0]); {
		case source.broken:
		case size == 0 && name == "":
			return "."
		case size == 0:
			return name
		case size >= 0xc0:
			target := (size-0xc0)<<8 | int(source.bytes(1)[0])
			source = &cursor{c.message, target, len(c.message), source.broken}
			jumps++
		default:
			label := string(source.bytes(size))
			source.broken = source.broken || size > 63 || strings.Contains(label, ".")
			name += label + "."
		}
	}
	c.broken = true
	return ""
}

// A record is a line of an answer. Only the fields of its type are set.
type record struct {
	owner   string
	kind    recordType
	ip      IP
	target  string
	text    string
	numbers [3]uint16
}

func (c *cursor) record() (r record) {
	r.owner, r.kind = c.name(), recordType(c.uint16())
	c.bytes(6)
	size := c.uint16()
	data := cursor{c.message, c.at, c.at + size, false}
	if c.bytes(size); c.broken {
		return r
	}
	switch r.kind {
	case typeA:
		r.ip = data.bytes(IPv4len)
	case typeAAAA:
		r.ip = data.bytes(IPv6len)
	case typeTXT:
		for data.at < data.end && !data.broken {
			r.text += string(data.bytes(int(data.bytes(1)[0])))
		}
	case typeMX:
		r.numbers[0], r.target = uint16(data.uint16()), data.name()
	case typeSRV:
		for i := range r.numbers {
			r.numbers[i] = uint16(data.uint16())
		}
		r.target = data.name()
	case typeNS, typeCNAME, typePTR:
		r.target = data.name()
	}
	c.broken = data.broken
	return r
}

// An answer is a server's response to a question.
type answer struct {
	flags      int
	records    []record
	additional int
	malformed  bool
}

// decode returns nil for a message that is no response to q.
func (q question) decode(message []byte) *answer {
	c := cursor{message: message, end: len(message)}
	id, flags, questions, count, _, additional := c.uint16(), c.uint16(), c.uint16(), c.uint16(), c.uint16(), c.uint16()
	name, kind, class := c.name(), recordType(c.uint16()), c.uint16()
	if c.broken || id != q.id || flags&flagResponse == 0 || questions != 1 ||
		!strings.EqualFold(name, q.name) || kind != q.kind || class != 1 {
		return nil
	}
	a := &answer{flags: flags, additional: additional}
	for ; count > 0 && !c.broken; count-- {
		a.records = append(a.records, c.record())
	}
	a.malformed = c.broken
	return a
}
