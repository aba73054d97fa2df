// In a module from before Go 1.24, rand.Seed still fixes the top-level functions.
package main

import (
	"fmt"
	"math/rand"
)

func init() { rand.Seed(42) }

func main() { fmt.Println(rand.Intn(1000), rand.Float64(), rand.Perm(5)) }
