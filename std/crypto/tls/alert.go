package tls

import (
	"net"
	"strconv"
	"strings"
)

// An AlertError is an alert, by its number.
type AlertError uint8

// Error names the alert.
func (e AlertError) Error() string { return alert(e).Error() }

type alert uint8

const (
	alertUnexpectedMessage     alert = 10
	alertBadRecordMAC          alert = 20
	alertRecordOverflow        alert = 22
	alertHandshakeFailure      alert = 40
	alertBadCertificate        alert = 42
	alertCertificateExpired    alert = 45
	alertUnknownCA             alert = 48
	alertDecodeError           alert = 50
	alertProtocolVersion       alert = 70
	alertInternalError         alert = 80
	alertNoRenegotiation       alert = 100
	alertUnrecognizedName      alert = 112
	alertCertificateRequired   alert = 116
	alertNoApplicationProtocol alert = 120
)

var alertWords = map[alert]string{
	0: "close notify", 10: "unexpected message", 20: "bad record MAC", 21: "decryption failed", 22: "record overflow",
	30: "decompression failure", 40: "handshake failure", 42: "bad certificate", 43: "unsupported certificate",
	44: "revoked certificate", 45: "expired certificate", 46: "unknown certificate", 47: "illegal parameter",
	48: "unknown certificate authority", 49: "access denied", 50: "error decoding message",
	51: "error decrypting message", 60: "export restriction", 70: "protocol version not supported",
	71: "insufficient security level", 80: "internal error", 86: "inappropriate fallback", 90: "user canceled",
	100: "no renegotiation", 109: "missing extension", 110: "unsupported extension", 111: "certificate unobtainable",
	112: "unrecognized name", 113: "bad certificate status response", 114: "bad certificate hash value",
	115: "unknown PSK identity", 116: "certificate required", 120: "no application protocol",
	121: "encrypted client hello required",
}

func (a alert) Error() string {
	if words, known := alertWords[a]; known {
		return "tls: " + words
	}
	return "tls: alert(" + strconv.Itoa(int(a)) + ")"
}

func (a alert) local() error { return &net.OpError{Op: "local error", Err: a} }

// record is the alert before there are keys.
func (a alert) record(version uint16) []byte {
	version = min(max(version, VersionTLS10), VersionTLS12)
	return []byte{recordAlert, byte(version >> 8), byte(version), 0, 2, 2, byte(a)}
}

// A refusalError ends a handshake, with an alert for the peer.
type refusalError struct {
	alert alert
	cause error
}

func (e *refusalError) Error() string { return e.cause.Error() }

func refuse(a alert, cause error) error { return &refusalError{a, cause} }

// hostError is a failure that the host found, and that Go would put in other words.
type hostError string

func (e hostError) Error() string { return "tls: " + string(e) }

// sessionFailure returns why the host has given the session up, if it has.
func sessionFailure(s *session) error {
	switch peerAlert, reason := failureOf(s); {
	case peerAlert >= 0:
		return &net.OpError{Op: "remote error", Err: alert(peerAlert)}
	case reason == "":
		return nil
	case strings.Contains(reason, "bad record mac"), reason == "cipher operation failed":
		return alertBadRecordMAC.local()
	case strings.HasPrefix(reason, "unexpected "):
		return alertUnexpectedMessage.local()
	default:
		return hostError(reason)
	}
}
