import { checkAll, type Loaded, partsToCheck } from "../compiler/request.js";
import { reachableUnsupported } from "../compiler/unsupported.js";
import { printLine } from "./report.js";
import type { CompileFlags, Session } from "./session.js";

export interface CheckFlags extends CompileFlags {
  readonly unsupported?: boolean;
}

export async function listUnsupported(loaded: Loaded): Promise<void> {
  for (const line of await reachableUnsupported(loaded)) printLine(1, line);
}

export async function check(session: Session, names: readonly string[], flags: CheckFlags): Promise<number> {
  const loaded = await session.load(session.input(names), flags, partsToCheck);
  await checkAll(loaded);
  if (flags.unsupported) await listUnsupported(loaded);
  if (flags.json) printLine(1, "[]");
  session.invocation.saveCodeCache();
  return 0;
}
