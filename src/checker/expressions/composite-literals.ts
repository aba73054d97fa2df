import type * as ast from "../../parser/ast.js";
import { assign } from "../type-system/assignability.js";
import { invalidType, isInterface, underlying } from "../basics.js";
import { ConstantSet } from "../statements/constant-set.js";
import { constantString } from "../constant-text.js";
import { isExported } from "../entities.js";
import type { Env } from "../env.js";
import { checkValue, useAll } from "./expressions.js";
import { checkBoundedIndex } from "./indexing.js";
import { memberIndex } from "../type-system/members.js";
import { say, type Message } from "../messages.js";
import { Operand, valueOf } from "../operand.js";
import { memberNameHint, reportLackedMember } from "./selectors.js";
import { resolveType, resolveValueType } from "../declarations/type-expressions.js";
import { coreType } from "../type-system/type-set.js";
import type { MapType, Struct, Type } from "../types.js";

/** `implied` is the element type of an enclosing literal, which lets this one leave its type out. */
export function checkCompositeLit(env: Env, literal: ast.CompositeLit, implied: Type | undefined): Operand | undefined {
  if (literal.type?.kind === "ArrayType" && literal.type.length.kind === "Ellipsis") {
    const elem = resolveValueType(env, literal.type.elem);
    const type: Type = { kind: "array", length: checkIndexedElements(env, literal, elem, undefined), elem };
    env.record(new Operand(literal.type, "type", type));
    return valueOf(literal, type);
  }
  const type = literal.type ? resolveType(env, literal.type) : implied;
  if (!type) {
    useAll(env, literal.elements);
    return env.error(literal, "missing type in composite literal");
  }
  let core = coreType(type);
  const base = !literal.type && core?.kind === "pointer" ? core.elem : type;
  if (base !== type) core = coreType(base);
  switch (core?.kind) {
    case "struct":
      checkStructElements(env, literal, core, base);
      break;
    case "array":
    case "slice":
      checkIndexedElements(env, literal, core.elem, core.kind === "array" ? core.length : undefined);
      break;
    case "map":
      checkMapElements(env, literal, core);
      break;
    default:
      useAll(env, literal.elements);
      if (core === invalidType) return undefined;
      return env.error(
        literal,
        say`invalid composite literal${literal.type ? "" : " element"} type ${type}${core ? "" : " (no common underlying type)"}`,
      );
  }
  return valueOf(literal, type);
}

function checkElement(env: Env, expr: ast.Expr, type: Type, context: string): Operand | undefined {
  const x = expr.kind === "CompositeLit" ? env.record(checkCompositeLit(env, expr, type)) : checkValue(env, expr);
  return assign(env, x, type, context) ? x : undefined;
}

/** Gives the length that the elements call for. */
function checkIndexedElements(env: Env, literal: ast.CompositeLit, elem: Type, limit: number | undefined): number {
  const seen = literal.elements.some((element) => element.kind === "KeyValue") ? new Set<number>() : undefined;
  let [index, length] = [0, 0];
  for (const element of literal.elements) {
    let known = true;
    if (element.kind === "KeyValue") {
      const key = checkBoundedIndex(env, element.key, limit);
      if (key === "variable") env.error(element.key, say`index ${element.key} must be integer constant`);
      if (typeof key === "bigint") index = Number(key);
      else known = false;
    } else if (limit !== undefined && index >= limit) {
      known = !!env.error(element, `index ${index} is out of bounds (>= ${limit})`);
    }
    if (known && seen?.has(index)) env.error(element, `duplicate index ${index} in array or slice literal`);
    if (known) seen?.add(index);
    length = Math.max(length, ++index);
    checkElement(env, element.kind === "KeyValue" ? element.value : element, elem, "array or slice literal");
  }
  return length;
}

function checkMapElements(env: Env, literal: ast.CompositeLit, map: MapType): void {
  const keys = new ConstantSet();
  for (const element of literal.elements) {
    if (element.kind !== "KeyValue") {
      env.error(element, "missing key in map literal");
      useAll(env, [element]);
      continue;
    }
    const key = checkElement(env, element.key, map.key, "map literal");
    if (key?.value && keys.add(key, isInterface(map.key))) {
      env.error(key, `duplicate key ${constantString(key.value)} in map literal`);
    }
    checkElement(env, element.value, map.elem, "map literal");
  }
}

const mixture = "mixture of field:value and value elements in struct literal";

function checkStructElements(env: Env, literal: ast.CompositeLit, struct: Struct, type: Type): void {
  const { elements } = literal;
  if (elements.length === 0) return;
  if (elements[0].kind === "KeyValue") return checkKeyedFields(env, literal, struct, type);
  for (const [i, element] of elements.entries()) {
    const field = struct.fields.at(i);
    if (element.kind === "KeyValue") {
      env.error(element, mixture);
      useAll(env, [element]);
      continue;
    }
    const x = checkValue(env, element);
    if (!field) {
      useAll(env, elements.slice(i + 1));
      return env.error(element, say`too many values in struct literal of type ${type}`);
    }
    if (isExported(field.name) || field.pkg === env.pkg) assign(env, x, field.type, "struct literal");
    else
      env.error(element, say`implicit assignment to unexported field ${field.name} in struct literal of type ${type}`);
  }
  if (elements.length < struct.fields.length)
    env.error(literal.end - 1, say`too few values in struct literal of type ${type}`);
}

function checkKeyedFields(env: Env, literal: ast.CompositeLit, struct: Struct, type: Type): void {
  const seen = new Set<number>();
  for (const element of literal.elements) {
    if (element.kind !== "KeyValue") {
      env.error(element, mixture);
      useAll(env, [element]);
      continue;
    }
    const { key } = element;
    const x = checkValue(env, element.value);
    if (key.kind !== "Ident") {
      env.error(key, say`invalid field name ${key} in struct literal`);
      continue;
    }
    const index = key.name === "_" ? -1 : memberIndex(struct.fields, key.name, env.pkg);
    if (index < 0) {
      if (!reportLackedMember(env, type, key))
        env.error(key, unknownField(env, key.name, type), memberNameHint(env, type, key.name));
      continue;
    }
    env.info.uses.set(key, struct.fields[index]);
    assign(env, x, struct.fields[index].type, "struct literal");
    if (seen.has(index)) env.error(key, `duplicate field name ${key.name} in struct literal`);
    seen.add(index);
  }
}

function unknownField(env: Env, name: string, type: Type): Message {
  const struct = underlying(type);
  const fields = struct.kind === "struct" && name !== "_" ? struct.fields : [];
  const similar = fields.find((field) => field.name.toLowerCase() === name.toLowerCase());
  if (similar?.name === name) return say`cannot refer to unexported field ${name} in struct literal of type ${type}`;
  const unknown = say`unknown field ${name} in struct literal of type ${type}`;
  if (!similar) return unknown;
  return say`${unknown}, but does have ${similar.pkg === env.pkg || isExported(similar.name) ? "" : "unexported "}${similar.name}`;
}
