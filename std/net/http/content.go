package http

import (
	"errors"
	"fmt"
	"internal/godebug"
	"internal/httplex"
	"io"
	"mime"
	"mime/multipart"
	"net/textproto"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"
)

// ServeContent answers with content, honouring conditions and ranges. Its type comes from name, or else from its start.
func ServeContent(w ResponseWriter, req *Request, name string, modtime time.Time, content io.ReadSeeker) {
	serveContent(w, req, name, modtime, content, -1)
}

// serveContent seeks only if it must, so size may be given; -1 means that it is not known.
func serveContent(w ResponseWriter, r *Request, name string, modtime time.Time, content io.ReadSeeker, size int64) {
	h := w.Header()
	if modtime = stampModified(h, modtime); !meetsConditions(w, r, modtime) {
		return
	}
	if !h.has("Content-Type") {
		kind := mime.TypeByExtension(path.Ext(name))
		if kind == "" {
			start, _ := io.ReadAll(io.LimitReader(content, sniffLength))
			kind, size = DetectContentType(start), -1
		}
		h.Set("Content-Type", kind)
	}
	if size < 0 {
		var err error
		if size, err = content.Seek(0, io.SeekEnd); err == nil {
			_, err = content.Seek(0, io.SeekStart)
		}
		if err != nil {
			contentError(w, "seeker can't seek", StatusInternalServerError)
			return
		}
	}
	ranges, err := wantedRanges(r, h.Get("Etag"), modtime, size)
	if err != nil {
		if err == errNoOverlap {
			h.Set("Content-Range", "bytes */"+strconv.FormatInt(size, 10))
		}
		contentError(w, err.Error(), StatusRequestedRangeNotSatisfiable)
		return
	}
	sendRanges(w, r, content, size, ranges)
}

// contentError drops the fields that described the content, which the error is not.
func contentError(w ResponseWriter, text string, code int) {
	if godebug.Value("httpservecontentkeepheaders") != "1" {
		dropFields(w.Header(), "Cache-Control", "Content-Encoding", "Etag", "Last-Modified")
	}
	Error(w, text, code)
}

// stampModified sets Last-Modified, and returns the time as that field has it; zero if it is unknown.
func stampModified(h Header, modtime time.Time) time.Time {
	if modtime.IsZero() || modtime.UnixNano() == 0 {
		return time.Time{}
	}
	h.Set("Last-Modified", modtime.UTC().Format(TimeFormat))
	return modtime.Truncate(time.Second)
}

// listsTag compares entity tags. A weak one matches only if weak is true.
func listsTag(list []string, etag string, weak bool) bool {
	return slices.ContainsFunc(httplex.List(list), func(tag string) bool {
		if weak {
			return tag == "*" || strings.TrimPrefix(tag, "W/") == strings.TrimPrefix(etag, "W/")
		}
		return tag == "*" || tag == etag && !strings.HasPrefix(tag, "W/")
	})
}

// meetsConditions applies RFC 9110's preconditions, and answers if they fail.
func meetsConditions(w ResponseWriter, r *Request, modtime time.Time) bool {
	etag, reads := w.Header().Get("Etag"), r.Method == MethodGet || r.Method == MethodHead
	changedSince := func(field string) (changed, known bool) {
		limit, err := ParseTime(r.Header.Get(field))
		return modtime.After(limit), err == nil && !modtime.IsZero()
	}
	changed, known := changedSince("If-Unmodified-Since")
	failed := changed && known
	if r.Header.Get("If-Match") != "" {
		failed = !listsTag(r.Header["If-Match"], etag, false)
	}
	changed, known = changedSince("If-Modified-Since")
	cached := reads && known && !changed
	if r.Header.Get("If-None-Match") != "" {
		cached = listsTag(r.Header["If-None-Match"], etag, true)
	}
	switch {
	case failed || cached && !reads:
		w.WriteHeader(StatusPreconditionFailed)
	case cached:
		if dropFields(w.Header(), "Content-Type", "Content-Length", "Content-Encoding"); etag != "" {
			w.Header().Del("Last-Modified")
		}
		w.WriteHeader(StatusNotModified)
	}
	return !failed && !cached
}

type byteRange struct{ start, length int64 }

func (b byteRange) within(size int64) string {
	return fmt.Sprintf("bytes %d-%d/%d", b.start, b.start+b.length-1, size)
}

var (
	errBadRange  = errors.New("invalid range")
	errNoOverlap = errors.New("invalid range: failed to overlap")
)

// wantedRanges returns no range when the whole content is to be sent.
func wantedRanges(r *Request, etag string, modtime time.Time, size int64) (ranges []byteRange, err error) {
	field := r.Header.Get("Range")
	if condition := r.Header.Get("If-Range"); condition != "" && !listsTag([]string{condition}, etag, false) {
		if since, err := ParseTime(condition); err != nil || modtime.IsZero() || !since.Equal(modtime) {
			field = ""
		}
	}
	list, ok := strings.CutPrefix(field, "bytes=")
	if !ok && field != "" {
		return nil, errBadRange
	}
	items, total := httplex.List([]string{list}), int64(0)
	for _, item := range items {
		wanted, err := parseRange(item, size)
		if err == errBadRange {
			return nil, err
		} else if err == nil {
			ranges, total = append(ranges, wanted), total+wanted.length
		}
	}
	if len(items) > 0 && len(ranges) == 0 && size > 0 {
		return nil, errNoOverlap
	}
	if total > size {
		return nil, nil
	}
	return ranges, nil
}

// parseRange reads "first-last", "first-" or "-count".
func parseRange(item string, size int64) (byteRange, error) {
	from, to, dashed := strings.Cut(item, "-")
	from, to = httplex.Trim(from), httplex.Trim(to)
	first, firstErr := strconv.ParseUint(from, 10, 63)
	last, lastErr := strconv.ParseUint(to, 10, 63)
	switch start := int64(first); {
	case from == "" && lastErr == nil:
		return byteRange{size - min(int64(last), size), min(int64(last), size)}, nil
	case !dashed || firstErr != nil:
		return byteRange{}, errBadRange
	case start >= size:
		return byteRange{}, errNoOverlap
	case to == "":
		return byteRange{start, size - start}, nil
	case lastErr != nil || last < first:
		return byteRange{}, errBadRange
	default:
		return byteRange{start, min(int64(last), size-1) - start + 1}, nil
	}
}

type byteCounter int64

func (c *byteCounter) Write(p []byte) (int, error) {
	*c += byteCounter(len(p))
	return len(p), nil
}

func sendRanges(w ResponseWriter, r *Request, content io.ReadSeeker, size int64, ranges []byteRange) {
	h, kind := w.Header(), w.Header().Get("Content-Type")
	copyRange := func(to io.Writer, b byteRange) {
		if _, err := content.Seek(b.start, io.SeekStart); err == nil {
			io.CopyN(to, content, b.length)
		}
	}
	boundary := multipart.NewWriter(nil).Boundary()
	writeParts := func(to io.Writer, fill func(io.Writer, byteRange)) {
		parts := multipart.NewWriter(to)
		parts.SetBoundary(boundary)
		for _, b := range ranges {
			if part, err := parts.CreatePart(textproto.MIMEHeader{"Content-Range": {b.within(size)}, "Content-Type": {kind}}); err == nil {
				fill(part, b)
			}
		}
		parts.Close()
	}
	status, length, send := StatusPartialContent, byteCounter(size), func() { writeParts(w, copyRange) }
	switch len(ranges) {
	case 0:
		status, send = StatusOK, func() { io.CopyN(w, content, size) }
	case 1:
		h.Set("Content-Range", ranges[0].within(size))
		length, send = byteCounter(ranges[0].length), func() { copyRange(w, ranges[0]) }
	default:
		h.Set("Content-Type", "multipart/byteranges; boundary="+boundary)
		length = 0
		writeParts(&length, func(_ io.Writer, b byteRange) { length += byteCounter(b.length) })
	}
	if h.Set("Accept-Ranges", "bytes"); len(ranges) > 0 || h.Get("Content-Encoding") == "" {
		h.Set("Content-Length", strconv.FormatInt(int64(length), 10))
	}
	if w.WriteHeader(status); r.Method != MethodHead {
		send()
	}
}
