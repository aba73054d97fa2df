import { spawn } from "node:child_process";
import { constants } from "node:os";
import type { Duplex } from "node:stream";
import type { Child, Command, Commands } from "../../../runtime/commands.js";
import type { HostContext } from "../../context.js";
import { byteStream } from "../byte-stream.js";

function start({ path, args: [name, ...args], env, directory, streams }: Command): Promise<Child> {
  // Node cannot give a child one pipe twice, and two would lose the order of its output, so a shell joins them.
  const joined = streams[2] === "output";
  const [file, words] = joined ? ["/bin/sh", ["-c", 'exec "$0" "$@" 2>&1', path, ...args]] : [path, args];
  const stdio = streams.map((each) => (each === "null" || each === "output" ? "ignore" : each));
  const child = spawn(file, words, { argv0: joined ? undefined : name, env, cwd: directory, stdio });
  const ended: Child["ended"] = new Promise((resolve) =>
    child.once("exit", (code, signal) => resolve({ code: code ?? -1, signal: signal ? constants.signals[signal] : 0 })),
  );
  const pipes = (child.stdio ?? []).map((pipe) => (pipe ? byteStream(pipe as Duplex) : undefined));
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.once("spawn", () =>
      resolve({ pid: child.pid ?? 0, pipes, ended, signal: (number) => void child.kill(number) }),
    );
  });
}

/** Starts any program, with the rights of this process. */
export function create(context: HostContext): Commands {
  return {
    start(command) {
      context.flush();
      return start(command);
    },
  };
}
