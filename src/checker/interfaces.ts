import type * as ast from "../parser/ast.js";
import { invalidType, isInterface, isInvalid, underlying } from "./basics.js";
import { FuncEntity, memberKey } from "./entities.js";
import type { Env } from "./env.js";
import { identical } from "./identity.js";
import { say } from "./messages.js";
import type { Func } from "./objects.js";
import { Operand } from "./operand.js";
import { resolveSignature } from "./signatures.js";
import { resolveType } from "./type-expressions.js";
import { covers, typeSet } from "./type-set.js";
import type { Interface, Term, Type } from "./types.js";
import { comparableType } from "./universe.js";

const maxUnionTerms = 100;

export function resolveInterface(env: Env, expr: ast.InterfaceType): Interface {
  const methods: Func[] = [];
  const embedded: Type[] = [];
  const embeddedExprs: ast.Expr[] = [];
  for (const { names, type } of expr.elements) {
    if (names.length === 0 || type.kind !== "FuncType") {
      embedded.push(resolveElement(env, type));
      embeddedExprs.push(type);
    } else if (names[0].name === "_") {
      env.error(names[0], "methods must have a unique non-blank name");
    } else {
      const method = new FuncEntity(names[0].name, names[0].pos, env.pkg, resolveSignature(env.block(), type));
      env.record(new Operand(type, "type", method.type));
      env.info.defs.set(names[0], method);
      methods.push(method);
    }
  }
  const iface: Interface = { kind: "interface", methods, embedded };
  if (expr.elements.length > 0) env.later(() => checkElements(env, iface, embeddedExprs));
  return iface;
}

/** A method may arrive more than once through embedding, but only with the same signature. */
function checkElements(env: Env, iface: Interface, embeddedExprs: readonly ast.Expr[]): void {
  const seen = new Map<string, { method: Func; pos: number }>();
  const add = (method: Func, pos: number, explicit: boolean): void => {
    const other = seen.get(memberKey(method));
    if (!other) seen.set(memberKey(method), { method, pos });
    else if (explicit || env.file.version < 14 || !identical(method.type, other.method.type)) {
      env.error(
        pos,
        `duplicate method ${method.name}${env.checker.note(other.pos, `other declaration of method ${method.name}`)}`,
      );
    }
  };
  for (const method of iface.methods) add(method, method.pos, true);
  iface.embedded.forEach((element, i) => {
    const under = underlying(element);
    if (under.kind === "interface")
      for (const method of typeSet(under).methods) add(method, embeddedExprs[i].pos, false);
    else if (under !== invalidType) {
      const what = under.kind === "union" ? "interface element" : "non-interface type";
      env.requireVersion(embeddedExprs[i], 18, say`embedding ${what} ${element}`);
    }
  });
}

/** A constraint that is not an interface stands for one that embeds it. */
export function resolveConstraint(env: Env, expr: ast.Expr): Type {
  const type = isUnion(expr) ? resolveElement(env, expr) : resolveType(env, expr);
  if (type.kind === "typeParam") return env.error(expr, "cannot use a type parameter as constraint") ?? invalidType;
  return isInterface(type) || isInvalid(type)
    ? type
    : { kind: "interface", methods: [], embedded: [type], implicit: true };
}

function isUnion(expr: ast.Expr): boolean {
  return (expr.kind === "Binary" && expr.op === "|") || (expr.kind === "Unary" && expr.op === "~");
}

function resolveElement(env: Env, expr: ast.Expr): Type {
  const exprs: ast.Expr[] = [];
  let rest = expr;
  for (; rest.kind === "Binary" && rest.op === "|"; rest = rest.x) exprs.push(rest.y);
  exprs.push(rest);
  const terms = exprs.reverse().map((term) => resolveTerm(env, term));
  if (terms.length > maxUnionTerms) {
    return (
      env.error(
        exprs[maxUnionTerms],
        `cannot handle more than ${maxUnionTerms} union terms (implementation limitation)`,
      ) ?? invalidType
    );
  }
  if (!isUnion(expr)) return terms[0].type;
  env.later(() => terms.forEach((_, i) => checkTerm(env, exprs[i], terms, i)));
  return env.record(
    new Operand(expr, "type", terms.some((term) => term.type === invalidType) ? invalidType : { kind: "union", terms }),
  ).type;
}

function resolveTerm(env: Env, expr: ast.Expr): Term {
  const tilde = expr.kind === "Unary" && expr.op === "~";
  const typeExpr = tilde ? expr.x : expr;
  const type = resolveType(env, typeExpr);
  if (type.kind !== "typeParam") return { tilde, type };
  env.error(typeExpr, tilde ? say`type in term ${expr} cannot be a type parameter` : "term cannot be a type parameter");
  return { tilde, type: invalidType };
}

function checkTerm(env: Env, expr: ast.Expr, terms: readonly Term[], position: number): void {
  const term = terms[position];
  const { tilde, type } = term;
  const under = underlying(type);
  if (under === invalidType) return;
  if (tilde && under.kind === "interface") return env.error(expr, say`invalid use of ~ (${type} is an interface)`);
  if (tilde && under !== type) return env.error(expr, say`invalid use of ~ (underlying type of ${type} is ${under})`);
  if (under.kind === "interface") {
    const { methods, comparable } = typeSet(under);
    if (methods.length > 0) env.error(expr, say`cannot use ${type} in union (${type} contains methods)`);
    else if (type === comparableType) env.error(expr, "cannot use comparable in union");
    else if (comparable) env.error(expr, say`cannot use ${type} in union (${type} embeds comparable)`);
    return;
  }
  const other = terms
    .slice(0, position)
    .find((earlier) => !isInterface(earlier.type) && (covers(earlier, term) || covers(term, earlier)));
  if (other)
    env.error(expr, say`overlapping terms ${tilde ? "~" : ""}${type} and ${other.tilde ? "~" : ""}${other.type}`);
}
