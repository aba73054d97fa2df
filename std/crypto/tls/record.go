package tls

import (
	"io"
	"net"
	"strconv"
)

// The types of record.
const (
	recordCipherChange = 20
	recordAlert        = 21
	recordHandshake    = 22
	recordData         = 23
)

const (
	headerLength = 5
	// maxRecord is the longest body that a protected record can have.
	maxRecord = 16384 + 2048
)

// A RecordHeaderError means that the peer sent something that is no record of TLS.
type RecordHeaderError struct {
	Msg          string
	RecordHeader [5]byte
	// Conn is the connection beneath, if nothing has been written to it in reply. The peer may speak another protocol.
	Conn net.Conn
}

// Error returns Msg.
func (e RecordHeaderError) Error() string { return "tls: " + e.Msg }

// bodyLength reads a record's header.
func bodyLength(record []byte) int { return int(record[3])<<8 | int(record[4]) }

// A recordReader cuts what a connection gives into records. It loses nothing if a read times out.
type recordReader struct {
	conn net.Conn
	// unread is a part of the buffer.
	buffer, unread []byte
	started        bool
}

// fill reads until there are this many bytes.
func (r *recordReader) fill(count int) error {
	for len(r.unread) < count {
		if size := len(r.buffer); size < count {
			r.buffer = make([]byte, max(2*count, 8<<10))
		}
		kept := copy(r.buffer, r.unread)
		r.unread = r.buffer[:kept]
		n, err := r.conn.Read(r.buffer[kept:])
		r.unread = r.buffer[:kept+n]
		switch {
		case err == nil || len(r.unread) >= count:
		case err == io.EOF && len(r.unread) > 0:
			return io.ErrUnexpectedEOF
		default:
			return err
		}
	}
	return nil
}

// next returns a record, which is valid until the next call.
func (r *recordReader) next() ([]byte, error) {
	if err := r.fill(headerLength); err != nil {
		return nil, err
	}
	header, length := [headerLength]byte(r.unread), bodyLength(r.unread)
	switch kind := header[0]; {
	case !r.started && kind == 0x80:
		return nil, refuse(alertProtocolVersion, RecordHeaderError{"unsupported SSLv2 handshake received", header, nil})
	case !r.started && (kind != recordAlert && kind != recordHandshake || header[1] >= 0x10):
		return nil, RecordHeaderError{"first record does not look like a TLS handshake", header, r.conn}
	case length > maxRecord:
		return nil, refuse(alertRecordOverflow, RecordHeaderError{"oversized record received with length " + strconv.Itoa(length), header, nil})
	}
	if err := r.fill(headerLength + length); err != nil {
		return nil, err
	}
	record := r.unread[:headerLength+length]
	r.unread, r.started = r.unread[len(record):], true
	return record, nil
}

// hasAlert reports whether an alert has been read from the connection, whole, and comes next.
func (r *recordReader) hasAlert() bool {
	return len(r.unread) >= headerLength && r.unread[0] == recordAlert && len(r.unread) >= headerLength+bodyLength(r.unread)
}
