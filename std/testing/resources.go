package testing

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"
)

const parallelConflict = "testing: test using t.Setenv, t.Chdir, or cryptotest.SetGlobalRandom can not use t.Parallel"

func (n *node) changeProcess() {
	for above := n; above != nil; above = above.parent {
		if above.parallel {
			panic(parallelConflict)
		}
	}
	n.changedProcess = true
}

// Setenv sets an environment variable until the cleanups run.
func (n *node) Setenv(key, value string) {
	n.changeProcess()
	previous, wasSet := os.LookupEnv(key)
	if err := os.Setenv(key, value); err != nil {
		n.Fatalf("cannot set environment variable: %v", err)
	}
	n.Cleanup(func() {
		if wasSet {
			os.Setenv(key, previous)
		} else {
			os.Unsetenv(key)
		}
	})
}

// Chdir sets the working directory until the cleanups run.
func (n *node) Chdir(dir string) {
	n.changeProcess()
	previous, _ := os.Getwd()
	if err := os.Chdir(dir); err != nil {
		n.Fatal(err)
	}
	if !filepath.IsAbs(dir) {
		dir, _ = os.Getwd()
	}
	n.Setenv("PWD", dir)
	n.Cleanup(func() {
		if err := os.Chdir(previous); err != nil {
			panic("testing.Chdir: " + err.Error())
		}
	})
}

// fileName keeps of the node's name what any file system allows.
func (n *node) fileName() string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsNumber(r) || strings.ContainsRune("!#$%&()+,-.=@^_{}~ ", r) {
			return r
		}
		return -1
	}, n.name[:min(len(n.name), 64)])
}

// TempDir returns a new directory, which is removed when the cleanups run.
func (n *node) TempDir() string {
	if n.tempRoot == "" {
		root, err := os.MkdirTemp(os.Getenv("GOTMPDIR"), n.fileName())
		if err != nil {
			n.Fatalf("TempDir: %v", err)
		}
		n.tempRoot = root
		n.Cleanup(func() {
			n.tempRoot, n.artifacts = "", ""
			if err := os.RemoveAll(root); err != nil {
				n.Errorf("TempDir RemoveAll cleanup: %v", err)
			}
		})
	}
	n.tempCount++
	dir := fmt.Sprintf("%s/%03d", n.tempRoot, n.tempCount)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		n.Fatalf("TempDir: %v", err)
	}
	return dir
}

// ArtifactDir returns a directory for the function's output files, which is kept only with -artifacts.
func (n *node) ArtifactDir() string {
	if n.artifacts != "" {
		return n.artifacts
	}
	if !options.artifacts {
		n.artifacts = n.TempDir()
		return n.artifacts
	}
	parent, err := filepath.Abs(filepath.Join(options.outputDir, "_artifacts", n.fileName()))
	if err == nil {
		err = os.MkdirAll(parent, 0o777)
	}
	if err == nil {
		n.artifacts, err = os.MkdirTemp(parent, "")
	}
	if err != nil {
		n.Fatalf("ArtifactDir: %v", err)
	}
	n.run.frame(n.name, "=== ARTIFACTS "+n.name+" "+n.artifacts+"\n")
	return n.artifacts
}
