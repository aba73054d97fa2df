package syscall

// Linux's numbers. Portable code names them even where the call that takes them fails.

// The kinds of socket, and the levels and names of their options.
const (
	SOCK_STREAM    = 1
	SOCK_DGRAM     = 2
	SOCK_RAW       = 3
	SOCK_SEQPACKET = 5
	SOCK_NONBLOCK  = 0x800
	SOCK_CLOEXEC   = 0x80000

	SOL_IP         = 0
	SOL_SOCKET     = 1
	SOL_TCP        = 6
	SOL_IPV6       = 41
	IPPROTO_IP     = 0
	IPPROTO_ICMP   = 1
	IPPROTO_TCP    = 6
	IPPROTO_UDP    = 17
	IPPROTO_IPV6   = 41
	IPPROTO_ICMPV6 = 58
	IPPROTO_RAW    = 255

	SO_REUSEADDR    = 2
	SO_TYPE         = 3
	SO_ERROR        = 4
	SO_BROADCAST    = 6
	SO_SNDBUF       = 7
	SO_RCVBUF       = 8
	SO_KEEPALIVE    = 9
	SO_LINGER       = 13
	SO_PASSCRED     = 16
	SO_PEERCRED     = 17
	SO_RCVTIMEO     = 20
	SO_SNDTIMEO     = 21
	SO_BINDTODEVICE = 25
	SO_ACCEPTCONN   = 30
	SO_MARK         = 36

	TCP_NODELAY      = 1
	TCP_MAXSEG       = 2
	TCP_CORK         = 3
	TCP_KEEPIDLE     = 4
	TCP_KEEPINTVL    = 5
	TCP_KEEPCNT      = 6
	TCP_DEFER_ACCEPT = 9
	TCP_INFO         = 11
	TCP_QUICKACK     = 12

	IP_TOS            = 1
	IP_TTL            = 2
	IP_PKTINFO        = 8
	IP_RECVTOS        = 13
	IPV6_UNICAST_HOPS = 16
	IPV6_V6ONLY       = 26
	IPV6_RECVPKTINFO  = 49
	IPV6_PKTINFO      = 50
	IPV6_RECVTCLASS   = 66
	IPV6_TCLASS       = 67

	MSG_OOB      = 1
	MSG_PEEK     = 2
	MSG_CTRUNC   = 8
	MSG_TRUNC    = 0x20
	MSG_DONTWAIT = 0x40
	MSG_WAITALL  = 0x100
	MSG_NOSIGNAL = 0x4000

	SHUT_RD   = 0
	SHUT_WR   = 1
	SHUT_RDWR = 2
	SOMAXCONN = 128
)

// Of descriptors, locks and terminals.
const (
	F_DUPFD    = 0
	F_GETFD    = 1
	F_SETFD    = 2
	F_GETFL    = 3
	F_SETFL    = 4
	F_GETLK    = 5
	F_SETLK    = 6
	F_SETLKW   = 7
	FD_CLOEXEC = 1

	F_RDLCK = 0
	F_WRLCK = 1
	F_UNLCK = 2
	LOCK_SH = 1
	LOCK_EX = 2
	LOCK_NB = 4
	LOCK_UN = 8

	TCGETS     = 0x5401
	TCSETS     = 0x5402
	TIOCGWINSZ = 0x5413
	TIOCSWINSZ = 0x5414
)

// Of memory and other resources.
const (
	PROT_NONE  = 0
	PROT_READ  = 1
	PROT_WRITE = 2
	PROT_EXEC  = 4

	MAP_FILE      = 0
	MAP_SHARED    = 1
	MAP_PRIVATE   = 2
	MAP_ANON      = 0x20
	MAP_ANONYMOUS = 0x20
	MAP_POPULATE  = 0x8000

	RLIMIT_CPU      = 0
	RLIMIT_FSIZE    = 1
	RLIMIT_DATA     = 2
	RLIMIT_STACK    = 3
	RLIMIT_CORE     = 4
	RLIMIT_NOFILE   = 7
	RLIMIT_AS       = 9
	RUSAGE_SELF     = 0
	RUSAGE_CHILDREN = -1
)
