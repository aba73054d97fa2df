import { createHash } from "node:crypto";
import { join } from "node:path";
import { projectRoot } from "../harness/processes.js";
import type { Step } from "./play.js";

/** Holds, for each seed from 1, the fingerprint of what the go command did, so that the tests need no Go. */
export const recordFile = join(projectRoot, "testdata/go-command.txt");

export function fingerprint(steps: readonly Step[]): string {
  return steps.map(({ result }) => createHash("sha256").update(result).digest("hex").slice(0, 10)).join(" ");
}
