package races

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/aes"
	"crypto/cipher"
	cryptorand "crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/gob"
	"encoding/json"
	"encoding/xml"
	"errors"
	"expvar"
	"fmt"
	"hash/crc32"
	"html"
	"html/template"
	"io"
	"log"
	"log/slog"
	"maps"
	"math/big"
	"math/rand"
	randv2 "math/rand/v2"
	"mime"
	"net"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"reflect"
	"regexp"
	"slices"
	"sort"
	"strings"
	"sync"
	"testing"
	"time"
	"unique"
)

func fetch(server *httptest.Server, path string) {
	reply, err := server.Client().Post(server.URL+path, "text/plain", strings.NewReader("body"))
	if err != nil {
		panic(err)
	}
	defer reply.Body.Close()
	io.ReadAll(reply.Body)
	reply.Header.Set("Seen", reply.Header.Get("Date")+reply.Status)
}

type note struct {
	Text  string
	Parts []int
}

func TestSafe(t *testing.T) {
	try := func(name string, p pair) { t.Run(name, func(*testing.T) { p.run() }) }
	shared := &note{"a", []int{1, 2}}
	try("json cache", twice(func() { text, _ := json.Marshal(shared); json.Unmarshal(text, new(note)) }))
	try("xml cache", twice(func() { text, _ := xml.Marshal(shared); xml.Unmarshal(text, new(note)) }))
	try("gob cache", twice(func() { var b bytes.Buffer; gob.NewEncoder(&b).Encode(shared); gob.NewDecoder(&b).Decode(new(note)) }))
	try("reflect cache", twice(func() { _ = reflect.TypeFor[struct{ A int }]().Field(0).Index[0] }))
	try("printing", twice(func() { _ = fmt.Sprintf("%v %+v %5.2f", shared, errors.New("a"), 1.5) }))
	j := newJob()
	try("json skips a field", pair{func() { j.tries++ }, func() { json.Marshal(j) }})
	try("equal pointers", pair{func() { j.tries++ }, func() { reflect.DeepEqual(j, j) }})
	try("address", pair{func() { j.tries++ }, func() { _ = fmt.Sprintf("%p %T", j, j) }})
	try("other field", pair{func() { j.tries++ }, func() { _ = reflect.ValueOf(j).Elem().Field(0).String() }})
	s, m := []int{1, 2, 3, 4}, map[int]int{1: 1}
	try("reading", twice(func() { slices.Contains(s, 9); sort.Ints(s); _ = maps.Clone(m) }))
	try("halves", pair{func() { slices.Reverse(s[:2]) }, func() { slices.Reverse(s[2:]) }})
	data := make([]byte, 1<<20)
	try("large halves", pair{func() { clear(data[:70_000]); data[69_999]++ }, func() { clear(data[70_000:]) }})
	large, ratio := big.NewInt(1<<40), big.NewRat(1, 3)
	try("big operands", twice(func() { new(big.Int).Mul(large, large).Text(10); ratio.FloatString(2); ratio.Denom() }))

	pool := sync.Pool{New: func() any { return new(bytes.Buffer) }}
	try("pool", twice(func() { b := pool.Get().(*bytes.Buffer); b.WriteByte(1); pool.Put(b) }))
	var table sync.Map
	try("sync map", twice(func() { v, _ := table.LoadOrStore(1, newJob()); json.Marshal(v); table.Store(2, 2) }))
	once := sync.OnceValue(func() http.Header { h := http.Header{}; h.Set("A", "1"); return h })
	try("once", twice(func() { once().Get("A") }))
	logger := log.New(new(bytes.Buffer), "", log.LstdFlags)
	try("log", twice(func() { logger.SetPrefix("a"); logger.Print(shared) }))
	structured := slog.New(slog.NewTextHandler(new(bytes.Buffer), nil)).With("a", 1)
	try("slog", twice(func() { structured.WithGroup("g").With("b", 2).Info("a", "note", shared) }))
	word := regexp.MustCompile(`(\w+)@(?P<host>\pL+)`)
	try("regexp", twice(func() {
		word.FindAllSubmatch([]byte("a@b"), -1)
		word.ReplaceAllString("c@d", "$2")
		slices.Clone(word.SubexpNames())
	}))
	try("regexp cache", twice(func() { r := regexp.MustCompile(`(a+)b`); r.FindStringSubmatch("aab"); slices.Clone(r.SubexpNames()) }))
	replacer := strings.NewReplacer("a", "b", "cd", "e")
	try("replacer", twice(func() { replacer.Replace("acd") }))
	page := template.Must(template.New("").Parse(`<a href="{{.Text}}">{{range .Parts}}{{.}}{{end}}`))
	try("template", twice(func() { page.Execute(new(bytes.Buffer), shared) }))
	try("tables", twice(func() {
		_ = crc32.MakeTable(crc32.Castagnoli)[1] + crc32.ChecksumIEEE([]byte("a"))
		html.UnescapeString("&eacute;")
		mime.ExtensionsByType(mime.TypeByExtension(".html"))
		base64.StdEncoding.DecodeString("YQ==")
		sha256.Sum256(nil)
		unique.Make("a")
		w := gzip.NewWriter(io.Discard)
		w.Write([]byte("a"))
		w.Close()
	}))
	try("rand", twice(func() { rand.Perm(3); rand.NormFloat64(); rand.Read(make([]byte, 3)); randv2.N(6); cryptorand.Text() }))
	try("own rand", twice(func() { rand.New(rand.NewSource(1)).ExpFloat64() }))
	block, _ := aes.NewCipher(make([]byte, 16))
	sealer, _ := cipher.NewGCM(block)
	try("cipher", twice(func() { sealer.Seal(nil, make([]byte, 12), []byte("a"), nil) }))
	timer := time.NewTimer(time.Hour)
	try("time", twice(func() { time.Now().Local().Format(time.RFC1123); timer.Reset(time.Hour); timer.Stop() }))
	ctx, cancel := context.WithCancelCause(context.Background())
	try("context", twice(func() { child, stop := context.WithTimeout(ctx, time.Hour); cancel(io.EOF); <-child.Done(); stop() }))
	counters := new(expvar.Map)
	try("expvar", twice(func() { counters.Add("a", 1); _ = counters.String() }))
	try("environment", twice(func() { os.Setenv("RACES", "1"); slices.Sort(os.Environ()) }))
	file, _ := os.Create(t.TempDir() + "/file")
	defer file.Close()
	try("file", twice(func() { file.WriteString("a"); file.ReadAt(make([]byte, 1), 0); file.Stat() }))
	r, w := io.Pipe()
	try("pipe", pair{func() { fmt.Fprint(w, "a"); w.Close() }, func() { io.ReadAll(r); r.Close() }})
	near, far := net.Pipe()
	go io.Copy(io.Discard, far)
	try("conn", twice(func() { near.SetDeadline(time.Now().Add(time.Hour)); near.Write([]byte("a")) }))
	near.Close()
	try("testing", twice(func() { t.Log(shared); t.Cleanup(func() {}) }))

	mux := http.NewServeMux()
	mux.HandleFunc("/{id}", func(w http.ResponseWriter, r *http.Request) {
		defer func() { recover() }()
		http.SetCookie(w, &http.Cookie{Name: "id", Value: r.PathValue("id") + r.FormValue("a")})
		io.Copy(w, r.Body)
		json.NewEncoder(w).Encode(shared)
		panic(http.ErrAbortHandler)
	})
	server := httptest.NewServer(http.TimeoutHandler(mux, time.Hour, ""))
	defer server.Close()
	server.Client().Jar, _ = cookiejar.New(nil)
	try("http", twice(func() { fetch(server, "/1"); fetch(server, "/2") }))
	try("setting between requests", pair{func() {}, func() {
		fetch(server, "/1")
		server.Client().Transport.(*http.Transport).ResponseHeaderTimeout = time.Hour
	}})
	address, _ := url.Parse(server.URL)
	proxy := httptest.NewUnstartedServer(httputil.NewSingleHostReverseProxy(address))
	proxy.StartTLS()
	defer proxy.Close()
	try("tls proxy", twice(func() { fetch(proxy, "/1"); fetch(proxy, "/2") }))
}
