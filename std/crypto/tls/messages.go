package tls

// Reading the handshake's messages as they pass. The host acts on them; this package only needs to know what they say.

// The types of message.
const (
	messageClientHello        = 1
	messageServerHello        = 2
	messageExtensions         = 8
	messageCertificate        = 11
	messageServerKeyExchange  = 12
	messageCertificateRequest = 13
	messageCertificateStatus  = 22
)

// The types of extension.
const (
	extensionServerName  = 0
	extensionStatus      = 5
	extensionCurves      = 10
	extensionPoints      = 11
	extensionSignatures  = 13
	extensionALPN        = 16
	extensionVersions    = 43
	extensionAuthorities = 47
	extensionKeyShare    = 51
)

// retryRandom starts the random bytes of a ServerHello that asks for another ClientHello (RFC 8446, section 4.1.3).
const retryRandom = "\xcf\x21\xad\x74\xe5\x9a\x61\x11\xbe\x1d\x8c\x02\x1e\x65\xb8\x91"

// A field is a part of a message. Reading past its end gives nothing, and marks the whole message as broken.
type field struct {
	rest   []byte
	broken *bool
}

func (f *field) more() bool { return len(f.rest) > 0 }

func (f *field) bytes(count int) []byte {
	if count > len(f.rest) {
		f.rest, *f.broken = nil, true
		return nil
	}
	taken := f.rest[:count:count]
	f.rest = f.rest[count:]
	return taken
}

func (f *field) number(width int) (n int) {
	for _, b := range f.bytes(width) {
		n = n<<8 | int(b)
	}
	return n
}

// inner reads a field that starts with its length.
func (f *field) inner(width int) *field { return &field{f.bytes(f.number(width)), f.broken} }

func numbersIn[N ~uint16](f *field) (numbers []N) {
	for f.more() {
		numbers = append(numbers, N(f.number(2)))
	}
	return numbers
}

func (f *field) list(width int) (items [][]byte) {
	for f.more() {
		items = append(items, f.inner(width).rest)
	}
	return items
}

// extensions reads a list of them, which a hello may lack.
func (f *field) extensions(visit func(kind int, data *field)) {
	if f.more() {
		for all := f.inner(2); all.more(); {
			visit(all.number(2), all.inner(2))
		}
	}
}

// An assembler puts together the messages that records carry in pieces.
type assembler []byte

// maxMessage is the longest that Go reads.
const maxMessage = 256 << 10

// next returns a whole message, or nil.
func (a *assembler) next() (kind int, body *field) {
	all := &field{*a, new(bool)}
	if kind, body = all.number(1), all.inner(3); *all.broken {
		return 0, nil
	}
	*a = all.rest
	return kind, body
}

func readClientHello(f *field) *ClientHelloInfo {
	hello := new(ClientHelloInfo)
	highest := uint16(f.number(2))
	f.bytes(32)
	f.inner(1)
	hello.CipherSuites = numbersIn[uint16](f.inner(2))
	f.inner(1)
	f.extensions(func(kind int, data *field) {
		switch hello.Extensions = append(hello.Extensions, uint16(kind)); kind {
		case extensionServerName:
			for names := data.inner(2); names.more(); {
				if nameType, name := names.number(1), names.inner(2); nameType == 0 && hello.ServerName == "" {
					hello.ServerName = string(name.rest)
				}
			}
		case extensionCurves:
			hello.SupportedCurves = numbersIn[CurveID](data.inner(2))
		case extensionPoints:
			hello.SupportedPoints = data.inner(1).rest
		case extensionSignatures:
			hello.SignatureSchemes = numbersIn[SignatureScheme](data.inner(2))
		case extensionALPN:
			for _, name := range data.inner(2).list(1) {
				hello.SupportedProtos = append(hello.SupportedProtos, string(name))
			}
		case extensionVersions:
			hello.SupportedVersions = numbersIn[uint16](data.inner(1))
		}
	})
	if hello.SupportedVersions == nil {
		for version := min(highest, VersionTLS12); version >= VersionTLS10; version-- {
			hello.SupportedVersions = append(hello.SupportedVersions, version)
		}
	}
	return hello
}

// note records what a message says, whichever side sent it.
func (h *handshake) note(kind int, f *field, fromPeer bool) {
	state := &h.state
	switch {
	case kind == messageServerHello:
		state.Version = uint16(f.number(2))
		if random := f.bytes(32); len(random) > 0 && string(random[:len(retryRandom)]) == retryRandom {
			state.HelloRetryRequest = true
		}
		f.inner(1)
		state.CipherSuite = uint16(f.number(2))
		f.number(1)
		f.extensions(h.noteServerExtension)
	case kind == messageServerKeyExchange:
		f.number(1)
		state.CurveID = CurveID(f.number(2))
	case !fromPeer:
	case kind == messageExtensions:
		f.extensions(h.noteServerExtension)
	case kind == messageCertificate && !h.sawCertificates:
		h.sawCertificates = true
		h.noteCertificates(f)
	case kind == messageCertificateStatus:
		f.number(1)
		state.OCSPResponse = f.inner(3).rest
	case kind == messageCertificateRequest:
		h.request = readCertificateRequest(f, state.Version)
	}
}

func (h *handshake) noteServerExtension(kind int, data *field) {
	switch kind {
	case extensionVersions:
		h.state.Version = uint16(data.number(2))
	case extensionKeyShare:
		h.state.CurveID = CurveID(data.number(2))
	case extensionALPN:
		h.state.NegotiatedProtocol = string(data.inner(2).inner(1).rest)
	}
}

func (h *handshake) noteCertificates(f *field) {
	if h.state.Version < VersionTLS13 {
		h.peerChain = f.inner(3).list(3)
		return
	}
	f.inner(1)
	for entries := f.inner(3); entries.more(); {
		h.peerChain = append(h.peerChain, entries.inner(3).rest)
		entries.extensions(func(kind int, data *field) {
			if kind == extensionStatus && len(h.peerChain) == 1 {
				data.number(1)
				h.state.OCSPResponse = data.inner(3).rest
			}
		})
	}
}

func readCertificateRequest(f *field, version uint16) *CertificateRequestInfo {
	request := &CertificateRequestInfo{Version: version}
	f.inner(1)
	if version < VersionTLS13 {
		if version == VersionTLS12 {
			request.SignatureSchemes = numbersIn[SignatureScheme](f.inner(2))
		}
		request.AcceptableCAs = f.inner(2).list(2)
		return request
	}
	f.extensions(func(kind int, data *field) {
		if kind == extensionSignatures {
			request.SignatureSchemes = numbersIn[SignatureScheme](data.inner(2))
		} else if kind == extensionAuthorities {
			request.AcceptableCAs = data.inner(2).list(2)
		}
	})
	return request
}
