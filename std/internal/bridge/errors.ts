import * as go from "../../../src/runtime/index.js";
import { carry, Identities, isObject, origins, standIns, state } from "./state.js";
import { toHost } from "./to-host.js";

const errors = /* @__PURE__ */ new Identities<Error>();
const wrapped = /* @__PURE__ */ new WeakMap<object, go.Box>();

/** Calls a method of an error, if it has it, and gives its result unless it has to wait. */
function ask(box: go.Box, method: string, result: go.Type): unknown {
  if (!box.$type.methods.some(({ name, type }) => name === method && type === go.funcOf([], [result])))
    return undefined;
  let answer: unknown;
  const invoke = (): unknown => (box as unknown as Record<string, go.Func>)[method]();
  void Promise.resolve(state.embedding.call(invoke, (value) => void (answer = value))).catch(() => {});
  return answer;
}

/** A Go error as an `Error`. It keeps its identity, and its `cause` is what it wraps. */
export function exportError(box: go.Box): unknown {
  const { $type, $value } = box;
  if (isObject($value) && standIns.has($value)) return standIns.get($value);
  const create = (): Error => {
    const goType = go.fromUtf8(`${$type}`);
    const inner = ask(box, "Unwrap", go.error) as go.Box | null | undefined;
    const message = go.fromUtf8((ask(box, "Error", go.string) as string | undefined) ?? goType);
    const error = new Error(message, inner ? { cause: exportError(inner) } : undefined);
    return Object.defineProperties(error, {
      name: { value: "GoError", writable: true },
      goType: { value: goType },
      value: { get: () => toHost($type, $value) },
    });
  };
  const byPointer = $type.kind === go.Kind.Pointer && $value !== null;
  const error = errors.get($type, byPointer ? ($value as object) : box, create);
  origins.set(error, { type: go.error, value: box });
  return error;
}

/** Anything that JavaScript throws, as a Go error. */
export function importError(thrown: unknown): go.Box {
  const origin = isObject(thrown) ? origins.get(thrown) : undefined;
  if (origin?.type === go.error) return origin.value as go.Box;
  const known = isObject(thrown) ? wrapped.get(thrown) : undefined;
  if (known) return known;
  const message = isObject(thrown) && "message" in thrown ? thrown.message : thrown;
  const box = state.wrapError(go.utf8(String(message)), carry(thrown));
  standIns.set(box.$value as object, thrown);
  if (isObject(thrown)) wrapped.set(thrown, box);
  return box;
}
