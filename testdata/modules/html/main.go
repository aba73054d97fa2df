package main

import (
	"fmt"
	"os"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

const page = `<!doctype html><title>a &amp; b</title><p>one<b>two<i>three</b>four</i>
<table>stray<tr><td><a href="/x?a=1&copy=2">&eacute;&#x1F600;</a></table><svg viewbox="0 0 1 1"><path/></svg>
<script>if (a < b) {}</script><!-- end -->`

func main() {
	root, err := html.Parse(strings.NewReader(page))
	if err != nil {
		panic(err)
	}
	for node := range root.Descendants() {
		if node.DataAtom == atom.A {
			fmt.Println(node.Attr, node.FirstChild.Data)
		}
	}
	fmt.Println(html.Render(os.Stdout, root))

	tokens := html.NewTokenizer(strings.NewReader(page))
	for tokens.Next() != html.ErrorToken {
		token := tokens.Token()
		fmt.Printf("%v %q\n", token.Type, token.Data)
	}
	fmt.Println(tokens.Err())
}
