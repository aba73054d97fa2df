import { createRequire } from "node:module";
import { isMainThread } from "node:worker_threads";
import type { JavaScript } from "../../../runtime/javascript.js";
import { ownJavaScript } from "../../browser/javascript.js";

/** Nobody reads the streams of a program's thread. */
function printThrough(write: (fd: 1 | 2, text: string) => void): void {
  for (const fd of isMainThread ? [] : ([1, 2] as const)) {
    process[fd === 1 ? "stdout" : "stderr"].write = (data: string | Uint8Array, ...rest: unknown[]): boolean => {
      write(fd, typeof data === "string" ? data : Buffer.from(data).toString());
      const done = rest.at(-1);
      if (typeof done === "function") process.nextTick(done);
      return true;
    };
  }
}

/** The JavaScript of a thread that runs nothing but the program. It has the globals that Go's launcher for Node adds. */
export function create(): JavaScript {
  const require = createRequire(`${process.cwd()}/`);
  const added = { require, fs: require("node:fs") as object, path: require("node:path") as object };
  for (const [name, value] of Object.entries(added)) (globalThis as Record<string, unknown>)[name] ??= value;
  return { ...ownJavaScript(), printThrough };
}
