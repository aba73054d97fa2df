package tls

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/rsa"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"internal/brief"
	"internal/godebug"
	"os"
	"slices"
	"strings"
)

// A Certificate is a chain of certificates in DER, the leaf first, and the leaf's key.
type Certificate struct {
	Certificate [][]byte
	// PrivateKey is a key of crypto/rsa, ecdsa or ed25519. The host cannot call another kind of Signer.
	PrivateKey                   crypto.PrivateKey
	SupportedSignatureAlgorithms []SignatureScheme
	OCSPStaple                   []byte
	// SignedCertificateTimestamps must be empty, since the host cannot send them.
	SignedCertificateTimestamps [][]byte
	Leaf                        *x509.Certificate
}

// A CertificateVerificationError says why the peer's certificates were refused.
type CertificateVerificationError struct {
	UnverifiedCertificates []*x509.Certificate
	Err                    error
}

// Error gives the cause.
func (e *CertificateVerificationError) Error() string {
	return "tls: failed to verify certificate: " + e.Err.Error()
}

// Unwrap returns Err.
func (e *CertificateVerificationError) Unwrap() error { return e.Err }

func (c *Certificate) leaf() (*x509.Certificate, error) {
	if c.Leaf != nil {
		return c.Leaf, nil
	}
	if len(c.Certificate) == 0 {
		return nil, errors.New("tls: empty certificate chain")
	}
	return x509.ParseCertificate(c.Certificate[0])
}

func kindOf(public crypto.PublicKey) (kind keyKind, curveBits int) {
	switch public := public.(type) {
	case *rsa.PublicKey:
		return keyRSA, 0
	case *ecdsa.PublicKey:
		return keyECDSA, public.Curve.Params().BitSize
	case ed25519.PublicKey:
		return keyEd25519, 0
	}
	return 0, 0
}

func (c *Certificate) keyKind() (kind keyKind, curveBits int) {
	if signer, ok := c.PrivateKey.(crypto.Signer); ok {
		return kindOf(signer.Public())
	}
	return 0, 0
}

// allows reports whether SupportedSignatureAlgorithms, which concerns only its own kind of key, leaves s in.
func (c *Certificate) allows(s scheme) bool {
	if c.SupportedSignatureAlgorithms == nil {
		return true
	}
	kind, _ := c.keyKind()
	return kind != s.key || slices.Contains(c.SupportedSignatureAlgorithms, s.id)
}

// canSign returns an error unless the key can sign in one of the ways that the peer accepts.
func (c *Certificate) canSign(version uint16, accepted []SignatureScheme) error {
	kind, bits := c.keyKind()
	usable := func(s scheme) bool {
		return s.key == kind && s.hostName != "" && c.allows(s) && (version < VersionTLS13 || s.bitsIn13 == bits)
	}
	switch {
	case kind == 0:
		return fmt.Errorf("tls: certificate private key (%T) does not implement crypto.Signer", c.PrivateKey)
	case !slices.ContainsFunc(schemes, usable) && c.SupportedSignatureAlgorithms != nil:
		return errors.New("tls: peer doesn't support the certificate custom signature algorithms")
	case version >= VersionTLS12 && !slices.ContainsFunc(schemes, func(s scheme) bool { return usable(s) && slices.Contains(accepted, s.id) }):
		return errors.New("tls: peer doesn't support any of the certificate's signature algorithms")
	}
	return nil
}

// sortBlocks returns the contents of the PEM blocks of the wanted types, and the types of the others.
func sortBlocks(text []byte, wanted func(kind string) bool) (found [][]byte, skipped []string) {
	for block, rest := pem.Decode(text); block != nil; block, rest = pem.Decode(rest) {
		if wanted(block.Type) {
			found = append(found, block.Bytes)
		} else {
			skipped = append(skipped, block.Type)
		}
	}
	return found, skipped
}

func isChainBlock(kind string) bool { return kind == "CERTIFICATE" }
func isKeyBlock(kind string) bool   { return strings.HasSuffix(" "+kind, " PRIVATE KEY") }

// X509KeyPair takes a chain and its key in PEM, and checks that they belong together.
func X509KeyPair(certPEMBlock, keyPEMBlock []byte) (pair Certificate, err error) {
	brief.Run(func() { pair, err = parseKeyPair(certPEMBlock, keyPEMBlock) })
	return pair, err
}

func parseKeyPair(certPEMBlock, keyPEMBlock []byte) (Certificate, error) {
	chain, notChain := sortBlocks(certPEMBlock, isChainBlock)
	keys, notKeys := sortBlocks(keyPEMBlock, isKeyBlock)
	var err error
	switch {
	case chain == nil && notChain == nil:
		err = errors.New("tls: failed to find any PEM data in certificate input")
	case chain == nil && len(notChain) == 1 && isKeyBlock(notChain[0]):
		err = errors.New("tls: failed to find certificate PEM data in certificate input, but did find a private key; PEM inputs may have been switched")
	case chain == nil:
		err = fmt.Errorf("tls: failed to find \"CERTIFICATE\" PEM block in certificate input after skipping PEM blocks of the following types: %v", notChain)
	case keys == nil && notKeys == nil:
		err = errors.New("tls: failed to find any PEM data in key input")
	case keys == nil && len(notKeys) == 1 && isChainBlock(notKeys[0]):
		err = errors.New("tls: found a certificate rather than a key in the PEM for the private key")
	case keys == nil:
		err = fmt.Errorf("tls: failed to find PEM block with type ending in \"PRIVATE KEY\" in key input after skipping PEM blocks of the following types: %v", notKeys)
	}
	if err != nil {
		return Certificate{}, err
	}
	leaf, err := x509.ParseCertificate(chain[0])
	if err != nil {
		return Certificate{}, err
	}
	key, err := parseKeyOf(leaf, keys[0])
	if err != nil {
		return Certificate{}, err
	}
	if godebug.Value("x509keypairleaf") == "0" {
		leaf = nil
	}
	return Certificate{Certificate: chain, PrivateKey: key, Leaf: leaf}, nil
}

func parseKeyOf(leaf *x509.Certificate, der []byte) (key any, err error) {
	if key, err = x509.ParsePKCS8PrivateKey(der); err != nil {
		if key, err = x509.ParsePKCS1PrivateKey(der); err != nil {
			key, err = x509.ParseECPrivateKey(der)
		}
	}
	signer, signs := key.(crypto.Signer)
	if err != nil {
		return nil, errors.New("tls: failed to parse private key")
	} else if !signs {
		return nil, errors.New("tls: found unknown private key type in PKCS#8 wrapping")
	}
	public := signer.Public()
	has, _ := kindOf(public)
	switch needs, _ := kindOf(leaf.PublicKey); {
	case needs == 0:
		return nil, errors.New("tls: unknown public key algorithm")
	case needs != has:
		return nil, errors.New("tls: private key type does not match public key type")
	case !public.(interface{ Equal(crypto.PublicKey) bool }).Equal(leaf.PublicKey):
		return nil, errors.New("tls: private key does not match public key")
	}
	return key, nil
}

// LoadX509KeyPair is X509KeyPair for two files.
func LoadX509KeyPair(certFile, keyFile string) (Certificate, error) {
	chain, err := os.ReadFile(certFile)
	if err != nil {
		return Certificate{}, err
	}
	key, err := os.ReadFile(keyFile)
	if err != nil {
		return Certificate{}, err
	}
	return X509KeyPair(chain, key)
}

// parsePeerChain reads what a "client" or a "server" has sent.
func parsePeerChain(peer string, raw [][]byte) (chain []*x509.Certificate, err error) {
	const maxRSABits = 8192
	for _, der := range raw {
		parsed, err := x509.ParseCertificate(der)
		if err != nil && peer == "client" {
			return nil, refuse(alertDecodeError, errors.New("tls: failed to parse client certificate: "+err.Error()))
		} else if err != nil {
			return nil, refuse(alertDecodeError, errors.New("tls: failed to parse certificate from server: "+err.Error()))
		}
		if key, ok := parsed.PublicKey.(*rsa.PublicKey); ok && key.N.BitLen() > maxRSABits {
			return nil, refuse(alertBadCertificate, fmt.Errorf("tls: %s sent certificate containing RSA key larger than %d bits", peer, maxRSABits))
		}
		chain = append(chain, parsed)
	}
	return chain, nil
}

func verifyChain(chain []*x509.Certificate, options x509.VerifyOptions) ([][]*x509.Certificate, error) {
	options.Intermediates = x509.NewCertPool()
	for _, link := range chain[1:] {
		options.Intermediates.AddCert(link)
	}
	verified, err := chain[0].Verify(options)
	if err != nil {
		return nil, &CertificateVerificationError{chain, err}
	}
	return verified, nil
}
