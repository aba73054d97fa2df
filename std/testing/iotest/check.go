package iotest

import (
	"bytes"
	"fmt"
	"io"
)

// TestReader checks that r gives content, and that its Seek and ReadAt, if it has them, behave.
func TestReader(r io.Reader, content []byte) error {
	if len(content) > 0 {
		if n, err := r.Read(nil); n != 0 || err != nil {
			return fmt.Errorf("Read(0) = %d, %v, want 0, nil", n, err)
		}
	}
	if err := checkRest(r, "ReadAll(small amounts)", content); err != nil {
		return err
	}
	if n, err := r.Read(make([]byte, 10)); n != 0 || err != io.EOF {
		return fmt.Errorf("Read(10) at EOF = %v, %v, want 0, EOF", n, err)
	}
	if seeker, ok := r.(io.ReadSeeker); ok {
		if err := checkSeek(seeker, content); err != nil {
			return err
		}
	}
	if at, ok := r.(io.ReaderAt); ok {
		return checkReadAt(at, content)
	}
	return nil
}

// checkRest reads to the end, one to three bytes at a time.
func checkRest(r io.Reader, what string, want []byte) error {
	reads := 0
	got, err := io.ReadAll(readFunc(func(p []byte) (int, error) {
		reads++
		return r.Read(p[:min(len(p), reads%3+1)])
	}))
	if err == nil && !bytes.Equal(got, want) {
		return fmt.Errorf("%s = %q\n\twant %q", what, got, want)
	}
	return err
}

func checkSeek(r io.ReadSeeker, content []byte) error {
	size := int64(len(content))
	// Each move starts at the end, where reading the rest leaves off.
	moves := []struct {
		offset int64
		whence int
		want   int64
	}{
		{0, io.SeekCurrent, size},
		{-(size + 1) / 2, io.SeekCurrent, size / 2},
		{-min(size, 1), io.SeekEnd, size - min(size, 1)},
		{size / 3, io.SeekStart, size / 3},
		{0, io.SeekStart, 0},
	}
	for _, move := range moves {
		if got, err := r.Seek(move.offset, move.whence); got != move.want || err != nil {
			return fmt.Errorf("Seek(%d, %d) from EOF = %d, %v, want %d, nil", move.offset, move.whence, got, err, move.want)
		}
		if err := checkRest(r, fmt.Sprint("ReadAll from offset ", move.want), content[move.want:]); err != nil {
			return err
		}
	}
	return nil
}

func checkReadAt(r io.ReaderAt, content []byte) error {
	check := func(offset, length int) error {
		buffer, want := bytes.Repeat([]byte{0xfe}, length), content[offset:min(offset+length, len(content))]
		n, err := r.ReadAt(buffer, int64(offset))
		wantErr := error(nil)
		if offset+length > len(content) || offset+length == len(content) && err != nil {
			wantErr = io.EOF
		}
		if n != len(want) || err != wantErr {
			return fmt.Errorf("ReadAt(%d, %d) = %v, %v, want %d, %v", length, offset, n, err, len(want), wantErr)
		}
		if !bytes.Equal(buffer[:n], want) {
			return fmt.Errorf("ReadAt(%d, %d) = %q\n\twant %q", length, offset, buffer[:n], want)
		}
		return nil
	}
	err := check(0, len(content))
	if err == nil {
		err = check(0, len(content)+1)
	}
	for offset := 0; offset < len(content) && err == nil; offset++ {
		err = check(offset, 1)
	}
	return err
}
