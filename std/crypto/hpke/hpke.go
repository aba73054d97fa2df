// Package hpke encrypts to a public key by Hybrid Public Key Encryption (RFC 9180), in its base mode.
package hpke

import (
	"crypto/subtle"
	"errors"
	"slices"
)

func byID[T interface{ ID() uint16 }](id uint16, name string, known ...T) (found T, err error) {
	at := slices.IndexFunc(known, func(each T) bool { return each.ID() == id })
	if at < 0 {
		return found, errors.New("unsupported " + name)
	}
	return known[at], nil
}

// session is what both ends derive from the shared secret (5.1).
type session struct {
	suite               labelled
	cipher              sealer
	baseNonce, exporter []byte
	count               uint64 // of messages so far
}

func newSession(shared []byte, kem KEM, derivation KDF, cipher AEAD, info []byte) *session {
	a, suite := cipher.algorithm(), derivation.algorithm().bind("HPKE", kem.ID(), derivation.ID(), cipher.ID())
	s, mode := &session{suite: suite}, []byte{0}
	var key []byte
	if suite.hash == nil {
		all := suite.short(slices.Concat(withLength(nil), withLength(shared)), "secret",
			slices.Concat(mode, withLength(nil), withLength(info)), a.keySize+a.nonceSize+suite.size)
		key, s.baseNonce, s.exporter = all[:a.keySize], all[a.keySize:][:a.nonceSize], all[a.keySize+a.nonceSize:]
	} else {
		secret := suite.extract(shared, "secret", nil)
		context := slices.Concat(mode, suite.extract(nil, "psk_id_hash", nil), suite.extract(nil, "info_hash", info))
		key = suite.short(secret, "key", context, a.keySize)
		s.baseNonce = suite.short(secret, "base_nonce", context, a.nonceSize)
		s.exporter = suite.short(secret, "exp", context, suite.size)
	}
	if a.keyed != nil {
		s.cipher = a.keyed(key)
	}
	return s
}

func (s *session) nonce() ([]byte, error) {
	if s.cipher == nil {
		return nil, errors.New("export-only instantiation")
	}
	nonce := make([]byte, len(s.baseNonce))
	for i := range 8 {
		nonce[len(nonce)-1-i] = byte(s.count >> (8 * i))
	}
	subtle.XORBytes(nonce, nonce, s.baseNonce)
	return nonce, nil
}

func (s *session) export(context string, length int) ([]byte, error) {
	if length != int(uint16(length)) {
		return nil, errors.New("invalid length")
	}
	return s.suite.derive(s.exporter, "sec", []byte(context), length)
}

// Sender seals messages, which have to be opened in the same order.
type Sender struct{ session *session }

// NewSender starts a session with the owner of pk, who needs enc and the same info.
func NewSender(pk PublicKey, kdf KDF, aead AEAD, info []byte) (enc []byte, s *Sender, err error) {
	shared, enc, err := pk.encapsulate()
	if err != nil {
		return nil, nil, err
	}
	return enc, &Sender{newSession(shared, pk.KEM(), kdf, aead, info)}, nil
}

// Seal encrypts the next message, and authenticates it together with aad.
func (s *Sender) Seal(aad, plaintext []byte) ([]byte, error) {
	nonce, err := s.session.nonce()
	if err != nil {
		return nil, err
	}
	s.session.count++
	return s.session.cipher.Seal(nil, nonce, plaintext, aad), nil
}

// Export derives a secret that the recipient can derive too.
func (s *Sender) Export(exporterContext string, length int) ([]byte, error) {
	return s.session.export(exporterContext, length)
}

// Recipient opens the messages of one Sender.
type Recipient struct{ session *session }

// NewRecipient joins the session for which NewSender gave enc.
func NewRecipient(enc []byte, k PrivateKey, kdf KDF, aead AEAD, info []byte) (*Recipient, error) {
	shared, err := k.decapsulate(enc)
	if err != nil {
		return nil, err
	}
	return &Recipient{newSession(shared, k.KEM(), kdf, aead, info)}, nil
}

// Open decrypts the next message. A false one does not count.
func (r *Recipient) Open(aad, ciphertext []byte) ([]byte, error) {
	nonce, err := r.session.nonce()
	if err != nil {
		return nil, err
	}
	plaintext, err := r.session.cipher.Open(nil, nonce, ciphertext, aad)
	if err == nil {
		r.session.count++
	}
	return plaintext, err
}

// Export derives a secret that the sender can derive too.
func (r *Recipient) Export(exporterContext string, length int) ([]byte, error) {
	return r.session.export(exporterContext, length)
}

// Seal encrypts a single message, with its encapsulated key in front.
func Seal(pk PublicKey, kdf KDF, aead AEAD, info, plaintext []byte) ([]byte, error) {
	enc, sender, err := NewSender(pk, kdf, aead, info)
	if err != nil {
		return nil, err
	}
	sealed, err := sender.Seal(nil, plaintext)
	if err != nil {
		return nil, err
	}
	return slices.Concat(enc, sealed), nil
}

// Open undoes Seal.
func Open(k PrivateKey, kdf KDF, aead AEAD, info, ciphertext []byte) ([]byte, error) {
	size := k.KEM().encapsulatedSize()
	if size > len(ciphertext) {
		return nil, errors.New("ciphertext too short")
	}
	recipient, err := NewRecipient(ciphertext[:size], k, kdf, aead, info)
	if err != nil {
		return nil, err
	}
	return recipient.Open(nil, ciphertext[size:])
}
