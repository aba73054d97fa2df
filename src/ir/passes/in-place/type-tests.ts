// Assertions and switches compare descriptors on the spot, so that each sees only the values that come its way.
import { isInterface, needsCopy } from "../../../analysis/shapes.js";
import type { Type } from "../../../checker/types.js";
import {
  allOf,
  assign,
  bool,
  cast,
  compare,
  conditional,
  declare,
  descriptor,
  literal,
  literalOf,
  method,
  noType,
  operationOf,
  property,
  read,
} from "../../build.js";
import { zeroValue } from "../../lower/values.js";
import type { Expr, If, Local, Operation, Stmt, Unpack } from "../../tree.js";
import { rewriteExpr } from "../../walk.js";
import type { Operand, Scratch } from "./scratch.js";

/** The type of a descriptor, unless only the running program knows it. */
const knownType = (x: Expr): Type | undefined =>
  x.kind === "descriptor" && x.of.kind !== "typeParam" ? x.of : undefined;

function concreteType(x: Expr): Type | undefined {
  const type = knownType(x);
  return type && !isInterface(type) ? type : undefined;
}

const isSet = (subject: Expr): Expr => compare(subject, "!==", literal(null, subject.type));

const dynamicType = (subject: Expr): Expr => property(subject, "$type", noType);

function holds(subject: Operand, type: Type): Expr {
  if (isInterface(type)) return method(descriptor(type), "holds", bool, subject());
  return allOf(isSet(subject()), compare(dynamicType(subject()), "===", descriptor(type)));
}

/** The value in an interface value that is known to hold the type. */
const borrowed = (subject: Expr, type: Type): Expr =>
  cast(isInterface(type) ? subject : property(subject, "$value", noType), type);

function owned(subject: Expr, type: Type): Expr {
  const value = borrowed(subject, type);
  return needsCopy(type) ? { kind: "copy", type, operands: [value], fresh: true } : value;
}

export function typeTest(x: Operation, scratch: Scratch): Expr | undefined {
  const name = operationOf(x);
  const [first, second, ...rest] = x.operands;
  const type = name === "assert" ? concreteType(second) : name === ".holds" ? concreteType(first) : undefined;
  if (name === ".unbox" && knownType(first)) return borrowed(second, x.type);
  if (!type) return undefined;
  if (name === ".holds") return scratch.using([second], ([subject]) => holds(subject, type));
  return scratch.using([first], ([subject]) =>
    conditional(holds(subject, type), owned(subject(), type), { ...x, operands: [subject(), second, ...rest] }),
  );
}

/** `v, ok := x.(T)`, without an array for the two. */
export function assertion(s: Unpack): Stmt[] | undefined {
  const [results] = s.operands;
  const type = operationOf(results) === "tryAssert" ? knownType(results.operands[1]!) : undefined;
  if (!type) return undefined;
  const given = results.operands[0]!;
  const subject: Local = { name: "subject", type: given.type, role: "temporary" };
  const [value, flag] = s.targets;
  const ok: Local = flag?.declares ? flag.local : { name: "ok", type: bool, role: "temporary" };
  const store = ({ local, declares }: NonNullable<typeof value>, x: Expr): Stmt =>
    declares ? declare(local, x) : assign(read(local), x);
  const statements: Stmt[] = [
    declare(subject, given),
    declare(
      ok,
      holds(() => read(subject), type),
    ),
  ];
  if (value) statements.push(store(value, conditional(read(ok), owned(read(subject), type), zeroValue(type))));
  if (flag && !flag.declares) statements.push(store(flag, read(ok)));
  return statements.map((it) => ({ ...it, at: s.at }));
}

/** The variable that a test of a type switch looks at, if that is all that it does. */
function subjectOf(test: Expr): Local | undefined {
  const [x, y] = test.operands as Expr[];
  if (test.kind === "binary" && test.op === "||") {
    const left = subjectOf(x);
    return left === subjectOf(y) ? left : undefined;
  }
  const isNilTest = test.kind === "binary" && test.op === "===" && literalOf(y)?.value === null;
  const subject = isNilTest ? x : operationOf(test) === ".holds" ? y : undefined;
  return subject?.kind === "local" ? subject.local : undefined;
}

/** Has a chain of tests read its subject's type once. Nothing runs between them that could change it. */
export function typeSwitch(first: If): Stmt[] {
  const subject = subjectOf(first.operands[0]);
  const tests: Operation[] = [];
  const chain: If[] = [];
  const isConcrete = (x: Expr): x is Operation => operationOf(x) === ".holds" && !!concreteType(x.operands[0]!);
  for (let s: Stmt | undefined = first; subject && s?.kind === "if" && subjectOf(s.operands[0]) === subject;) {
    chain.push(s);
    rewriteExpr(s.operands[0], { expr: (x) => (isConcrete(x) && tests.push(x), x) });
    s = s.blocks[1].length === 1 ? s.blocks[1][0] : undefined;
  }
  if (!subject || tests.length < 2) return [];
  const type: Local = { name: "type", type: noType, role: "temporary" };
  const expr = (x: Expr): Expr => (isConcrete(x) ? compare(read(type), "===", x.operands[0]) : x);
  for (const s of chain) s.operands[0] = rewriteExpr(s.operands[0], { expr });
  const value = conditional(isSet(read(subject)), dynamicType(read(subject)), literal(undefined, noType));
  return [{ ...declare(type, value), at: first.at }];
}
