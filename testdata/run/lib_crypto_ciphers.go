package main

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/pbkdf2"
	"crypto/sha3"
	"fmt"
)

func main() {
	data := sha3.SumSHAKE128([]byte("seed"), 400)
	custom := sha3.NewCSHAKE256([]byte("name"), data)
	custom.Write(data)
	state, _ := custom.MarshalBinary()
	fmt.Printf("%x %x %x\n", sha3.Sum224(data), sha3.Sum512(data[:71]), sha3.Sum256(state))
	fmt.Println(hkdf.Key(sha3.New256, data, nil, "info", 40))
	fmt.Println(pbkdf2.Key(sha3.New224, "secret", data[:8], 3, 40))

	for _, size := range []int{16, 24, 32, 5} {
		block, err := aes.NewCipher(data[:size])
		if err != nil {
			fmt.Println(err)
			break
		}
		text, iv := append([]byte{}, data...), data[100:116]
		cipher.NewCBCEncrypter(block, iv).CryptBlocks(text, text)
		cipher.NewCBCDecrypter(block, data[:16]).CryptBlocks(text[16:], text[16:])
		for i, mode := range []func(cipher.Block, []byte) cipher.Stream{
			cipher.NewCTR, cipher.NewOFB, cipher.NewCFBEncrypter, cipher.NewCFBDecrypter,
		} {
			stream := mode(block, data[i:i+16])
			stream.XORKeyStream(text[:7], text[:7])
			stream.XORKeyStream(text[7:], text[7:])
		}
		gcm, _ := cipher.NewGCMWithNonceSize(block, size/2)
		sealed := gcm.Seal(nil, iv[:size/2], text[:333], []byte("header"))
		opened, _ := gcm.Open(nil, iv[:size/2], sealed, []byte("header"))
		_, err = gcm.Open(nil, iv[:size/2], sealed, nil)
		fmt.Printf("%x %x %v %v\n", sha3.Sum224(text), sealed[320:], string(opened) == string(text[:333]), err)
		gcm, _ = cipher.NewGCMWithRandomNonce(block)
		fmt.Println(gcm.Open(nil, nil, gcm.Seal(nil, nil, iv[:3], nil), nil))
	}
}
