// Package expvar publishes a program's variables as JSON, at /debug/vars of the default ServeMux.
package expvar

import (
	"internal/debugmux"
	"io"
	"log"
	"net/http"
	"os"
	"runtime"
)

var published Map

func init() {
	debugmux.Handle("/debug/vars", Handler())
	Publish("cmdline", Func(func() any { return os.Args }))
	Publish("memstats", Func(func() any {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return stats
	}))
}

// Publish gives a variable a name. It panics if the name is taken.
func Publish(name string, v Var) {
	if _, taken := published.entries[name]; taken {
		log.Panicln("Reuse of exported var name:", name)
	}
	published.Set(name, v)
}

// Get returns a published variable, or nil.
func Get(name string) Var { return published.Get(name) }

// Do calls f for each published variable, in the order of their names.
func Do(f func(KeyValue)) { published.Do(f) }

func publishNew[V Var](name string, v V) V {
	Publish(name, v)
	return v
}

// NewInt publishes a new Int.
func NewInt(name string) *Int { return publishNew(name, new(Int)) }

// NewFloat publishes a new Float.
func NewFloat(name string) *Float { return publishNew(name, new(Float)) }

// NewString publishes a new String.
func NewString(name string) *String { return publishNew(name, new(String)) }

// NewMap publishes a new Map.
func NewMap(name string) *Map { return publishNew(name, new(Map)) }

// Handler serves the published variables, for a ServeMux other than the default one.
func Handler() http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/json; charset=utf-8")
		io.WriteString(w, "{\n"+published.members(",\n")+"\n}\n")
	})
}
