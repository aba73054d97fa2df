// Package tabwriter aligns text in columns of tab-terminated cells.
package tabwriter

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// The options of a Writer.
const (
	FilterHTML          uint = 1 << iota // tags have no width and entities have width 1
	StripEscape                          // drop the Escape bytes
	AlignRight                           // pad on the left
	DiscardEmptyColumns                  // drop columns of empty cells that \v ends
	TabIndent                            // pad leading empty cells with tabs
	Debug                                // draw | between columns
)

// Escape, on both sides of some text, makes its tabs and newlines ordinary.
const Escape = '\xff'

type cell struct {
	text        string
	width       int
	hard        bool // a \t ended it
	columnWidth int
}

// Writer holds lines back until it knows the widths of their columns.
type Writer struct {
	output                      io.Writer
	minwidth, tabwidth, padding int
	padchar                     byte
	flags                       uint

	lines   [][]*cell
	line    []*cell
	current cell
	piece   string // the end of the current cell, not yet measured
	closer  byte   // ends the escape, tag or entity that piece is in; 0 outside those
}

// NewWriter returns a Writer set up as by Init.
func NewWriter(output io.Writer, minwidth, tabwidth, padding int, padchar byte, flags uint) *Writer {
	return new(Writer).Init(output, minwidth, tabwidth, padding, padchar, flags)
}

// Init resets b. A column is as wide as its widest cell plus padding, and at least minwidth.
func (b *Writer) Init(output io.Writer, minwidth, tabwidth, padding int, padchar byte, flags uint) *Writer {
	if min(minwidth, tabwidth, padding) < 0 {
		panic("negative minwidth, tabwidth, or padding")
	}
	if padchar == '\t' {
		flags &^= AlignRight
	}
	*b = Writer{output: output, minwidth: minwidth, tabwidth: tabwidth, padding: padding, padchar: padchar, flags: flags}
	return b
}

func (b *Writer) has(flag uint) bool { return b.flags&flag != 0 }

// measure moves piece into the current cell, and leaves any escape.
func (b *Writer) measure() {
	switch b.closer {
	case 0:
		b.current.width += utf8.RuneCountInString(b.piece)
	case Escape:
		b.current.width += utf8.RuneCountInString(b.piece)
		if !b.has(StripEscape) {
			b.current.width -= 2
		}
	case ';':
		b.current.width++
	}
	b.current.text += b.piece
	b.piece, b.closer = "", 0
}

func (b *Writer) endCell(hard bool) {
	b.measure()
	b.line = append(b.line, &cell{text: b.current.text, width: b.current.width, hard: hard})
	b.current = cell{}
}

func (b *Writer) closerFor(c byte) byte {
	switch {
	case c == Escape:
		return Escape
	case c == '<' && b.has(FilterHTML):
		return '>'
	case c == '&' && b.has(FilterHTML):
		return ';'
	}
	return 0
}

// Write takes text in, and writes the lines whose columns have ended.
func (b *Writer) Write(buf []byte) (n int, err error) {
	text := string(buf)
	for i, c := range buf {
		kept := text[i : i+1]
		if c == Escape && b.has(StripEscape) {
			kept = ""
		}
		switch {
		case b.closer != 0:
			if c != b.closer {
				continue
			}
			b.piece += text[n:i] + kept
			b.measure()
		case '\t' <= c && c <= '\f':
			b.piece += text[n:i]
			if b.endCell(c == '\t'); c == '\n' || c == '\f' {
				err = b.endLine(c == '\f')
			}
		case b.closerFor(c) != 0:
			b.piece += text[n:i]
			b.measure()
			b.piece, b.closer = kept, b.closerFor(c)
		default:
			continue
		}
		if n = i + 1; err != nil {
			return n, err
		}
	}
	b.piece += text[n:]
	return len(buf), nil
}

// endLine writes what is held if every column ends here, as at a form feed or a line without tabs.
func (b *Writer) endLine(formFeed bool) error {
	single := len(b.line) == 1
	b.lines, b.line = append(b.lines, b.line), nil
	switch {
	case formFeed && b.has(Debug):
		return b.emit("Write", "---\n")
	case formFeed || single:
		return b.emit("Write", "")
	}
	return nil
}

// Flush writes all that is held.
func (b *Writer) Flush() error {
	if b.current.text != "" || b.piece != "" {
		b.endCell(false)
	}
	return b.emit("Flush", "")
}

func (b *Writer) emit(operation, trailer string) error {
	defer func() {
		if thrown := recover(); thrown != nil {
			panic(fmt.Sprintf("tabwriter: panic during %s (%v)", operation, thrown))
		}
	}()
	lines := append(b.lines, b.line)
	b.lines, b.line, b.current, b.closer = nil, nil, cell{}, 0
	b.sizeColumns(lines, 0)
	rows := make([]string, len(lines))
	for i, line := range lines {
		rows[i] = b.render(line)
	}
	text := strings.Join(rows, "\n") + trailer
	if text == "" {
		return nil
	}
	n, err := b.output.Write([]byte(text))
	if err == nil && n != len(text) {
		return io.ErrShortWrite
	}
	return err
}

// sizeColumns finds each run of lines that have a cell in this column. A line's last cell is in no column.
func (b *Writer) sizeColumns(lines [][]*cell, column int) {
	for start := 0; start < len(lines); start++ {
		end, width, blank := start, b.minwidth, true
		for ; end < len(lines) && column < len(lines[end])-1; end++ {
			c := lines[end][column]
			width, blank = max(width, c.width+b.padding), blank && c.width <= 0 && !c.hard
		}
		if blank && b.has(DiscardEmptyColumns) {
			width = 0
		}
		for _, line := range lines[start:end] {
			line[column].columnWidth = width
		}
		b.sizeColumns(lines[start:end], column+1)
		start = end
	}
}

func (b *Writer) render(line []*cell) (row string) {
	indenting := b.has(TabIndent)
	for i, c := range line {
		if i > 0 && b.has(Debug) {
			row += "|"
		}
		indenting = indenting && c.text == ""
		switch {
		case i == len(line)-1:
			row += c.text
		case b.has(AlignRight):
			row += b.filling(c, indenting) + c.text
		default:
			row += c.text + b.filling(c, indenting)
		}
	}
	return row
}

func (b *Writer) filling(c *cell, indenting bool) string {
	if b.padchar != '\t' && !indenting {
		return strings.Repeat(string([]byte{b.padchar}), c.columnWidth-c.width)
	}
	if b.tabwidth == 0 {
		return ""
	}
	stops := func(width int) int { return (width + b.tabwidth - 1) / b.tabwidth }
	return strings.Repeat("\t", stops(stops(c.columnWidth)*b.tabwidth-c.width))
}
