import { spawn } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { goRoot, inScratch } from "../../harness/processes.js";

export interface Limits {
  /** When the command is ended, by `Date.now`. */
  readonly deadline: number;
  /** For how many seconds it may print nothing, once a test has begun. */
  readonly patience: number;
}

/**
 * Go's tests dial, send signals, start processes and work in Go's own folders. So they get a network with only loopback,
 * processes of their own that all end together, and Go's tree to read only.
 */
const namespaces = ["--net", "--pid", "--fork", "--kill-child", "--mount-proc"];
const ready = "the sandbox is ready";
const prepare = `ip link set lo up && mount --bind -o ro "$GOROOT" "$GOROOT" && echo ${ready} && "$@" 2>&1; exit`;

/** Gives the lines that a command prints, and whether it had to be ended. */
export function runSandboxed(
  command: readonly string[],
  cwd: string,
  variables: Readonly<Record<string, string>>,
  limits: Limits,
): Promise<{ lines: string[]; late: boolean }> {
  return inScratch(async (scratch) => {
    const TMPDIR = join(scratch, "t");
    mkdirSync(TMPDIR);
    const asRoot = process.getuid?.() === 0 ? [] : ["--map-root-user"];
    const child = spawn("unshare", [...asRoot, ...namespaces, "sh", "-c", prepare, "-", ...command], {
      cwd,
      env: { ...process.env, GOROOT: goRoot(), TMPDIR, ...variables },
      stdio: ["ignore", "pipe", "inherit"],
      timeout: Math.max(1, limits.deadline - Date.now()),
      killSignal: "SIGKILL",
    });
    let silence: NodeJS.Timeout | undefined;
    const lines: string[] = [];
    createInterface({ input: child.stdout }).on("line", (line) => {
      lines.push(line);
      if (line.includes('"Action":"run"')) silence ??= setTimeout(() => child.kill("SIGKILL"), limits.patience * 1000);
      silence?.refresh();
    });
    await new Promise((resolve, reject) => child.on("close", resolve).on("error", reject)).finally(() =>
      clearTimeout(silence),
    );
    if (lines.shift() !== ready && !child.killed)
      throw new Error("Go's tests run only in namespaces of their own, which need Linux with unshare, ip and mount");
    return { lines, late: child.killed };
  });
}
