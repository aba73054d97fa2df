package os

import (
	"errors"
	"internal/kernel"
	"strings"
	"syscall"
)

var errEscapes = errors.New("path escapes from parent")

// A walk goes down from a Root one name at a time, and reads links itself so that none leads outside.
type walk struct {
	// follow says whether a link at the very end is followed.
	follow bool
	// create says that missing directories on the way are made, with perm.
	create bool
	perm   FileMode

	top string
	// done is the part beneath top that has been walked. It has no links, and a slash before each name.
	done  string
	ahead []string
	links int
}

// resolve returns the real path for a name. It keeps a final dot or slash, since those ask for a directory.
func (r *Root) resolve(w *walk, name string) (string, error) {
	switch {
	case r.fd < 0:
		return "", ErrClosed
	case name == "":
		return "", errors.New("empty path")
	}
	w.top = kernel.PathOf(r.fd)
	err, ending := w.push(name), ""
	for err == nil && len(w.ahead) > 0 {
		element := w.ahead[0]
		switch w.ahead = w.ahead[1:]; element {
		case "":
			if ending == "" {
				ending = "/"
			}
		case ".":
			ending = "/."
		case "..":
			ending, err = "/.", w.leave()
		default:
			ending, err = "", w.enter(element)
		}
	}
	return w.top + w.done + ending, err
}

func (w *walk) push(name string) error {
	if strings.HasPrefix(name, "/") {
		return errEscapes
	}
	w.ahead = append(strings.Split(name, "/"), w.ahead...)
	return nil
}

func (w *walk) leave() error {
	if w.done == "" {
		return errEscapes
	}
	w.done = w.done[:strings.LastIndexByte(w.done, '/')]
	return nil
}

func (w *walk) enter(element string) error {
	place := w.top + w.done + "/" + element
	if target, errno := kernel.Readlink(place); errno == 0 && (w.follow || len(w.ahead) > 0) {
		if w.links++; w.links > 8 {
			return syscall.ELOOP
		}
		return w.push(target)
	}
	w.done += "/" + element
	if strings.Join(w.ahead, "") == "" {
		return nil
	}
	info, err := Lstat(place)
	switch {
	case w.create && IsNotExist(err):
		err = Mkdir(place, w.perm)
	case err == nil && !info.IsDir():
		return syscall.ENOTDIR
	}
	return cause(err)
}
