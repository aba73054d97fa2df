// Package glob expands file name patterns, for io/fs and path/filepath.
package glob

import (
	"path"
	"strings"
)

// A Tree is what a pattern is matched against.
type Tree interface {
	Exists(name string) bool
	// Names lists a directory in order, and gives nothing for any other name.
	Names(dir string) []string
}

const maxElements = 10000

func isLiteral(pattern string) bool { return !strings.ContainsAny(pattern, `*?[\`) }

// Expand returns the names in tree that match pattern.
func Expand(tree Tree, pattern string) ([]string, error) {
	if _, err := path.Match(pattern, ""); err != nil {
		return nil, err
	}
	if isLiteral(pattern) {
		if tree.Exists(pattern) {
			return []string{pattern}, nil
		}
		return nil, nil
	}
	start, _ := path.Split(pattern[:strings.IndexAny(pattern, `*?[\`)])
	elements := strings.Split(pattern[len(start):], "/")
	if len(elements) > maxElements {
		return nil, path.ErrBadPattern
	}
	if start == "" {
		start = "."
	} else if start != "/" {
		start = start[:len(start)-1]
	}
	found := []string{start}
	for _, element := range elements {
		var deeper []string
		for _, dir := range found {
			for _, name := range tree.Names(dir) {
				if matched, err := path.Match(element, name); err != nil {
					return nil, err
				} else if matched {
					deeper = append(deeper, path.Join(dir, name))
				}
			}
		}
		found = deeper
	}
	return found, nil
}
