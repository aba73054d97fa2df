import { isInterface, isInvalid, signatureOf, underlying } from "../basics.js";
import { isComparable } from "./comparability.js";
import { VarEntity } from "../entities.js";
import { identical, type Relation } from "./identity.js";
import { embedsInvalid, findMember, findSimilarMember, needsAddress } from "./members.js";
import { joined, render, say, type Message } from "../messages.js";
import type { Func, Var } from "../objects.js";
import { constraintSet, termsWithin, typeSet, type TypeSet } from "./type-set.js";
import type { Term, Type } from "../types.js";

export function isInterfacePointer(type: Type): boolean {
  const under = underlying(type);
  return under.kind === "pointer" && ["interface", "typeParam"].includes(underlying(under.elem).kind);
}

export function interfacePointerCause(type: Type): Message {
  const under = underlying(type);
  const what = under.kind === "pointer" && under.elem.kind === "typeParam" ? "type parameter" : "interface";
  return say`type ${type} is pointer to ${what}, not ${what}`;
}

/** Says, in parentheses, why a type's method set lacks one of the methods; undefined if it has all. */
export function missingMethod(type: Type, methods: readonly Func[], same: Relation = identical): Message | undefined {
  for (const wanted of methods) {
    const { name } = wanted;
    const found = findMember(type, name, wanted.pkg);
    if (!found) return embedsInvalid(type) ? undefined : absentMethod(type, wanted);
    if (found === "ambiguous") return say`(ambiguous selector ${type}.${name})`;
    if (found.entity.kind === "var") return say`(${type}.${name} is a field, not a method)`;
    if (needsAddress(found)) return `(method ${name} has pointer receiver)`;
    if (!same(found.entity.type, wanted.type)) return wrongType(found.entity, wanted);
  }
  return undefined;
}

function absentMethod(type: Type, wanted: Func): Message {
  if (isInterfacePointer(type)) return say`(${interfacePointerCause(type)})`;
  const similar = findSimilarMember(type, wanted.name);
  if (similar?.kind !== "func") return `(missing method ${wanted.name})`;
  if (similar.name === wanted.name) return `(unexported method ${wanted.name})`;
  return say`(missing method ${wanted.name})${haveWant(similar, wanted)}`;
}

function wrongType(found: Func, wanted: Func): Message {
  return say`(wrong type for method ${wanted.name})${haveWant(found, wanted)}`;
}

function haveWant(found: Func, wanted: Func): Message {
  return say`\n\t\thave ${methodString(found)}\n\t\twant ${methodString(wanted)}`;
}

function methodString(method: Func): Message {
  const { params, results, variadic } = method.type;
  const unnamed = (vars: readonly Var[]): Var[] => vars.map((v) => new VarEntity(v.role, "", v.pos, v.pkg, v.type));
  const bare = signatureOf(unnamed(params), unnamed(results), variadic);
  return (qualifier) => method.name + render(bare, qualifier).slice("func".length);
}

/** Says why no value of an interface type can have the asserted type; undefined if one can. */
export function whyImpossible(iface: Type, asserted: Type): Message | undefined {
  const under = underlying(iface);
  if (under.kind !== "interface" || isInterface(asserted) || asserted.kind === "typeParam") return undefined;
  return missingMethod(asserted, typeSet(under).methods);
}

/** Undefined if the type implements the interface, or satisfies it as a constraint. */
export function whyNotImplements(type: Type, iface: Type, verb: "implement" | "satisfy"): Message | undefined {
  const under = underlying(iface);
  if (isInvalid(type) || under.kind !== "interface") return undefined;
  const wanted = typeSet(under);
  if (!wanted.methods.length && !wanted.terms && !wanted.comparable) return undefined;
  const own = ownTypeSet(type);
  if (own?.terms?.length === 0) return undefined;
  if (wanted.terms?.length === 0) return say`cannot ${verb} ${iface} (empty type set)`;
  const failure = say`${type} does not ${verb} ${iface}`;
  const missing = missingMethod(type, wanted.methods);
  if (missing) return say`${failure} ${missing}`;
  if (own && !termsWithin(own.terms, wanted.terms)) return failure;
  if (!own && wanted.terms && !termsWithin([{ tilde: false, type }], wanted.terms)) {
    return say`${failure} (${missingTerm(type, iface, wanted.terms)})`;
  }
  if (wanted.comparable && !isComparable(type, verb === "implement")) return say`${type} does not ${verb} comparable`;
  return undefined;
}

function ownTypeSet(type: Type): TypeSet | undefined {
  const under = underlying(type);
  if (under.kind === "typeParam") return constraintSet(under);
  return under.kind === "interface" ? typeSet(under) : undefined;
}

function missingTerm(type: Type, iface: Type, terms: readonly Term[]): Message {
  const near = terms.find((term) => identical(term.type, underlying(type)));
  if (near) return say`possibly missing ~ for ${near.type} in ${iface}`;
  const listed = terms.map((term) => say`${term.tilde ? "~" : ""}${term.type}`);
  return say`${type} missing in ${joined(listed, " | ")}`;
}
