package x509

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/des"
	"crypto/md5"
	"encoding/hex"
	"encoding/pem"
	"errors"
	"internal/entropy"
	"io"
	"slices"
	"strings"
)

// PEMCipher is a cipher for the encryption of RFC 1423, which nothing authenticates.
type PEMCipher int

// The ciphers, all in CBC mode.
const (
	PEMCipherDES PEMCipher = iota + 1
	PEMCipher3DES
	PEMCipherAES128
	PEMCipherAES192
	PEMCipherAES256
)

// IncorrectPasswordError says that the padding was wrong. A wrong password is not always noticed.
var IncorrectPasswordError = errors.New("x509: decryption password incorrect")

const cipherHeader = "DEK-Info"

type pemCipher struct {
	name               string
	keySize, blockSize int
	create             func(key []byte) (cipher.Block, error)
}

// pemCiphers is in the order of the constants.
var pemCiphers = []pemCipher{
	{"DES-CBC", 8, des.BlockSize, des.NewCipher},
	{"DES-EDE3-CBC", 24, des.BlockSize, des.NewTripleDESCipher},
	{"AES-128-CBC", 16, aes.BlockSize, aes.NewCipher},
	{"AES-192-CBC", 24, aes.BlockSize, aes.NewCipher},
	{"AES-256-CBC", 32, aes.BlockSize, aes.NewCipher},
}

// keyed derives the key as OpenSSL's EVP_BytesToKey does, with MD5 and one round. No key needs more than two digests.
func (c pemCipher) keyed(password, iv []byte) cipher.Block {
	first := md5.Sum(slices.Concat(password, iv[:8]))
	second := md5.Sum(slices.Concat(first[:], password, iv[:8]))
	block, _ := c.create(append(first[:], second[:]...)[:c.keySize])
	return block
}

// IsEncryptedPEMBlock reports whether a block needs DecryptPEMBlock.
//
// Deprecated: this encryption is not safe.
func IsEncryptedPEMBlock(b *pem.Block) bool {
	_, found := b.Headers[cipherHeader]
	return found
}

// EncryptPEMBlock returns a block that holds data under a password.
//
// Deprecated: this encryption is not safe.
func EncryptPEMBlock(rand io.Reader, blockType string, data, password []byte, alg PEMCipher) (*pem.Block, error) {
	if alg < PEMCipherDES || alg > PEMCipherAES256 {
		return nil, problem("unknown encryption mode")
	}
	c := pemCiphers[alg-PEMCipherDES]
	iv, err := entropy.Bytes(rand, c.blockSize)
	if err != nil {
		return nil, problem("cannot generate IV: %v", err)
	}
	missing := c.blockSize - len(data)%c.blockSize
	data = slices.Concat(data, bytes.Repeat([]byte{byte(missing)}, missing))
	cipher.NewCBCEncrypter(c.keyed(password, iv), iv).CryptBlocks(data, data)
	headers := map[string]string{"Proc-Type": "4,ENCRYPTED", cipherHeader: c.name + "," + hex.EncodeToString(iv)}
	return &pem.Block{Type: blockType, Headers: headers, Bytes: data}, nil
}

// DecryptPEMBlock undoes EncryptPEMBlock.
//
// Deprecated: this encryption is not safe.
func DecryptPEMBlock(b *pem.Block, password []byte) ([]byte, error) {
	name, digits, whole := strings.Cut(b.Headers[cipherHeader], ",")
	at := slices.IndexFunc(pemCiphers, func(c pemCipher) bool { return c.name == name })
	iv, err := hex.DecodeString(digits)
	switch {
	case !IsEncryptedPEMBlock(b):
		return nil, problem("no DEK-Info header in block")
	case !whole:
		return nil, problem("malformed DEK-Info header")
	case at < 0:
		return nil, problem("unknown encryption mode")
	case err != nil:
		return nil, err
	case len(iv) != pemCiphers[at].blockSize:
		return nil, problem("incorrect IV size")
	case len(b.Bytes)%len(iv) != 0:
		return nil, problem("encrypted PEM data is not a multiple of the block size")
	case len(b.Bytes) == 0:
		return nil, problem("invalid padding")
	}
	data := make([]byte, len(b.Bytes))
	cipher.NewCBCDecrypter(pemCiphers[at].keyed(password, iv), iv).CryptBlocks(data, b.Bytes)
	last := data[len(data)-1:]
	data, padded := bytes.CutSuffix(data, bytes.Repeat(last, int(last[0])))
	if !padded || last[0] == 0 || int(last[0]) > len(iv) {
		return nil, IncorrectPasswordError
	}
	return data, nil
}
