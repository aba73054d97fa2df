package main

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"regexp"
	"strings"
	"testing/iotest"
)

func register(patterns ...string) {
	defer func() {
		fmt.Println(regexp.MustCompile(` \(registered at [^)]*\)`).ReplaceAllString(fmt.Sprint(recover()), ""))
	}()
	mux := http.NewServeMux()
	for _, pattern := range patterns {
		mux.Handle(pattern, http.NotFoundHandler())
	}
}

// writeGzip writes data as one stored block.
func writeGzip(w io.Writer, data []byte) {
	header, size := []byte{0x1f, 0x8b, 8, 10: 1}, uint16(len(data))
	for _, part := range []any{header, size, ^size, data, crc32.ChecksumIEEE(data), uint32(size)} {
		binary.Write(w, binary.LittleEndian, part)
	}
}

func main() {
	register("/", "/{$}", "/a/", "/a/{x}", "GET /a/{x}", "HEAD /a/b", "host/", "/a/{x}/{y...}")
	register("/a/{x}", "/a/{y}")
	register("GET /", "/index.html")
	register("/{x}/b", "/a/{y}")
	register("/a/", "/{x}/b/c")
	register("GET /a/{x}y")
	register("/{x}/{x}")

	for _, line := range []string{`a="b"; Path=/; Max-Age=0; SameSite=strict; Other`, "a=b; Expires=Wed, 23-Nov-2011 01:05:03 GMT; Domain=.x.org", "a"} {
		fmt.Println(http.ParseSetCookie(line))
	}
	for _, field := range []string{`Text/HTML; Charset="a\"b";`, "a/b; t*0*=utf-8''%C3%A9; t*1=x", "a/b; c", "a/"} {
		fmt.Println(mime.ParseMediaType(field))
	}
	fmt.Println(mime.FormatMediaType("a/b", map[string]string{"n": "é", "q": "a b"}), mime.TypeByExtension(".JSON"))

	body := "preamble\n--b\nA: 1\n\n--b \n\n\n--b\n\n--bb\nx\n--b--"
	for parts := multipart.NewReader(iotest.OneByteReader(strings.NewReader(body)), "b"); ; {
		part, err := parts.NextPart()
		if err != nil {
			fmt.Println(err)
			break
		}
		content, err := io.ReadAll(part)
		fmt.Printf("%v %q %v\n", part.Header, content, err)
	}

	req, _ := http.ReadRequest(bufio.NewReader(strings.NewReader("POST /p?q HTTP/1.1\r\nhost: h\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nhi\r\n0\r\nSum: 1\r\n\r\n")))
	dump, _ := httputil.DumpRequest(req, true)
	fmt.Printf("%q %v\n", dump, req.Trailer)
	recorder := httptest.NewRecorder()
	http.Redirect(recorder, httptest.NewRequest("GET", "/a/b", nil), "../é?x=<", http.StatusFound)
	dump, _ = httputil.DumpResponse(recorder.Result(), true)
	fmt.Printf("%q\n", dump)

	backend := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		http.SetCookie(w, &http.Cookie{Name: "visit", Value: r.URL.Path})
		w.Header().Set("Content-Encoding", "gzip")
		writeGzip(w, fmt.Append(nil, r.URL, r.Cookies(), r.Header["X-Forwarded-For"]))
	}))
	defer backend.Close()
	target, _ := url.Parse(backend.URL + "/base?k=v")
	front := httptest.NewServer(httputil.NewSingleHostReverseProxy(target))
	defer front.Close()
	jar, _ := cookiejar.New(nil)
	for _, path := range []string{"/a/1", "/a/2?x", "/b"} {
		resp, _ := (&http.Client{Jar: jar}).Get(front.URL + path)
		content, err := io.ReadAll(resp.Body)
		fmt.Println(string(content), resp.Uncompressed, err)
	}
}
