import { basicKindOf, isAggregate, isOpaque, shapeOf } from "../analysis/shapes.js";
import { selectorOf } from "../analysis/summary.js";
import type * as ir from "../ir/tree.js";
import { sameExpr } from "../ir/walk.js";
import { call, member } from "./calls.js";
import { binary, type Code, operand, Prec, prefix, primary, quote, quoteText } from "./code.js";
import { boxedDescriptor, descriptor } from "./descriptors.js";
import { Condition, type Doc, joined, when } from "./doc.js";
import { closure } from "./functions.js";
import { isNarrowed, narrowedBy, withNarrowed } from "./narrowing.js";
import { address, holder, invoke, readPlace } from "./places.js";
import type { Printer } from "./printer.js";
import { asExpression } from "./statements.js";
import { bare, dynamicMethodName, runtime, typeArguments, typeDoc } from "./types.js";

/** An expression where any may stand. */
export const value = (p: Printer, x: ir.Expr): Doc => expression(p, x).doc;

export function expression(p: Printer, x: ir.Expr): Code {
  if (x.provides) p.provide(x.provides);
  const mark = x.kind === "call" || x.kind === "closure" ? "" : p.markLine(x.at?.pos);
  const code = unmarked(p, x);
  return mark === "" ? code : { ...code, doc: [mark, code.doc] };
}

function unmarked(p: Printer, x: ir.Expr): Code {
  switch (x.kind) {
    case "literal":
      return literal(p, x);
    case "spelled":
      return expression(p, x.spelling);
    case "local":
    case "global":
    case "field":
    case "element":
    case "entry":
    case "deref":
      return readPlace(p, x);
    case "symbol":
      return primary(p.ref(x.symbol));
    case "descriptor":
      return primary((x.boxed ? boxedDescriptor : descriptor)(p, x.of));
    case "address":
      return address(p, x.operands[0]);
    case "allocate":
      return allocation(p, x.operands[0]);
    case "copy":
      return primary(invoke([descriptor(p, x.type), ".copy"], value(p, x.operands[0])));
    case "box":
      return primary(
        invoke(
          [boxedDescriptor(p, x.of), ".box", typeArguments(p, x.explicit ? [x.type] : [])],
          value(p, x.operands[0]),
        ),
      );
    case "binary":
      return binaryExpression(p, x);
    case "unary":
      return prefix(x.op, expression(p, x.operands[0]));
    case "conditional": {
      const [test, then, otherwise] = x.operands.map((part) => operand(expression(p, part), Prec.Nullish));
      return { doc: [test, " ? ", then, " : ", otherwise], prec: Prec.Assign };
    }
    case "operation":
      return operation(p, x);
    case "struct":
      return struct(p, x);
    case "list":
      return primary(["[", items(p, x.operands, x.notes), "]"]);
    case "spread":
      return { doc: ["...", operand(expression(p, x.operands[0]))], prec: Prec.Assign };
    case "closure":
      return closure(p, x);
    case "member":
      return member(p, x);
    case "methodName":
      p.need(selectorOf(x.method.name));
      return primary(['"', dynamicMethodName(x.method), '"']);
    case "site":
      return primary({
        site: x.operation === undefined ? [x.func, p.lineOf(x.pos)] : [x.func, p.lineOf(x.pos), x.operation],
      });
    case "receiver":
      return binary(expression(p, x.operands[0]), "??", primary(invoke(runtime("nilReceiver"), p.ref(x.classSymbol))));
    case "call":
      return call(p, x);
    case "wait":
      return waiting(p, value(p, x.operands[0]));
    case "cast":
      return cast(p, expression(p, x.operands[0]), () => ["unknown as ", typeDoc(p, x.type)]);
    case "sequence":
      return sequence(p, x);
    default:
      throw new Error(`the printer met a ${x.kind} that was not expanded`);
  }
}

function waiting(p: Printer, operation: Doc): Code {
  p.summary.communicates = true;
  const alone = (then: Doc, otherwise?: Doc): Doc => when(Condition.NoPartner, undefined, then, otherwise);
  return { doc: [alone([runtime("alone"), "("], "yield* "), operation, alone(")")], prec: Prec.Assign };
}

function sequence(p: Printer, { statements, operands: [x] }: ir.Sequence): Code {
  const [first] = statements;
  // An assignment gives its value, so it can stand where its variable is read next.
  if (
    statements.length === 1 &&
    first.kind === "assign" &&
    x.kind === "binary" &&
    sameExpr(first.operands[0], x.operands[0])
  )
    return binary(primary(["(", asExpression(p, first), ")"]), x.op, expression(p, x.operands[1]));
  return primary(["(", joined([...statements.map((s) => asExpression(p, s)), value(p, x)]), ")"]);
}

function cast(p: Printer, code: Code, type: () => Doc): Code {
  return p.typed ? primary(["(", operand(code, Prec.Relational), " as ", p.types(type), ")"]) : code;
}

function literal(p: Printer, { value: given, type, spelling, text }: ir.Literal): Code {
  if (given === null) return primary(p.typed ? bare("nil") : "null");
  if (typeof given === "string") return primary(text ? quoteText(given) : quote(given));
  const isNumber = typeof given === "number" || typeof given === "bigint";
  // A dot after a number would be a part of it.
  const code = {
    doc: spelling ?? `${given}${typeof given === "bigint" ? "n" : ""}`,
    prec: isNumber ? Prec.Unary : Prec.Primary,
  };
  const isWide = typeof given === "bigint" && basicKindOf(type) !== "uint64";
  return isWide ? cast(p, code, () => ["unknown as ", typeDoc(p, type)]) : code;
}

/** The operand of a comparison or a switch, with its declared type again. */
export function widened(p: Printer, x: ir.Expr): Code {
  const code = expression(p, x);
  return p.typed && basicKindOf(x.type) && isNarrowed(p, x) ? cast(p, code, () => typeDoc(p, x.type)) : code;
}

function binaryExpression(p: Printer, { op, operands: [x, y] }: ir.Binary): Code {
  if (op === ",") return primary(["(", value(p, x), ", ", value(p, y), ")"]);
  if (op === "=") return { doc: [value(p, x), " = ", value(p, y)], prec: Prec.Assign };
  const print = op === "===" || op === "!==" ? widened : expression;
  const left = print(p, x);
  const isLogical = op === "&&" || op === "||";
  const right = isLogical
    ? withNarrowed(
        p,
        () => narrowedBy(x, op === "&&"),
        () => expression(p, y),
      )
    : print(p, y);
  return binary(left, op, right, p.typed && !!x.at && !!y.at && p.lineOf(y.at.pos) > p.lineOf(x.at.end));
}

/** Whether TypeScript would infer too narrow or too wide a type from the expression. */
export function isLoose(x: ir.Expr): boolean {
  if (x.kind === "sequence") return isLoose(x.operands[0]);
  if (x.kind === "symbol") return x.symbol.startsWith(":");
  if (x.kind === "struct") return x.type.kind !== "named";
  return x.kind === "box" ? !x.explicit : x.kind === "literal" && x.value === null;
}

/** Whether its type in TypeScript is that of one function, which is narrower than that of a variable for any. */
export const isFunction = (x: ir.Expr): boolean => shapeOf(x.type).kind === "signature";

function allocation(p: Printer, x: ir.Expr): Code {
  if (isAggregate(x.type)) return expression(p, x);
  if (isOpaque(x.type)) return primary(invoke(runtime("newPointer"), descriptor(p, x.type), value(p, x)));
  const isExplicit = isLoose(x) || isFunction(x) || shapeOf(x.type).kind === "interface";
  return primary(invoke([runtime("cell"), typeArguments(p, isExplicit ? [x.type] : [])], value(p, x)));
}

function operation(p: Printer, x: ir.Operation): Code {
  const { form, name, operands } = x;
  if (x.starts) p.addCall(x.starts, { mode: "go" });
  const hasHolder = form === "method" || form === "property" || form === "invoke" || form === "index";
  const first = hasHolder ? holder(p, operands[0]) : "";
  if (form === "property") return primary([first, "." + name]);
  if (form === "index") return primary([first, "[", value(p, operands[1]), "]"]);
  const heads: Record<typeof form, () => Doc> = {
    runtime: () => runtime(name),
    site: () => ({ helper: name }),
    new: () => ["new ", runtime(name)],
    method: () => [first, "." + name],
    host: () => name,
    native: () => p.ref(p.symbols.own("@" + name)),
    invoke: () => first,
  };
  return primary([
    heads[form](),
    typeArguments(p, x.typeArgs ?? []),
    "(",
    items(p, hasHolder ? operands.slice(1) : operands),
    ")",
  ]);
}

function struct(p: Printer, { type, operands, properties, notes }: ir.Struct): Code {
  if (type.kind !== "named") {
    const fields = items(p, operands, notes, (index) => `${properties[index]}: `);
    return primary(operands.length === 0 ? "{}" : notes ? ["{", fields, "}"] : ["{ ", fields, " }"]);
  }
  const descriptors = p.symbols.typeArgsOf(type).map((arg) => boxedDescriptor(p, arg));
  const separator = descriptors.length === 0 || operands.length === 0 ? "" : notes?.[0]?.before ? "," : ", ";
  const labels = (index: number): string => (notes?.[index]?.label ? `/* ${notes[index].label} */ ` : "");
  const args = [joined(descriptors), separator, items(p, operands, notes, labels)];
  return primary(invoke(["new ", p.ref(p.symbols.symbolOf(type.origin.object))], args));
}

/** The items of a list, with the source's own line breaks and comments. */
export function items(
  p: Printer,
  all: readonly ir.Expr[],
  notes?: readonly (ir.Note | undefined)[],
  label: (index: number) => string = () => "",
): Doc {
  if (!notes) return joined(all.map((x, index) => [label(index), value(p, x)]));
  const lines = all.map((x, index): Doc => {
    const { before, after } = notes[index] ?? {};
    const start = before
      ? ["\n", before.map((line) => line + "\n")]
      : index === 0
        ? ""
        : notes[index - 1]?.after
          ? "\n"
          : " ";
    return [start, label(index), value(p, x), ",", after ? " " + after : ""];
  });
  return [{ indent: lines }, "\n"];
}
