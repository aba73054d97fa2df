//go:build ignore

// This program runs cases for fmt and strconv and prints one line for each.
// A case is a line of fields: the name of an operation, then its arguments in hexadecimal.
package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"reflect"
	"strconv"
	"strings"
)

type (
	name    string
	level   int
	failure struct{ code int }
	verbose struct{}
	fragile struct{}
	inner   struct{ L level }
	record  struct {
		inner
		A any
		b level
		E error
		M map[string][]byte
		P *int
	}
)

func (l level) String() string            { return "level" + strconv.Itoa(int(l)) }
func (f *failure) Error() string          { return "failure " + strconv.Itoa(f.code) }
func (f failure) GoString() string        { return "makeFailure()" }
func (fragile) String() string            { panic("broken") }
func (verbose) Format(f fmt.State, c rune) { io.WriteString(f, fmt.FormatString(f, c)) }

// operand makes a value of one of many types from the bits and the text.
func operand(choice int, bits uint64, text string) any {
	f := math.Float64frombits(bits)
	all := []any{
		nil, bits&1 == 0, int(bits), int8(bits), uint8(bits), int32(bits), uint16(bits), bits, uintptr(bits),
		f, f, float32(f), complex(f, -1), complex(float32(2.5), float32(f)),
		text, text, name(text), []byte(text), [2]byte{1, byte(bits)}, []rune(text), []string{text, ""}, []byte(nil),
		level(bits), &failure{3}, (*failure)(nil), failure{}, verbose{}, fragile{}, errors.New(text),
		&record{inner{1}, f, 2, nil, map[string][]byte{text: nil, "k": {1}}, nil}, []any{nil, level(1), text},
		map[float64]bool{f: true, 0.5: false}, map[inner]int(nil), (func())(nil), struct{}{},
		reflect.ValueOf(text), reflect.ValueOf(record{b: 4}).Field(2), reflect.ValueOf(record{}).Field(3), reflect.Value{},
	}
	return all[choice%len(all)]
}

func targets(kinds string) (pointers []any) {
	for _, kind := range kinds {
		all := []any{
			new(int), new(int8), new(uint16), new(uint64), new(rune), new(level), new(bool), new(float64), new(float32),
			new(complex128), new(string), new(name), new([]byte), new([]int), 3,
		}
		pointers = append(pointers, all[int(kind)%len(all)])
	}
	return pointers
}

func scanned(pointers []any, n int, err error) string {
	text := fmt.Sprint(n, err)
	for _, p := range pointers {
		text += fmt.Sprintf(" %#v", reflect.Indirect(reflect.ValueOf(p)))
	}
	return text
}

func run(op string, a []string) string {
	number := func(i int) int { n, _ := strconv.Atoi(a[i]); return n }
	bits := func(i int) uint64 { n, _ := strconv.ParseUint(a[i], 10, 64); return n }
	switch op {
	case "Sprintf", "Errorf", "Sprint":
		var operands []any
		for i := 1; i < len(a); i += 3 {
			operands = append(operands, operand(number(i), bits(i+1), a[i+2]))
		}
		if op == "Sprint" {
			return fmt.Sprint(operands...) + fmt.Sprintln(operands...)
		} else if op == "Sprintf" {
			return fmt.Sprintf(a[0], operands...)
		}
		err := fmt.Errorf(a[0], operands...)
		return fmt.Sprintf("%T %v %v", err, err, errors.Unwrap(err))
	case "Sscan":
		p, q := targets(a[1]), targets(a[1])
		n, err := fmt.Sscan(a[0], p...)
		reader := strings.NewReader(a[0])
		m, errLine := fmt.Fscanln(struct{ io.Reader }{reader}, q...)
		return fmt.Sprintln(scanned(p, n, err), scanned(q, m, errLine), reader.Len())
	case "Sscanf":
		p := targets(a[1])
		n, err := fmt.Sscanf(a[0], a[2], p...)
		return scanned(p, n, err)
	case "FormatFloat":
		return strconv.FormatFloat(math.Float64frombits(bits(0)), a[1][0], number(2), number(3))
	case "ParseFloat":
		f, err := strconv.ParseFloat(a[0], number(1))
		z, errComplex := strconv.ParseComplex(a[0], 2*number(1))
		return fmt.Sprintf("%b %v %b %v", f, err, z, errComplex)
	case "ParseInt":
		return fmt.Sprint(strconv.ParseInt(a[0], number(1), number(2))) +
			fmt.Sprint(strconv.ParseUint(a[0], number(1), number(2))) + fmt.Sprint(strconv.Atoi(a[0]))
	case "Quote":
		return fmt.Sprint(strconv.Quote(a[0]), strconv.QuoteToASCII(a[0]), strconv.QuoteToGraphic(a[0]), strconv.CanBackquote(a[0]))
	case "Unquote":
		return fmt.Sprint(strconv.Unquote(a[0])) + fmt.Sprint(strconv.QuotedPrefix(a[0])) + fmt.Sprint(strconv.UnquoteChar(a[0], '"'))
	}
	panic("no operation " + op)
}

func main() {
	data, err := os.ReadFile(os.Args[1])
	if err != nil {
		panic(err)
	}
	for line := range strings.Lines(string(data)) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), " ")
		for i := 1; i < len(fields); i++ {
			var decoded []byte
			for j := 0; j < len(fields[i]); j += 2 {
				b, _ := strconv.ParseUint(fields[i][j:j+2], 16, 8)
				decoded = append(decoded, byte(b))
			}
			fields[i] = string(decoded)
		}
		fmt.Println(strconv.QuoteToASCII(run(fields[0], fields[1:])))
	}
}
