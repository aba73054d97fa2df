package syscall

import "internal/kernel"

// Dirent is the layout of the records that ReadDirent gives. A record ends with the zeros after its name.
type Dirent struct {
	Ino       uint64
	Off       int64
	Reclen    uint16
	Type      uint8
	Name      [256]int8
	Pad_cgo_0 [5]byte
}

// The values of a Dirent's Type, which are the top bits of a file's mode.
const (
	DT_UNKNOWN = 0
	DT_FIFO    = S_IFIFO >> 12
	DT_CHR     = S_IFCHR >> 12
	DT_DIR     = S_IFDIR >> 12
	DT_BLK     = S_IFBLK >> 12
	DT_REG     = S_IFREG >> 12
	DT_LNK     = S_IFLNK >> 12
	DT_SOCK    = S_IFSOCK >> 12
)

// Where a record has its fields.
const (
	direntLength = 16
	direntType   = 18
	direntName   = 19
)

// ReadDirent fills buf with the next records of an open directory. It gives none for "." and "..".
func ReadDirent(fd int, buf []byte) (n int, err error) {
	for directory := kernel.PathOf(fd); ; {
		names, errno := kernel.List(fd, 1)
		if len(names) == 0 {
			return count(n, errno)
		}
		length := (direntName + len(names[0]) + 8) &^ 7
		if length > len(buf)-n {
			if kernel.Unlist(fd, names[0]); n == 0 {
				return -1, EINVAL
			}
			return n, nil
		}
		var status kernel.Status
		if kernel.Stat(directory+"/"+names[0], false, &status) == int(ENOENT) {
			continue
		}
		record := buf[n : n+length]
		clear(record)
		for i := range 8 {
			record[i] = byte(status.Ino >> (8 * i))
		}
		record[direntLength], record[direntLength+1] = byte(length), byte(length>>8)
		record[direntType] = byte(status.Mode >> 12)
		copy(record[direntName:], names[0])
		n += length
	}
}

// ParseDirent appends the names in up to max records to names, or in all if max is -1.
func ParseDirent(buf []byte, max int, names []string) (consumed int, count int, newnames []string) {
	for count != max && consumed < len(buf) {
		record, length := buf[consumed:], 0
		if len(record) > direntName {
			length = int(record[direntLength]) | int(record[direntLength+1])<<8
		}
		if length < direntName || length > len(record) {
			return len(buf), count, names
		}
		end := direntName
		for end < length && record[end] != 0 {
			end++
		}
		if name := string(record[direntName:end]); name != "." && name != ".." {
			names = append(names, name)
			count++
		}
		consumed += length
	}
	return consumed, count, names
}
