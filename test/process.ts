import { spawn } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const cli = join(root, "dist/cli.cjs");

/** How a process ended. Its output has one byte in each code unit. */
export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface ProcessOptions {
  readonly cwd?: string;
  /** Added to this process's environment. */
  readonly env?: Readonly<Record<string, string>>;
  readonly input?: string | Uint8Array;
  readonly timeoutMs?: number;
}

export function execute(command: string, args: readonly string[], options: ProcessOptions = {}): Promise<Outcome> {
  const { cwd, env, input, timeoutMs = 60_000 } = options;
  const child = spawn(command, args, {
    cwd,
    env: { ...process.env, ...env },
    timeout: timeoutMs,
    killSignal: "SIGKILL",
  });
  const streams = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const)
    child[name].setEncoding("latin1").on("data", (text) => (streams[name] += text));
  // A program need not read its input.
  child.stdin.on("error", () => {}).end(input);
  return new Promise((resolve, reject) =>
    child.on("error", reject).on("close", (status) => resolve({ status, ...streams })),
  );
}

/** Runs the built command line. */
export function goferry(args: readonly string[], options?: ProcessOptions): Promise<Outcome> {
  return execute(process.execPath, [cli, ...args], options);
}

/** Runs `use` on a new folder that holds `files`, and then removes it. */
export async function inFolder<T>(
  files: Record<string, string | Uint8Array>,
  use: (folder: string) => Promise<T> | T,
): Promise<T> {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "goferry-")));
  try {
    for (const [name, data] of Object.entries(files)) {
      fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
      fs.writeFileSync(join(folder, name), data);
    }
    return await use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
