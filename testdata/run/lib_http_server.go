package main

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"mime/multipart"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"testing/fstest"
	"time"
)

var base string

func show(resp *http.Response, err error) {
	if err != nil {
		var timeout net.Error
		fmt.Println(strings.ReplaceAll(err.Error(), base[len("http://"):], "HOST"), errors.As(err, &timeout) && timeout.Timeout())
		return
	}
	defer resp.Body.Close()
	body, err := io.ReadAll(resp.Body)
	dated := resp.Header.Get("Date") != ""
	resp.Header.Del("Date")
	fmt.Printf("%s %v %v %d %v %.90q %v %v\n", resp.Status, dated, resp.Header, resp.ContentLength, resp.TransferEncoding, body, resp.Trailer, err)
}

func send(method, path, body string, fields ...string) {
	req, _ := http.NewRequest(method, base+path, strings.NewReader(body))
	for i := 0; i < len(fields); i += 2 {
		req.Header.Set(fields[i], fields[i+1])
	}
	show(http.DefaultClient.Do(req))
}

func routes(gone chan error) http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /items/{id}/{rest...}", func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprint(w, r.Pattern, " ", r.PathValue("id"), " ", r.PathValue("rest"))
	})
	mux.HandleFunc("/echo", func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		r.Header.Del("Referer")
		fmt.Println(r.Method, r.Proto, r.Header, r.ContentLength, r.TransferEncoding, len(body))
		http.SetCookie(w, &http.Cookie{Name: "seen", Value: "a b", MaxAge: 5, SameSite: http.SameSiteLaxMode})
		w.Write(body)
	})
	mux.HandleFunc("POST /form", func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprint(w, r.FormValue("a"), r.Form)
		if file, header, err := r.FormFile("upload"); err == nil {
			fmt.Fprint(w, header.Filename, header.Size)
			io.Copy(w, file)
		}
	})
	mux.HandleFunc("/stream", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Trailer", "Sum")
		io.WriteString(w, "<html>")
		w.(http.Flusher).Flush()
		io.WriteString(w, "</html>")
		w.Header().Set("Sum", "2")
	})
	mux.HandleFunc("/slow", func(w http.ResponseWriter, r *http.Request) {
		<-r.Context().Done()
		gone <- r.Context().Err()
	})
	mux.HandleFunc("/raw", func(w http.ResponseWriter, r *http.Request) {
		conn, buffered, _ := http.NewResponseController(w).Hijack()
		defer conn.Close()
		buffered.WriteString("HTTP/1.1 299 Fine\r\n\r\nto the end")
		buffered.Flush()
	})
	mux.HandleFunc("/empty", func(w http.ResponseWriter, r *http.Request) { w.WriteHeader(204) })
	mux.HandleFunc("/panic", func(http.ResponseWriter, *http.Request) { panic("boom") })
	mux.Handle("/again", http.RedirectHandler("/echo", 307))
	mux.Handle("/loop", http.RedirectHandler("/loop", 302))
	mux.Handle("/late", http.TimeoutHandler(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { time.Sleep(time.Second) }), time.Millisecond, "late"))
	mux.Handle("/files/", http.StripPrefix("/files", http.FileServerFS(fstest.MapFS{
		"a.css": {Data: []byte("0123456789"), ModTime: time.Unix(1e9, 0)}, "sub/b": {},
	})))
	return mux
}

func main() {
	log.SetOutput(io.Discard)
	gone := make(chan error)
	server := httptest.NewUnstartedServer(routes(gone))
	connections := 0
	server.Config.ConnContext = func(ctx context.Context, _ net.Conn) context.Context { connections++; return ctx }
	server.Start()
	base = server.URL

	for _, path := range []string{"/items/a%2Fb/c/d", "/items/1", "//echo", "/none", "/stream", "/empty", "/late", "/loop", "/files", "/files/a.css"} {
		show(http.Get(base + path))
	}
	send("HEAD", "/items/1/", "")
	send("HEAD", "/echo", "")
	send("DELETE", "/items/1/", "")
	send("PUT", "/again", "payload", "X-Name", "é")
	send("POST", "/echo", strings.Repeat("big ", 100_000))
	send("POST", "/empty", "unread")
	send("GET", "/files/a.css", "", "Range", "bytes=-3")
	send("GET", "/files/a.css", "", "If-Modified-Since", "Sun, 09 Sep 2001 01:46:40 GMT")
	show(http.Post(base+"/echo", "text/plain", io.MultiReader(strings.NewReader("chunked"))))
	show(http.PostForm(base+"/form?a=2", url.Values{"a": {"1"}}))
	var upload bytes.Buffer
	parts := multipart.NewWriter(&upload)
	parts.WriteField("a", "3")
	file, _ := parts.CreateFormFile("upload", "dir/x.txt")
	io.WriteString(file, "data\r\n--")
	parts.Close()
	show(http.Post(base+"/form", parts.FormDataContentType(), &upload))
	fmt.Println("connections:", connections)

	show(http.Get(base + "/raw"))
	show(http.Get(base + "/panic"))
	ctx, cancel := context.WithTimeout(context.Background(), 200*time.Millisecond)
	defer cancel()
	req, _ := http.NewRequestWithContext(ctx, "GET", base+"/slow", nil)
	show(http.DefaultClient.Do(req))
	fmt.Println(<-gone)
	_, err := (&http.Client{Timeout: 200 * time.Millisecond}).Get(base + "/slow")
	fmt.Println(errors.Is(err, context.DeadlineExceeded), strings.HasSuffix(err.Error(), "(Client.Timeout exceeded while awaiting headers)"), <-gone)

	var group sync.WaitGroup
	answers := make([]int, 20)
	for i := range answers {
		group.Go(func() {
			resp, _ := server.Client().Get(fmt.Sprint(base, "/items/", i, "/"))
			fmt.Fscanf(resp.Body, "GET /items/{id}/{rest...} %d", &answers[i])
			resp.Body.Close()
		})
	}
	group.Wait()
	fmt.Println(answers)

	for _, request := range []string{"GET /items/1/ HTTP/1.0\r\n\r\n", "nonsense\r\n\r\n"} {
		conn, _ := net.Dial("tcp", server.Listener.Addr().String())
		io.WriteString(conn, request)
		conn.(*net.TCPConn).CloseWrite()
		show(http.ReadResponse(bufio.NewReader(conn), nil))
		conn.Close()
	}
	conn, _ := net.Dial("tcp", server.Listener.Addr().String())
	io.WriteString(conn, strings.Repeat("GET /empty HTTP/1.1\r\nHost: pipelined\r\n\r\n", 3))
	conn.(*net.TCPConn).CloseWrite()
	replies, err := io.ReadAll(conn)
	fmt.Println(bytes.Count(replies, []byte("204 No Content")), err)
	server.Close()
	show(http.Get(base))
	show(http.Get("gopher://x"))
}
