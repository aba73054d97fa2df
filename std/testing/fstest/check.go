package fstest

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"testing/iotest"
)

// TestFS walks fsys and checks that its ways of reading agree, and that it holds at least the expected files.
// With none expected, it must be empty.
func TestFS(fsys fs.FS, expected ...string) error {
	if err := audit(fsys, expected); err != nil {
		return err
	}
	nested := slices.IndexFunc(expected, func(name string) bool { return strings.Contains(name, "/") })
	if nested < 0 {
		return nil
	}
	dir, _, _ := strings.Cut(expected[nested], "/")
	var inside []string
	for _, name := range expected {
		if rest, ok := strings.CutPrefix(name, dir+"/"); ok {
			inside = append(inside, rest)
		}
	}
	sub, err := fs.Sub(fsys, dir)
	if err != nil {
		return err
	}
	if err := audit(sub, inside); err != nil {
		return fmt.Errorf("testing fs.Sub(fsys, %s): %w", dir, err)
	}
	return nil
}

type auditor struct {
	fsys   fs.FS
	found  []string
	faults []error
}

func audit(fsys fs.FS, expected []string) error {
	a := &auditor{fsys: fsys}
	a.directory(".")
	if len(expected) == 0 && len(a.found) > 0 {
		slices.Sort(a.found)
		a.fault("expected empty file system but found files:\n%s", strings.Join(a.found, "\n"))
	}
	for _, name := range expected {
		if name != "." && !slices.Contains(a.found, name) {
			a.fault("expected but not found: %s", name)
		}
	}
	if len(a.faults) == 0 {
		return nil
	}
	return fmt.Errorf("TestFS found errors:\n%w", errors.Join(a.faults...))
}

func (a *auditor) fault(format string, args ...any) {
	a.faults = append(a.faults, fmt.Errorf(format, args...))
}

// ok records the failure of an operation, if it failed.
func (a *auditor) ok(name, op string, err error) bool {
	if err != nil {
		a.fault("%s: %s: %w", name, op, err)
	}
	return err == nil
}

// list reads a directory in batches of the given size, or at once for -1.
func (a *auditor) list(name string, batch int) (entries []fs.DirEntry) {
	f, err := a.fsys.Open(name)
	if !a.ok(name, "Open", err) {
		return nil
	}
	defer f.Close()
	dir, ok := f.(fs.ReadDirFile)
	if !ok {
		a.fault("%s: Open returned File type %T, not a fs.ReadDirFile", name, f)
		return nil
	}
	for {
		more, err := dir.ReadDir(batch)
		if entries = append(entries, more...); batch > 0 && len(more) > batch {
			a.fault("%s: ReadDir(%d) returned %d entries", name, batch, len(more))
		}
		if batch > 0 && err == io.EOF || !a.ok(name, fmt.Sprintf("ReadDir(%d)", batch), err) || len(more) == 0 {
			break
		}
	}
	if more, err := dir.ReadDir(1); len(more) > 0 || err != io.EOF {
		a.fault("%s: ReadDir(1) at EOF = %d entries, %v, wanted 0 entries, EOF", name, len(more), err)
	}
	return entries
}

func describeEntries(entries []fs.DirEntry) (lines []string) {
	for _, entry := range entries {
		lines = append(lines, fmt.Sprintf("%s IsDir=%v Type=%v", entry.Name(), entry.IsDir(), entry.Type()))
	}
	slices.Sort(lines)
	return lines
}

func (a *auditor) agree(name, what string, first, second any) {
	if have, want := fmt.Sprint(first), fmt.Sprint(second); have != want {
		a.fault("%s: %s mismatch:\n\thave %s\n\twant %s", name, what, have, want)
	}
}

func (a *auditor) directory(name string) {
	entries := a.list(name, -1)
	a.agree(name, "ReadDir(2)", describeEntries(a.list(name, 2)), describeEntries(entries))
	sorted, err := fs.ReadDir(a.fsys, name)
	if a.ok(name, "fs.ReadDir", err) {
		a.agree(name, "fs.ReadDir", describeEntries(sorted), describeEntries(entries))
		if !slices.IsSortedFunc(sorted, func(x, y fs.DirEntry) int { return strings.Compare(x.Name(), y.Name()) }) {
			a.fault("%s: fs.ReadDir: list not sorted", name)
		}
	}
	var children []string
	for _, entry := range entries {
		if base := entry.Name(); base == "." || !fs.ValidPath(base) || strings.ContainsAny(base, `/\`) {
			a.fault("%s: ReadDir: child has invalid name: %#q", name, base)
			continue
		}
		children = append(children, path.Join(name, entry.Name()))
		a.entry(children[len(children)-1], entry)
	}
	if !strings.ContainsAny(name, `*?[\`) {
		matches, err := fs.Glob(a.fsys, path.Join(name, "*"))
		if slices.Sort(children); a.ok(name, "Glob", err) {
			a.agree(name, "Glob", matches, children)
		}
	}
}

func describeInfo(info fs.FileInfo) string {
	return fmt.Sprintf("%s IsDir=%v Mode=%v Size=%v ModTime=%v", info.Name(), info.IsDir(), info.Mode(), info.Size(), info.ModTime())
}

func (a *auditor) entry(name string, entry fs.DirEntry) {
	a.found = append(a.found, name)
	for _, invalid := range []string{"/" + name, name + "/.", "./" + name, name + "/", "x/../" + name} {
		if f, err := a.fsys.Open(invalid); err == nil {
			f.Close()
			a.fault("%s: Open(%s) succeeded, want error", name, invalid)
		}
	}
	listed, err := entry.Info()
	if !a.ok(name, "entry.Info", err) {
		return
	}
	a.agree(name, "entry.Type", entry.Type(), listed.Mode().Type())
	if _, linked := a.fsys.(fs.ReadLinkFS); linked || entry.Type() != fs.ModeSymlink {
		if info, err := fs.Lstat(a.fsys, name); a.ok(name, "fs.Lstat", err) {
			a.agree(name, "fs.Lstat", describeInfo(info), describeInfo(listed))
		}
	}
	if entry.IsDir() {
		a.directory(name)
	} else if entry.Type() != fs.ModeSymlink {
		a.file(name, listed)
	}
}

func (a *auditor) file(name string, listed fs.FileInfo) {
	data, err := fs.ReadFile(a.fsys, name)
	if !a.ok(name, "fs.ReadFile", err) {
		return
	}
	// The caller owns what ReadFile returns, so changing it must change nothing else.
	want := bytes.Clone(data)
	clear(data)
	f, err := a.fsys.Open(name)
	if !a.ok(name, "Open", err) {
		return
	}
	if info, err := f.Stat(); a.ok(name, "Stat", err) {
		a.agree(name, "file.Stat", describeInfo(info), describeInfo(listed))
	}
	a.ok(name, "failed TestReader", iotest.TestReader(f, want))
	a.ok(name, "Close", f.Close())
}
