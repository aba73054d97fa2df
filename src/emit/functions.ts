import { needsCopy, shapeAs } from "../analysis/shapes.js";
import { inspect } from "../analysis/syntax.js";
import type { Label, Var } from "../checker/objects.js";
import type { Signature } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { declareVariable } from "./assignments.js";
import { array, callRuntime, type Code, Prec, primary, stable } from "./code.js";
import type { Context, Frame } from "./context.js";
import { deferralOf, finalCall } from "./deferred-calls.js";
import { descriptor } from "./descriptors.js";
import { namedResults, returnText } from "./jumps.js";
import { prepared, renderLines, terminated } from "./lines.js";
import { livesInCell } from "./places.js";
import { statementList } from "./statements.js";
import { bare, braces, type Condition, ConditionKind, Mark, runtime, typed, when } from "./template.js";
import { annotation, restText, resultText, typeText } from "./type-text.js";
import { owned, zeroValue } from "./values.js";
import { recursionPreemption } from "./loops.js";

export const isGenerator = (frame: Frame): Condition => `${ConditionKind.Generator}${frame.index}`;

/** The line at which the REPL can interrupt running code. */
export const checkpoint = (cx: Context): string =>
  cx.pkg.options.interruptible ? `${runtime("checkpoint")}();\n` : "";

export function resultAnnotation(frame: Frame, result: string): string {
  return typed(`: ${when(isGenerator(frame), bare("Blocking") + "<")}${result}${when(isGenerator(frame), ">")}`);
}

export const resultsOf = (cx: Context, signature: Signature): string =>
  resultText(signature.results, (type) => typeText(cx, type));

export function closureText(frame: Frame, params: string, result: string, body: string): string {
  return `${when(isGenerator(frame), "function* ")}(${params})${resultAnnotation(frame, result)}${when(isGenerator(frame), "", " =>")} ${body}`;
}

export function literalFrame(cx: Context, literal: ast.FuncLit): Frame {
  let frame = cx.literalFrames.get(literal);
  if (!frame) {
    const { summary, go } = cx.frame;
    const name = `${summary.name.replace(/(-range\d+)+$/, "")}.${go.index === 0 ? "func" : ""}${++go.literals}`;
    cx.literalFrames.set(literal, (frame = cx.newFrame(name, cx.info.signatures.get(literal))));
  }
  return frame;
}

export function functionLiteral(cx: Context, literal: ast.FuncLit): Code {
  const frame = literalFrame(cx, literal);
  const signature = frame.go.signature!;
  const text = cx.inFrame(frame, () => {
    const { params, prologue } = parameters(cx, signature, literal.body);
    const body = functionBody(cx, literal.body, prologue);
    return cx.at(literal.pos) + closureText(frame, params.join(", "), resultsOf(cx, signature), concise(frame, body));
  });
  // A variable that is assigned again must have the wider type that its other values need.
  return { text: text + cx.at(literal.end - 1), prec: Prec.Assign, loose: true };
}

/** A body that only returns a value, with no comment. Marks of position and indentation stand around the statement. */
const onlyReturn = /^\{\n\x8a(\x88[^\x82]*\x82)return ([^{\n][^\n]*);\n\x8b\}$/;

/** An arrow function needs no braces around one value. A script keeps them: `FuncForPC` finds a function by them. */
function concise(frame: Frame, body: string): string {
  const [, position, value] = onlyReturn.exec(body) ?? [];
  if (value === undefined) return body;
  const braced = (text: string): string => typed(when(isGenerator(frame), text), text);
  return braced(`{\n${Mark.Indent}`) + position + braced("return ") + value + braced(`;\n${Mark.Dedent}}`);
}

/** Declares the parameters, after `receiver` if that is one. The prologue copies what the function may not borrow. */
export function parameters(
  cx: Context,
  signature: Signature,
  body: ast.Block | undefined,
  receiver?: Var,
): { params: string[]; prologue: string } {
  let prologue = checkpoint(cx);
  const all = receiver ? [receiver, ...signature.params] : signature.params;
  const params = all.map((param) => {
    const { type } = param;
    const isRest = signature.variadic && param === signature.params.at(-1);
    const rest = (): string => typed(": " + restText(param, (part) => typeText(cx, part)));
    if (isRest || livesInCell(cx, param)) {
      const given = stable(cx.names.temporary(param.name || "_"));
      const value = isRest ? callRuntime("variadic", descriptor(cx, shapeAs("slice", type).elem), given) : given;
      if (!body || (param.name !== "" && param.name !== "_"))
        prologue += terminated(renderLines([declareVariable(cx, param, value, body?.pos ?? 0)]));
      return isRest ? `...${given.text}${rest()}` : given.text + annotation(cx, type);
    }
    const name = cx.names.declare(param);
    if (body && needsCopy(type)) {
      if (cx.analysis.effects.canBorrow(param, body.pos)) cx.borrowed.add(param);
      else prologue += `${name} = ${owned(cx, primary(name), type).text};\n`;
    }
    return name + annotation(cx, type);
  });
  return { params, prologue };
}

/** Binds the receiver of a JavaScript method. A generator literal has a `this` of its own, so closures need a name. */
export function bindThis(cx: Context, receiver: Var, body: ast.Block): string {
  const usage = cx.analysis.variables.usage(receiver);
  const canShare = needsCopy(receiver.type) ? cx.analysis.effects.canBorrow(receiver, body.pos) : usage.constant;
  if (!canShare || usage.captured || usage.inIteratorBody)
    return terminated(renderLines([declareVariable(cx, receiver, { ...stable("this"), loose: true }, body.pos)]));
  cx.names.bind(receiver, "this");
  cx.borrowed.add(receiver);
  return "";
}

export function functionBody(cx: Context, body: ast.Block, prologue: string): string {
  const { go } = cx.frame;
  const signature = go.signature!;
  findGotos(cx, body);
  let head = prologue;
  if (cx.syntax.callsRecover(body))
    head += `const ${(go.recover = cx.names.claim("recover"))} = ${runtime("recoverer")}();\n`;
  const named = signature.results.filter((result) => result.name !== "");
  head += terminated(
    renderLines(named.map((result) => declareVariable(cx, result, zeroValue(cx, result.type), body.pos))),
  );
  const deferral = deferralOf(cx, body);
  const text =
    deferral === "list"
      ? withDeferList(cx, body)
      : deferral === "finally"
        ? withFinally(cx, body.statements)
        : statementList(cx, body.statements);
  if (go.pendingResults) head += `let ${go.pendingResults}${typed("!: " + resultsOf(cx, signature))};\n`;
  return braces(head + recursionPreemption(cx) + text + cx.comments.remaining(body.end));
}

function findGotos(cx: Context, body: ast.Block): void {
  const { gotoTargets } = cx.frame.go;
  inspect(body, (node) => {
    const label =
      node.kind === "Branch" && node.keyword === "goto" ? (cx.info.uses.get(node.label!) as Label) : undefined;
    if (label) gotoTargets.set(label, [...(gotoTargets.get(label) ?? []), node.pos]);
    return node.kind !== "FuncLit";
  });
}

function withFinally(cx: Context, statements: readonly ast.Stmt[]): string {
  const index = statements.findIndex((statement) => statement.kind === "Defer");
  if (index < 0) return statementList(cx, statements);
  const source = statements[index] as ast.Defer;
  const before = statementList(cx, statements.slice(0, index)) + cx.comments.leading(source.pos, index === 0);
  const guarded = prepared(cx, () => {
    const call = finalCall(cx, source);
    return `try ${braces(withFinally(cx, statements.slice(index + 1)))} finally ${braces(call)}`;
  });
  return `${before}${cx.at(source.pos)}${guarded}\n`;
}

function withDeferList(cx: Context, body: ast.Block): string {
  const { go } = cx.frame;
  const { results } = go.signature!;
  const defers = (go.defers = cx.names.temporary("defers"));
  const thrown = cx.names.temporary("thrown");
  const statements = statementList(cx, body.statements);
  const zeros = results.map((result) => zeroValue(cx, result.type));
  const isNamed = results.some((result) => result.name !== "");
  // After a recovered panic the function returns its named results, or zeros.
  const recovered = results.length > 0 && !isNamed ? returnText(zeros.length > 1 ? array(zeros) : zeros[0]) + "\n" : "";
  const run =
    cx.at(body.end - 1) +
    when(`${ConditionKind.DefersBlock}${go.index}`, `yield* ${defers}.runBlocking();\n`, `${defers}.run();\n`);
  const finish = braces(run + (isNamed ? returnText(namedResults(cx)) + "\n" : ""));
  const handler = braces(`${defers}.catch(${thrown});\n${recovered}`);
  return `const ${defers} = new ${runtime("Defers")}();\ntry ${braces(statements)} catch (${thrown}) ${handler} finally ${finish}\n`;
}
