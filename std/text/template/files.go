package template

import (
	"internal/templatefiles"
	"io/fs"
)

func loaderInto(root *Template) templatefiles.Loader[*Template] {
	return templatefiles.Loader[*Template]{Root: root, New: New, Package: "template"}
}

// ParseFiles returns the template of the first file, associated with those of the others. Each has its file's name.
func ParseFiles(filenames ...string) (*Template, error) { return loaderInto(nil).Files(filenames) }

// ParseGlob is ParseFiles for the files that match a pattern.
func ParseGlob(pattern string) (*Template, error) { return loaderInto(nil).Glob(pattern) }

// ParseFS is ParseGlob within fsys.
func ParseFS(fsys fs.FS, patterns ...string) (*Template, error) {
	return loaderInto(nil).FS(fsys, patterns)
}

// ParseFiles associates the files' templates with t.
func (t *Template) ParseFiles(filenames ...string) (*Template, error) {
	return loaderInto(t).Files(filenames)
}

// ParseGlob associates the matching files' templates with t.
func (t *Template) ParseGlob(pattern string) (*Template, error) { return loaderInto(t).Glob(pattern) }

// ParseFS associates the templates of the matching files of fsys with t.
func (t *Template) ParseFS(fsys fs.FS, patterns ...string) (*Template, error) {
	return loaderInto(t).FS(fsys, patterns)
}
