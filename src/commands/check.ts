import { partsToCheck } from "../compiler/request.js";
import type { CompileFlags, Session } from "./session.js";

export async function check(session: Session, names: readonly string[], flags: CompileFlags): Promise<number> {
  const { compiler, roots } = await session.load(session.input(names), flags, partsToCheck);
  compiler.check(roots);
  session.invocation.saveCodeCache();
  return 0;
}
