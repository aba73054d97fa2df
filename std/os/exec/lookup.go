package exec

import (
	"errors"
	"internal/godebug"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
)

// The failures of LookPath.
var (
	ErrNotFound = errors.New("executable file not found in $PATH")
	ErrDot      = errors.New("cannot run executable found relative to current directory")
)

// An Error says why a name is not that of an executable.
type Error struct {
	Name string
	Err  error
}

// Error gives the name and the cause.
func (e *Error) Error() string { return "exec: " + strconv.Quote(e.Name) + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

func checkExecutable(path string) error {
	switch info, err := os.Stat(path); {
	case err != nil:
		return err
	case info.IsDir():
		return syscall.EISDIR
	case info.Mode()&executeBits(info.Sys().(*syscall.Stat_t)) == 0:
		return syscall.EACCES
	}
	return nil
}

// executeBits gives the permissions of which one lets this process run a file.
func executeBits(file *syscall.Stat_t) fs.FileMode {
	switch groups, _ := os.Getgroups(); {
	case os.Geteuid() <= 0:
		return 0o111
	case os.Geteuid() == int(file.Uid):
		return 0o100
	case os.Getegid() == int(file.Gid) || slices.Contains(groups, int(file.Gid)):
		return 0o010
	}
	return 0o001
}

// LookPath finds an executable in the directories of $PATH, unless its name has a slash.
func LookPath(file string) (string, error) {
	if file == "" || file == "." || file == ".." {
		return "", &Error{file, ErrNotFound}
	}
	if strings.Contains(file, "/") {
		if err := checkExecutable(file); err != nil {
			return "", &Error{file, err}
		}
		return file, nil
	}
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		if path := filepath.Join(dir, file); checkExecutable(path) != nil {
			continue
		} else if filepath.IsAbs(path) || godebug.Value("execerrdot") == "0" {
			return path, nil
		} else {
			return path, &Error{file, ErrDot}
		}
	}
	return "", &Error{file, ErrNotFound}
}
