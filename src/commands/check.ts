import { checkAll, partsToCheck } from "../compiler/request.js";
import { printLine } from "./report.js";
import type { CompileFlags, Session } from "./session.js";

export async function check(session: Session, names: readonly string[], flags: CompileFlags): Promise<number> {
  await checkAll(await session.load(session.input(names), flags, partsToCheck));
  if (flags.json) printLine(1, "[]");
  session.invocation.saveCodeCache();
  return 0;
}
