package textproto

import (
	"bufio"
	"fmt"
	"internal/httplex"
	"io"
	"strconv"
	"strings"
)

// An Error is a numeric response that was not expected.
type Error struct {
	Code int
	Msg  string
}

// Error returns the code and the message.
func (e *Error) Error() string { return fmt.Sprintf("%03d %q", e.Code, e.Msg) }

// A ProtocolError describes a malformed message.
type ProtocolError string

// Error returns the text.
func (p ProtocolError) Error() string { return string(p) }

// A Reader reads lines, headers and responses.
type Reader struct {
	R   *bufio.Reader
	dot *dotBlock
}

// NewReader returns a Reader of r.
func NewReader(r *bufio.Reader) *Reader { return &Reader{R: r} }

// ReadLine returns a line without its ending.
func (r *Reader) ReadLine() (string, error) {
	if block := r.dot; block != nil {
		io.Copy(io.Discard, block)
		r.dot = nil
	}
	return r.line()
}

func (r *Reader) line() (line string, err error) {
	for more := true; more; {
		var part []byte
		if part, more, err = r.R.ReadLine(); err != nil {
			return "", err
		}
		line += string(part)
	}
	return line, nil
}

func asBytes(line string, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return []byte(line), nil
}

// ReadLineBytes is ReadLine for bytes.
func (r *Reader) ReadLineBytes() ([]byte, error) { return asBytes(r.ReadLine()) }

func (r *Reader) atIndentedLine() bool {
	next, _ := r.R.Peek(1)
	return len(next) == 1 && (next[0] == ' ' || next[0] == '\t')
}

// ReadContinuedLine returns a line joined, by single spaces, with the indented lines that follow it.
func (r *Reader) ReadContinuedLine() (string, error) {
	line, err := r.ReadLine()
	if line == "" {
		return "", err
	}
	return r.continued(line), nil
}

func (r *Reader) continued(line string) string {
	line = strings.Trim(line, " \t")
	for r.atIndentedLine() {
		more, _ := r.line()
		line += " " + strings.Trim(more, " \t")
	}
	return line
}

// ReadContinuedLineBytes is ReadContinuedLine for bytes.
func (r *Reader) ReadContinuedLineBytes() ([]byte, error) { return asBytes(r.ReadContinuedLine()) }

// ReadMIMEHeader reads "Key: value" lines up to a blank one.
func (r *Reader) ReadMIMEHeader() (MIMEHeader, error) {
	header := MIMEHeader{}
	if r.atIndentedLine() {
		line, _ := r.line()
		return header, ProtocolError(fmt.Sprintf("malformed MIME header initial line: %q", line))
	}
	for {
		line, err := r.ReadLine()
		if line == "" {
			return header, err
		}
		if !strings.Contains(line, ":") {
			return header, ProtocolError(fmt.Sprintf("malformed MIME header: missing colon: %q", line))
		}
		line = r.continued(line)
		key, value, _ := strings.Cut(line, ":")
		// A key with a space is kept as it is, for the caller to judge.
		key = CanonicalMIMEHeaderKey(key)
		if !httplex.IsToken(key) && !httplex.IsToken(strings.ReplaceAll(key, " ", "-")) || !httplex.IsFieldValue(value) {
			return header, ProtocolError(fmt.Sprintf("malformed MIME header line: %q", key+":"+value))
		}
		header[key] = append(header[key], strings.TrimLeft(value, " \t"))
	}
}

// parseCodeLine reads "220 text", or "220-text" if more lines follow. The expected code may be a prefix, or 0 for any.
func parseCodeLine(line string, expected int) (code int, continued bool, message string, err error) {
	if len(line) < 4 || line[3] != ' ' && line[3] != '-' {
		return 0, false, "", ProtocolError(fmt.Sprintf("short response: %q", line))
	}
	if code, _ = strconv.Atoi(line[:3]); code < 100 {
		return code, line[3] == '-', "", ProtocolError(fmt.Sprintf("invalid response code: %q", line))
	}
	if 0 < expected && expected < 1000 && !strings.HasPrefix(line, strconv.Itoa(expected)) {
		err = &Error{code, line[4:]}
	}
	return code, line[3] == '-', line[4:], err
}

// ReadCodeLine reads a response of one line.
func (r *Reader) ReadCodeLine(expectCode int) (code int, message string, err error) {
	line, err := r.ReadLine()
	if err != nil {
		return 0, "", err
	}
	code, continued, message, err := parseCodeLine(line, expectCode)
	if continued && err == nil {
		err = ProtocolError(fmt.Sprintf("unexpected multi-line response: %q", message))
	}
	return code, message, err
}

// ReadResponse reads a response of any number of lines.
func (r *Reader) ReadResponse(expectCode int) (code int, message string, err error) {
	line, err := r.ReadLine()
	if err != nil {
		return 0, "", err
	}
	code, continued, message, verdict := parseCodeLine(line, expectCode)
	for continued {
		if line, err = r.ReadLine(); err != nil {
			return 0, "", err
		}
		if again, more, text, err := parseCodeLine(line, 0); err == nil && again == code {
			line, continued = text, more
		}
		message += "\n" + line
		verdict = withMessage(verdict, code, message)
	}
	return code, message, verdict
}

func withMessage(verdict error, code int, message string) error {
	if verdict == nil {
		return nil
	}
	return &Error{code, message}
}

// DotReader reads the block that a line of one dot ends, undoing its escapes and turning its line ends into "\n".
func (r *Reader) DotReader() io.Reader {
	if r.dot != nil {
		io.Copy(io.Discard, r.dot)
	}
	r.dot = &dotBlock{from: r}
	return r.dot
}

type dotBlock struct {
	from   *Reader
	unread string
	err    error
}

func (d *dotBlock) Read(b []byte) (int, error) {
	for d.unread == "" && d.err == nil {
		switch line, err := d.from.line(); {
		case err == io.EOF:
			d.err = io.ErrUnexpectedEOF
		case err != nil:
			d.err = err
		case line == ".":
			d.err = io.EOF
		default:
			d.unread = strings.TrimPrefix(line, ".") + "\n"
		}
	}
	if d.unread == "" {
		return 0, d.err
	}
	n := copy(b, d.unread)
	d.unread = d.unread[n:]
	return n, nil
}

// ReadDotBytes returns all of a DotReader.
func (r *Reader) ReadDotBytes() ([]byte, error) { return io.ReadAll(r.DotReader()) }

// ReadDotLines returns the lines of a DotReader.
func (r *Reader) ReadDotLines() (lines []string, err error) {
	block, err := r.ReadDotBytes()
	for line := range strings.Lines(string(block)) {
		lines = append(lines, strings.TrimSuffix(line, "\n"))
	}
	return lines, err
}
