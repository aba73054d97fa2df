// Seeded generators give Go's sequences.
package main

import (
	"fmt"
	"math/rand"
	v2 "math/rand/v2"
)

func total(draw func() float64) (sum float64) {
	for range 30000 {
		sum += draw()
	}
	return sum
}

type counter struct{ n int64 }

func (c *counter) Seed(seed int64) { c.n = seed }
func (c *counter) Int63() int64 {
	c.n = c.n*6364136223846793005 + 1442695040888963407
	return c.n & (1<<63 - 1)
}

func main() {
	for _, source := range []rand.Source{rand.NewSource(42), rand.NewSource(0), rand.NewSource(-1 << 40), &counter{}} {
		r := rand.New(source)
		fmt.Println(r.Int(), r.Intn(100), r.Intn(64), r.Int31n(1<<30+1), r.Int63n(1<<62+1), r.Uint32(), r.Uint64(), r.Float32())
		letters, raw := []byte("abcdefghij"), make([]byte, 10)
		r.Shuffle(len(letters), func(i, j int) { letters[i], letters[j] = letters[j], letters[i] })
		r.Read(raw[:3])
		r.Read(raw[3:])
		zipf := rand.NewZipf(r, 1.3, 2, 1000)
		fmt.Println(r.Perm(8), string(letters), raw, total(func() float64 { return float64(zipf.Uint64()) }))
		fmt.Println(total(r.Float64), total(r.NormFloat64), total(r.ExpFloat64))
	}

	pcg, chacha := v2.NewPCG(1, 2), v2.NewChaCha8([32]byte([]byte("0123456789abcdefghijklmnopqrstuv")))
	for _, source := range []v2.Source{pcg, chacha} {
		r := v2.New(source)
		fmt.Println(r.Int(), r.IntN(100), r.IntN(64), r.Int32(), r.Uint32N(7), r.Uint64N(1<<63+1), r.Float32(), r.Perm(8))
		fmt.Println(total(r.Float64), total(r.NormFloat64), total(r.ExpFloat64))
	}
	chacha.Read(make([]byte, 3))
	saved, _ := chacha.MarshalBinary()
	restored := new(v2.ChaCha8)
	fmt.Printf("%x %v %v\n", saved, restored.UnmarshalBinary(saved), restored.Uint64() == chacha.Uint64())

	seen := map[int]bool{}
	for range 500 {
		seen[rand.Intn(5)], seen[5+v2.N(5)] = true, true
	}
	fmt.Println(len(seen))
}
