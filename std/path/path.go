// Package path works on paths separated by slashes, by their text alone.
package path

import "strings"

// Clean returns the shortest path that means the same, or "." for none.
func Clean(path string) string {
	rooted := IsAbs(path)
	var kept []string
	for _, element := range strings.Split(path, "/") {
		switch last := len(kept) - 1; {
		case element == "" || element == ".":
		case element == ".." && last >= 0 && kept[last] != "..":
			kept = kept[:last]
		case element != ".." || !rooted:
			kept = append(kept, element)
		}
	}
	if rooted {
		return "/" + strings.Join(kept, "/")
	}
	if len(kept) == 0 {
		return "."
	}
	return strings.Join(kept, "/")
}

// Join joins the elements that are not empty, and cleans the result. For none it gives "".
func Join(elem ...string) string {
	for i, element := range elem {
		if element != "" {
			return Clean(strings.Join(elem[i:], "/"))
		}
	}
	return ""
}

// Split divides path after its last slash.
func Split(path string) (dir, file string) {
	start := strings.LastIndexByte(path, '/') + 1
	return path[:start], path[start:]
}

// Dir drops the last element, and cleans the rest.
func Dir(path string) string {
	dir, _ := Split(path)
	return Clean(dir)
}

// Base returns the last element, ignoring final slashes.
func Base(path string) string {
	if path == "" {
		return "."
	}
	if _, file := Split(strings.TrimRight(path, "/")); file != "" {
		return file
	}
	return "/"
}

// Ext returns the last element's final dot and what follows it, or "".
func Ext(path string) string {
	_, file := Split(path)
	if dot := strings.LastIndexByte(file, '.'); dot >= 0 {
		return file[dot:]
	}
	return ""
}

// IsAbs reports whether path starts with a slash.
func IsAbs(path string) bool { return strings.HasPrefix(path, "/") }
