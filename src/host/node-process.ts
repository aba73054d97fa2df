import { hostname } from "node:os";
import { isatty } from "node:tty";
import type { ProcessIdentity } from "../runtime/files.js";

/** The identity of this process. */
export function nodeProcess(): ProcessIdentity {
  return {
    pid: process.pid,
    ppid: process.ppid,
    uid: process.getuid?.() ?? -1,
    gid: process.getgid?.() ?? -1,
    hostname,
    isTerminal: isatty,
  };
}
