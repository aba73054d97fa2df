package multipart

import (
	"bytes"
	"errors"
	"internal/godebug"
	"io"
	"io/fs"
	"math"
	"net/textproto"
	"os"
	"strings"
)

const maxParts = 1000

// A Form is a parsed body of form data.
type Form struct {
	Value map[string][]string
	File  map[string][]*FileHeader
}

// A FileHeader describes an uploaded file.
type FileHeader struct {
	Filename string
	Header   textproto.MIMEHeader
	Size     int64

	content []byte
	// spilled names the temporary file that holds a large upload.
	spilled string
}

// A File is the contents of an upload.
type File interface {
	io.Reader
	io.ReaderAt
	io.Seeker
	io.Closer
}

type memoryFile struct{ *bytes.Reader }

func (memoryFile) Close() error { return nil }

// Open opens the upload.
func (fh *FileHeader) Open() (File, error) {
	if fh.content == nil {
		return os.Open(fh.spilled)
	}
	return memoryFile{bytes.NewReader(fh.content)}, nil
}

// RemoveAll removes the form's temporary files.
func (f *Form) RemoveAll() (first error) {
	for _, uploads := range f.File {
		for _, upload := range uploads {
			if upload.spilled == "" {
				continue
			}
			if err := os.Remove(upload.spilled); first == nil && !errors.Is(err, fs.ErrNotExist) {
				first = err
			}
		}
	}
	return first
}

// ReadForm reads all the parts. Files beyond maxMemory go to temporary files; values may take 10 MB more.
func (r *Reader) ReadForm(maxMemory int64) (*Form, error) {
	const valueBytes = 10 << 20
	form := &Form{map[string][]string{}, map[string][]*FileHeader{}}
	forFiles := min(max(maxMemory, 0), math.MaxInt64-valueBytes-1)
	forAll := forFiles + valueBytes
	// The uploads, whose headers are kept, share one limit on their fields.
	fields := fieldLimit()
	for count := 0; ; count++ {
		part, err := r.next(fields)
		if err == nil && part.FileName() != "" {
			for _, values := range part.Header {
				fields -= len(values)
			}
		}
		if err == io.EOF {
			return form, nil
		}
		if err == nil && count == godebug.Limit("multipartmaxparts", maxParts) {
			err = ErrMessageTooLarge
		}
		if err == nil {
			err = form.add(part, &forFiles, &forAll)
		}
		if err != nil {
			form.RemoveAll()
			return nil, err
		}
	}
}

// add stores a part, and charges the memory that it takes to the budgets.
func (f *Form) add(part *Part, forFiles, forAll *int64) error {
	name, filename, limit := part.FormName(), part.FileName(), *forAll
	if name == "" {
		return nil
	}
	// What describes a part takes memory too, and many empty ones must not be free.
	const perEntry, perUpload = 200, 300
	if *forAll -= int64(len(name)) + perEntry; filename != "" {
		limit = *forFiles
		*forAll -= perUpload + perEntry + sizeOf(part.Header, perEntry)
	}
	if *forAll < 0 {
		return ErrMessageTooLarge
	}
	content, err := io.ReadAll(io.LimitReader(part, limit+1))
	if err != nil {
		return err
	}
	size := int64(len(content))
	if filename == "" {
		f.Value[name] = append(f.Value[name], string(content))
	} else {
		upload := &FileHeader{Filename: filename, Header: part.Header, Size: size, content: content}
		if f.File[name] = append(f.File[name], upload); size > limit {
			return upload.spill(part)
		}
		*forFiles -= size
	}
	if *forAll -= size; *forAll < 0 {
		return ErrMessageTooLarge
	}
	return nil
}

func sizeOf(header textproto.MIMEHeader, perEntry int) (size int64) {
	for key, values := range header {
		size += int64(perEntry + len(key) + len(strings.Join(values, "")))
	}
	return size
}

func (fh *FileHeader) spill(rest io.Reader) error {
	file, err := os.CreateTemp("", "multipart-")
	if err != nil {
		return err
	}
	defer file.Close()
	fh.Size, err = io.Copy(file, io.MultiReader(bytes.NewReader(fh.content), rest))
	fh.spilled, fh.content = file.Name(), nil
	return err
}
