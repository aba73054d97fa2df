// A zero T records a failure, as the tests of assertion libraries expect.
package main

import (
	"fmt"
	"testing"
)

func main() {
	testing.Init()
	t := new(testing.T)
	t.Helper()
	t.Log("quiet")
	fmt.Println(t.Failed())
	t.Errorf("also quiet")
	fmt.Println(t.Failed())
}
