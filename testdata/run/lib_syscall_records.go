// The records of a directory and of the clock, as package syscall gives them.
package main

import (
	"fmt"
	"os"
	"slices"
	"syscall"
	"time"
)

func main() {
	top, _ := os.MkdirTemp("", "records")
	defer os.RemoveAll(top)
	os.Mkdir(top+"/four", 0o755)
	os.WriteFile(top+"/fives", nil, 0o644)
	os.Symlink("four", top+"/seven77")
	directory, _ := os.Open(top)
	defer directory.Close()

	fmt.Println(syscall.ReadDirent(int(directory.Fd()), make([]byte, 8)))
	var found []string
	for buffer := make([]byte, 40); ; {
		n, err := syscall.ReadDirent(int(directory.Fd()), buffer)
		if n <= 0 {
			slices.Sort(found)
			fmt.Println(found, err)
			break
		}
		if used, count, names := syscall.ParseDirent(buffer[:n], 1, nil); count == 1 {
			kind := map[byte]string{syscall.DT_DIR: "directory", syscall.DT_REG: "file", syscall.DT_LNK: "link"}[buffer[18]]
			found = append(found, fmt.Sprint(names, used, kind))
		}
	}

	var now syscall.Timeval
	fmt.Println(syscall.Gettimeofday(&now), time.Since(time.Unix(now.Unix())).Abs() < time.Hour)
	fmt.Println(syscall.NsecToTimeval(1_999_999_001), syscall.NsecToTimeval(-2500), syscall.TimevalToNsec(syscall.Timeval{Sec: 3, Usec: 4}))
}
