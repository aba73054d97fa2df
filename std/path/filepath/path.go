// Package filepath works on the paths of files, as Linux spells them.
package filepath

import (
	"errors"
	"io/fs"
	"os"
	slash "path"
	"strings"
)

// The separators of a path, and of a list of paths.
const (
	Separator     = os.PathSeparator
	ListSeparator = os.PathListSeparator
)

// ErrBadPattern says that a pattern is malformed.
var ErrBadPattern = errors.New("syntax error in pattern")

// Clean returns the shortest path that means the same.
func Clean(path string) string { return slash.Clean(path) }

// Join joins the elements that are not empty, and cleans the result.
func Join(elem ...string) string { return slash.Join(elem...) }

// Split divides path after its last separator.
func Split(path string) (dir, file string) { return slash.Split(path) }

// Dir drops the last element, and cleans the rest.
func Dir(path string) string { return slash.Dir(path) }

// Base returns the last element.
func Base(path string) string { return slash.Base(path) }

// Ext returns the last element's final dot and what follows it.
func Ext(path string) string { return slash.Ext(path) }

// IsAbs reports whether path starts at the root.
func IsAbs(path string) bool { return slash.IsAbs(path) }

// ToSlash returns path, whose separators are slashes already.
func ToSlash(path string) string { return path }

// FromSlash returns path, whose slashes are separators already.
func FromSlash(path string) string { return path }

// VolumeName returns "": Linux has no volume names.
func VolumeName(path string) string { return "" }

// HasPrefix compares text, with no regard for elements.
func HasPrefix(p, prefix string) bool { return strings.HasPrefix(p, prefix) }

// SplitList divides a list such as $PATH. An empty list has no paths.
func SplitList(path string) []string {
	if path == "" {
		return []string{}
	}
	return strings.Split(path, ":")
}

// IsLocal reports whether path stays beneath the directory that it starts from.
func IsLocal(path string) bool {
	return path != "" && !IsAbs(path) && !strings.HasPrefix(Clean(path)+"/", "../")
}

// Localize turns a path of io/fs into one of the operating system.
func Localize(path string) (string, error) {
	if !fs.ValidPath(path) || strings.Contains(path, "\x00") {
		return "", errors.New("invalid path")
	}
	return path, nil
}

// Abs returns a cleaned, absolute form of path.
func Abs(path string) (string, error) {
	if IsAbs(path) {
		return Clean(path), nil
	}
	dir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	return Join(dir, path), nil
}

// Rel returns the path that leads from basePath to targPath.
func Rel(basePath, targPath string) (string, error) {
	from, to := elements(basePath), elements(targPath)
	for len(from) > 0 && len(to) > 0 && from[0] == to[0] {
		from, to = from[1:], to[1:]
	}
	if IsAbs(basePath) != IsAbs(targPath) || len(from) > 0 && from[0] == ".." {
		return "", errors.New("Rel: can't make " + targPath + " relative to " + basePath)
	}
	return Clean(strings.Repeat("../", len(from)) + strings.Join(to, "/")), nil
}

func elements(path string) []string {
	if path = strings.TrimPrefix(Clean(path), "/"); path == "" || path == "." {
		return nil
	}
	return strings.Split(path, "/")
}

// Match reports whether all of name matches a shell pattern.
func Match(pattern, name string) (matched bool, err error) {
	if matched, err = slash.Match(pattern, name); err != nil {
		return false, ErrBadPattern
	}
	return matched, nil
}
