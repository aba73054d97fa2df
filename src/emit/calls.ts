import { selectorOf } from "../analysis/summary.js";
import type * as ir from "../ir/tree.js";
import { type Code, operand, Prec, primary } from "./code.js";
import { type Awaited, Condition, type Doc, when } from "./doc.js";
import { expression, items } from "./expressions.js";
import { ownMethodName, staticName } from "./names.js";
import { holder } from "./places.js";
import type { Printer } from "./printer.js";
import { dynamicMethodName, typeDoc } from "./types.js";

export function member(p: Printer, { form, method, operands: [x], at }: ir.Member): Code {
  p.need(form === "dynamic" ? selectorOf(method.name) : p.symbols.symbolOf(method));
  const first = holder(p, x);
  const name =
    form === "dynamic" ? dynamicMethodName(method) : form === "own" ? ownMethodName(method) : staticName(method);
  if (at?.kind !== "Selector") return primary([first, ".", name]);
  // The engine places a call at the name of its method.
  const selector = [".", p.markLine(at.name.pos), name];
  const startsLine = p.typed && form !== "static" && x.kind !== "local" && p.lineOf(at.name.pos) > p.lineOf(at.x.end);
  return primary([first, startsLine ? { indent: ["\n", selector] } : selector]);
}

/** A call, which its function waits for if it blocks. */
export function call(p: Printer, x: ir.Call): Code {
  const { callee, through, looping, at } = x;
  const [fn, ...args] = x.operands;
  const pos = at?.kind === "Call" ? at.lparen : at?.pos;
  const start = p.mark(pos);
  const head = operand(expression(p, fn));
  const doc: Doc = [head, p.markLine(pos), "(", items(p, args, x.notes), ")"];
  if (x.forwarded) return primary([start, doc]);
  const key = p.addCall(callee, { ...(through && { through }), ...(looping && { looping }) });
  const awaited: Awaited = { call: key, doc };
  const hasResult = x.type.kind !== "tuple" || x.type.vars.length > 0;
  if (!p.typed || !hasResult || !(through || "signature" in callee))
    return { doc: [start, awaited], prec: Prec.Primary, awaited };
  const narrowing = p.types(() => when(Condition.SiteNarrows, key, [" as ", typeDoc(p, x.type), ")"]));
  return { doc: [start, when(Condition.SiteNarrows, key, "("), awaited, narrowing], prec: Prec.Primary, awaited };
}
