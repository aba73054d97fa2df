package http

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"internal/hostnet"
	"io"
	"strings"
	"time"
)

var errClosedBody = errors.New("http: read on closed response body")

// An attempt is a request on one connection.
type attempt struct {
	*trip
	conn   *clientConn
	handle hostnet.Handle
	// unwatch stops the trip's cancellation from closing the connection, and reports whether that was in time.
	unwatch func() bool
	sent    bool
	sendErr error
	timer   *time.Timer
	arrived bool
}

// exchange reports as stale a reused connection that ended before any response.
func (t *trip) exchange(conn *clientConn, body io.ReadCloser) (resp *Response, stale bool, err error) {
	a := &attempt{trip: t, conn: conn}
	a.unwatch = context.AfterFunc(t.ctx, func() { conn.carrier.Close() })
	method, target, fields, f, err := t.req.head(conn.route.forwarded())
	extra, wantsGzip := a.extraFields()
	if err == nil {
		a.handle, err = conn.carrier.Codec.Request(method, target, append(fields, extra...))
	}
	if err != nil {
		t.req.closeBody()
		a.release(false)
		return nil, false, err
	}
	go a.send(f, body)
	head, err := a.handle.Head()
	if a.arrived = true; a.timer != nil {
		a.timer.Stop()
	}
	if err == nil {
		status := strings.TrimSpace(head.First + " " + head.Second)
		resp, err = receivedResponse(t.req, "HTTP/"+head.Version, status, headerOf(head.Fields))
	} else if strings.HasPrefix(hostnet.Code(err), "HPE_") {
		err = fmt.Errorf("net/http: HTTP/1.x transport connection broken: malformed HTTP response: %w", err)
	} else {
		stale, err = conn.reused && a.sendErr == nil, cmp.Or(a.sendErr, brokenBy(conn.carrier, io.EOF))
	}
	if err != nil {
		a.release(false)
		return nil, stale, err
	}
	a.attachBody(resp, wantsGzip)
	return resp, false, nil
}

func (a *attempt) extraFields() (fields []string, wantsGzip bool) {
	h := a.req.Header
	wantsGzip = !a.transport.DisableCompression && h.Get("Accept-Encoding") == "" && h.Get("Range") == "" && a.req.Method != MethodHead
	if wantsGzip {
		fields = append(fields, "Accept-Encoding", "gzip")
	}
	if a.transport.DisableKeepAlives && !a.req.Close && !h.has("Connection") {
		fields = append(fields, "Connection", "close")
	}
	if way := a.conn.route; way.forwarded() && way.proxy.User != nil {
		fields = append(fields, "Proxy-Authorization", credentialsOf(way.proxy.User))
	}
	return fields, wantsGzip
}

func (a *attempt) send(f framing, body io.ReadCloser) {
	if f.chunked {
		// The server may answer before any of a streamed body is ready.
		a.handle.Send(nil)
	}
	err := f.copyBody(exchangeWriter(a.handle), body)
	if err == nil {
		a.sent = true
		err = a.handle.Finish(f.trailer.fields(nil))
	}
	if err != nil && !errors.Is(err, hostnet.ErrClosed) && !a.sent {
		a.sendErr = err
		a.conn.carrier.Close()
	}
	if limit := a.transport.ResponseHeaderTimeout; limit > 0 && !a.arrived {
		a.timer = time.AfterFunc(limit, func() { a.cancel(&timeoutError{"net/http: timeout awaiting response headers"}) })
	}
}

func (a *attempt) attachBody(resp *Response, wantsGzip bool) {
	resp.TLS = a.conn.tls
	body := &hostBody{exchange: a.handle, carrier: a.conn.carrier, trailer: &resp.Trailer, afterClose: errClosedBody}
	body.ended = func(err error) error {
		if err != io.EOF {
			err = cmp.Or(context.Cause(a.ctx), err)
		}
		a.release(err == io.EOF && !resp.Close)
		a.finish()
		return err
	}
	if resp.Body != nil {
		// The host frees the connection only once it has seen the end of even an empty body.
		body.receive()
		return
	}
	if wantsGzip && strings.EqualFold(resp.Header.Get("Content-Encoding"), "gzip") {
		a.handle.Decompress()
		dropFields(resp.Header, "Content-Encoding", "Content-Length")
		resp.ContentLength, resp.Uncompressed = -1, true
	}
	body.remaining, resp.Body = resp.ContentLength, body
}

// release gives the connection back to the pool if it is sound, and otherwise closes it.
func (a *attempt) release(sound bool) {
	a.handle.Release()
	if a.unwatch() && sound && a.sent && !a.req.Close && !a.transport.DisableKeepAlives {
		a.transport.keep(a.conn)
	} else {
		a.transport.pool.discard(a.conn)
	}
}
