// Buffered reading and writing, and pipes, through readers that hand over little at a time.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
)

type trickle struct{ io.Reader }

func (t trickle) Read(p []byte) (int, error) { return t.Reader.Read(p[:min(3, len(p))]) }

type loud struct{}

func (loud) Write(p []byte) (int, error) { return fmt.Printf("%s", p) }

const text = "héllo wörld\r\n\na line longer than the buffer\r\nend"

func main() {
	for _, split := range []bufio.SplitFunc{bufio.ScanLines, bufio.ScanWords, bufio.ScanRunes} {
		scanner := bufio.NewScanner(trickle{strings.NewReader(text)})
		scanner.Split(split)
		scanner.Buffer(nil, 20)
		for scanner.Scan() {
			fmt.Printf("%q", scanner.Text())
		}
		fmt.Println(scanner.Err())
	}

	reader := bufio.NewReaderSize(trickle{strings.NewReader(text)}, 16)
	fmt.Println(reader.Peek(17))
	fmt.Println(reader.ReadRune())
	fmt.Println(reader.UnreadRune(), reader.UnreadByte())
	for err := error(nil); err == nil; {
		var line []byte
		var partial bool
		line, partial, err = reader.ReadLine()
		fmt.Printf("%q %v %v\n", line, partial, err)
	}

	writer := bufio.NewWriterSize(loud{}, 8)
	for _, word := range strings.Fields(text) {
		writer.WriteString(word)
		writer.WriteRune('€')
		fmt.Print("|")
	}
	fmt.Println(writer.Flush())

	out, in := io.Pipe()
	go func() {
		io.Copy(in, io.MultiReader(strings.NewReader("one "), io.NewSectionReader(strings.NewReader(text), 7, 6)))
		in.CloseWithError(errors.New("enough"))
	}()
	all, err := io.ReadAll(io.TeeReader(trickle{out}, os.Stdout))
	fmt.Println("", len(all), err)
	fmt.Println(in.Write(all))
}
