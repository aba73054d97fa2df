import { fstatSync } from "node:fs";
import { hostname } from "node:os";
import type { ProcessIdentity } from "../../../runtime/files.js";

/** The identity of this process. */
export function create(): ProcessIdentity {
  return {
    pid: process.pid,
    ppid: process.ppid,
    uid: process.getuid?.() ?? -1,
    gid: process.getgid?.() ?? -1,
    hostname,
    streamMode: (fd) => fstatSync(fd).mode,
  };
}
