import type * as ir from "../ir/tree.js";
import { type Code, operand, Prec } from "./code.js";
import { braces, Condition, type Doc, hidden, indented, joined, when } from "./doc.js";
import { expression } from "./expressions.js";
import type { Printer } from "./printer.js";
import { statements } from "./statements.js";
import { annotation, bare, restDoc, resultDoc, typeDoc } from "./types.js";

export const ifGenerator = (index: number, then: Doc, otherwise?: Doc): Doc =>
  when(Condition.Generator, index, then, otherwise);

export function resultAnnotation(p: Printer, { results }: Pick<ir.Fn, "results">, index: number): Doc {
  return p.types(() => [
    ": ",
    ifGenerator(index, [bare("Blocking"), "<"]),
    resultDoc(results, (type) => typeDoc(p, type)),
    ifGenerator(index, ">"),
  ]);
}

export function parameters(p: Printer, { params, rest }: ir.Fn): Doc[] {
  return params.map((param, index) => {
    const name = p.names.declare(param);
    if (!rest || index < params.length - 1) return [name, annotation(p, param.type)];
    return ["..." + name, p.types(() => [": ", restDoc(param.type, (type) => typeDoc(p, type))])];
  });
}

export function closure(p: Printer, { fn }: ir.Closure): Code {
  const doc = p.inFunction(fn, () => (fn.forwards ? forwarder(p, fn) : literal(p, fn)));
  p.line = 0;
  return { doc: [doc, p.mark(fn.at && fn.at.end - 1)], prec: Prec.Assign };
}

/** The one value that a body only returns. */
function soleResult(body: readonly ir.Stmt[]): ir.Expr | undefined {
  const [only, ...others] = body.filter((s) => s.kind !== "preempt");
  const x = only?.kind === "return" && others.length === 0 ? only.operands[0] : undefined;
  const holdsStatements = (part: ir.Expr): boolean => part.kind === "sequence" || part.operands.some(holdsStatements);
  return x && !holdsStatements(x) && !startsWithBrace(x) ? x : undefined;
}

/** Whether its text could be taken for a block. */
export function startsWithBrace(x: ir.Expr): boolean {
  if (x.kind === "struct") return x.type.kind !== "named";
  const isFirst = /^(allocate|address|field|element|deref|binary|conditional|cast|member|receiver|call)$/.test(x.kind);
  return isFirst && startsWithBrace(x.operands[0]!);
}

/** Traces leave it out. One that is a value has a name, which its code pointer leads to. */
function forwarder(p: Printer, fn: ir.Fn): Doc {
  const head = [fn.name ? p.markStart(fn) : "", "(", joined(parameters(p, fn)), ") => ", fn.at ? hidden : ""];
  const result = soleResult(fn.body);
  return [head, result ? expression(p, result).doc : braces(statements(p, fn.body))];
}

function literal(p: Printer, fn: ir.Fn): Doc {
  const { index } = p.frame;
  const start = [p.mark(fn.at?.pos), ifGenerator(index, "function* ")];
  const head = [
    start,
    "(",
    joined(parameters(p, fn)),
    ")",
    resultAnnotation(p, fn, index),
    ifGenerator(index, " ", " => "),
  ];
  const result = p.typed && !fn.body.some((s) => s.kind === "preempt" && s.always) ? soleResult(fn.body) : undefined;
  if (!result || (result.at && p.lineOf(result.at.pos) !== p.lineOf(result.at.end)))
    return [head, braces(statements(p, fn.body))];
  // An arrow function needs no braces around one value, unless it turns out to need a statement before that.
  const points = statements(
    p,
    fn.body.filter((s) => s.kind === "preempt"),
  );
  const doc = [p.mark(fn.body.at(-1)!.at?.pos), operand(expression(p, result), Prec.Assign)];
  const block = ["{", indented([points, "return ", doc, ";\n"]), "}"];
  return [
    head,
    ifGenerator(index, block, fn.body.length > 1 ? when(Condition.RecursionShares, index, block, doc) : doc),
  ];
}
