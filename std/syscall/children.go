package syscall

import (
	"internal/children"
	"internal/kernel"
)

// A ProcAttr says what a child starts with.
type ProcAttr struct {
	Dir   string
	Env   []string
	Files []uintptr
	Sys   *SysProcAttr
}

// A SysProcAttr holds Linux's own settings for a child. Starting one fails if the host cannot honour a setting.
type SysProcAttr struct {
	Chroot                     string
	Credential                 *Credential
	Ptrace                     bool
	Setsid                     bool
	Setpgid                    bool
	Setctty                    bool
	Noctty                     bool
	Ctty                       int
	Foreground                 bool
	Pgid                       int
	Pdeathsig                  Signal
	Cloneflags                 uintptr
	Unshareflags               uintptr
	UidMappings                []SysProcIDMap
	GidMappings                []SysProcIDMap
	GidMappingsEnableSetgroups bool
	AmbientCaps                []uintptr
	UseCgroupFD                bool
	CgroupFD                   int
	PidFD                      *int
}

// A Credential names the user and the groups that a child runs as.
type Credential struct {
	Uid         uint32
	Gid         uint32
	Groups      []uint32
	NoSetGroups bool
}

// A SysProcIDMap maps a range of users or groups into a namespace.
type SysProcIDMap struct {
	ContainerID int
	HostID      int
	Size        int
}

// unsupportedSetting is the error for a field of SysProcAttr.
type unsupportedSetting string

func (u unsupportedSetting) Error() string { return "SysProcAttr." + string(u) + " is not supported" }
func (unsupportedSetting) Unwrap() error   { return ENOTSUP }

func (s *SysProcAttr) apply(c *children.Command) error {
	user := s.Credential
	for _, setting := range []struct {
		name unsupportedSetting
		used bool
	}{
		{"Chroot", s.Chroot != ""},
		{"Credential.Groups", user != nil && !user.NoSetGroups && len(user.Groups) > 0},
		// The host drops the supplementary groups if it may.
		{"Credential.NoSetGroups", user != nil && user.NoSetGroups && Geteuid() == 0 && len(kernel.Groups()) > 0},
		{"Ptrace", s.Ptrace},
		{"Setctty", s.Setctty},
		{"Noctty", s.Noctty},
		{"Foreground", s.Foreground},
		{"Pgid", s.Setpgid && s.Pgid != 0},
		{"Pdeathsig", s.Pdeathsig < 0 || s.Pdeathsig > SIGSYS},
		{"Cloneflags", s.Cloneflags != 0},
		{"Unshareflags", s.Unshareflags != 0},
		{"UidMappings", s.UidMappings != nil},
		{"GidMappings", s.GidMappings != nil},
		{"AmbientCaps", len(s.AmbientCaps) > 0},
		{"UseCgroupFD", s.UseCgroupFD},
	} {
		if setting.used {
			return setting.name
		}
	}
	// The leader of a session cannot change its group.
	if s.Setsid && s.Setpgid {
		return EPERM
	}
	c.Leads, c.OrphanSignal = s.Setsid || s.Setpgid, int(s.Pdeathsig)
	if user != nil {
		c.SwitchUser, c.Uid, c.Gid = true, int(user.Uid), int(user.Gid)
	}
	if s.PidFD != nil {
		*s.PidFD = -1
	}
	return nil
}

// ForkExec starts the program at argv0, which sees argv as its name and arguments.
func ForkExec(argv0 string, argv []string, attr *ProcAttr) (pid int, err error) {
	if attr == nil {
		attr = new(ProcAttr)
	}
	if argv0 == "" {
		return 0, ENOENT
	}
	c := &children.Command{Path: argv0, Dir: attr.Dir, Args: argv, Env: attr.Env}
	if c.Dir == "" || c.Dir[0] != '/' {
		c.Dir = kernel.Getwd() + "/" + c.Dir
	}
	// Linux gives an empty name to a program that has none.
	if len(argv) == 0 {
		c.Args = []string{""}
	}
	for _, fd := range attr.Files {
		c.Files = append(c.Files, int(fd))
	}
	for len(c.Files) < 3 {
		c.Files = append(c.Files, -1)
	}
	if attr.Sys != nil {
		if err := attr.Sys.apply(c); err != nil {
			return 0, err
		}
	}
	pid, errno := children.Start(c)
	return pid, failure(errno)
}

// StartProcess is ForkExec, with a handle that is always 0.
func StartProcess(argv0 string, argv []string, attr *ProcAttr) (pid int, handle uintptr, err error) {
	pid, err = ForkExec(argv0, argv, attr)
	return pid, 0, err
}

// A WaitStatus says how a process ended, or that it stopped or went on.
type WaitStatus uint32

// Exited reports whether the process ended by itself.
func (w WaitStatus) Exited() bool { return w&0x7f == 0 }

// Signaled reports whether a signal ended the process.
func (w WaitStatus) Signaled() bool { return !w.Exited() && w&0x7f != 0x7f }

// CoreDump reports whether the signal left a core dump.
func (w WaitStatus) CoreDump() bool { return w.Signaled() && w&0x80 != 0 }

// Stopped reports whether a signal stopped the process.
func (w WaitStatus) Stopped() bool { return w&0xff == 0x7f }

// Continued reports whether a stopped process went on.
func (w WaitStatus) Continued() bool { return w == 0xffff }

// ExitStatus returns the exit code, or -1.
func (w WaitStatus) ExitStatus() int {
	if w.Exited() {
		return int(w >> 8 & 0xff)
	}
	return -1
}

// Signal returns the signal that ended the process, or -1.
func (w WaitStatus) Signal() Signal {
	if w.Signaled() {
		return Signal(w & 0x7f)
	}
	return -1
}

// StopSignal returns the signal that stopped the process, or -1.
func (w WaitStatus) StopSignal() Signal {
	if w.Stopped() {
		return Signal(w >> 8 & 0xff)
	}
	return -1
}

// TrapCause returns the event that stopped a traced process, or -1.
func (w WaitStatus) TrapCause() int {
	if w.StopSignal() == SIGTRAP {
		return int(w >> 16)
	}
	return -1
}
