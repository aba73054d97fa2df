// Every hash over lengths around its block size, written in pieces and through a saved state.
package main

import (
	"crypto"
	"crypto/hmac"
	"crypto/md5"
	"crypto/rand"
	_ "crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding"
	"fmt"
	"hash"
	"hash/adler32"
	"hash/crc32"
	"hash/crc64"
	"hash/fnv"
	"hash/maphash"
)

func main() {
	data := make([]byte, 300)
	for i := range data {
		data[i] = byte(i * i)
	}
	for _, h := range []hash.Hash{
		md5.New(), crypto.SHA1.New(), sha256.New(), sha256.New224(),
		sha512.New(), sha512.New384(), sha512.New512_224(), sha512.New512_256(),
		fnv.New32(), fnv.New32a(), fnv.New64(), fnv.New64a(), fnv.New128(), fnv.New128a(),
		adler32.New(), crc32.NewIEEE(), crc32.New(crc32.MakeTable(crc32.Castagnoli)), crc64.New(crc64.MakeTable(crc64.ECMA)),
	} {
		var all []byte
		for n := range data {
			h.Reset()
			h.Write(data[:n/3])
			state, _ := h.(encoding.BinaryMarshaler).MarshalBinary()
			h.Reset()
			h.(encoding.BinaryUnmarshaler).UnmarshalBinary(state)
			h.Write(data[n/3 : n])
			all = h.Sum(append(all, state...))
		}
		fmt.Printf("%d %d %x %v\n", h.Size(), h.BlockSize(), md5.Sum(all), h.(encoding.BinaryUnmarshaler).UnmarshalBinary(nil))
	}
	for _, key := range [][]byte{nil, data[:5], data} {
		mac := hmac.New(sha256.New, key)
		mac.Write(data)
		fmt.Printf("%x\n", mac.Sum(nil))
	}

	type key struct {
		name string
		of   any
	}
	seed := maphash.MakeSeed()
	of := func(k key) uint64 { return maphash.Comparable(seed, k) }
	fmt.Println(of(key{"a", 1}) == of(key{"a", 1}), of(key{"a", 1}) == of(key{"a", 2}))
	fmt.Println(len(rand.Text()), rand.Text() == rand.Text(), crypto.MD4.Available())
}
