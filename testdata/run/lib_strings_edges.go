// The functions of strings and bytes on every pair of some awkward inputs.
package main

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

var inputs = []string{"", "a", "aa", ",", "a,b,,c,", " aa\tB \n", "é", "Ééǆ\u00a0ß\u212a", "k", "\xff", "a\xff\xc3,\uFFFD\xe2\x82", "one\ntwo_x y"}

var sums = map[string]uint32{}

func note(group string, results ...any) {
	sums[group] = crc32.Update(sums[group], crc32.IEEETable, fmt.Appendf(nil, "%#v", results))
}

func main() {
	for _, s := range inputs {
		b := []byte(s)
		last, width := utf8.DecodeLastRune(b)
		note("utf8", last, width, utf8.FullRune(b), utf8.Valid(b), utf8.RuneCount(b))
		note("case", strings.ToUpper(s), strings.ToLower(s), strings.ToTitle(s), strings.Title(s), bytes.ToUpper(b))
		note("fields", strings.Fields(s), strings.FieldsFunc(s, unicode.IsLetter), bytes.Fields(b))
		note("lines", slices.Collect(strings.Lines(s)), slices.Collect(bytes.Lines(b)), strings.TrimSpace(s), bytes.TrimSpace(b))
		for _, t := range inputs {
			c := []byte(t)
			note("index", strings.Index(s, t), strings.LastIndex(s, t), strings.IndexAny(s, t), strings.LastIndexAny(s, t), strings.Count(s, t))
			note("bytes-index", bytes.Index(b, c), bytes.LastIndex(b, c), bytes.IndexAny(b, t), bytes.Compare(b, c), bytes.HasSuffix(b, c))
			note("trim", strings.Trim(s, t), strings.TrimLeft(s, t), strings.EqualFold(s, t), strings.ToValidUTF8(s, t))
			note("bytes-trim", bytes.Trim(b, t), bytes.TrimLeft(b, t), bytes.TrimRight(b, t))
			note("sequences", slices.Collect(strings.SplitSeq(s, t)), slices.Collect(bytes.SplitAfterSeq(b, c)))
			note("replacer", strings.NewReplacer("aa", "1", t, "2", "a", "3").Replace(s), strings.ReplaceAll(s, t, "-"))
			for n := -1; n < 4; n++ {
				note("split", strings.SplitN(s, t, n), strings.SplitAfterN(s, t, n), strings.Replace(s, t, "<>", n))
				note("bytes-split", bytes.SplitN(b, c, n), bytes.SplitAfterN(b, c, n), bytes.Replace(b, c, []byte("<>"), n))
			}
		}
	}
	var classes uint32
	for r := rune(-1); r < 0x20000; r += 1 + r/0x2200*7 {
		for _, is := range []func(rune) bool{
			unicode.IsLetter, unicode.IsUpper, unicode.IsLower, unicode.IsTitle, unicode.IsDigit, unicode.IsNumber, unicode.IsMark,
			unicode.IsPunct, unicode.IsSymbol, unicode.IsSpace, unicode.IsControl, unicode.IsPrint, unicode.IsGraphic,
		} {
			if classes *= 31; is(r) {
				classes++
			}
		}
		classes += uint32(unicode.ToUpper(r) + 3*unicode.ToLower(r) + 5*unicode.ToTitle(r) + 7*unicode.SimpleFold(r))
	}
	note("unicode", classes, *unicode.Greek, unicode.TurkishCase.ToUpper('i'))

	var builder strings.Builder
	var buffer bytes.Buffer
	for i := range 3000 {
		builder.WriteRune(rune(i))
		buffer.WriteString("abc"[:i%4])
		buffer.Next(i % 2)
		note("growth", builder.Len(), builder.Cap(), buffer.Len(), buffer.Cap())
	}
	note("built", builder.String(), buffer.String())
	for _, line := range strings.Split(fmt.Sprint(sums), " ") {
		fmt.Println(line)
	}
}
