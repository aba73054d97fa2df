package httputil

import (
	"context"
	"errors"
	"fmt"
	"internal/httplex"
	"io"
	"mime"
	"net/http"
	"sync"
	"time"
)

// relay copies a response's body to the client.
func (p *ReverseProxy) relay(rw http.ResponseWriter, resp *http.Response) error {
	var buffer []byte
	if p.BufferPool != nil {
		buffer = p.BufferPool.Get()
		defer p.BufferPool.Put(buffer)
	}
	if len(buffer) == 0 {
		buffer = make([]byte, 32<<10)
	}
	to := &pacedWriter{w: rw, delay: p.FlushInterval}
	if kind, _, _ := mime.ParseMediaType(resp.Header.Get("Content-Type")); kind == "text/event-stream" || resp.ContentLength == -1 {
		to.delay = -1
	}
	defer to.stop()
	// The head must not wait for the body either.
	to.schedule()
	for {
		n, err := resp.Body.Read(buffer)
		if err != nil && err != io.EOF && err != context.Canceled {
			p.logf("httputil: ReverseProxy read error during body copy: %v", err)
		}
		if n > 0 {
			if err := to.write(buffer[:n]); err != nil {
				return err
			}
		}
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
	}
}

// A pacedWriter flushes what is written within a delay: at once if that is negative, and never if it is zero.
type pacedWriter struct {
	w     http.ResponseWriter
	delay time.Duration

	mu sync.Mutex
	// due is the timer of the next flush, or nil.
	due *time.Timer
}

func (p *pacedWriter) write(data []byte) error {
	p.mu.Lock()
	n, err := p.w.Write(data)
	p.mu.Unlock()
	if p.schedule(); err == nil && n < len(data) {
		return io.ErrShortWrite
	}
	return err
}

func (p *pacedWriter) schedule() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.delay < 0 {
		http.NewResponseController(p.w).Flush()
	} else if p.delay > 0 && p.due == nil {
		p.due = time.AfterFunc(p.delay, p.flushIfDue)
	}
}

func (p *pacedWriter) flushIfDue() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.due != nil {
		p.due = nil
		http.NewResponseController(p.w).Flush()
	}
}

func (p *pacedWriter) stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.due != nil {
		p.due.Stop()
		p.due = nil
	}
}

// upgradeOf returns the protocol that a header switches to, or "".
func upgradeOf(h http.Header) string {
	if !httplex.Lists(h["Connection"], "upgrade") {
		return ""
	}
	return h.Get("Upgrade")
}

func isPrintable(s string) bool {
	return httplex.All(s, func(c byte) bool { return ' ' <= c && c <= '~' })
}

// splice joins the client's connection to the target's after status 101, until both sides are done or one fails.
func splice(rw http.ResponseWriter, req *http.Request, resp *http.Response) error {
	asked, granted := upgradeOf(req.Header), upgradeOf(resp.Header)
	target, writable := resp.Body.(io.ReadWriteCloser)
	switch {
	case !isPrintable(granted):
		return fmt.Errorf("backend tried to switch to invalid protocol %q", granted)
	case !httplex.EqualFold(asked, granted):
		return fmt.Errorf("backend tried to switch protocol %q when %q was requested", granted, asked)
	case !writable:
		return errors.New("internal error: 101 switching protocols response with non-writable body")
	}
	client, buffers, err := http.NewResponseController(rw).Hijack()
	if errors.Is(err, http.ErrNotSupported) {
		return fmt.Errorf("can't switch protocols using non-Hijacker ResponseWriter type %T", rw)
	} else if err != nil {
		return fmt.Errorf("Hijack failed on protocol switch: %v", err)
	}
	defer client.Close()
	defer context.AfterFunc(req.Context(), func() { target.Close() })()
	addFields(rw.Header(), resp.Header)
	head := *resp
	head.Header, head.Body = rw.Header(), nil
	if err := head.Write(buffers); err != nil {
		return fmt.Errorf("response write: %v", err)
	}
	if err := buffers.Flush(); err != nil {
		return fmt.Errorf("response flush: %v", err)
	}
	halfClosed := make(chan bool, 2)
	early := io.LimitReader(buffers, int64(buffers.Reader.Buffered()))
	go func() { halfClosed <- pour(target, io.MultiReader(early, client)) }()
	go func() { halfClosed <- pour(client, target) }()
	if <-halfClosed {
		<-halfClosed
	}
	return nil
}

// pour copies one direction, and reports whether it could pass its end on, so that the other may continue.
func pour(to io.Writer, from io.Reader) bool {
	_, err := io.Copy(to, from)
	half, ok := to.(interface{ CloseWrite() error })
	return err == nil && ok && half.CloseWrite() == nil
}
