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

// shareFile gives the host's own descriptor of a file, moved to offset unless that is -1.
func shareFile(handle int, offset int64) (descriptor, errno int)

// positionOf tells where a child has left the offset of a shared file.
func positionOf(handle int) int64

// locationOf tells where an open file is now, or gives "".
func locationOf(handle int) string

// streamMode gives the file type and permissions of descriptor 0, 1 or 2.
func streamMode(fd int) int64

//goferry:blocks
func readInput(b []byte) (n, errno int)

// readInputNow holds up all goroutines while it waits.
func readInputNow(b []byte) (n, errno int)

func shareInput()
