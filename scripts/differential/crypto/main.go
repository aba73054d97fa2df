//go:build ignore

// "make SEED COUNT" prints cases, and "judge FILE" prints a verdict for each. A case is a line of fields: whether it
// has to be accepted, the name of an operation, then its arguments in hexadecimal.
package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/asn1"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type sample struct {
	operation string
	args      [][]byte
}

func (s sample) print(mark string) {
	line := mark + " " + s.operation
	for _, arg := range s.args {
		line += " " + hex.EncodeToString(arg)
	}
	fmt.Println(line)
}

var dice *rand.Rand

func roll(seed string)           { dice = rand.New(rand.NewChaCha8(sha256.Sum256([]byte(seed)))) }
func chance(oneIn int) bool      { return dice.IntN(oneIn) == 0 }
func pick[T any](choices ...T) T { return choices[dice.IntN(len(choices))] }
func word(choices string) string { return pick(strings.Split(choices, " ")...) }

func some[T any](oneIn int, next func() T) (list []T) {
	for more := chance(oneIn); more; more = chance(2) {
		list = append(list, next())
	}
	return list
}

func noise(size int) []byte {
	b := make([]byte, size)
	for i := range b {
		b[i] = byte(dice.Uint32())
	}
	return b
}

func damageBytes(b []byte) []byte {
	at := dice.IntN(len(b) + 1)
	switch how := dice.IntN(8); {
	case at == len(b) || how == 0:
		return slices.Concat(b[:at], []byte{pick[byte](0, 0x80, 0xff, '.', '@', '0')}, b[at:])
	case how == 1:
		return b[:at]
	case how == 2:
		return slices.Concat(b[:at], b[at+1:])
	case how == 3:
		return bytes.Repeat([]byte{pick[byte](0, 0xff)}, len(b))
	}
	return slices.Concat(b[:at], []byte{b[at] ^ 1<<dice.IntN(8)}, b[at+1:])
}

// damage mostly changes one element deep inside, and keeps the lengths around it right.
func damage(b []byte) []byte {
	var elements []asn1.RawValue
	for rest := b; len(rest) > 0; {
		var e asn1.RawValue
		if rest, _ = asn1.Unmarshal(rest, &e); e.FullBytes == nil {
			return damageBytes(b)
		}
		elements = append(elements, e)
	}
	if len(elements) == 0 || chance(25) {
		return damageBytes(b)
	}
	// Of two picks the longer, since that is where the structure is.
	at := slices.MaxFunc([]int{dice.IntN(len(elements)), dice.IntN(len(elements))}, func(i, j int) int {
		return len(elements[i].Bytes) - len(elements[j].Bytes)
	})
	e := &elements[at]
	switch dice.IntN(30) {
	case 0:
		elements = slices.Delete(elements, at, at+1)
	case 1:
		elements = slices.Insert(elements, at, pick(elements...))
	case 2:
		e.FullBytes, e.Tag = nil, pick(0, 1, 2, 3, 4, 6, 12, 16, 17, 18, 19, 20, 22, 23, 24, 27, 30, 31)
	case 3:
		e.FullBytes, e.Bytes = nil, nil
	default:
		e.FullBytes, e.Bytes = nil, damage(e.Bytes)
	}
	var joined []byte
	for _, e := range elements {
		joined = append(joined, must(asn1.Marshal(e))...)
	}
	return joined
}

func makeCases(seed string, count int) {
	roll(seed)
	cheap, costly := makeSamples()
	for _, s := range slices.Concat(cheap, costly) {
		s.print("sound")
	}
	for i := range count {
		s := pick(cheap...)
		switch i % 20 {
		case 0, 1:
			sample{"chain", [][]byte{noise(8)}}.print("any")
			continue
		case 2:
			s = pick(costly...)
		}
		s.args = slices.Clone(s.args)
		at := dice.IntN(len(s.args))
		s.args[at] = damage(s.args[at])
		s.print("any")
	}
}

var address = regexp.MustCompile(`:0x[0-9a-f]+`)

func judge(operation string, args [][]byte) (verdict string) {
	defer func() {
		if fault := recover(); fault != nil {
			verdict = fmt.Sprint("panic ", fault)
		}
	}()
	value, err := operations[operation](args)
	if err != nil {
		return "refused " + strconv.Quote(address.ReplaceAllString(err.Error(), ""))
	}
	text, err := json.Marshal(value)
	return fmt.Sprintf("accepted %.8x %v", sha256.Sum256(text), err)
}

func main() {
	if os.Args[1] == "make" {
		makeCases(os.Args[2], must(strconv.Atoi(os.Args[3])))
		return
	}
	for _, line := range strings.Split(string(must(os.ReadFile(os.Args[2]))), "\n") {
		fields := strings.Split(line, " ")
		var args [][]byte
		for _, field := range fields[2:] {
			args = append(args, must(hex.DecodeString(field)))
		}
		fmt.Println(judge(fields[1], args))
	}
}
