package http

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"syscall"
)

// A FileSystem is a tree of files to serve, named by paths with slashes.
type FileSystem interface {
	Open(name string) (File, error)
}

// A File is an open file of a FileSystem.
type File interface {
	io.Closer
	io.Reader
	io.Seeker
	Readdir(count int) ([]fs.FileInfo, error)
	Stat() (fs.FileInfo, error)
}

// A Dir is the FileSystem of a directory. It follows links, and shows files that start with a dot.
type Dir string

var errUnsafePath = errors.New("http: invalid or unsafe file path")

// Open opens a file beneath the directory.
func (d Dir) Open(name string) (File, error) {
	inside := cmp.Or(path.Clean("/" + name)[1:], ".")
	if !fs.ValidPath(inside) || strings.Contains(inside, "\x00") {
		return nil, errUnsafePath
	}
	f, err := os.Open(path.Join(cmp.Or(string(d), "."), inside))
	if errors.Is(err, syscall.ENOTDIR) {
		err = fs.ErrNotExist
	}
	if err != nil {
		return nil, err
	}
	return f, nil
}

// FS returns fsys as a FileSystem. Its files must be able to seek.
func FS(fsys fs.FS) FileSystem { return portableTree{fsys} }

type portableTree struct{ fsys fs.FS }

func (t portableTree) Open(name string) (File, error) {
	if name == "/" {
		name = "."
	}
	f, err := t.fsys.Open(strings.TrimPrefix(name, "/"))
	if errors.Is(err, syscall.ENOTDIR) && name != "." {
		err = fs.ErrNotExist
	}
	if err != nil {
		return nil, err
	}
	return portableFile{f}, nil
}

type portableFile struct{ fs.File }

func (f portableFile) Seek(offset int64, whence int) (int64, error) {
	if seeker, ok := f.File.(io.Seeker); ok {
		return seeker.Seek(offset, whence)
	}
	return 0, errors.New("io.File missing Seek method")
}

func (f portableFile) Readdir(count int) (infos []fs.FileInfo, err error) {
	dir, ok := f.File.(fs.ReadDirFile)
	if !ok {
		return nil, errors.New("io.File directory missing ReadDir method")
	}
	entries, err := dir.ReadDir(count)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil {
			infos = append(infos, info)
		}
	}
	return infos, err
}

const indexPage = "/index.html"

// FileServer returns a handler that serves root's files, and lists the directories that have no index.html.
func FileServer(root FileSystem) Handler {
	return HandlerFunc(func(w ResponseWriter, r *Request) {
		if !strings.HasPrefix(r.URL.Path, "/") {
			r.URL.Path = "/" + r.URL.Path
		}
		serveFile(w, r, root, path.Clean(r.URL.Path), true)
	})
}

// FileServerFS is FileServer for an fs.FS.
func FileServerFS(root fs.FS) Handler { return FileServer(FS(root)) }

// ServeFile answers with a file or directory. It refuses a request whose path has a ".." element.
func ServeFile(w ResponseWriter, r *Request, name string) {
	dir, file := path.Split(name)
	serveNamed(w, r, Dir(dir), file)
}

// ServeFileFS is ServeFile for an fs.FS.
func ServeFileFS(w ResponseWriter, r *Request, fsys fs.FS, name string) {
	serveNamed(w, r, FS(fsys), name)
}

func serveNamed(w ResponseWriter, r *Request, root FileSystem, name string) {
	if slices.Contains(strings.Split(strings.ReplaceAll(r.URL.Path, `\`, "/"), "/"), "..") {
		contentError(w, "invalid URL path", StatusBadRequest)
		return
	}
	serveFile(w, r, root, name, false)
}

func openDescribed(root FileSystem, name string) (File, fs.FileInfo, error) {
	f, err := root.Open(name)
	if err != nil {
		return nil, nil, err
	}
	info, err := f.Stat()
	if err != nil {
		f.Close()
	}
	return f, info, err
}

func moveTo(w ResponseWriter, r *Request, relative string) {
	if r.URL.RawQuery != "" {
		relative += "?" + r.URL.RawQuery
	}
	w.Header().Set("Location", relative)
	w.WriteHeader(StatusMovedPermanently)
}

// serveFile redirects so that a directory's URL ends in a slash; and, if strict, so that a file's does not.
func serveFile(w ResponseWriter, r *Request, root FileSystem, name string, strict bool) {
	if strings.HasSuffix(r.URL.Path, indexPage) {
		moveTo(w, r, "./")
		return
	}
	f, info, err := openDescribed(root, name)
	if err != nil {
		refuseFile(w, err)
		return
	}
	defer f.Close()
	switch base, slashed := path.Base(r.URL.Path), strings.HasSuffix(r.URL.Path, "/"); {
	case info.IsDir() && !slashed:
		moveTo(w, r, base+"/")
	case info.IsDir():
		serveDirectory(w, r, root, name, f, info)
	case strict && slashed && (base == "/" || base == "."):
		contentError(w, "http: attempting to traverse a non-directory", StatusInternalServerError)
	case strict && slashed:
		moveTo(w, r, "../"+base)
	default:
		serveContent(w, r, info.Name(), info.ModTime(), f, info.Size())
	}
}

// refuseFile tells no more about a failure than its kind.
func refuseFile(w ResponseWriter, err error) {
	switch {
	case errors.Is(err, fs.ErrNotExist) || err == errUnsafePath:
		contentError(w, "404 page not found", StatusNotFound)
	case errors.Is(err, fs.ErrPermission):
		contentError(w, "403 Forbidden", StatusForbidden)
	default:
		contentError(w, "500 Internal Server Error", StatusInternalServerError)
	}
}

func serveDirectory(w ResponseWriter, r *Request, root FileSystem, name string, dir File, info fs.FileInfo) {
	if index, info, err := openDescribed(root, path.Join(name, indexPage)); err == nil {
		defer index.Close()
		if !info.IsDir() {
			serveContent(w, r, info.Name(), info.ModTime(), index, info.Size())
			return
		}
	}
	if !meetsConditions(w, r, stampModified(w.Header(), info.ModTime())) {
		return
	}
	entries, err := dir.Readdir(-1)
	if err != nil {
		Error(w, "Error reading directory", StatusInternalServerError)
		return
	}
	slices.SortFunc(entries, func(a, b fs.FileInfo) int { return strings.Compare(a.Name(), b.Name()) })
	page := "<!doctype html>\n<meta name=\"viewport\" content=\"width=device-width\">\n<pre>\n"
	for _, entry := range entries {
		link := url.URL{Path: entry.Name()}
		if entry.IsDir() {
			link.Path += "/"
		}
		page += `<a href="` + link.String() + `">` + escapeHTML(link.Path) + "</a>\n"
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	io.WriteString(w, page+"</pre>\n")
}

// NewFileTransport returns a RoundTripper that serves files, for a scheme such as "file".
func NewFileTransport(fs FileSystem) RoundTripper { return fileTransport{FileServer(fs)} }

// NewFileTransportFS is NewFileTransport for an fs.FS.
func NewFileTransportFS(fsys fs.FS) RoundTripper { return NewFileTransport(FS(fsys)) }

type fileTransport struct{ files Handler }

func (t fileTransport) RoundTrip(req *Request) (*Response, error) {
	reader, writer := io.Pipe()
	w := &pipedResponse{body: writer, started: make(chan struct{})}
	w.resp = &Response{Proto: "HTTP/1.0", ProtoMajor: 1, Header: Header{}, Close: true, Request: req, Body: reader}
	go func() {
		t.files.ServeHTTP(w, req)
		w.start(0)
		writer.Close()
	}()
	<-w.started
	return w.resp, nil
}

// A pipedResponse gives a handler's answer to a reader while it is being written.
type pipedResponse struct {
	resp    *Response
	body    io.Writer
	started chan struct{}
	sent    bool
}

func (w *pipedResponse) Header() Header { return w.resp.Header }

func (w *pipedResponse) WriteHeader(code int) {
	if w.resp.StatusCode == 0 {
		w.resp.Status, w.resp.StatusCode = strconv.Itoa(code)+" "+StatusText(code), code
	}
}

func (w *pipedResponse) start(length int64) {
	if !w.sent {
		w.WriteHeader(StatusOK)
		w.sent, w.resp.ContentLength = true, length
		close(w.started)
	}
}

func (w *pipedResponse) Write(p []byte) (int, error) {
	w.start(-1)
	return w.body.Write(p)
}
