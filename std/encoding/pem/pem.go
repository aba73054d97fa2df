// Package pem reads and writes the labelled base64 blocks of keys and certificates (RFC 1421).
package pem

import (
	"bytes"
	"encoding/base64"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"
)

// Block is one labelled piece of data.
type Block struct {
	Type    string
	Headers map[string]string
	Bytes   []byte
}

const (
	opener = "-----BEGIN "
	closer = "-----END "
	dashes = "-----"
)

// Decode returns the first well-formed block and what follows it, or nil and all of data.
func Decode(data []byte) (p *Block, rest []byte) {
	var lines []string // from the last opening line
	end := 0
	for raw := range bytes.Lines(data) {
		end += len(raw)
		if line, whole := strings.CutSuffix(string(raw), "\n"); strings.HasPrefix(line, opener) {
			lines = []string{trimmed(line, whole)}
		} else if lines != nil && !strings.HasPrefix(line, closer) {
			lines = append(lines, trimmed(line, whole))
		} else if lines != nil {
			if block := parse(lines[0], lines[1:], trimmed(line, whole)); block != nil {
				return block, data[end:]
			}
			lines = nil
		}
	}
	return nil, data
}

func trimmed(line string, whole bool) string {
	if whole {
		line = strings.TrimSuffix(line, "\r")
	}
	return strings.TrimRight(line, " \t")
}

func parse(first string, body []string, last string) *Block {
	label, ok := strings.CutSuffix(first[min(len(opener), len(first)):], dashes)
	if !ok || last != closer+label+dashes {
		return nil
	}
	block := &Block{Type: label, Headers: map[string]string{}}
	for ; len(body) > 0 && strings.Contains(body[0], ":"); body = body[1:] {
		key, value, _ := strings.Cut(body[0], ":")
		block.Headers[strings.TrimSpace(key)] = strings.TrimSpace(value)
	}
	var err error
	block.Bytes, err = base64.StdEncoding.DecodeString(strings.NewReplacer(" ", "", "\t", "").Replace(strings.Join(body, "")))
	if err != nil || len(block.Headers) > 0 && len(body) == 0 {
		return nil
	}
	return block
}

// Encode writes a block.
func Encode(out io.Writer, b *Block) error {
	text := EncodeToMemory(b)
	if text == nil {
		return errors.New("pem: cannot encode a header key that contains a colon")
	}
	_, err := out.Write(text)
	return err
}

// EncodeToMemory returns a block as text, or nil if a header's key has a colon.
func EncodeToMemory(b *Block) []byte {
	const firstKey, bytesPerLine = "Proc-Type", 48
	text := []byte(opener + b.Type + dashes + "\n")
	keys := slices.Sorted(maps.Keys(b.Headers))
	if i := slices.Index(keys, firstKey); i > 0 {
		keys = slices.Insert(slices.Delete(keys, i, i+1), 0, firstKey)
	}
	for _, key := range keys {
		if text = append(text, key+": "+b.Headers[key]+"\n"...); strings.Contains(key, ":") {
			return nil
		}
	}
	if len(keys) > 0 {
		text = append(text, '\n')
	}
	for chunk := range slices.Chunk(b.Bytes, bytesPerLine) {
		text = append(base64.StdEncoding.AppendEncode(text, chunk), '\n')
	}
	return append(text, closer+b.Type+dashes+"\n"...)
}
