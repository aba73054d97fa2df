import * as go from "../../../src/runtime/index.js";
import { toHost } from "./codecs.js";
import { nameOf } from "./mismatch.js";
import { hide } from "./objects.js";
import { isObject, originOf, remember } from "./origins.js";
import { hasMethod, invoke, standIns, state } from "./state.js";

/** By the pointer that an error holds, or else by its interface value; then by its type. */
const errors = /* @__PURE__ */ new WeakMap<object, Map<go.Type, Error>>();
const wrapped = /* @__PURE__ */ new WeakMap<object, go.Box>();
/** Each gives the present value of an exported error. */
const sentinels: (() => go.Box | null)[] = [];
/** One interface value for each sentinel that is no pointer, since Go may box an equal one anew. */
const canonical: go.Box[] = [];

export function noteSentinel(value: () => go.Box | null): void {
  sentinels.push(value);
}

function equal(a: go.Box, b: go.Box | null): boolean {
  try {
    return go.equal(a, b);
  } catch {
    // An error may hold what Go cannot compare.
    return false;
  }
}

function identityOf(box: go.Box): object {
  if (box.$type.kind === go.Kind.Pointer && box.$value !== null) return box.$value as object;
  const known = canonical.find((other) => equal(box, other));
  if (!known && sentinels.some((value) => equal(box, value()))) canonical.push(box);
  return known ?? box;
}

/** Calls a method of an error, if it has it, and gives its result unless it fails or has to wait. */
function ask(box: go.Box, method: string, result: go.Type): unknown {
  try {
    return hasMethod(box.$type, method, [], [result]) ? invoke(box, method) : undefined;
  } catch {
    return undefined;
  }
}

function createError(box: go.Box): Error {
  const { $type, $value } = box;
  const inner = ask(box, "Unwrap", go.error) as go.Box | null | undefined;
  const joined = ask(box, "Unwrap", go.sliceOf(go.error)) as go.Slice<go.Box | null> | undefined;
  const message = go.exportText((ask(box, "Error", go.string) as string | undefined) ?? `${$type}`);
  const error = new Error(message, inner ? { cause: exportError(inner) } : undefined);
  if (joined)
    hide(
      error,
      "errors",
      joined.toArray().flatMap((each) => (each ? [exportError(each)] : [])),
    );
  return Object.defineProperties(remember(error, go.error, box), {
    name: { value: "GoError", writable: true },
    goType: { value: nameOf($type) },
    value: { get: () => toHost($type, $value) },
  });
}

/** A Go error as an `Error`. It keeps its identity; its `cause` is what it wraps, and its `errors` what it joins. */
export function exportError(box: go.Box): unknown {
  const { $type, $value } = box;
  if (isObject($value) && standIns.has($value)) return standIns.get($value);
  const identity = identityOf(box);
  const byType = errors.get(identity) ?? new Map<go.Type, Error>();
  if (!byType.has($type)) errors.set(identity, byType.set($type, createError(box)));
  return byType.get($type);
}

/** Anything that JavaScript throws, as a Go error. */
export function importError(thrown: unknown): go.Box {
  const origin = originOf(thrown);
  if (origin?.type === go.error) return origin.value as go.Box;
  const known = isObject(thrown) ? wrapped.get(thrown) : undefined;
  if (known) return known;
  const message = isObject(thrown) && "message" in thrown ? thrown.message : thrown;
  const box = state.wrapError(go.utf8(String(message)), go.carry(thrown));
  standIns.set(box.$value as object, thrown);
  if (isObject(thrown)) wrapped.set(thrown, box);
  return box;
}
