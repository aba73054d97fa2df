// Compares two versions of a text, and applies the patch.
package main

import (
	"fmt"
	"strings"

	"github.com/sergi/go-diff/diffmatchpatch"
)

func main() {
	var before, after strings.Builder
	for i := range 700 {
		fmt.Fprintf(&before, "line %d holds %d apples and %d pears\n", i, i*7%31, i%9)
		fmt.Fprintf(&after, "line %d has %d apples or %d pears\n", i, i*7%29, i%9)
	}
	differ := diffmatchpatch.New()
	differ.DiffTimeout = 0
	edits, same := 0, true
	for range 2 {
		diffs := differ.DiffCleanupSemantic(differ.DiffMain(before.String(), after.String(), false))
		edits += differ.DiffLevenshtein(diffs)
		patched, _ := differ.PatchApply(differ.PatchMake(before.String(), diffs), before.String())
		same = same && patched == after.String()
	}
	fmt.Println(edits, same)
}
