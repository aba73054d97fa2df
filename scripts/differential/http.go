//go:build ignore

// This program is both peers of the comparison of net/http. "serve" listens on loopback until its input ends, and
// "ask ADDRESSES CASES" prints a line for each case. A case is a line of fields: the name of an operation, then its
// arguments in hexadecimal.
package main

import (
	"bufio"
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httputil"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing/iotest"
	"time"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func decode(field string) string { return string(must(hex.DecodeString(field))) }

// digest keeps a long body's line short.
func digest(data []byte) string {
	sum := uint32(0)
	for _, b := range data {
		sum = sum*31 + uint32(b)
	}
	return fmt.Sprintf("%d:%x:%q", len(data), sum, data[:min(len(data), 700)])
}

func describeBody(body io.ReadCloser) string {
	data, err := io.ReadAll(body)
	return fmt.Sprint(digest(data), " ", err, " ", body.Close())
}

func describeRequest(r *http.Request) string {
	head := fmt.Sprintf("%q %q %q %q %q %q %d %q %v %q", r.Method, r.RequestURI, r.URL, r.Proto, r.Host, r.Header,
		r.ContentLength, r.TransferEncoding, r.Close, r.Trailer)
	body := describeBody(r.Body)
	return fmt.Sprintf("%s %s %q", head, body, r.Trailer)
}

func describeResponse(r *http.Response) string {
	head := fmt.Sprintf("%q %d %q %q %d %q %v %v %q", r.Status, r.StatusCode, r.Proto, r.Header, r.ContentLength,
		r.TransferEncoding, r.Close, r.Uncompressed, r.Trailer)
	body := describeBody(r.Body)
	return fmt.Sprintf("%s %s %q", head, body, r.Trailer)
}

// obey is a handler that takes the steps in a request's field "Do", which has one word for each.
func obey(w http.ResponseWriter, r *http.Request) {
	for step := range strings.FieldsSeq(r.Header.Get("Do")) {
		verb, argument, _ := strings.Cut(step, "=")
		number, _ := strconv.Atoi(argument)
		switch verb {
		case "echo":
			io.WriteString(w, describeRequest(r))
		case "read":
			io.CopyN(io.Discard, r.Body, int64(number))
		case "limit":
			r.Body = http.MaxBytesReader(w, r.Body, int64(number))
		case "status":
			if number >= 100 && number <= 999 {
				w.WriteHeader(number)
			}
		case "write":
			w.Write(bytes.Repeat([]byte("x"), min(max(number, 0), 1<<16)))
		case "flush":
			w.(http.Flusher).Flush()
		case "abort":
			panic(http.ErrAbortHandler)
		default:
			w.Header().Add(verb, argument)
		}
	}
}

// recite answers a request, whatever it is, with the bytes that its path spells in hexadecimal.
func recite(conn net.Conn) {
	defer conn.Close()
	if r, err := http.ReadRequest(bufio.NewReader(conn)); err == nil {
		io.WriteString(conn, decode(r.URL.Path[1:]))
	}
}

func serve() {
	handled, recited := must(net.Listen("tcp", "127.0.0.1:0")), must(net.Listen("tcp", "127.0.0.1:0"))
	go (&http.Server{Handler: http.HandlerFunc(obey), MaxHeaderBytes: 1 << 14}).Serve(handled)
	go func() {
		for {
			go recite(must(recited.Accept()))
		}
	}()
	fmt.Printf("%s,%s\n", handled.Addr(), recited.Addr())
	io.Copy(io.Discard, os.Stdin)
}

// source gives a message whole, or a byte at a time.
func source(text, pace string) *bufio.Reader {
	if pace == "slowly" {
		return bufio.NewReader(iotest.OneByteReader(strings.NewReader(text)))
	}
	return bufio.NewReader(strings.NewReader(text))
}

func parseRequest(text, pace string) string {
	in := source(text, pace)
	r, err := http.ReadRequest(in)
	if err != nil {
		return err.Error()
	}
	described := describeRequest(r)
	var written bytes.Buffer
	err = must(http.ReadRequest(source(text, ""))).Write(&written)
	return fmt.Sprintf("%s; left %s; written %s", described, leftIn(in, described), outcome(written.Bytes(), err))
}

func parseResponse(text, pace, method string) string {
	in, asked := source(text, pace), &http.Request{Method: method}
	r, err := http.ReadResponse(in, asked)
	if err != nil {
		return err.Error()
	}
	described := describeResponse(r)
	dumped, err := httputil.DumpResponse(must(http.ReadResponse(source(text, ""), asked)), true)
	return fmt.Sprintf("%s; left %s; dumped %s", described, leftIn(in, described), outcome(dumped, err))
}

// leftIn returns what the next message would be read from. After a fault in the body there is none.
func leftIn(in io.Reader, described string) string {
	if !strings.Contains(described, " <nil> <nil> ") {
		return "nothing"
	}
	return digest(must(io.ReadAll(in)))
}

func outcome(data []byte, err error) string {
	if err != nil {
		return err.Error()
	}
	return digest(data)
}

var dates = regexp.MustCompile(`\w{3}, \d\d \w{3} \d{4} [\d:]{8} GMT`)

// sendRaw returns all that a server answers to some bytes.
func sendRaw(address, text string) string {
	conn := must(net.Dial("tcp", address)).(*net.TCPConn)
	defer conn.Close()
	conn.SetDeadline(time.Now().Add(time.Minute))
	io.WriteString(conn, text)
	conn.CloseWrite()
	reply, _ := io.ReadAll(conn)
	return digest(dates.ReplaceAll(reply, []byte("DATE")))
}

var client = &http.Client{
	Transport:     &http.Transport{ExpectContinueTimeout: time.Minute},
	CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	Timeout:       time.Minute,
}

func send(r *http.Request) string {
	response, err := client.Do(r)
	if err != nil {
		return errors.Unwrap(err).Error()
	}
	return describeResponse(response)
}

func exchange(address, method, target, fields, steps, shape, size string) string {
	var body io.Reader
	if shape != "none" {
		body = strings.NewReader(strings.Repeat("é", must(strconv.Atoi(size))))
	}
	if shape == "stream" || shape == "trailed" {
		body = io.NopCloser(body)
	}
	r, err := http.NewRequest(method, "http://"+address+target, body)
	if err != nil {
		return errors.Unwrap(err).Error()
	}
	for field := range strings.Lines(fields) {
		name, value, _ := strings.Cut(strings.TrimSuffix(field, "\n"), ":")
		r.Header.Add(name, value)
	}
	if shape == "trailed" {
		r.Trailer = http.Header{"Sum": {"1", "2"}}
	}
	r.Host = "example.com"
	r.Header.Set("Do", steps)
	// No case may depend on how an earlier one left its connection, but each is sent twice to try reuse.
	defer client.CloseIdleConnections()
	first := send(r)
	if r.Body == nil && !strings.Contains(steps, "Content-Length") && strings.HasPrefix(first, `"`) {
		first += "; " + send(r)
	}
	return first
}

func perform(handled, recited, operation string, a []string) string {
	switch operation {
	case "request":
		return parseRequest(a[0], a[1])
	case "response":
		return parseResponse(a[0], a[1], a[2])
	case "raw":
		return sendRaw(handled, a[0])
	case "recited":
		defer client.CloseIdleConnections()
		return send(must(http.NewRequest(a[1], "http://"+recited+"/"+hex.EncodeToString([]byte(a[0])), nil)))
	}
	return exchange(handled, a[0], a[1], a[2], a[3], a[4], a[5])
}

func main() {
	log.SetOutput(io.Discard)
	if os.Args[1] == "serve" {
		serve()
		return
	}
	handled, recited, _ := strings.Cut(os.Args[2], ",")
	for line := range strings.Lines(string(must(os.ReadFile(os.Args[3])))) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), " ")
		for i := range fields[1:] {
			fields[i+1] = decode(fields[i+1])
		}
		result := perform(handled, recited, fields[0], fields[1:])
		fmt.Printf("%q\n", dates.ReplaceAllString(result, "DATE"))
	}
}
