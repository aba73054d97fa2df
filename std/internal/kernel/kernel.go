// Package kernel stands in for Linux: descriptors, pipes, paths, the environment and signals, on the host's
// capabilities. A result named errno is a Linux error number, zero for success.
package kernel

const (
	eINTR   = 4
	eBADF   = 9
	eNOTDIR = 20
	eINVAL  = 22
	eSPIPE  = 29
	ePIPE   = 32
)

// Outcomes of a read that are not error numbers.
const (
	// Expired means that the descriptor's deadline passed.
	Expired = -1
	// Closed means that the descriptor was closed during the wait.
	Closed = -2
)

// Args returns the command line.
func Args() []string

// Identity returns the numbers of the process, its parent, its user and its group.
func Identity() (pid, ppid, uid, gid int)

// Effective returns the numbers of the user and the group whose rights the process has.
func Effective() (uid, gid int)

// Groups returns the numbers of the supplementary groups.
func Groups() []int

// User returns what the host knows of the user, or empty strings.
func User() (name, home string)

// Hostname returns the name of the machine.
func Hostname() string

// Exit ends the program at once.
func Exit(code int)

// WriteStream writes to standard output (1) or standard error (2).
func WriteStream(fd int, b []byte) (errno int)

// WriteStreamString is WriteStream for a string.
func WriteStreamString(fd int, s string) (errno int)

// Written tells how much the WriteStream that has just failed did write.
func Written() int

// Random returns a number from the program's seeded source.
func Random() uint32

// Getenv looks up an environment variable.
func Getenv(key string) (value string, found bool)

// Setenv sets an environment variable, for this program only.
func Setenv(key, value string)

// Unsetenv removes an environment variable.
func Unsetenv(key string)

// Clearenv removes every environment variable.
func Clearenv()

// Environ lists the environment as key=value.
func Environ() []string

// Refuse ends the program, or only the running test, because goferry cannot do what it asks for.
func Refuse(message string)

// Testing is true while package testing runs tests, which must not end the program as if they had passed.
var Testing bool
