import type * as ast from "../../parser/ast.js";
import type { Env } from "../env.js";
import { say } from "../messages.js";
import { layoutOf } from "../type-system/sizes.js";
import type { Signature, Type } from "../types.js";

/** The Go compiler's limits for amd64. */
const maxTypeSize = 2 ** 50;
const maxFrameSize = 2 ** 30;
const maxChannelElementSize = 2 ** 16;

function sizeOf(type: Type): number {
  return layoutOf(type)?.size ?? 0;
}

export function checkFrameLater(env: Env, name: ast.Ident, signature: Signature): void {
  env.checker.lateChecks.push(() => {
    const { receiver, params, results } = signature;
    const size = [receiver ?? [], params, results].flat().reduce((sum, { type }) => sum + sizeOf(type), 0);
    if (size >= maxFrameSize) env.error(name, `stack frame too large (>1GB): ${Math.floor(size / 2 ** 20)} MB args`);
  });
}

/** Refuses a type literal that is too large, unless a part of it already is. */
export function checkSizeLater(env: Env, expr: ast.Expr, type: Type): Type {
  env.checker.lateChecks.push(() => {
    if (type.kind === "chan") {
      if (sizeOf(type.elem) >= maxChannelElementSize) env.error(expr, "channel element type too large (>64kB)");
      return;
    }
    if (sizeOf(type) < maxTypeSize) return;
    const parts =
      type.kind === "struct" ? type.fields.map((field) => field.type) : type.kind === "array" ? [type.elem] : [];
    if (parts.some((part) => sizeOf(part) >= maxTypeSize)) return;
    env.error(expr, say`type ${type} ${type.kind === "array" ? "larger than address space" : "too large"}`);
  });
  return type;
}
