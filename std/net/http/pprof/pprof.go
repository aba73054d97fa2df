// Package pprof serves what runtime/pprof can write, below /debug/pprof/ of the default ServeMux. For the rest it answers
// 501 Not Implemented.
package pprof

import (
	"bytes"
	"fmt"
	"html"
	"internal/debugmux"
	"io"
	"net/http"
	"net/url"
	"os"
	"runtime"
	"runtime/pprof"
	"runtime/trace"
	"strconv"
	"strings"
)

const root = "/debug/pprof/"

func init() {
	handlers := map[string]http.HandlerFunc{"": Index, "cmdline": Cmdline, "profile": Profile, "symbol": Symbol, "trace": Trace}
	for name, handler := range handlers {
		debugmux.Handle(root+name, handler)
	}
}

func answer(w http.ResponseWriter, status int, kind, text string) {
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Content-Type", "text/"+kind+"; charset=utf-8")
	if status != http.StatusOK {
		// The pprof tool shows the text of an answer that has this header.
		w.Header().Set("X-Go-Pprof", "1")
	}
	w.WriteHeader(status)
	io.WriteString(w, text)
}

func refuse(w http.ResponseWriter, err error) {
	answer(w, http.StatusNotImplemented, "plain", err.Error()+"\n")
}

// Cmdline serves the program's arguments, with a zero byte between them.
func Cmdline(w http.ResponseWriter, r *http.Request) {
	answer(w, http.StatusOK, "plain", strings.Join(os.Args, "\x00"))
}

// Profile answers that there are no CPU profiles.
func Profile(w http.ResponseWriter, r *http.Request) { refuse(w, pprof.StartCPUProfile(io.Discard)) }

// Trace answers that there are no execution traces.
func Trace(w http.ResponseWriter, r *http.Request) { refuse(w, trace.Start(io.Discard)) }

// Symbol names the functions of the program counters that the query or a posted body lists, with + between them.
func Symbol(w http.ResponseWriter, r *http.Request) {
	list, text := r.URL.RawQuery, "num_symbols: 1\n"
	if r.Method == http.MethodPost {
		body, _ := io.ReadAll(r.Body)
		list = string(body)
	}
	for word := range strings.SplitSeq(list, "+") {
		pc, _ := strconv.ParseUint(word, 0, 64)
		if f := runtime.FuncForPC(uintptr(pc)); pc != 0 && f != nil {
			text += fmt.Sprintf("%#x %s\n", pc, f.Name())
		}
	}
	answer(w, http.StatusOK, "plain", text)
}

// Handler serves one profile.
func Handler(name string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		profile := pprof.Lookup(name)
		if profile == nil {
			answer(w, http.StatusNotFound, "plain", "Unknown profile\n")
			return
		}
		var text bytes.Buffer
		debug, _ := strconv.Atoi(r.FormValue("debug"))
		if err := profile.WriteTo(&text, debug); err != nil {
			refuse(w, err)
			return
		}
		answer(w, http.StatusOK, "plain", text.String())
	})
}

// Index serves the profile that the path names, or else a page that lists them.
func Index(w http.ResponseWriter, r *http.Request) {
	if name, found := strings.CutPrefix(r.URL.Path, root); found && name != "" {
		Handler(name).ServeHTTP(w, r)
		return
	}
	page := "<!doctype html>\n<title>" + root + "</title>\n<ul>\n"
	for _, profile := range pprof.Profiles() {
		link := html.EscapeString("./" + url.PathEscape(profile.Name()) + "?debug=2")
		page += fmt.Sprintf("<li><a href=\"%s\">%s</a>: %d\n", link, html.EscapeString(profile.Name()), profile.Count())
	}
	answer(w, http.StatusOK, "html", page+"</ul>\n")
}
