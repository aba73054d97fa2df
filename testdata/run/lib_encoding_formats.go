package main

import (
	"encoding/base32"
	"encoding/base64"
	"encoding/binary"
	"encoding/csv"
	"encoding/hex"
	"encoding/xml"
	"fmt"
	"html"
	"net/netip"
	"net/url"
	"os"
	"strings"
	"text/scanner"
	"text/tabwriter"
)

type book struct {
	XMLName xml.Name `xml:"urn:books book"`
	ID      int      `xml:"id,attr"`
	Authors []string `xml:"by>name"`
	Note    string   `xml:",comment"`
}

func main() {
	packed, _ := binary.Append(nil, binary.BigEndian, struct {
		A int16
		_ byte
		F float32
	}{A: -2, F: 1.5})
	packed = binary.AppendVarint(packed, -1<<62)
	fmt.Print(hex.Dump(packed))
	fmt.Println(base64.RawURLEncoding.EncodeToString(packed), base32.StdEncoding.EncodeToString(packed))
	fmt.Println(base64.StdEncoding.DecodeString("QUJD\nQQ=x"))

	table := tabwriter.NewWriter(os.Stdout, 0, 8, 1, '.', tabwriter.AlignRight|tabwriter.Debug)
	rows := csv.NewReader(strings.NewReader("é,\"b,\"\"c\"\r\nlonger,d\ne,f\"\n"))
	for range 3 {
		row, err := rows.Read()
		fmt.Fprint(table, strings.Join(row, "\t"), "\t", err, "\n")
	}
	table.Flush()

	var b book
	fmt.Println(xml.Unmarshal([]byte(`<b:book xmlns:b="urn:books" id="7"><by><name>A &amp; <![CDATA[<B>]]></name></by><!--x--></b:book>`), &b))
	text, err := xml.MarshalIndent(b, "", " ")
	fmt.Println(string(text), err, xml.Unmarshal([]byte("<a>\n</b>"), new(string)))

	fmt.Println(html.UnescapeString("&notit; &nGt; &#x80;&#0; &bogus;"), html.EscapeString(`<'&">`))
	base, _ := url.Parse("http://u:p%40@[fe80::1%25en0]:80/a%2Fb/c?q=1")
	fmt.Println(base.Parse("../d e?x=é#f"))
	fmt.Println(base.Redacted(), netip.MustParseAddr(base.Hostname()).Next(), url.Values{"k": {"a b", "&"}}.Encode())

	var s scanner.Scanner
	s.Init(strings.NewReader("x /* c */ 0x1p-2\n'a' `r`"))
	for token := s.Scan(); token != scanner.EOF; token = s.Scan() {
		fmt.Println(s.Position, scanner.TokenString(token), s.TokenText())
	}
}
