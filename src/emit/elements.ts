import { basicKindOf, isAggregate, shapeOf } from "../analysis/shapes.js";
import { basicTypes, layoutOf } from "../checker/index.js";
import type { Type } from "../checker/types.js";
import { callMethod, type Code, list, operand, primary } from "./code.js";
import { runtime, typed } from "./template.js";

/** An element of a slice or an array, with the types that decide how it is reached. */
export interface Element {
  readonly items: Code;
  readonly index: Code;
  readonly indexType: Type;
  readonly elem: Type;
}

/** How the elements are stored, where that is known and the index is of a kind that a fast path can take. */
function storageOf({
  elem,
  indexType,
}: Pick<Element, "elem" | "indexType">): "" | "Bool" | "Integer" | "Aggregate" | undefined {
  if (!basicKindOf(indexType) || shapeOf(elem).kind === "typeParam") return undefined;
  const kind = basicKindOf(elem);
  if (kind === "bool") return "Bool";
  if (kind && /^(int\d*|uint(16|ptr)?)$/.test(kind)) return "Integer";
  if (!isAggregate(elem)) return "";
  return layoutOf(elem)?.size ? "Aggregate" : undefined;
}

/** TypeScript calls the slice's method, and a script the linker's fast path for it. */
function access(items: Code, method: string, fastPath: string, ...args: Code[]): Code {
  return primary(`${typed("", runtime(fastPath) + "(")}${operand(items)}${typed(`.${method}(`, ", ")}${list(args)})`);
}

export function readElement(element: Element): Code {
  const { items, index } = element;
  const storage = storageOf(element);
  return storage === undefined
    ? callMethod(items, "at", index)
    : access(items, "at", `get${storage === "Aggregate" ? "" : storage}Element`, index);
}

export function writeElement(element: Element, value: Code): Code {
  const { items, index } = element;
  const storage = storageOf(element);
  return storage === undefined
    ? callMethod(items, "set", index, value)
    : access(items, "set", `set${storage}Element`, index, value);
}

export function swapElements(first: Element, second: Element): Code {
  const { items, index } = first;
  const storage = storageOf(first) === storageOf(second) ? storageOf(first) : undefined;
  if (storage === undefined) return callMethod(items, "swap", index, second.index);
  return access(items, "swap", `swap${storage === "Bool" ? "" : storage}Elements`, index, second.index);
}

/** `append(items, value)` where the result replaces `items`; see `Resizing`. */
export function appendInPlace(items: Code, elem: Type, descriptor: Code, value: Code): Code {
  const storage = storageOf({ elem, indexType: basicTypes.int }) ?? "Any";
  return access(items, "append", `append${storage}Element`, descriptor, value);
}

export const resliceInPlace = (items: Code, bounds: readonly Code[]): Code =>
  access(items, "slice", "reslice", ...bounds);

/** A slice that is read from a place that changes its header in place, and may be kept elsewhere. */
export const disowned = (items: Code): Code =>
  primary(typed("", runtime("disown") + "(") + items.text + typed("", ")"));
