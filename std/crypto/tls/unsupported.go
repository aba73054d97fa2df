package tls

// The names for what the host's TLS cannot do: QUIC, Encrypted Client Hello, and looking into tickets. Programs that
// mention them compile, and get an error if they use them.

import (
	"context"
	"strconv"
)

const (
	errNoQUIC         = unsupported("QUIC")
	errNoSessionState = unsupported("reading or making the state of a session")
)

// A SessionState is the content of a ticket.
type SessionState struct {
	Extra     [][]byte
	EarlyData bool
}

// Bytes fails.
func (s *SessionState) Bytes() ([]byte, error) { return nil, errNoSessionState }

// ParseSessionState fails.
func ParseSessionState(data []byte) (*SessionState, error) { return nil, errNoSessionState }

// NewResumptionState fails.
func NewResumptionState(ticket []byte, state *SessionState) (*ClientSessionState, error) {
	return nil, errNoSessionState
}

// ResumptionState fails.
func (cs *ClientSessionState) ResumptionState() (ticket []byte, state *SessionState, err error) {
	return nil, nil, errNoSessionState
}

// EncryptTicket fails.
func (c *Config) EncryptTicket(cs ConnectionState, ss *SessionState) ([]byte, error) {
	return nil, errNoSessionState
}

// DecryptTicket fails.
func (c *Config) DecryptTicket(identity []byte, cs ConnectionState) (*SessionState, error) {
	return nil, errNoSessionState
}

// An EncryptedClientHelloKey is a server's key for Encrypted Client Hello.
type EncryptedClientHelloKey struct {
	Config      []byte
	PrivateKey  []byte
	SendAsRetry bool
}

// An ECHRejectionError means that a server refused Encrypted Client Hello.
type ECHRejectionError struct{ RetryConfigList []byte }

// Error says so.
func (e *ECHRejectionError) Error() string { return "tls: server rejected ECH" }

// A QUICEncryptionLevel is a stage of QUIC's keys.
type QUICEncryptionLevel int

// The stages.
const (
	QUICEncryptionLevelInitial = QUICEncryptionLevel(iota)
	QUICEncryptionLevelEarly
	QUICEncryptionLevelHandshake
	QUICEncryptionLevelApplication
)

// String names the stage.
func (l QUICEncryptionLevel) String() string {
	if l < 0 || l > QUICEncryptionLevelApplication {
		return "QUICEncryptionLevel(" + strconv.Itoa(int(l)) + ")"
	}
	return [...]string{"Initial", "Early", "Handshake", "Application"}[l]
}

// A QUICEventKind is the type of a QUICEvent.
type QUICEventKind int

// The kinds of event.
const (
	QUICNoEvent QUICEventKind = iota
	QUICSetReadSecret
	QUICSetWriteSecret
	QUICWriteData
	QUICTransportParameters
	QUICTransportParametersRequired
	QUICRejectedEarlyData
	QUICHandshakeDone
	QUICResumeSession
	QUICStoreSession
	QUICErrorEvent
)

// A QUICEvent is a step of a handshake in QUIC.
type QUICEvent struct {
	Kind         QUICEventKind
	Level        QUICEncryptionLevel
	Data         []byte
	Suite        uint16
	SessionState *SessionState
	Err          error
}

// A QUICConfig holds the options of a QUICConn.
type QUICConfig struct {
	TLSConfig           *Config
	EnableSessionEvents bool
}

// QUICSessionTicketOptions are those of SendSessionTicket.
type QUICSessionTicketOptions struct {
	EarlyData bool
	Extra     [][]byte
}

// A QUICConn is a handshake in QUIC. It cannot be started.
type QUICConn struct{}

// QUICClient returns a QUICConn.
func QUICClient(config *QUICConfig) *QUICConn { return new(QUICConn) }

// QUICServer returns a QUICConn.
func QUICServer(config *QUICConfig) *QUICConn { return new(QUICConn) }

// Start fails.
func (q *QUICConn) Start(ctx context.Context) error { return errNoQUIC }

// HandleData fails.
func (q *QUICConn) HandleData(level QUICEncryptionLevel, data []byte) error { return errNoQUIC }

// SendSessionTicket fails.
func (q *QUICConn) SendSessionTicket(opts QUICSessionTicketOptions) error { return errNoQUIC }

// StoreSession fails.
func (q *QUICConn) StoreSession(session *SessionState) error { return errNoQUIC }

// NextEvent never has one.
func (q *QUICConn) NextEvent() QUICEvent { return QUICEvent{} }

// ConnectionState returns that of a handshake that has not begun.
func (q *QUICConn) ConnectionState() ConnectionState { return ConnectionState{} }

// SetTransportParameters sets what Start would send.
func (q *QUICConn) SetTransportParameters(params []byte) {}

// Close has nothing to close.
func (q *QUICConn) Close() error { return nil }
