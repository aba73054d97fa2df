// Writes the commonest operations out where they stand. V8 gathers type feedback for each function, so a shared helper that
// has once seen a large integer, or an array of another kind, is slow for every caller; and each helper that it inlines
// costs it more time to compile than the code itself.
import { isAggregate } from "../../../analysis/shapes.js";
import { evaluate, operationOf } from "../../build.js";
import type { PackageTree } from "../../package-tree.js";
import type { Expr, Fn, Stmt } from "../../tree.js";
import { rewrite, visitAll } from "../../walk.js";
import { assignment, copy, disowned } from "./copies.js";
import { readElement, window, writeElement } from "./elements.js";
import { integerOperation, switchOnBits } from "./integers.js";
import { Scratch } from "./scratch.js";
import { readsOfEnds, stringOperation } from "./strings.js";
import { assertion, typeSwitch, typeTest } from "./type-tests.js";

/** Of the statements in a loop's head or in a sequence, none may become several. */
function singleStatements(fn: Fn): Set<Stmt> {
  const single = new Set<Stmt>();
  const add = (list: readonly Stmt[]): void => list.forEach((s) => single.add(s));
  visitAll(fn.body, {
    expr: (x) => void (x.kind === "sequence" && add(x.statements)),
    stmt: (s) => void (s.kind === "loop" && add([...s.blocks[0], ...s.blocks[2]])),
  });
  return single;
}

function typeTests(fn: Fn): void {
  const single = singleStatements(fn);
  const before = new Map<Stmt, Stmt[]>();
  visitAll(fn.body, { stmt: (s) => void (s.kind === "if" && before.set(s, typeSwitch(s))) });
  const statement = (s: Stmt): Stmt[] =>
    (s.kind === "unpack" && !single.has(s) ? assertion(s) : undefined) ?? [...(before.get(s) ?? []), s];
  rewrite(fn, { statements: (list) => list.flatMap(statement) });
}

export function inPlace(pkg: PackageTree): void {
  pkg.functions.forEach(typeTests);
  pkg.forgetUsages();
  const { usages, frozen } = pkg;
  /** The elements that are assigned to, or whose address is taken. */
  const places = new Set<Expr>();

  let ends: ReadonlySet<Expr>;

  function writeOut(fn: Fn): void {
    const scratch = new Scratch(usages);
    const written = (x: Expr): Expr | undefined => {
      const [part] = x.operands;
      if (x.kind === "element") return places.has(x) ? undefined : readElement(x, scratch, frozen);
      if (x.kind === "address" && part?.kind === "element" && isAggregate(part.type))
        return readElement(part, scratch, frozen);
      if (x.kind === "copy") return frozen.has(x.type) ? undefined : copy(x, scratch);
      if (x.kind !== "operation" || ends.has(x)) return undefined;
      if (operationOf(x) === "disown") return scratch.using(x.operands, ([slice]) => disowned(slice));
      return integerOperation(x, scratch) ?? typeTest(x, scratch) ?? window(x, scratch) ?? stringOperation(x, scratch);
    };
    const expr = (x: Expr): Expr => {
      const result = written(x);
      return result ? { ...result, type: x.type, range: x.range, at: x.at, provides: x.provides } : x;
    };
    const statement = (s: Stmt): Stmt => {
      if (s.kind === "switch") switchOnBits(s);
      if (s.kind !== "assign") return s;
      const [place, value] = s.operands;
      const result = place.kind === "element" ? writeElement(place, value, scratch, frozen) : assignment(s, scratch);
      return result ? { ...evaluate(result), at: s.at } : s;
    };
    rewrite(fn, { expr, statements: (list) => list.map(statement), closure: writeOut });
    fn.body.unshift(...scratch.declarations);
  }

  for (const fn of pkg.functions) {
    visitAll(fn.body, {
      expr: (x) => void (x.kind === "address" && places.add(x.operands[0])),
      stmt: (s) => void (s.kind === "assign" && places.add(s.operands[0])),
    });
    ends = readsOfEnds(fn);
    writeOut(fn);
  }
  pkg.forgetUsages();
}
