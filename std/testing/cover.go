package testing

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// A CoverBlock is a run of statements that has one counter.
type CoverBlock struct {
	Line0 uint32
	Col0  uint16
	Line1 uint32
	Col1  uint16
	Stmts uint16
}

// Cover holds the counters and blocks of each instrumented file.
type Cover struct {
	Mode            string
	Counters        map[string][]uint32
	Blocks          map[string][]CoverBlock
	CoveredPackages string
}

var coverage Cover

// RegisterCover says what is measured. The generated main package calls it.
func RegisterCover(c Cover) { coverage = c }

// CoverMode returns "set", "count" or "atomic", or "" if coverage is not measured.
func CoverMode() string { return coverage.Mode }

func countStatements() (reached, total int) {
	for file, blocks := range coverage.Blocks {
		for i, block := range blocks {
			total += int(block.Stmts)
			if coverage.Counters[file][i] > 0 {
				reached += int(block.Stmts)
			}
		}
	}
	return reached, total
}

// Coverage returns the share of statements that have run, from 0 to 1.
func Coverage() float64 {
	reached, total := countStatements()
	return float64(reached) / float64(max(total, 1))
}

func reportCoverage() error {
	if coverage.Mode == "" {
		return nil
	}
	if reached, total := countStatements(); total == 0 {
		fmt.Println("coverage: [no statements]")
	} else {
		fmt.Printf("coverage: %.1f%% of statements%s\n", 100*float64(reached)/float64(total), coverage.CoveredPackages)
	}
	name := options.coverProfile
	if name == "" {
		return nil
	}
	if !filepath.IsAbs(name) {
		name = filepath.Join(options.outputDir, name)
	}
	profile := []byte("mode: " + coverage.Mode + "\n")
	for _, file := range slices.Sorted(maps.Keys(coverage.Blocks)) {
		for i, b := range coverage.Blocks[file] {
			profile = fmt.Appendf(profile, "%s:%d.%d,%d.%d %d %d\n", file, b.Line0, b.Col0, b.Line1, b.Col1, b.Stmts, coverage.Counters[file][i])
		}
	}
	return os.WriteFile(name, profile, 0o666)
}
