import { basicKindOf, isInterface } from "../analysis/shapes.js";
import { literalOf, noType } from "../ir/build.js";
import type * as ir from "../ir/tree.js";
import { operand, Prec } from "./code.js";
import { controlStatement } from "./control.js";
import { type Doc, joined } from "./doc.js";
import { expression, isFunction, isLoose, value } from "./expressions.js";
import { startsWithBrace } from "./functions.js";
import { assignment, invoke } from "./places.js";
import type { Printer } from "./printer.js";
import { annotation } from "./types.js";

/** Statements, each ending its line. */
export function statements(p: Printer, list: readonly ir.Stmt[]): Doc[] {
  const docs: Doc[] = [];
  const outer = p.hoisted;
  const unread = new Map<ir.Declare, Doc[]>();
  list.forEach((s, index) => {
    if (s.kind === "comment") {
      const follows = s.trailing && index > 0 && !/^(comment|preempt)$/.test(list[index - 1].kind);
      if (follows) docs[docs.length - 1] = ` ${s.lines[0]}\n`;
      else docs.push(s.lines.map((line) => line + "\n"));
      return;
    }
    const hoisted: Doc[] = (p.hoisted = []);
    const doc = s.kind === "preempt" ? controlStatement(p, s) : [p.mark(s.at?.pos), statement(p, s)];
    const line = [doc];
    if (p.typed && s.kind === "declare" && p.pkg.tree.usages.of(s.local).reads === 0) unread.set(s, line);
    docs.push(hoisted, line, s.kind === "preempt" ? "" : "\n");
  });
  for (const [s, line] of unread) settleUnread(p, s, docs, line);
  p.hoisted = outer;
  return docs;
}

/** Go lets a result go unread, and `noUnusedLocals` does not. One that no code names is left out. */
function settleUnread(p: Printer, { local, operands: [given] }: ir.Declare, docs: Doc[], line: Doc[]): void {
  const isInert = !given || (given.operands.length === 0 && given.kind !== "call" && given.kind !== "closure");
  const at = docs.indexOf(line);
  const isNamed = p.names.mentioned.has(local) || !p.pkg.tree.usages.isConstant(local);
  if (isInert && !isNamed && docs[at + 1] === "\n") docs[at] = docs[at + 1] = "";
  else if (given) line.push(` void ${p.names.of(local)};`);
}

function statement(p: Printer, s: ir.Stmt): Doc {
  switch (s.kind) {
    case "declare":
      return [keywordOf(p, s), " ", declarator(p, s), ";"];
    case "unpack":
      return unpackStatement(p, s);
    case "assign":
      return startsWithBrace(s.operands[0]) ? ["(", assignment(p, s), ");"] : [assignment(p, s), ";"];
    case "evaluate":
      return [evaluation(p, s.operands[0]), ";"];
    case "return":
      return s.operands[0] ? ["return ", value(p, s.operands[0]), ";"] : "return;";
    case "throw":
      return ["throw ", value(p, s.operands[0]), ";"];
    case "defer":
      for (const callee of s.callees) p.addCall(callee, { mode: "defer" }, p.deferrers.get(s.list));
      return [invoke([p.names.of(s.list), ".add"], ...s.operands.map((x) => value(p, x))), ";"];
    default:
      return controlStatement(p, s);
  }
}

/** An expression whose value is dropped. */
function evaluation(p: Printer, x: ir.Expr): Doc {
  const isCall = x.kind === "call" || x.kind === "wait" || (x.kind === "operation" && x.form !== "property");
  const acts = isCall || x.kind === "conditional" || (x.kind === "binary" && /^[,=]$/.test(x.op));
  if (acts && !startsWithBrace(x)) return value(p, x);
  return ["void ", operand(expression(p, x), Prec.Unary)];
}

/** With `const`, TypeScript would give a literal's type to a variable, and refuse to compare it with another. */
export function keywordOf(p: Printer, s: ir.Declare | ir.Unpack): "const" | "let" {
  const { usages } = p.pkg.tree;
  if (s.kind === "unpack")
    return s.targets.every((target) => !target || usages.isConstant(target.local)) ? "const" : "let";
  const [given] = s.operands;
  const isLiteral = p.typed && s.local.role !== "constant" && !!given && !!literalOf(given) && !isLoose(given);
  return given && !isLiteral && usages.isConstant(s.local) ? "const" : "let";
}

/** What follows `const` or `let`. */
export function declarator(p: Printer, s: ir.Declare | ir.Unpack): Doc {
  if (s.kind === "unpack") {
    const results = value(p, s.operands[0]);
    return [
      pattern(
        s.targets.map((target) => target && p.names.declare(target.local)),
        s.indexed,
      ),
      " = ",
      results,
    ];
  }
  const {
    local,
    operands: [given],
  } = s;
  const name = p.names.declare(local);
  if (!given) return local.inferred ? name : [name, p.typed ? "!" : "", annotation(p, local.type)];
  return [name, p.typed && needsAnnotation(p, local, given) ? annotation(p, local.type) : "", " = ", value(p, given)];
}

function needsAnnotation(p: Printer, local: ir.Local, given: ir.Expr): boolean {
  const changes = !p.pkg.tree.usages.isConstant(local);
  if (local.role === "constant" || local.type === noType) return false;
  if (isLoose(given) || (isInterface(local.type) && given.kind !== "call" && local.role !== "temporary")) return true;
  if (
    changes &&
    (isFunction(given) || isInterface(local.type) || (given.kind === "local" && given.local.role === "this"))
  )
    return true;
  // In a loop, the narrowed type of a boolean can depend on itself.
  const inLoop = p.frame.targets.some(({ form }) => form === "loop");
  return inLoop && basicKindOf(local.type) === "bool" && given.kind !== "call" && !literalOf(given);
}

/** Takes an array apart, through its iterator or by index. */
export function pattern(names: readonly (string | undefined)[], indexed = false): string {
  if (indexed) return `{ ${names.flatMap((name, index) => (name ? [`${index}: ${name}`] : [])).join(", ")} }`;
  return `[${names.slice(0, names.findLastIndex(Boolean) + 1).join(", ")}]`;
}

export const declaresAll = (s: ir.Stmt): s is ir.Declare | ir.Unpack =>
  s.kind === "declare" || (s.kind === "unpack" && s.targets.every((target) => !target || target.declares));

function unpackStatement(p: Printer, s: ir.Unpack): Doc {
  return declaresAll(s) ? [keywordOf(p, s), " ", declarator(p, s), ";"] : [asExpression(p, s as ir.Unpack), ";"];
}

function hoist(p: Printer, local: ir.Local): string {
  const name = p.names.declare(local);
  p.hoisted.push(["let ", name, local.type === noType ? "" : annotation(p, local.type), ";\n"]);
  return name;
}

/** A simple statement where only an expression can stand. What it declares is declared before the enclosing statement. */
export function asExpression(p: Printer, s: ir.Stmt): Doc {
  switch (s.kind) {
    case "declare":
      return [hoist(p, s.local), " = ", value(p, s.operands[0]!)];
    case "unpack": {
      const names = s.targets.map(
        (target) => target && (target.declares ? hoist(p, target.local) : p.names.of(target.local)),
      );
      const doc = [pattern(names, s.indexed), " = ", value(p, s.operands[0])];
      return s.indexed ? ["(", doc, ")"] : doc;
    }
    case "assign":
      return assignment(p, s);
    case "evaluate":
      return evaluation(p, s.operands[0]);
    default:
      return ["(() => { ", statement(p, s), " })()"];
  }
}

export const asExpressions = (p: Printer, list: readonly ir.Stmt[]): Doc =>
  joined(list.map((s) => [p.markLine(s.at?.pos), asExpression(p, s)]));
