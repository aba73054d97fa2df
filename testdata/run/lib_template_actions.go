package main

import (
	"errors"
	"fmt"
	html "html/template"
	"os"
	"strings"
	"text/template"
)

type page struct {
	Title string
	Sizes map[string]uint8
	Feed  chan int
	Next  *page
}

func (p page) Fail(why string) (int, error) { return 0, errors.New(why) }

func main() {
	feed := make(chan int)
	go func() {
		for i := range 5 {
			feed <- i
		}
		close(feed)
	}()
	data := page{`<a href='x'>&`, map[string]uint8{"b": 2, "a": 1}, feed, nil}
	for _, source := range []string{
		`{{range $k, $v := .Sizes -}} {{$k | upper}}={{if gt $v 1}}big{{else}}{{$v}}{{end}} {{end}}`,
		`{{range .Feed}}{{if eq . 1 2}}{{continue}}{{end}}{{printf "%02d " .}}{{end}}`,
		`{{define "n"}}[{{.}}]{{end}}{{with or .Next (slice .Title 1 2)}}{{template "n" .}}{{end}}`,
		`{{.Next.Title}}`, "\n {{.Fail `no`}}", `{{upper 1}}`, `{{if}}`, `{{$x}}`,
	} {
		t, err := template.New("t").Funcs(template.FuncMap{"upper": strings.ToUpper}).Parse(source)
		if err == nil {
			err = t.Execute(os.Stdout, data)
		}
		fmt.Println("", err)
	}
	for _, source := range []string{
		`<p title={{.Title}}>{{.Title}} < 1<!-- gone --><a href="{{"javascript:x"}}?q={{.Title}}" onclick="f('{{.Title}}')">`,
		`{{define "v"}}{{.}}{{end}}<script>let a = {{template "v" .Sizes}}, b = /{{"."}}/</script><style>p { color: {{"url(x)"}} }</style>`,
		`{{if .Next}}<a href="{{end}}`,
	} {
		fmt.Println("", html.Must(html.New("h").Parse(source)).Execute(os.Stdout, data))
	}
}
