import * as go from "../../../src/runtime/index.js";

type Ref = go.Box;
type HostFunction = (...args: unknown[]) => unknown;

let connected = false;

/** The host's JavaScript, if it is granted. */
function javaScript(): go.JavaScript | undefined {
  const granted = go.capability<go.JavaScript>("javascript");
  if (granted && !connected) {
    const { host } = go.instance();
    granted.printThrough?.((fd, text) => (host.write(fd, go.importText(text)), host.flush?.()));
    connected = true;
  }
  return granted;
}

function mayMakeObjects(): boolean {
  return javaScript() !== undefined || go.wasHandedValues(go.instance());
}

export function nullRef(): Ref {
  return go.carry(null);
}

export function boolRef(b: boolean): Ref {
  return go.carry(b);
}

/** Go's port has no negative zero either. */
export function numberRef(f: number): Ref {
  return go.carry(f + 0);
}

export function stringRef(s: string): Ref {
  return go.carry(go.exportText(s));
}

export function globalRef(): Ref {
  return go.carry(javaScript()?.global);
}

export function objectRef(array: boolean): Ref {
  return go.carry(mayMakeObjects() ? (array ? [] : {}) : undefined);
}

export function asNumber({ $type, $value }: go.Box): [number, boolean] {
  if ($type === go.unsafePointer) return [go.addressOf($value as never), true];
  const isNumber = $type.kind >= go.Kind.Int && $type.kind <= go.Kind.Float64 && !`${$type}`.includes(".");
  return [isNumber ? Number($value) : 0, isNumber];
}

const types = ["undefined", "null", "boolean", "number", "string", "symbol", "object", "function"];

export function typeOf(ref: Ref): number {
  const value = go.carried(ref);
  return types.indexOf(value === null ? "null" : typeof value);
}

export function same(a: Ref, b: Ref): boolean {
  return go.carried(a) === go.carried(b);
}

export function truthy(ref: Ref): boolean {
  return Boolean(go.carried(ref));
}

export function numberOf(ref: Ref): number {
  return (go.carried(ref) as number) + 0;
}

export function textOf(ref: Ref): string {
  return go.importText(String(go.carried(ref)));
}

export function lengthOf(length: Ref): number {
  return Number.parseInt(String(go.carried(length))) || 0;
}

export function copyBytes(data: go.Slice<number>, ref: Ref, toGo: boolean): number {
  const array = go.carried(ref) as Uint8Array;
  if (!/^\[object Uint8(?:Clamped)?Array\]$/.test(Object.prototype.toString.call(array))) return -1;
  const count = Math.min(data.length, array.length);
  const [target, source] = toGo ? [go.bytesOf(data), array] : [array, go.bytesOf(data)];
  if (count > 0) target.set(source.subarray(0, count));
  return count;
}

function attempt(operation: () => unknown): [Ref, boolean] {
  let outcome: [Ref, boolean];
  try {
    outcome = [go.carry(operation()), false];
  } catch (thrown) {
    outcome = [go.carry(thrown), true];
  }
  // This ends the goroutine if a callback has ended the program meanwhile.
  go.host();
  return outcome;
}

const objectOf = (ref: Ref): object => go.carried(ref) as object;
const keyOf = (ref: Ref): string => go.carried(ref) as string;
const valuesOf = (refs: go.Slice<Ref>): unknown[] => refs.toArray().map(go.carried);

export function get(object: Ref, key: Ref): [Ref, boolean] {
  return attempt(() => Reflect.get(objectOf(object), keyOf(key)));
}

export function set(object: Ref, key: Ref, value: Ref): [Ref, boolean] {
  return attempt(() => Reflect.set(objectOf(object), keyOf(key), go.carried(value)));
}

export function remove(object: Ref, key: Ref): [Ref, boolean] {
  return attempt(() => Reflect.deleteProperty(objectOf(object), keyOf(key)));
}

export function instanceOf(value: Ref, class_: Ref): [Ref, boolean] {
  return attempt(() => go.carried(value) instanceof (objectOf(class_) as HostFunction));
}

export function apply(fn: Ref, self: Ref, args: go.Slice<Ref>): [Ref, boolean] {
  return attempt(() => Reflect.apply(objectOf(fn) as HostFunction, go.carried(self), valuesOf(args)));
}

export function construct(fn: Ref, args: go.Slice<Ref>): [Ref, boolean] {
  return attempt(() => Reflect.construct(objectOf(fn) as HostFunction, valuesOf(args)));
}

/** The functions that have not been released, and while there are any, what keeps the program from deadlock. */
const callable = /* @__PURE__ */ new WeakSet<object>();
let count = 0;
let stopWaiting: (() => void) | undefined;

function startWaiting(): () => void {
  const events = go.hostEvents();
  const stopWatching = javaScript()?.onIdle?.(events.close);
  return () => (stopWatching?.(), events.close());
}

export function newFunction(run: (self: go.any, args: go.Slice<go.any>) => go.MayBlock<go.any>): Ref {
  if (!mayMakeObjects()) return go.carry(undefined);
  const instance = go.instance();
  function fn(this: unknown, ...args: unknown[]): unknown {
    if (instance.exitCode !== undefined) throw new Error("Go program has already exited");
    if (!callable.has(fn)) return instance.host.write(2, "call to released function\n");
    const self = go.carry(this);
    return go.callFromHost(instance, function* () {
      return go.carried(yield* go.wait(run(self, go.slice(go.any, args.map(go.carry)))));
    });
  }
  callable.add(fn);
  if (count++ === 0) stopWaiting = startWaiting();
  return go.carry(fn);
}

export function release(fn: Ref): void {
  if (callable.delete(objectOf(fn)) && --count === 0) stopWaiting?.();
}
