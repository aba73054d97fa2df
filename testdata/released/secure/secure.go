// Package secure has functions that return at once, though they use crypto/tls.
package secure

import (
	"crypto/tls"
	"net"
	"net/http"
)

func Names() string {
	_, err := tls.X509KeyPair(nil, nil)
	return tls.VersionName(0xabc) + " " + err.Error()
}

func Shut() bool {
	new(http.Transport).CancelRequest(nil)
	raw, _ := net.Pipe()
	conn := tls.Client(raw, nil)
	return !conn.ConnectionState().HandshakeComplete && conn.Close() == nil
}
