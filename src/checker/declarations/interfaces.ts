import type * as ast from "../../parser/ast.js";
import { invalidType, isInterface, isInvalid, underlying } from "../basics.js";
import { FuncEntity, memberKey } from "../entities.js";
import type { Env } from "../env.js";
import { identical } from "../type-system/identity.js";
import { say } from "../messages.js";
import type { Func } from "../objects.js";
import { Operand } from "../operand.js";
import { resolveSignature } from "./signatures.js";
import { componentsOf } from "../substitute.js";
import { resolveType } from "./type-expressions.js";
import { covers, typeSet } from "../type-system/type-set.js";
import type { Interface, Term, Type } from "../types.js";
import { comparableType } from "../universe.js";

const maxUnionTerms = 100;

export function resolveInterface(env: Env, expr: ast.InterfaceType): Interface {
  const methods: Func[] = [];
  const embedded: Type[] = [];
  const embeddedExprs: ast.Expr[] = [];
  const iface: Interface = { kind: "interface", methods, embedded };
  if (expr.elements.length > 0) env.checker.lateChecks.push(() => checkAnonymousCycle(env, expr, iface));
  for (const { names, type } of expr.elements) {
    if (names.length === 0 || type.kind !== "FuncType") {
      const element = resolveElement(env, type);
      const allowed = element.kind === "named" || element.kind === "interface" || allowsElement(env, type, element);
      embedded.push(allowed ? element : invalidType);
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
  if (expr.elements.length > 0) env.later(() => checkElements(env, iface, embeddedExprs));
  return iface;
}

const methodStates = new WeakMap<Func, "open" | "done">();

/** An interface literal must not appear in its own methods, as it can by embedding: it could not be written out. */
function checkAnonymousCycle(env: Env, expr: ast.InterfaceType, iface: Interface): void {
  const seen = new Set<Type>();
  const reachesOpenMethod = (type: Type): boolean => {
    if (type.kind === "named") return false;
    if (type.kind !== "interface")
      return !seen.has(type) && !!seen.add(type) && componentsOf(type).some(reachesOpenMethod);
    return typeSet(type).methods.some((method) => {
      if (methodStates.has(method)) return methodStates.get(method) === "open";
      methodStates.set(method, "open");
      const cyclic = reachesOpenMethod(method.type);
      methodStates.set(method, "done");
      return cyclic;
    });
  };
  if (reachesOpenMethod(iface)) {
    env.error(expr, "invalid recursive type: anonymous interface refers to itself (see https://go.dev/issue/56103)");
  }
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
    else if (under !== invalidType) allowsElement(env, embeddedExprs[i], element);
  });
}

function allowsElement(env: Env, expr: ast.Expr, element: Type): boolean {
  const what = element.kind === "union" ? "interface element" : "non-interface type";
  return element === invalidType || env.requireVersion(expr, 18, say`embedding ${what} ${element}`);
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
