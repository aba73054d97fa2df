// Instrumentation for the race detector and the schedule search. src/explore/watch/hooks.ts has what it calls.
import type * as ast from "../../parser/ast.js";
import type { Pos } from "../../parser/source.js";
import { type Code, stable } from "../code.js";
import type { Context } from "../context.js";

/** With `accesses`, code reports what it does. With `switches`, it also lets others run before each operation. */
export type Watch = "accesses" | "switches";

const maxOperationLength = 60;

function excerpt(cx: Context, node: ast.Node): string {
  if (node.kind === "Select") return "select";
  const { text, base } = cx.pkg.checked.input.fileSet.fileOf(node.pos);
  const whole = text.slice(node.pos - base, node.end - base);
  const start = whole.slice(0, maxOperationLength).split(/[\r\n]/)[0];
  if (node.kind === "Range") return start.replace(/\s*\{.*$/, "");
  return start === whole ? whole : `${start}...`;
}

/** The constant that names a place to the watcher: the function, the position and what is done there. */
export function siteAt(cx: Context, pos: Pos, operation: string): Code {
  const { fileSet } = cx.pkg.checked.input;
  const file = fileSet.fileOf(pos);
  const site = `${cx.frame.summary.name}\n${file.name}:${file.line(pos)}\n${operation}`;
  return stable(JSON.stringify(site).replace(/[\x80-\x9f]/g, "?"));
}

export const siteOf = (cx: Context, node: ast.Node): Code => siteAt(cx, node.pos, excerpt(cx, node));
