// Each subtest of TestRacy has one race, and those of TestSafe have none.
package races

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"container/heap"
	"container/list"
	"container/ring"
	"crypto/hmac"
	"crypto/md5"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"encoding/csv"
	"encoding/hex"
	"encoding/json"
	"encoding/xml"
	"errors"
	"flag"
	"fmt"
	"hash/crc32"
	"hash/fnv"
	"io"
	"io/fs"
	"log"
	"log/slog"
	"maps"
	"math/big"
	"math/rand"
	randv2 "math/rand/v2"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"reflect"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"
	"sync"
	"testing"
	"text/tabwriter"
	"text/template"
	"time"
)

type pair [2]func()

func twice(f func()) pair { return pair{f, f} }

func (p pair) run() {
	var wg sync.WaitGroup
	wg.Go(p[0])
	wg.Go(p[1])
	wg.Wait()
}

type job struct {
	State  string
	Tags   []string
	Counts map[string]int
	At     time.Time
	tries  int
}

func newJob() *job { return &job{State: "new", Tags: []string{"a"}, Counts: map[string]int{"a": 1}} }

type numbers struct{ sort.IntSlice }

func (h *numbers) Push(x any) { h.IntSlice = append(h.IntSlice, x.(int)) }
func (h *numbers) Pop() any   { return nil }

func TestRacy(t *testing.T) {
	try := func(name string, p pair) { t.Run(name, func(*testing.T) { p.run() }) }
	j := newJob()
	try("json field", pair{func() { j.State = "done" }, func() { json.Marshal(j) }})
	try("json element", pair{func() { j.Tags[0] = "b" }, func() { json.Marshal(j) }})
	try("json map", pair{func() { json.Marshal(j) }, func() { j.Counts["a"]++ }})
	try("json time", pair{func() { j.At = time.Now() }, func() { json.Marshal(j) }})
	try("json target", twice(func() { json.Unmarshal([]byte(`{"State":"x"}`), j) }))
	try("xml", pair{func() { j.Tags[0] = "c" }, func() { xml.Marshal(j.Tags) }})
	try("fmt field", pair{func() { j.tries++ }, func() { _ = fmt.Sprintf("%v", j) }})
	try("fmt map", pair{func() { j.Counts["a"]++ }, func() { _ = fmt.Sprint(j.Counts) }})
	try("fmt scan", twice(func() { fmt.Sscan("1", &j.tries) }))
	try("log argument", pair{func() { j.State = "a" }, func() { log.New(new(bytes.Buffer), "", 0).Print(j) }})
	try("slog argument", pair{func() { j.State = "b" }, func() { slog.New(slog.NewJSONHandler(io.Discard, nil)).Info("", "j", j) }})
	page := template.Must(template.New("").Parse("{{.State}}"))
	try("template data", pair{func() { j.State = "c" }, func() { page.Execute(io.Discard, j) }})
	try("reflect set", twice(func() { reflect.ValueOf(j).Elem().Field(0).SetString("d") }))
	try("reflect equal", pair{func() { j.State = "e" }, func() { reflect.DeepEqual(j, newJob()) }})
	try("reflect copy", pair{func() { j.tries++ }, func() { reflect.ValueOf(j).Elem().Interface() }})
	try("join", pair{func() { j.Tags[0] = "d" }, func() { strings.Join(j.Tags, ",") }})

	m := map[int]int{1: 1}
	try("maps keys", pair{func() { m[1]++ }, func() { _ = slices.Collect(maps.Keys(m)) }})
	try("maps clone", pair{func() { m[1]++ }, func() { maps.Copy(map[int]int{}, m) }})
	s := []int{3, 1, 2}
	try("slices contains", pair{func() { s[0] = 4 }, func() { _ = slices.Contains(s, 9) }})
	try("slices clone", pair{func() { s[0] = 5 }, func() { _ = slices.Clone(s) }})
	try("slices reverse", twice(func() { slices.Reverse(s) }))
	try("sort ints", pair{func() { sort.Ints(s) }, func() { _ = slices.Max(s) }})
	try("sort slice", pair{func() { sort.Slice(s, func(a, b int) bool { return s[a] > s[b] }) }, func() { _ = slices.Min(s) }})

	b := []byte("12345678")
	try("string of bytes", pair{func() { b[0] = '0' }, func() { j.State = string(b) }})
	try("hex", pair{func() { b[0] = '1' }, func() { hex.EncodeToString(b) }})
	try("base64", pair{func() { b[0] = '2' }, func() { base64.StdEncoding.EncodeToString(b) }})
	try("binary", twice(func() { binary.BigEndian.PutUint32(b, 0x30303030) }))
	try("append int", twice(func() { strconv.AppendInt(b[:0], 12, 10) }))
	try("read full", twice(func() { io.ReadFull(strings.NewReader("abcdefgh"), b) }))
	word := regexp.MustCompile(`\w+z`)
	try("regexp input", pair{func() { b[0] = 'x' }, func() { word.Match(b) }})
	file, _ := os.Create(t.TempDir() + "/file")
	defer file.Close()
	try("file write", pair{func() { b[0] = 'y' }, func() { file.Write(b) }})

	large := make([]byte, 1<<20)
	try("large buffer", pair{func() { large[70_000]++ }, func() { copy(make([]byte, 1<<20), large) }})
	try("large buffers", pair{func() { clear(large[1000:5000]) }, func() { clear(large[4999:]) }})

	var buffer bytes.Buffer
	try("buffer as writer", twice(func() { io.WriteString(&buffer, "x") }))
	try("buffer under a logger", pair{func() { log.New(&buffer, "", 0).Print("x") }, func() { _ = buffer.String() }})
	try("two loggers", twice(func() { log.New(&buffer, "", 0).Print("x") }))
	try("deferred", twice(func() { defer buffer.Reset() }))
	var builder strings.Builder
	try("builder", twice(func() { builder.WriteString("x") }))
	reader := strings.NewReader("abc")
	try("copy", twice(func() { io.CopyN(io.Discard, reader, 1) }))
	buffered := bufio.NewWriter(io.Discard)
	try("bufio writer", twice(func() { buffered.WriteByte(1) }))
	scanner := bufio.NewScanner(strings.NewReader("a\nb\n"))
	try("scanner", twice(func() { scanner.Scan() }))
	rows := csv.NewWriter(io.Discard)
	try("csv", twice(func() { rows.Write([]string{"a"}) }))
	decoder := json.NewDecoder(strings.NewReader("1 2"))
	try("json decoder", twice(func() { decoder.Decode(new(int)) }))
	zipped := gzip.NewWriter(io.Discard)
	try("gzip", twice(func() { zipped.Write([]byte("a")) }))
	table := tabwriter.NewWriter(io.Discard, 0, 8, 1, ' ', 0)
	try("tabwriter", twice(func() { table.Write([]byte("a\t")) }))

	sha, sum, check, quick, mac := sha256.New(), md5.New(), crc32.NewIEEE(), fnv.New64a(), hmac.New(sha256.New, nil)
	try("sha256", twice(func() { sha.Write([]byte("a")) }))
	try("md5", pair{func() { sum.Write([]byte("a")) }, func() { sum.Sum(nil) }})
	try("crc32", twice(func() { check.Write([]byte("a")) }))
	try("fnv", twice(func() { quick.Write([]byte("a")) }))
	try("hmac", twice(func() { mac.Write([]byte("a")) }))
	total, ratio := big.NewInt(1), big.NewRat(1, 2)
	try("big int", twice(func() { total.Add(total, big.NewInt(1)) }))
	try("big rat", pair{func() { ratio.SetInt64(3) }, func() { _ = ratio.String() }})
	dice, dice2 := rand.New(rand.NewSource(1)), randv2.New(randv2.NewPCG(1, 2))
	try("rand", twice(func() { dice.Intn(6) }))
	try("rand v2", twice(func() { dice2.IntN(6) }))
	queue, circle, pile := list.New(), ring.New(3), &numbers{sort.IntSlice{2, 1}}
	try("list", pair{func() { queue.PushBack(1) }, func() { j.tries = queue.Len() }})
	try("ring", pair{func() { circle.Value = 1 }, func() { circle.Do(func(any) {}) }})
	try("heap", twice(func() { heap.Init(pile) }))
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	level := flags.Int("level", 0, "")
	try("flag", pair{func() { flags.Set("level", "1") }, func() { j.tries = *level }})
	var target *fs.PathError
	try("errors as", twice(func() { errors.As(&fs.PathError{}, &target) }))

	header, values, recorder := http.Header{}, url.Values{}, httptest.NewRecorder()
	request := httptest.NewRequest("GET", "/?a=1", nil)
	try("header", pair{func() { header.Set("A", "1") }, func() { header.Get("A") }})
	try("values", twice(func() { values.Add("a", "1") }))
	try("url", pair{func() { request.URL.Path = "/b" }, func() { _ = request.URL.String() }})
	try("form", twice(func() { request.ParseForm() }))
	try("recorder", pair{func() { recorder.WriteHeader(500) }, func() { j.tries = recorder.Code }})
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		twice(func() { w.Write([]byte("a")) }).run()
	}))
	defer server.Close()
	t.Run("response writer", func(*testing.T) { fetch(server, "/") })
}
