import { readFileSync } from "node:fs";
import type { ProgramJob } from "./program-thread.js";

/** The argument that makes the executable run a job that is compiled already. */
export const jobArgument = "--job";

/** Takes the job from the parent process, or, given a program's path and arguments, from the file beside that. */
export function receiveJob(args: readonly string[], run: (job: ProgramJob) => void): void {
  if (args.length > 0) run({ ...(JSON.parse(readFileSync(`${args[0]}.job`, "utf8")) as ProgramJob), args });
  else process.once("message", (job) => run(job as ProgramJob)).once("disconnect", () => process.exit(1));
}
