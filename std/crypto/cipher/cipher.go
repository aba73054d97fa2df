// Package cipher provides the modes of operation of block ciphers (NIST SP 800-38).
package cipher

import (
	"crypto/internal/overlap"
	"crypto/subtle"
	"io"
)

// Block encrypts and decrypts single blocks under one key.
type Block interface {
	BlockSize() int
	Encrypt(dst, src []byte)
	Decrypt(dst, src []byte)
}

// Stream encrypts or decrypts any number of bytes.
type Stream interface {
	XORKeyStream(dst, src []byte)
}

// BlockMode encrypts or decrypts whole blocks.
type BlockMode interface {
	BlockSize() int
	CryptBlocks(dst, src []byte)
}

// AEAD encrypts and authenticates.
type AEAD interface {
	NonceSize() int
	Overhead() int
	Seal(dst, nonce, plaintext, additionalData []byte) []byte
	Open(dst, nonce, ciphertext, additionalData []byte) ([]byte, error)
}

func checkOutput(dst, src []byte) {
	if len(dst) < len(src) {
		panic("crypto/cipher: output smaller than input")
	}
	if overlap.Staggered(dst[:len(src)], src) {
		panic("crypto/cipher: invalid buffer overlap")
	}
}

func copyOfIV(b Block, iv []byte, caller string) []byte {
	if len(iv) != b.BlockSize() {
		panic("cipher." + caller + ": IV length must equal block size")
	}
	return append([]byte{}, iv...)
}

type chain struct {
	block    Block
	previous []byte // the last block of ciphertext
	decrypts bool
}

// NewCBCEncrypter returns an encrypter in cipher block chaining mode.
func NewCBCEncrypter(b Block, iv []byte) BlockMode {
	if own, ok := b.(interface{ NewCBCEncrypter([]byte) BlockMode }); ok {
		return own.NewCBCEncrypter(iv)
	}
	return &chain{b, copyOfIV(b, iv, "NewCBCEncrypter"), false}
}

// NewCBCDecrypter returns a decrypter in cipher block chaining mode.
func NewCBCDecrypter(b Block, iv []byte) BlockMode {
	if own, ok := b.(interface{ NewCBCDecrypter([]byte) BlockMode }); ok {
		return own.NewCBCDecrypter(iv)
	}
	return &chain{b, copyOfIV(b, iv, "NewCBCDecrypter"), true}
}

func (c *chain) BlockSize() int { return len(c.previous) }

func (c *chain) SetIV(iv []byte) {
	if len(iv) != len(c.previous) {
		panic("cipher: incorrect length IV")
	}
	copy(c.previous, iv)
}

func (c *chain) CryptBlocks(dst, src []byte) {
	size := len(c.previous)
	if len(src)%size != 0 {
		panic("crypto/cipher: input not full blocks")
	}
	checkOutput(dst, src)
	result := make([]byte, size)
	for at := 0; at < len(src); at += size {
		input := src[at : at+size]
		if c.decrypts {
			c.block.Decrypt(result, input)
			subtle.XORBytes(result, result, c.previous)
			copy(c.previous, input)
		} else {
			subtle.XORBytes(result, input, c.previous)
			c.block.Encrypt(result, result)
			copy(c.previous, result)
		}
		copy(dst[at:], result)
	}
}

// feedback is what becomes of the register of a keystream once it has been encrypted.
type feedback int

const (
	counted feedback = iota
	fromKeystream
	fromInput
	fromOutput
)

type keystream struct {
	block    Block
	register []byte
	next     feedback
	counter  []byte // the end of the register, in counter mode
	pad      []byte
	used     int
}

func newKeystream(b Block, register []byte, next feedback) *keystream {
	return &keystream{b, register, next, register, make([]byte, len(register)), len(register)}
}

// NewCTR returns a Stream in counter mode.
func NewCTR(block Block, iv []byte) Stream {
	if own, ok := block.(interface{ NewCTR([]byte) Stream }); ok {
		return own.NewCTR(iv)
	}
	return newKeystream(block, copyOfIV(block, iv, "NewCTR"), counted)
}

// NewOFB returns a Stream in output feedback mode.
//
// Deprecated: it does not authenticate.
func NewOFB(b Block, iv []byte) Stream {
	return newKeystream(b, copyOfIV(b, iv, "NewOFB"), fromKeystream)
}

// NewCFBEncrypter returns a Stream that encrypts in cipher feedback mode.
//
// Deprecated: it does not authenticate.
func NewCFBEncrypter(block Block, iv []byte) Stream {
	return newKeystream(block, copyOfIV(block, iv, "newCFB"), fromOutput)
}

// NewCFBDecrypter returns a Stream that decrypts in cipher feedback mode.
//
// Deprecated: it does not authenticate.
func NewCFBDecrypter(block Block, iv []byte) Stream {
	return newKeystream(block, copyOfIV(block, iv, "newCFB"), fromInput)
}

func (k *keystream) refill() {
	k.block.Encrypt(k.pad, k.register)
	k.used = 0
	if k.next == fromKeystream {
		copy(k.register, k.pad)
	}
	for i := len(k.counter) - 1; k.next == counted && i >= 0; i-- {
		if k.counter[i]++; k.counter[i] != 0 {
			break
		}
	}
}

func (k *keystream) XORKeyStream(dst, src []byte) {
	checkOutput(dst, src)
	for i, c := range src {
		if k.used == len(k.pad) {
			k.refill()
		}
		dst[i] = c ^ k.pad[k.used]
		if k.next == fromInput {
			k.register[k.used] = c
		} else if k.next == fromOutput {
			k.register[k.used] = dst[i]
		}
		k.used++
	}
}

// StreamReader passes what it reads from R through S.
type StreamReader struct {
	S Stream
	R io.Reader
}

// Read reads from R and transforms the bytes.
func (r StreamReader) Read(dst []byte) (n int, err error) {
	n, err = r.R.Read(dst)
	got := dst[:n]
	r.S.XORKeyStream(got, got)
	return n, err
}

// StreamWriter passes what it writes to W through S. After a short write it is out of step.
type StreamWriter struct {
	S   Stream
	W   io.Writer
	Err error // unused
}

// Write transforms a copy of src and writes that.
func (w StreamWriter) Write(src []byte) (n int, err error) {
	transformed := append([]byte{}, src...)
	w.S.XORKeyStream(transformed, transformed)
	if n, err = w.W.Write(transformed); err == nil && n != len(src) {
		return n, io.ErrShortWrite
	}
	return n, err
}

// Close closes W, if it can be closed.
func (w StreamWriter) Close() (err error) {
	if closer, ok := w.W.(io.Closer); ok {
		err = closer.Close()
	}
	return err
}
