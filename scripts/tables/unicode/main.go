// Derives the tables of std/unicode by asking the installed Go. From the repository's root:
//
//	go run scripts/tables/unicode/main.go
//
// std/unicode/packed.go describes the format.
package main

import (
	"fmt"
	"go/format"
	"log"
	"maps"
	"os"
	"slices"
	"strings"
	"unicode"
)

type tables = map[string]*unicode.RangeTable

// aliases are the longer names under which categories are exported.
var aliases = map[string]string{
	"Digit": "Nd", "Letter": "L", "Lower": "Ll", "Mark": "M", "Number": "N", "Other": "C",
	"Punct": "P", "Space": "Z", "Symbol": "S", "Title": "Lt", "Upper": "Lu",
}

func number(n uint32) string {
	text := string(rune('(' + n%32))
	for n /= 32; n > 0; n /= 32 {
		text = string(rune(']'+n%32)) + text
	}
	return text
}

func signed(n rune) string {
	if n < 0 {
		return number(uint32(-n)*2 + 1)
	}
	return number(uint32(n) * 2)
}

func packTable(table *unicode.RangeTable) string {
	var ranges []unicode.Range32
	for _, r := range table.R16 {
		ranges = append(ranges, unicode.Range32{Lo: uint32(r.Lo), Hi: uint32(r.Hi), Stride: uint32(r.Stride)})
	}
	text, last := number(uint32(table.LatinOffset)), uint32(0)
	for _, r := range append(ranges, table.R32...) {
		text += number(r.Lo - last)
		if r.Stride == 1 {
			text += number((r.Hi - r.Lo) * 2)
		} else {
			text += number((r.Hi-r.Lo)*2+1) + number(r.Stride)
		}
		last = r.Hi
	}
	return text
}

func packCases(ranges []unicode.CaseRange) (text string) {
	last := uint32(0)
	for _, r := range ranges {
		text += number(r.Lo-last) + number(r.Hi-r.Lo) + signed(r.Delta[0]) + signed(r.Delta[1]) + signed(r.Delta[2])
		last = r.Hi
	}
	return text
}

// packFoldOverrides lists the code points whose next fold is not simply their other case.
func packFoldOverrides() (text string) {
	for r := range rune(unicode.MaxRune + 1) {
		other := unicode.ToLower(r)
		if other == r {
			other = unicode.ToUpper(r)
		}
		if next := unicode.SimpleFold(r); next != other {
			text += number(uint32(r)) + number(uint32(next))
		}
	}
	return text
}

func printable() *unicode.RangeTable {
	table := new(unicode.RangeTable)
	for r := uint32(0x80); r <= unicode.MaxRune; r++ {
		if !unicode.IsPrint(rune(r)) {
			continue
		}
		if n := len(table.R32); n > 0 && table.R32[n-1].Hi == r-1 {
			table.R32[n-1].Hi = r
		} else {
			table.R32 = append(table.R32, unicode.Range32{Lo: r, Hi: r, Stride: 1})
		}
	}
	return table
}

func lines[V any](m map[string]V, line func(name string, value V) string) string {
	var all []string
	for _, name := range slices.Sorted(maps.Keys(m)) {
		all = append(all, line(name, m[name]))
	}
	return strings.Join(all, "\n")
}

func unpacking(table *unicode.RangeTable) string { return fmt.Sprintf("unpackTable(%q)", packTable(table)) }

func index(name, doc string, m tables, value func(string, *unicode.RangeTable) string) string {
	entries := lines(m, func(key string, t *unicode.RangeTable) string { return fmt.Sprintf("%q: %s,", key, value(key, t)) })
	return fmt.Sprintf("// %s %s.\nvar %[1]s = map[string]*RangeTable{\n%[3]s\n}\n\n", name, doc, entries)
}

func byName(name string, _ *unicode.RangeTable) string   { return name }
func inPlace(_ string, table *unicode.RangeTable) string { return unpacking(table) }

func variables(doc string, m tables) string {
	return fmt.Sprintf("// %s\nvar (\n%s\n)\n\n", doc, lines(m, func(name string, t *unicode.RangeTable) string {
		if name == "STerm" {
			return "STerm = Sentence_Terminal"
		}
		return name + " = " + unpacking(t)
	}))
}

func categories() string {
	packed := lines(unicode.Categories, func(name string, t *unicode.RangeTable) string {
		return fmt.Sprintf("packed%s = %q", name, packTable(t))
	})
	short := lines(unicode.Categories, func(name string, _ *unicode.RangeTable) string {
		return fmt.Sprintf("%s = unpackTable(packed%[1]s)", name)
	})
	long := lines(aliases, func(name, target string) string { return name + " = " + target })
	names := lines(unicode.CategoryAliases, func(name, target string) string { return fmt.Sprintf("%q: %q,", name, target) })
	return fmt.Sprintf("const (\n%s\npackedPrintable = %q\n)\n\n", packed, packTable(printable())) +
		fmt.Sprintf("// The general categories.\nvar (\n%s\n\n%s\n)\n\n", short, long) +
		index("Categories", "holds the general categories by name", unicode.Categories, byName) +
		fmt.Sprintf("// CategoryAliases maps other names to the keys of Categories.\nvar CategoryAliases = map[string]string{\n%s\n}\n", names)
}

func cases() string {
	return fmt.Sprintf("// Version is the edition of Unicode that the tables follow.\nconst Version = %q\n\n", unicode.Version) +
		fmt.Sprintf("const (\npackedCases = %q\npackedTurkish = %q\npackedFoldOverrides = %q\n)\n\n",
			packCases(unicode.CaseRanges), packCases(unicode.TurkishCase), packFoldOverrides()) +
		index("FoldCategory", "holds the code points outside a category that fold into it", unicode.FoldCategory, inPlace) +
		index("FoldScript", "holds the code points outside a script that fold into it", unicode.FoldScript, inPlace)
}

func write(name, body string) {
	const header = "// Code generated by scripts/tables/unicode from the Unicode Character Database. DO NOT EDIT.\n\npackage unicode\n\n"
	source, err := format.Source([]byte(header + body))
	if err == nil {
		err = os.WriteFile("std/unicode/tables_"+name+".go", source, 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func main() {
	write("categories", categories())
	write("cases", cases())
	write("scripts", variables("The scripts.", unicode.Scripts)+index("Scripts", "holds the scripts by name", unicode.Scripts, byName))
	write("properties", variables("The properties.", unicode.Properties)+
		index("Properties", "holds the properties by name", unicode.Properties, byName))
}
