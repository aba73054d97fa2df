/** The host's `"signals"` capability. Without it, a program can signal only itself, and no other can signal it. */
export interface Signals {
  /**
   * Calls `handler` from the event loop for each signal of that name, such as `"SIGINT"`, in place of its default
   * action. Returns a function that restores the default.
   */
  subscribe(name: string, handler: () => void): () => void;
  /** As `kill(2)`: a `pid` below 1 is a group, and no name only checks. Throws an error with a `code`. */
  send(pid: number, name: string | undefined): void;
  /** Ends the process as the signal does. It returns if the process is not the program's alone. */
  end(name: string): void;
}

const names =
  "HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS";

/** Hosts know signals by name, since only Linux has Go's numbers. Real-time signals have none. */
export function signalName(number: number): string | undefined {
  const name = names.split(" ")[number - 1];
  return name && `SIG${name}`;
}

export function signalNumber(name: string): number {
  return names.split(" ").indexOf(name.slice("SIG".length)) + 1;
}

/** The signals that make Go print every goroutine and exit, with its words for them. It drops most others. */
export const fatalSignals: Readonly<Record<string, string | undefined>> = {
  SIGQUIT: "quit",
  SIGILL: "illegal instruction",
  SIGTRAP: "trace trap",
  SIGABRT: "abort",
  SIGBUS: "bus error",
  SIGFPE: "floating-point exception",
  SIGSEGV: "segmentation violation",
  SIGSTKFLT: "stack fault",
  SIGSYS: "bad system call",
};

export function signalHeadline(name: string): string {
  return `${name}: ${fatalSignals[name]}\nPC=0x0 m=0 sigcode=0\n\n`;
}
