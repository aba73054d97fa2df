package tls

// The host does the handshake, and this package judges the peer. The host's answer to the peer's certificates is held
// back until they have passed, so a peer that is refused gets an alert, and never a finished handshake.

import (
	"bytes"
	"context"
	"crypto/x509"
	"errors"
	"fmt"
	"io"
	"slices"
)

// A ConnectionState describes a session.
type ConnectionState struct {
	Version            uint16
	HandshakeComplete  bool
	DidResume          bool
	CipherSuite        uint16
	CurveID            CurveID
	NegotiatedProtocol string
	// NegotiatedProtocolIsMutual is always true.
	NegotiatedProtocolIsMutual bool
	ServerName                 string
	PeerCertificates           []*x509.Certificate
	VerifiedChains             [][]*x509.Certificate
	// SignedCertificateTimestamps is always empty, since the host does not ask for them.
	SignedCertificateTimestamps [][]byte
	OCSPResponse                []byte
	TLSUnique                   []byte
	ECHAccepted                 bool
	HelloRetryRequest           bool

	conn *Conn
}

// ExportKeyingMaterial derives bytes from the session's secret, as RFC 5705 has it, until the connection is closed.
func (cs *ConnectionState) ExportKeyingMaterial(label string, context []byte, length int) ([]byte, error) {
	switch {
	case cs.conn == nil || cs.conn.closed:
		return nil, unsupported("ExportKeyingMaterial before the handshake's end, or after Close")
	case length == 0:
		return []byte{}, nil
	}
	keys, fault := exportKeys(cs.conn.session, label, context != nil, context, length)
	if fault != "" {
		return nil, hostError(fault)
	}
	return keys, nil
}

// A side is what differs between a client's handshake and a server's.
type side interface {
	// start opens the host's session.
	start() error
	// judge decides on the peer. It is called once, before the host's answer to the peer's certificates is sent.
	judge() error
}

type handshake struct {
	*Conn
	ctx context.Context
	// messages has what the peer has sent of its next message.
	messages assembler
	// peerIsProtected is set once the peer has changed to its keys, in a version before TLS 1.3.
	peerIsProtected bool

	sawCertificates bool
	peerChain       [][]byte
	request         *CertificateRequestInfo
	judged          bool
}

func (c *Conn) shakeHands(ctx context.Context) error {
	h := &handshake{Conn: c, ctx: ctx}
	var err error
	if c.isServer {
		err = h.run(&serverSide{handshake: h})
	} else {
		client := &clientSide{handshake: h}
		if err = h.run(client); err != nil {
			client.forgetSession()
		}
	}
	if refused, ok := err.(*refusalError); ok {
		h.sendAlert(refused.alert)
		return refused.cause
	}
	return err
}

func (h *handshake) open(options *hostOptions) error {
	if h.closed {
		return h.closedError("write")
	}
	opened, fault := openSession(options)
	if fault != "" {
		return hostError(fault)
	}
	h.session = opened
	return nil
}

func (h *handshake) run(s side) error {
	if err := s.start(); err != nil {
		return err
	}
	for {
		if err := h.answer(s); err != nil || h.state.HandshakeComplete {
			return err
		}
		record, err := h.nextRecord()
		if err == nil {
			err = h.receive(record)
		}
		if err != nil {
			return err
		}
	}
}

// receive notes what a record says, and gives it to the host.
func (h *handshake) receive(record []byte) error {
	switch kind := record[0]; {
	case kind == recordCipherChange:
		h.peerIsProtected = h.state.Version < VersionTLS13
	case kind == recordHandshake && !h.peerIsProtected:
		h.messages = append(h.messages, record[headerLength:]...)
	case kind == recordData && h.state.Version == VersionTLS13:
		h.messages = append(h.messages, reveal(h.session, h.state.CipherSuite, record)...)
	}
	if len(h.messages) > maxMessage {
		return refuse(alertInternalError, errors.New("tls: handshake message is too long"))
	}
	for kind, body := h.messages.next(); body != nil; kind, body = h.messages.next() {
		h.note(kind, body, true)
		if kind == messageServerHello && !h.isServer && !slices.Contains(h.config.versions(false), h.state.Version) {
			version := h.state.Version
			h.state.Version = 0
			return refuse(alertProtocolVersion, fmt.Errorf("tls: server selected unsupported protocol version %x", version))
		}
	}
	h.plain = receiveRecord(h.session, record)
	return nil
}

// answer sends what the host has to say, if the peer deserves it.
func (h *handshake) answer(s side) error {
	h.unsent = takeOutput(h.session)
	if err := sessionFailure(h.session); err != nil {
		h.flush()
		return err
	}
	if peerHasClosed(h.session) {
		return io.EOF
	}
	h.noteOwn(h.unsent)
	established := isEstablished(h.session)
	var peerLeaf, firstFinished []byte
	if established {
		h.state.DidResume, peerLeaf, firstFinished = outcomeOf(h.session)
	}
	if err := h.logKeys(); err != nil {
		return err
	}
	if !h.judged && (established || h.sawCertificates && len(h.unsent) > 0) {
		h.judged = true
		if err := s.judge(); err != nil {
			return err
		}
	}
	if established {
		return h.finish(peerLeaf, firstFinished)
	}
	return h.flush()
}

// noteOwn notes the messages that this side sends before it has keys.
func (h *handshake) noteOwn(records []byte) {
	var messages assembler
	for len(records) > 0 && records[0] == recordHandshake {
		end := headerLength + bodyLength(records)
		messages, records = append(messages, records[headerLength:end]...), records[end:]
	}
	for kind, body := messages.next(); body != nil; kind, body = messages.next() {
		h.note(kind, body, false)
	}
}

func (h *handshake) logKeys() error {
	if lines := takeKeyLog(h.session); lines != "" && h.config.KeyLogWriter != nil {
		if _, err := io.WriteString(h.config.KeyLogWriter, lines); err != nil {
			return refuse(alertInternalError, err)
		}
	}
	return nil
}

func (h *handshake) finish(peerLeaf, firstFinished []byte) error {
	// The certificate that was judged must be the one whose key the host has seen the peer use. A resumed
	// session has the certificate that was judged when its ticket came.
	var judged []byte
	if len(h.state.PeerCertificates) > 0 {
		judged = h.state.PeerCertificates[0].Raw
	}
	if !h.state.DidResume && !bytes.Equal(judged, peerLeaf) || !h.isServer && judged == nil {
		return refuse(alertBadCertificate, errors.New("tls: the peer's certificate is not the one that was verified"))
	}
	if h.state.Version < VersionTLS13 {
		h.state.TLSUnique = firstFinished
	}
	// A server's tickets wait for its first write. Over a connection with no buffer, the client may be writing now.
	if !h.isServer || h.state.Version < VersionTLS13 {
		if err := h.flush(); err != nil {
			return err
		}
	}
	h.state.HandshakeComplete, h.state.conn = true, h.Conn
	h.keepTicket()
	return nil
}

// sendAlert sends an alert in place of what the host has said last.
func (h *handshake) sendAlert(a alert) {
	h.unsent = nil
	if h.session != nil && h.state.Version == VersionTLS13 {
		h.unsent = refusal(h.session, h.state.CipherSuite, a)
	}
	if h.unsent == nil {
		h.unsent = a.record(h.state.Version)
	}
	h.flush()
}

// askProgram runs the program's own checks of the peer.
func (h *handshake) askProgram(withChain bool) (err error) {
	if verify := h.config.VerifyPeerCertificate; verify != nil && withChain {
		err = verify(h.peerChain, h.state.VerifiedChains)
	}
	if verify := h.config.VerifyConnection; verify != nil && err == nil {
		err = verify(h.state)
	}
	if err != nil {
		return refuse(alertBadCertificate, err)
	}
	return nil
}
