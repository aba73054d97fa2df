package csv

import (
	"bufio"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Writer writes records through a buffer, which must be flushed.
type Writer struct {
	Comma   rune // separates fields
	UseCRLF bool // end lines with \r\n
	output  *bufio.Writer
}

// NewWriter returns a writer of records to w.
func NewWriter(w io.Writer) *Writer { return &Writer{Comma: ',', output: bufio.NewWriter(w)} }

// Write writes one record, with quotes where they are needed.
func (w *Writer) Write(record []string) error {
	if !isDelimiter(w.Comma) {
		return errBadDelimiter
	}
	comma, line := string(w.Comma), ""
	for i, field := range record {
		if i > 0 {
			line += comma
		}
		if needsQuotes(field, comma) {
			field = `"` + strings.ReplaceAll(field, `"`, `""`) + `"`
		}
		line += field
	}
	if line += "\n"; w.UseCRLF {
		line = strings.ReplaceAll(strings.ReplaceAll(line, "\r", ""), "\n", "\r\n")
	}
	_, err := w.output.WriteString(line)
	return err
}

// needsQuotes also holds for \. alone, which ends the data for Postgres.
func needsQuotes(field, comma string) bool {
	first, _ := utf8.DecodeRuneInString(field)
	return unicode.IsSpace(first) || field == `\.` || strings.Contains(field, comma) || strings.ContainsAny(field, "\"\r\n")
}

// WriteAll writes the records and flushes.
func (w *Writer) WriteAll(records [][]string) error {
	for _, record := range records {
		if err := w.Write(record); err != nil {
			return err
		}
	}
	return w.output.Flush()
}

// Flush writes what is buffered. Error tells whether that worked.
func (w *Writer) Flush() { w.output.Flush() }

// Error returns the error of any earlier Write or Flush.
func (w *Writer) Error() error {
	_, err := w.output.Write(nil)
	return err
}
