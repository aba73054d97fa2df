//go:build ignore

// This program runs cases for regexp and encoding/json and prints one line for each.
// A case is a line of fields: the name of an operation, then its arguments in hexadecimal.
package main

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing/iotest"
	"time"
)

func search(mode, pattern, text, template string) []any {
	compile := regexp.Compile
	if mode == "posix" {
		compile = regexp.CompilePOSIX
	}
	re, err := compile(pattern)
	if err != nil {
		return []any{err}
	}
	if mode == "longest" {
		re.Longest()
	}
	return []any{
		re.MatchString(text), re.FindAllStringSubmatchIndex(text, -1), re.FindAllIndex([]byte(text), 3),
		re.FindReaderSubmatchIndex(strings.NewReader(text)), re.Split(text, -1), re.ReplaceAllString(text, template),
		re.SubexpNames(),
	}
}

type Embedded struct {
	Quoted int8   `json:",string"`
	Hidden string `json:"renamed,omitempty"`
}

type record struct {
	Int   int
	Small uint8
	Big   uint64
	Float float32
	Text  *string
	Bytes []byte
	Any   any
	List  []float64
	Pair  [2]bool
	*Embedded
	ByNumber map[int]string
	Next     *record         `json:",omitempty"`
	Raw      json.RawMessage `json:",omitempty"`
	When     time.Time       `json:",omitzero"`
	Number   json.Number
}

func located(err error) string {
	switch err := err.(type) {
	case *json.SyntaxError:
		return fmt.Sprint(err, "@", err.Offset)
	case *json.UnmarshalTypeError:
		return fmt.Sprint(err, "@", err.Offset)
	}
	return fmt.Sprint(err)
}

func roundTrip(document string, target any) []any {
	decodeErr := json.Unmarshal([]byte(document), target)
	text, err := json.Marshal(target)
	return []any{located(decodeErr), string(text), err}
}

func tokens(document string) (seen []any) {
	decoder := json.NewDecoder(iotest.HalfReader(strings.NewReader(document)))
	for {
		token, err := decoder.Token()
		if seen = append(seen, token, decoder.InputOffset()); err != nil {
			return append(seen, located(err))
		}
	}
}

func run(operation string, args []string) []any {
	switch operation {
	case "struct":
		return roundTrip(args[0], new(record))
	case "generic":
		return roundTrip(args[0], new(any))
	case "tokens":
		return tokens(args[0])
	case "layout":
		var out bytes.Buffer
		document := []byte(args[0])
		json.HTMLEscape(&out, document)
		return []any{json.Valid(document), located(json.Compact(&out, document)), located(json.Indent(&out, document, ">", "\t")), &out}
	}
	return search(operation, args[0], args[1], args[2])
}

func main() {
	data, err := os.ReadFile(os.Args[1])
	if err != nil {
		panic(err)
	}
	for line := range strings.Lines(string(data)) {
		operation, rest, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ")
		var args []string
		for field := range strings.SplitSeq(rest, " ") {
			arg, _ := hex.DecodeString(field)
			args = append(args, string(arg))
		}
		fmt.Printf("%+q\n", fmt.Sprintln(run(operation, args)...))
	}
}
