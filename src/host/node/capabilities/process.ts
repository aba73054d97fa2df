import { fstatSync, readFileSync } from "node:fs";
import { hostname, userInfo } from "node:os";
import type { ProcessIdentity } from "../../../runtime/files.js";

/** What Linux tells of a process. */
function describe(pid: number | "self", part: string): string | undefined {
  try {
    return readFileSync(`/proc/${pid}/${part}`, "latin1");
  } catch {
    return undefined;
  }
}

/** The identity of this process. */
export function create(): ProcessIdentity {
  return {
    pid: process.pid,
    ppid: process.ppid,
    uid: process.getuid?.() ?? -1,
    gid: process.getgid?.() ?? -1,
    euid: process.geteuid?.() ?? -1,
    egid: process.getegid?.() ?? -1,
    groups() {
      // Node adds the effective group to the supplementary ones.
      const listed = /^Groups:(.*)/m.exec(describe("self", "status") ?? "")?.[1];
      return listed === undefined ? (process.getgroups?.() ?? []) : (listed.match(/\d+/g) ?? []).map(Number);
    },
    groupOf(pid) {
      const status = describe(pid || "self", "stat");
      if (status) return Number(status.slice(status.lastIndexOf(")")).split(" ")[3]);
      throw Object.assign(new Error(), { code: process.platform === "linux" ? "ESRCH" : "ENOSYS" });
    },
    user() {
      try {
        const { username, homedir } = userInfo();
        return [username, homedir];
      } catch {
        return undefined;
      }
    },
    hostname,
    streamMode: (fd) => fstatSync(fd).mode,
  };
}
