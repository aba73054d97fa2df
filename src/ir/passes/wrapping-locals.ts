// A hash such as `h = h*31 + c` soon fills all 64 bits of an `int`, and then each step makes a bigint on the heap. V8 keeps a
// `uint64` local in a register, and the operators that only look at the low bits give the same bits on both.
import { basicKindOf } from "../../analysis/shapes.js";
import { basicTypes } from "../../checker/index.js";
import { arithmetic, isWide, literal, literalOf, read } from "../build.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr, Fn, Local, Stmt } from "../tree.js";
import { rewrite, visitAll } from "../walk.js";

const { uint64 } = basicTypes;

const isRing = (x: Expr): x is Expr & { kind: "arithmetic" } => x.kind === "arithmetic" && /^[-+*^]$/.test(x.op);

/** Whether it multiplies the local by what only a hash would, and not by the base of some digits. */
function scrambles(x: Expr, local: Local): boolean {
  if (!isRing(x)) return false;
  const mentions = (part: Expr): boolean =>
    part.kind === "local" ? part.local === local : isRing(part) && part.operands.some(mentions);
  const isMultiplier = (part: Expr): boolean => {
    const value = literalOf(part)?.value;
    return typeof value === "bigint" || (typeof value === "number" && value >= 31 && value % 2 === 1);
  };
  if (x.op === "*" && x.operands.some(mentions) && x.operands.some(isMultiplier)) return true;
  return x.operands.some((part) => scrambles(part, local));
}

/** The variables that a loop scrambles, and that nothing cuts down to size. */
function hashesOf(fn: Fn, pkg: PackageTree): Local[] {
  const [declared, scrambled, excluded] = [new Set<Local>(), new Set<Local>(), new Set<Local>()];
  const inLoop = (s: Stmt): void => {
    const place = s.kind === "assign" ? s.operands[0] : undefined;
    if (place?.kind === "local" && scrambles(s.operands[1]!, place.local)) scrambled.add(place.local);
  };
  const stmt = (s: Stmt): void => {
    const [place, value] = s.operands;
    if (s.kind === "declare" && place && isWide(s.local.type)) declared.add(s.local);
    else if (s.kind === "unpack") for (const target of s.targets) void (target && excluded.add(target.local));
    else if (s.kind === "assign" && place?.kind === "local" && value?.kind === "arithmetic" && !isRing(value))
      excluded.add(place.local);
    else if (s.kind === "loop" || s.kind === "each") visitAll(s.blocks.flat(), { expr: () => false, stmt: inLoop });
  };
  visitAll(fn.body, { stmt });
  return [...scrambled].filter((it) => declared.has(it) && !excluded.has(it) && !pkg.usages.of(it).captured);
}

/** The bits of a 64-bit integer. */
function bitsOf(x: Expr): Expr {
  if (x.kind === "numeric" && basicKindOf(x.operands[0].type) === "uint64") return x.operands[0];
  const value = literalOf(x)?.value as number | bigint | undefined;
  if (value !== undefined) return literal(BigInt.asUintN(64, BigInt(value)), uint64);
  if (isRing(x)) return { ...arithmetic(bitsOf(x.operands[0]), x.op, bitsOf(x.operands[1]!)), type: uint64, at: x.at };
  return { kind: "numeric", type: uint64, operands: [x] };
}

export function wrappingLocals(pkg: PackageTree): void {
  for (const fn of pkg.functions) {
    const bits = new Map(hashesOf(fn, pkg).map((local): [Local, Local] => [local, { ...local, type: uint64 }]));
    if (bits.size === 0) continue;
    const converted = new Set<Expr>();
    const expr = (x: Expr): Expr => {
      const local = x.kind === "local" ? bits.get(x.local) : undefined;
      if (!local) return x;
      const value: Expr = { kind: "numeric", type: x.type, operands: [read(local)], range: x.range, at: x.at };
      converted.add(value);
      return value;
    };
    const statement = (s: Stmt): Stmt => {
      if (s.kind === "declare" && bits.has(s.local))
        return { ...s, local: bits.get(s.local)!, operands: [bitsOf(s.operands[0]!)] };
      if (s.kind !== "assign" || !converted.has(s.operands[0])) return s;
      return { ...s, updates: false, operands: [s.operands[0].operands[0]!, bitsOf(s.operands[1])] };
    };
    rewrite(fn, { expr, statements: (list) => list.map(statement) });
    pkg.forgetUsages();
  }
}
