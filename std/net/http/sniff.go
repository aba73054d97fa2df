package http

import (
	"slices"
	"strings"
)

// sniffLength is how much of a body decides its type.
const sniffLength = 512

// The tables follow the WHATWG's MIME Sniffing standard. In a signature, each "\x7f" stands for any byte.
var (
	htmlOpenings = strings.Split("!DOCTYPE HTML,HTML,HEAD,SCRIPT,IFRAME,H1,DIV,FONT,TABLE,A,STYLE,TITLE,B,BODY,BR,P,!--", ",")
	signatures   = [][2]string{
		{"%PDF-", "application/pdf"},
		{"%!PS-Adobe-", "application/postscript"},
		{"\xfe\xff\x7f\x7f", "text/plain; charset=utf-16be"},
		{"\xff\xfe\x7f\x7f", "text/plain; charset=utf-16le"},
		{"\xef\xbb\xbf\x7f", "text/plain; charset=utf-8"},
		{"\x00\x00\x01\x00", "image/x-icon"},
		{"\x00\x00\x02\x00", "image/x-icon"},
		{"BM", "image/bmp"},
		{"GIF87a", "image/gif"},
		{"GIF89a", "image/gif"},
		{"RIFF\x7f\x7f\x7f\x7fWEBPVP", "image/webp"},
		{"\x89PNG\r\n\x1a\n", "image/png"},
		{"\xff\xd8\xff", "image/jpeg"},
		{"FORM\x7f\x7f\x7f\x7fAIFF", "audio/aiff"},
		{"ID3", "audio/mpeg"},
		{"OggS\x00", "application/ogg"},
		{"MThd\x00\x00\x00\x06", "audio/midi"},
		{"RIFF\x7f\x7f\x7f\x7fAVI ", "video/avi"},
		{"RIFF\x7f\x7f\x7f\x7fWAVE", "audio/wave"},
		{"\x1a\x45\xdf\xa3", "video/webm"},
		{strings.Repeat("\x7f", 34) + "LP", "application/vnd.ms-fontobject"},
		{"\x00\x01\x00\x00", "font/ttf"},
		{"OTTO", "font/otf"},
		{"ttcf", "font/collection"},
		{"wOFF", "font/woff"},
		{"wOF2", "font/woff2"},
		{"\x1f\x8b\x08", "application/x-gzip"},
		{"PK\x03\x04", "application/zip"},
		{"Rar!\x1a\x07\x00", "application/x-rar-compressed"},
		{"Rar!\x1a\x07\x01\x00", "application/x-rar-compressed"},
		{"\x00asm", "application/wasm"},
	}
)

// DetectContentType guesses a media type from the first 512 bytes.
func DetectContentType(data []byte) string {
	start := string(data[:min(len(data), sniffLength)])
	text := strings.TrimLeft(start, "\t\n\f\r ")
	if slices.ContainsFunc(htmlOpenings, func(tag string) bool { return opensWith(text, tag) }) {
		return "text/html; charset=utf-8"
	}
	if strings.HasPrefix(text, "<?xml") {
		return "text/xml; charset=utf-8"
	}
	if isMP4(start) {
		return "video/mp4"
	}
	for _, signature := range signatures {
		if hasSignature(start, signature[0]) {
			return signature[1]
		}
	}
	if strings.ContainsFunc(text, func(c rune) bool { return c < ' ' && !strings.ContainsRune("\t\n\f\r\x1b", c) }) {
		return "application/octet-stream"
	}
	return "text/plain; charset=utf-8"
}

func opensWith(text, tag string) bool {
	end := 1 + len(tag)
	return len(text) > end && text[0] == '<' && strings.EqualFold(text[1:end], tag) && (text[end] == ' ' || text[end] == '>')
}

func hasSignature(data, signature string) bool {
	for i := range len(signature) {
		if i == len(data) || signature[i] != 0x7f && signature[i] != data[i] {
			return false
		}
	}
	return true
}

// isMP4 looks for an "ftyp" box with a brand that starts with "mp4".
func isMP4(data string) bool {
	if len(data) < 12 || data[:2] != "\x00\x00" || data[4:8] != "ftyp" {
		return false
	}
	size := int(data[2])<<8 | int(data[3])
	for at := 8; size%4 == 0 && size <= len(data) && at < size; at += 4 {
		if at != 12 && data[at:at+3] == "mp4" {
			return true
		}
	}
	return false
}
