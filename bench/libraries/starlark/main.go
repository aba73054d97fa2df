// Runs a Starlark script of loops, dictionaries and comprehensions.
package main

import (
	"fmt"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

const script = `
def score(word):
    return len([c for c in word.elems() if c in "aeiou"]) * 3 + len(word)

def main():
    totals = {}
    for i in range(90000):
        word = "item%d-%s" % (i % 501, ["oak", "pine", "sequoia"][i % 3])
        totals[word] = totals.get(word, 0) + score(word)
    return sorted(totals.items(), key = lambda pair: (-pair[1], pair[0]))[:3]

result = main()
`

func main() {
	globals, err := starlark.ExecFileOptions(&syntax.FileOptions{}, &starlark.Thread{}, "score.star", script, nil)
	if err != nil {
		panic(err)
	}
	fmt.Println(globals["result"])
}
