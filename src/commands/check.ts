import { partsToCheck } from "../compiler/request.js";
import { printLine } from "./report.js";
import type { CompileFlags, Session } from "./session.js";

export async function check(session: Session, names: readonly string[], flags: CompileFlags): Promise<number> {
  const { compiler, roots } = await session.load(session.input(names), flags, partsToCheck);
  compiler.check(roots);
  if (flags.json) printLine(1, "[]");
  session.invocation.saveCodeCache();
  return 0;
}
