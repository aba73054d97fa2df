package http

import (
	"internal/httplex"
	"strconv"
	"strings"
	"time"
)

// This file decides the head of a server's response: its framing, the fate of the connection, and the automatic fields.

func (w *response) statusLine(code int) string {
	version := "HTTP/1.0 "
	if w.req.ProtoAtLeast(1, 1) {
		version = "HTTP/1.1 "
	}
	return version + strconv.Itoa(code) + " " + reasonFor(code) + "\r\n"
}

// sendHead writes the head, unless that was done. If the handler has returned, start is the whole body.
func (w *response) sendHead(start []byte) {
	if w.headSent {
		return
	}
	w.headSent = true
	h, automatic := w.frozen, ""
	hasBody, encoding := allowsBody(w.status), h.first("Transfer-Encoding")
	if !h.has("Date") {
		automatic = w.conn.dateField()
	}
	// An empty answer to HEAD says nothing of the length that GET would have.
	if w.done && hasBody && encoding == "" && !h.has("Content-Length") && !hasTrailers(h) && (len(start) > 0 || w.req.Method != MethodHead) {
		w.declared = int64(len(start))
		automatic += "Content-Length: " + strconv.Itoa(len(start)) + "\r\n"
	}
	if hasBody && len(start) > 0 && encoding == "" && !h.has("Content-Type") && h.first("Content-Encoding") == "" {
		automatic += "Content-Type: " + DetectContentType(start) + "\r\n"
	}
	connection := w.decideReuse()
	w.decideFraming(encoding)
	if w.closeAfter && !(w.status == StatusSwitchingProtocols && h.switchesProtocol()) &&
		!(httplex.Mentions(h.first("Connection"), "close") && w.conn.server.keepsAlive()) {
		if delete(h, "Connection"); w.req.ProtoAtLeast(1, 1) {
			connection = "close"
		}
	}
	if connection != "" {
		automatic += "Connection: " + connection + "\r\n"
	}
	if w.inChunks {
		automatic += "Transfer-Encoding: chunked\r\n"
	}
	w.conn.out.WriteString(w.statusLine(w.status) + h.spell(nil) + automatic + "\r\n")
}

func (c *serverConn) dateField() string {
	if now := time.Now(); c.date == "" || now.Unix() != c.dated {
		c.date, c.dated = "Date: "+now.UTC().Format(TimeFormat)+"\r\n", now.Unix()
	}
	return c.date
}

func hasTrailers(h Header) bool {
	for key := range h {
		if strings.HasPrefix(key, TrailerPrefix) {
			return true
		}
	}
	return len(h["Trailer"]) > 0
}

// decideReuse sets closeAfter by what both sides have said, and returns the value of an automatic Connection field.
func (w *response) decideReuse() (connection string) {
	h, allowed := w.frozen, w.conn.server.keepsAlive()
	// HTTP/1.0 has no chunks, so it can only keep a connection if the body's end is known.
	if w.askedKeepAlive && (w.declared >= 0 || w.req.Method == MethodHead || !allowsBody(w.status)) {
		if !h.has("Connection") {
			connection = "keep-alive"
		}
	} else if w.askedClose || !w.req.ProtoAtLeast(1, 1) {
		w.closeAfter = true
	}
	// A client that was never invited may or may not send its body, so the next bytes could be anything.
	uninvited := w.invitation != nil && !w.body.ended.Load()
	if w.closeAfter = w.closeAfter || !allowed || uninvited || h.first("Connection") == "close"; w.closeAfter || w.body == nil || w.fullDuplex {
		return connection
	}
	// Many clients read nothing until they have sent everything.
	ended, tooLong := w.body.settle()
	if w.closeAfter = !ended; tooLong {
		w.refused, connection = true, "close"
		delete(h, "Connection")
	}
	return connection
}

// decideFraming sets inChunks, and removes the fields that contradict the framing.
func (w *response) decideFraming(encoding string) {
	h := w.frozen
	if w.declared >= 0 && encoding != "" && encoding != "identity" {
		w.conn.server.logf("http: WriteHeader called with both Transfer-Encoding of %q and a Content-Length of %d", encoding, w.declared)
		w.declared = -1
		delete(h, "Content-Length")
	}
	switch {
	case w.status == StatusNotModified:
		dropFields(h, "Content-Length", "Content-Type")
	case !allowsBody(w.status):
		delete(h, "Content-Length")
	case w.declared >= 0 || w.req.Method == MethodHead:
	case !w.req.ProtoAtLeast(1, 1) || encoding == "identity":
		w.closeAfter = true
	default:
		w.inChunks = true
		delete(h, "Content-Length")
	}
	if !w.inChunks || encoding == "chunked" {
		delete(h, "Transfer-Encoding")
	}
}

func (w *response) trailers() (trailers Header) {
	for key, values := range w.header {
		if name, marked := strings.CutPrefix(key, TrailerPrefix); marked {
			trailers = withField(trailers, name, values)
		}
	}
	for _, name := range httplex.List(w.frozen["Trailer"]) {
		if name = CanonicalHeaderKey(name); httplex.MayTrail(name) {
			trailers = withField(trailers, name, append(trailers[name], w.header[name]...))
		}
	}
	return trailers
}
