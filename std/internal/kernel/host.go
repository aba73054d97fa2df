package kernel

// The host's open files. An offset of -1 means the file's own position.

func openFile(path string, flags int, mode uint32) (handle, errno int)
func closeFile(handle int) (errno int)
func readFile(handle int, b []byte, offset int64) (n, errno int)
func writeFile(handle int, b []byte, offset int64) (n, errno int)
func statFile(handle int, out *Status) (errno int)
func truncateFile(handle int, size int64) (errno int)
func chmodFile(handle int, mode uint32) (errno int)
func chownFile(handle, uid, gid int) (errno int)
func syncFile(handle int) (errno int)

// streamMode gives the file type and permissions of descriptor 0, 1 or 2.
func streamMode(fd int) int64

//goferry:blocks
func readInput(b []byte) (n, errno int)
