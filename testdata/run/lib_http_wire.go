// What a server answers to bytes, sound and not, and what a client makes of them.
package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"os"
	"regexp"
	"strings"
	"time"
)

func handle(w http.ResponseWriter, r *http.Request) {
	switch r.URL.Path {
	case "/unread":
		w.WriteHeader(http.StatusForbidden)
	case "/trailer":
		w.Header().Set("Trailer", "Sum")
		io.WriteString(w, "a")
		w.Header().Set("Sum", "1")
		w.Header().Set(http.TrailerPrefix+"Late", "2")
	case "/hints":
		w.Header().Set("Link", "</a>")
		w.WriteHeader(http.StatusEarlyHints)
		w.WriteHeader(http.StatusNoContent)
	case "/short":
		w.Header().Set("Content-Length", "5")
		io.WriteString(w, "abc")
	default:
		body, err := io.ReadAll(r.Body)
		fmt.Fprint(w, r.Method, " ", r.URL, " ", string(body), r.Trailer, err)
	}
}

var date = regexp.MustCompile("Date: .*\n")

func servers() {
	server := httptest.NewUnstartedServer(http.HandlerFunc(handle))
	server.Config.MaxHeaderBytes = 100
	server.Start()
	defer server.Close()
	const post, next = "POST / HTTP/1.1\r\nHost: a\r\n", "GET /next HTTP/1.1\r\nHost: a\r\n\r\n"
	for _, request := range []string{
		"brew /?q=café HTTP/1.1\nHost: a\n\n" + next,
		"GET / HTTP/1.0\r\n\r\n" + next,
		"GET / HTTP/1.0\r\nConnection: keep-alive\r\n\r\n" + next,
		"OPTIONS * HTTP/1.1\r\nHost: a\r\n\r\n",
		"GET /trailer HTTP/1.1\r\nHost: a\r\n\r\n",
		"GET /hints HTTP/1.1\r\nHost: a\r\n\r\n",
		"GET /short HTTP/1.1\r\nHost: a\r\n\r\n" + next,
		post + "Transfer-Encoding: chunked\r\nContent-Length: 1\r\n\r\n2;x\r\nab\r\n0\r\nSum: 1\r\n\r\n\r\n" + next,
		post + "Expect: 100-continue\r\nContent-Length: 1\r\n\r\nx",
		"POST /unread HTTP/1.1\r\nHost: a\r\nContent-Length: 3\r\n\r\nGET" + next,
		"POST /unread HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: 1\r\n\r\nx" + next,
		post + "Expect: more\r\n\r\n",
		post + "Content-Length: 1\r\nContent-Length: 2\r\n\r\nab",
		post + "Content-Length: +1\r\n\r\na",
		post + "Content-Length : 1\r\n\r\na",
		post + "Transfer-Encoding: gzip, chunked\r\n\r\n",
		post + "Transfer-Encoding: chunked\r\n\r\n1\na\r\n0\r\n\r\n" + next,
		post + "Transfer-Encoding: chunked\r\n\r\n0x1\r\na\r\n0\r\n\r\n",
		post + "Host: b\r\n\r\n",
		"GET / HTTP/1.1\r\n\r\n",
		"GET / HTTP/1.1\r\nHost: a/b\r\n\r\n",
		"GET / HTTP/3.0\r\nHost: a\r\n\r\n",
		post + "X: " + strings.Repeat("x", 5000) + "\r\n\r\n",
	} {
		conn, _ := net.Dial("tcp", server.Listener.Addr().String())
		io.WriteString(conn, request)
		conn.(*net.TCPConn).CloseWrite()
		reply, _ := io.ReadAll(conn)
		conn.Close()
		fmt.Printf("%.70q\n\t%q\n", request, date.ReplaceAll(reply, nil))
	}
}

// over returns a client whose every connection is a pipe, at the end of which the request is printed and answered.
func over(reply string) *http.Client {
	dial := func(context.Context, string, string) (net.Conn, error) {
		near, far := net.Pipe()
		go func() {
			defer far.Close()
			request, _ := http.ReadRequest(bufio.NewReader(far))
			dump, _ := httputil.DumpRequest(request, true)
			fmt.Printf("%q\n", dump)
			io.WriteString(far, reply)
		}()
		return near, nil
	}
	return &http.Client{Transport: &http.Transport{DialContext: dial, MaxResponseHeaderBytes: 200}, Timeout: time.Minute}
}

func clients() {
	const ok = "HTTP/1.1 200 OK\r\n"
	for _, reply := range []string{
		"HTTP/1.0 200\nX: a\n b\n\nto the end",
		"HTTP/1.1 102 Wait\r\n\r\n" + ok + "Transfer-Encoding: chunked\r\n\r\n1 \r\na\r\n0\r\nSum: 1\r\n\r\n",
		ok + "Content-Length: 5\r\n\r\nabc",
		ok + "Content-Length: 1\r\nContent-Length: 2\r\n\r\nab",
		ok + "Transfer-Encoding: chunked\r\n\r\n1\r\nab\r\n",
		ok + "Content-Encoding: gzip\r\n\r\nthis is not gzip",
		ok + "X: " + strings.Repeat("x", 9000) + "\r\n\r\n",
		"ICY 200 OK\r\n\r\n",
		"",
	} {
		request, _ := http.NewRequest("patch", "http://bücher.example/é", io.NopCloser(strings.NewReader("abc")))
		request.Trailer = http.Header{"Sum": {"1"}}
		response, err := over(reply).Do(request)
		if err != nil {
			fmt.Println("\t", errors.Unwrap(err))
			continue
		}
		body, err := io.ReadAll(response.Body)
		fmt.Printf("\t%q %v %q %v %v\n", response.Status, response.Header, body, response.Trailer, err)
	}
}

func main() {
	log.SetOutput(os.Stdout)
	servers()
	clients()
}
