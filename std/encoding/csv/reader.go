// Package csv handles the tables of RFC 4180, in both directions.
package csv

import (
	"bufio"
	"errors"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The errors that a ParseError wraps. Nothing returns ErrTrailingComma.
var (
	ErrBareQuote     = errors.New(`bare " in non-quoted-field`)
	ErrQuote         = errors.New(`extraneous or missing " in quoted-field`)
	ErrFieldCount    = errors.New("wrong number of fields")
	ErrTrailingComma = errors.New("extra delimiter at end of line")
)

var errBadDelimiter = errors.New("csv: invalid field or comment delimiter")

func isDelimiter(r rune) bool {
	return utf8.ValidRune(r) && !strings.ContainsRune("\x00\"\r\n\ufffd", r)
}

// ParseError reports a malformed record. Lines and columns count from 1, columns in bytes.
type ParseError struct {
	StartLine int // where the record starts
	Line      int
	Column    int
	Err       error
}

func (e *ParseError) Error() string {
	reason := "<nil>"
	if e.Err != nil {
		reason = e.Err.Error()
	}
	if e.Err == ErrFieldCount {
		return "record on line " + strconv.Itoa(e.Line) + ": " + reason
	}
	text := "parse error on line " + strconv.Itoa(e.Line) + ", column " + strconv.Itoa(e.Column) + ": " + reason
	if e.StartLine != e.Line {
		return "record on line " + strconv.Itoa(e.StartLine) + "; " + text
	}
	return text
}

// Unwrap returns the kind of error.
func (e *ParseError) Unwrap() error { return e.Err }

// Reader reads records. It skips empty lines, and reads \r\n as \n.
type Reader struct {
	Comma            rune // separates fields
	Comment          rune // if not 0, starts a line to skip
	FieldsPerRecord  int  // the count to insist on; 0 for that of the first record, negative for none
	LazyQuotes       bool // let stray quotes stand for themselves
	TrimLeadingSpace bool // drop the space before each field
	ReuseRecord      bool // let Read return the same slice each time
	TrailingComma    bool // Deprecated: it has no effect.

	input     *bufio.Reader
	offset    int64
	linesRead int
	line      string // the current line, with its \n
	rest      string // what is left of it
	lineOf    int    // its number
	readErr   error
	places    []int // the line and column of each field of the last record
	recycled  []string
}

// NewReader returns a reader of the records in r.
func NewReader(r io.Reader) *Reader { return &Reader{Comma: ',', input: bufio.NewReader(r)} }

// InputOffset returns how many bytes the records so far took up.
func (r *Reader) InputOffset() int64 { return r.offset }

// FieldPos returns where a field of the last record starts.
func (r *Reader) FieldPos(field int) (line, column int) {
	if field < 0 || 2*field >= len(r.places) {
		panic("out of range index passed to FieldPos")
	}
	return r.places[2*field], r.places[2*field+1]
}

// Read returns the next record, or as many of its fields as came before an error.
func (r *Reader) Read() (record []string, err error) {
	if !r.ReuseRecord {
		return r.record(nil)
	}
	r.recycled, err = r.record(r.recycled[:0])
	return r.recycled, err
}

// ReadAll returns the remaining records. The end of the input is not an error.
func (r *Reader) ReadAll() (records [][]string, err error) {
	for {
		switch record, err := r.record(nil); err {
		case nil:
			records = append(records, record)
		case io.EOF:
			return records, nil
		default:
			return nil, err
		}
	}
}

// nextLine reports whether the input had any text left. If not, the current line stays for errors to point at.
func (r *Reader) nextLine() bool {
	line, err := r.input.ReadString('\n')
	r.offset += int64(len(line))
	r.linesRead++
	if err == io.EOF && line != "" {
		line, err = strings.TrimSuffix(line, "\r"), nil
	} else if strings.HasSuffix(line, "\r\n") {
		line = line[:len(line)-2] + "\n"
	}
	if r.rest, r.readErr = line, err; line != "" {
		r.line, r.lineOf = line, r.linesRead
	}
	return line != ""
}

func (r *Reader) column() int { return len(r.line) - len(r.rest) + 1 }

func (r *Reader) isSkipped(line string) bool {
	return line == "" || line == "\n" || r.Comment != 0 && strings.HasPrefix(line, string(r.Comment))
}

func (r *Reader) record(fields []string) ([]string, error) {
	if r.Comma == r.Comment || !isDelimiter(r.Comma) || r.Comment != 0 && !isDelimiter(r.Comment) {
		return nil, errBadDelimiter
	}
	for r.nextLine(); r.readErr == nil && r.isSkipped(r.rest); {
		r.nextLine()
	}
	if r.readErr == io.EOF {
		return nil, io.EOF
	}
	start := r.linesRead
	fields, fault := r.fields(fields)
	err := r.readErr
	if fault != nil {
		err = &ParseError{start, r.lineOf, r.column(), fault}
	}
	if r.FieldsPerRecord == 0 {
		r.FieldsPerRecord = len(fields)
	} else if err == nil && r.FieldsPerRecord > 0 && r.FieldsPerRecord != len(fields) {
		err = &ParseError{start, start, 1, ErrFieldCount}
	}
	return fields, err
}

func (r *Reader) fields(fields []string) ([]string, error) {
	comma := string(r.Comma)
	r.places = r.places[:0]
	for more := true; more; r.rest, more = strings.CutPrefix(r.rest, comma) {
		if r.TrimLeadingSpace {
			if trimmed := strings.TrimLeftFunc(r.rest, unicode.IsSpace); trimmed != "" || !strings.HasSuffix(r.rest, "\n") {
				r.rest = trimmed
			} else {
				r.rest = "\n"
			}
		}
		line, column := r.lineOf, r.column()
		var field string
		var fault error
		if r.rest != "" && r.rest[0] == '"' {
			field, fault = r.quotedField(comma)
		} else {
			field, fault = r.plainField(comma)
		}
		if fault != nil {
			return fields, fault
		}
		fields, r.places = append(fields, field), append(r.places, line, column)
	}
	return fields, nil
}

func (r *Reader) plainField(comma string) (string, error) {
	end := strings.Index(r.rest, comma)
	if end < 0 {
		end = len(strings.TrimSuffix(r.rest, "\n"))
	}
	field := r.rest[:end]
	if quote := strings.IndexByte(field, '"'); quote >= 0 && !r.LazyQuotes {
		r.rest = r.rest[quote:]
		return "", ErrBareQuote
	}
	r.rest = r.rest[end:]
	return field, nil
}

func (r *Reader) quotedField(comma string) (field string, fault error) {
	r.rest = r.rest[1:]
	for {
		text, after, found := strings.Cut(r.rest, `"`)
		field, r.rest = field+text, r.rest[len(text):]
		switch {
		case !found && r.readErr == nil && r.nextLine():
		case !found:
			if r.readErr == io.EOF {
				r.readErr = nil
			}
			if r.readErr == nil && !r.LazyQuotes {
				return "", ErrQuote
			}
			return field, nil
		case after == "" || after == "\n" || strings.HasPrefix(after, comma):
			r.rest = after
			return field, nil
		case after[0] == '"':
			field, r.rest = field+`"`, after[1:]
		case r.LazyQuotes:
			field, r.rest = field+`"`, after
		default:
			return "", ErrQuote
		}
	}
}
