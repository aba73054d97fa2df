package main

import (
	"context"
	"encoding/json"
	"expvar"
	"fmt"
	"net/http"
	"net/http/httptest"
	_ "net/http/pprof"
	"runtime"
	"runtime/metrics"
	"runtime/pprof"
	"runtime/trace"
	"strings"
)

func get(method, path string) (int, string) {
	w := httptest.NewRecorder()
	http.DefaultServeMux.ServeHTTP(w, httptest.NewRequest(method, path, nil))
	return w.Code, w.Body.String()
}

func main() {
	hits := expvar.NewMap("hits")
	hits.Add("b", 2)
	hits.Add("b", 3)
	hits.AddFloat("a", 0.5)
	hits.Add("a", 1)
	hits.Set("nothing", nil)
	hits.Set("list", expvar.Func(func() any { return []int{1, 2} }))
	name := expvar.NewString("name")
	name.Set("<é\"\\\n\b\xff\u2028>")
	fmt.Println(hits, name, expvar.Get("absent"), new(expvar.Map))
	hits.Delete("list")
	expvar.Do(func(entry expvar.KeyValue) { fmt.Print(entry.Key, " ") })
	status, body := get("GET", "/debug/vars")
	var all map[string]any
	fmt.Println(status, json.Unmarshal([]byte(body), &all), all["hits"], strings.Count(body, "\n"))
	fmt.Println(get("POST", "/debug/vars"))

	status, body = get("GET", "/debug/pprof/goroutine?debug=2")
	fmt.Println(status, strings.Contains(body, "main.main("))
	fmt.Println(get("GET", "/debug/pprof/absent"))

	ctx := pprof.WithLabels(context.Background(), pprof.Labels("b", "1", "a", "2", "b", "3"))
	pprof.Do(ctx, pprof.Labels("a", "4"), func(inner context.Context) {
		pprof.ForLabels(inner, func(key, value string) bool { fmt.Println(key, value); return true })
	})
	fmt.Println(pprof.Label(ctx, "a"))
	own := pprof.NewProfile("own")
	own.Add(1, 0)
	own.Add("two", 0)
	own.Remove(1)
	fmt.Println(pprof.Lookup("own").Count(), pprof.Lookup("goroutine").Count() == runtime.NumGoroutine())

	ctx, task := trace.NewTask(ctx, "work")
	trace.WithRegion(ctx, "part", func() { fmt.Println(trace.IsEnabled()) })
	task.End()

	samples := []metrics.Sample{{Name: "/sched/gomaxprocs:threads"}, {Name: "/gc/gogc:percent"}, {Name: "/absent:bytes"}}
	metrics.Read(samples)
	fmt.Println(samples[0].Value.Uint64() == uint64(runtime.GOMAXPROCS(0)), samples[1].Value.Uint64(), samples[2].Value.Kind())
}
