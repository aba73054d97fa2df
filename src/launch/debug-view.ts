// Makes Go's values readable at a breakpoint. Its text is copied into an imported `.go` module that is not bundled.
import type * as runtime from "../runtime/index.js";

export type DebuggedRuntime = Pick<typeof runtime, "Slice" | "fromUtf8">;

const maxDepth = 6;

/** One function serves every module, each of which has a runtime of its own, so it goes by what a value can do. */
function readable(value: unknown, go: DebuggedRuntime, depth = 0): unknown {
  if (typeof value === "string") return go.fromUtf8(value);
  if (typeof value !== "object" || value === null || depth > maxDepth) return value;
  const inner = (part: unknown): unknown => readable(part, go, depth + 1);
  const { $type, toArray, lookup } = value as Partial<
    runtime.Box & runtime.Slice<unknown> & runtime.Map<unknown, unknown>
  >;
  if ($type) return inner((value as runtime.Box).$value);
  if (toArray) return toArray.call(value).map(inner);
  if (lookup) return new Map([...(value as runtime.Map<unknown, unknown>)].map(([k, v]) => [inner(k), inner(v)]));
  const fields = Object.entries(value).filter(([name]) => !name.startsWith("$"));
  return Object.fromEntries(fields.map(([name, field]) => [name, inner(field)]));
}

export function showInDebugger(go: DebuggedRuntime): void {
  const define = (object: object, key: PropertyKey, value: unknown): unknown =>
    Object.defineProperty(object, key, { value, configurable: true, writable: true });
  function elements(this: runtime.Slice<unknown>): unknown {
    return readable(this, go);
  }
  // VS Code's debugger looks for the first two, and Node's for the third.
  define(go.Slice.prototype, Symbol.for("debug.description"), function (this: runtime.Slice<unknown>) {
    return `slice, len ${this.length}, cap ${this.capacity}`;
  });
  define(go.Slice.prototype, Symbol.for("debug.properties"), elements);
  define(go.Slice.prototype, Symbol.for("nodejs.util.inspect.custom"), elements);
  if (!("goValue" in globalThis)) define(globalThis, "goValue", (value: unknown) => readable(value, go));
}
