package rsa

import (
	"cmp"
	"crypto"
	"crypto/subtle"
	"hash"
	"internal/entropy"
	"io"
	"slices"
)

// OAEPOptions chooses OAEP.
type OAEPOptions struct {
	Hash    crypto.Hash
	MGFHash crypto.Hash // Hash, if zero
	Label   []byte
}

// PKCS1v15DecryptOptions chooses PKCS #1 v1.5.
//
// Deprecated: use OAEP.
type PKCS1v15DecryptOptions struct {
	SessionKeyLen int // if not zero, bad padding gives so many random bytes and no error
}

// Decrypt decrypts by the scheme that opts chooses, or by PKCS #1 v1.5 if that is nil.
func (priv *PrivateKey) Decrypt(rand io.Reader, ciphertext []byte, opts crypto.DecrypterOpts) (plaintext []byte, err error) {
	switch opts := opts.(type) {
	case nil:
	case *OAEPOptions:
		return opts.scheme().decrypt(priv, ciphertext)
	case *PKCS1v15DecryptOptions:
		if opts.SessionKeyLen <= 0 {
			break
		}
		key, err := entropy.Bytes(rand, opts.SessionKeyLen)
		if err == nil {
			err = DecryptPKCS1v15SessionKey(rand, priv, ciphertext, key)
		}
		if err != nil {
			return nil, err
		}
		return key, nil
	default:
		return nil, problem("invalid options for Decrypt")
	}
	return DecryptPKCS1v15(rand, priv, ciphertext)
}

// leading counts the bytes at the start of b that are zero, or that are not, without branching on them.
// It also gives the byte after them, or 0.
func leading(b []byte, zero int) (count int, next byte) {
	running := 1
	for _, c := range b {
		continues := running & (subtle.ConstantTimeByteEq(c, 0) ^ zero ^ 1)
		next |= c & byte(continues-running)
		running = continues
		count += running
	}
	return count, next
}

// oaep is the encoding of RFC 8017, 7.1.
type oaep struct {
	hash, maskHash hash.Hash
	label          []byte
}

func (opts *OAEPOptions) scheme() oaep {
	return oaep{opts.Hash.New(), cmp.Or(opts.MGFHash, opts.Hash).New(), opts.Label}
}

// EncryptOAEP encrypts a short message, with a seed read from random. Decrypting needs the same hash and label.
func EncryptOAEP(hash hash.Hash, random io.Reader, pub *PublicKey, msg []byte, label []byte) ([]byte, error) {
	return oaep{hash, hash, label}.encrypt(random, pub, msg)
}

// EncryptOAEPWithOptions is EncryptOAEP with a choice of the hash for masks.
func EncryptOAEPWithOptions(random io.Reader, pub *PublicKey, msg []byte, opts *OAEPOptions) ([]byte, error) {
	return opts.scheme().encrypt(random, pub, msg)
}

// DecryptOAEP undoes EncryptOAEP. It ignores random.
func DecryptOAEP(hash hash.Hash, random io.Reader, priv *PrivateKey, ciphertext []byte, label []byte) ([]byte, error) {
	return oaep{hash, hash, label}.decrypt(priv, ciphertext)
}

// room is the length of the longest message.
func (o oaep) room(pub *PublicKey) int { return pub.Size() - 2*o.hash.Size() - 2 }

func (o oaep) encrypt(random io.Reader, pub *PublicKey, message []byte) ([]byte, error) {
	if err := pub.check(); err != nil {
		return nil, err
	}
	if len(message) > o.room(pub) {
		return nil, ErrMessageTooLong
	}
	seed, err := entropy.Bytes(random, o.hash.Size())
	if err != nil {
		return nil, err
	}
	block := slices.Concat(sum(o.hash, o.label), make([]byte, o.room(pub)-len(message)), []byte{1}, message)
	block = masked(block, o.maskHash, seed)
	return pub.apply(slices.Concat(masked(seed, o.maskHash, block), block)), nil
}

func (o oaep) decrypt(priv *PrivateKey, ciphertext []byte) ([]byte, error) {
	t, err := priv.usable()
	if err != nil {
		return nil, err
	}
	if len(ciphertext) > t.public.Size() || o.room(&t.public) < 0 {
		return nil, ErrDecryption
	}
	encoded, err := t.invert(ciphertext)
	if err != nil {
		return nil, err
	}
	size := o.hash.Size()
	seed, block := encoded[1:1+size], encoded[1+size:]
	block = masked(block, o.maskHash, masked(seed, o.maskHash, block))
	zeros, separator := leading(block[size:], 1)
	valid := subtle.ConstantTimeByteEq(encoded[0], 0) & subtle.ConstantTimeByteEq(separator, 1) &
		subtle.ConstantTimeCompare(block[:size], sum(o.hash, o.label))
	if valid == 0 {
		return nil, ErrDecryption
	}
	return block[size+zeros+1:], nil
}

// minPadding is the least that PKCS #1 v1.5 adds: three fixed bytes, and eight of filling.
const minPadding = 11

// EncryptPKCS1v15 encrypts a short message. It ignores random unless GODEBUG has cryptocustomrand=1.
//
// Deprecated: use EncryptOAEP.
func EncryptPKCS1v15(random io.Reader, pub *PublicKey, msg []byte) ([]byte, error) {
	if err := pub.check(); err != nil {
		return nil, err
	}
	if len(msg) > pub.Size()-minPadding {
		return nil, ErrMessageTooLong
	}
	random = entropy.Choose(random)
	filling, err := entropy.Bytes(random, pub.Size()-len(msg)-3)
	for i := range filling {
		for err == nil && filling[i] == 0 {
			_, err = io.ReadFull(random, filling[i:i+1])
			filling[i] ^= 0x42 // as in Go, a reader of zeros comes to an end
		}
	}
	if err != nil {
		return nil, err
	}
	return pub.apply(slices.Concat([]byte{2}, filling, []byte{0}, msg)), nil
}

// unpad decrypts, and finds the length of the message at the end without branching. valid is 0 or 1.
func (priv *PrivateKey) unpad(ciphertext []byte, least int) (padded []byte, length, valid int, err error) {
	t, err := priv.usable()
	if err != nil {
		return nil, 0, 0, err
	}
	if t.public.Size() < least+minPadding {
		return nil, 0, 0, ErrDecryption
	}
	if padded, err = t.invert(ciphertext); err != nil {
		return nil, 0, 0, err
	}
	filling, _ := leading(padded[2:], 0)
	valid = subtle.ConstantTimeCompare(padded[:2], []byte{0, 2}) &
		subtle.ConstantTimeLessOrEq(8, filling) & subtle.ConstantTimeLessOrEq(filling, len(padded)-3)
	return padded, len(padded) - 3 - filling, valid, nil
}

// DecryptPKCS1v15 undoes EncryptPKCS1v15. Whoever learns whether it failed can in time decrypt and sign with the key.
//
// Deprecated: use DecryptOAEP.
func DecryptPKCS1v15(random io.Reader, priv *PrivateKey, ciphertext []byte) ([]byte, error) {
	padded, length, valid, err := priv.unpad(ciphertext, 0)
	if err != nil || valid == 0 {
		return nil, cmp.Or(err, ErrDecryption)
	}
	return padded[len(padded)-length:], nil
}

// DecryptPKCS1v15SessionKey stores the message in key if it has that length and sound padding. Otherwise it leaves
// key alone, and does not tell.
//
// Deprecated: use DecryptOAEP.
func DecryptPKCS1v15SessionKey(random io.Reader, priv *PrivateKey, ciphertext []byte, key []byte) error {
	padded, length, valid, err := priv.unpad(ciphertext, len(key))
	if err == nil {
		subtle.ConstantTimeCopy(valid&subtle.ConstantTimeEq(int32(length), int32(len(key))), key, padded[len(padded)-len(key):])
	}
	return err
}
