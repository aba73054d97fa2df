import * as go from "../../../src/runtime/index.js";
import { isObject, originOf } from "./origins.js";

/** A Go type, or its name. */
export type TypeName = go.Type | string;

/** A value that does not fit. Its place is pieced together as it is thrown outwards, so a good value pays nothing. */
export class Mismatch {
  prefix = "";
  path = "";
  readonly complaint: string;
  readonly kind: ErrorConstructor;

  constructor(complaint: string, kind: ErrorConstructor = TypeError) {
    this.complaint = complaint;
    this.kind = kind;
  }
}

/** Adds a step such as `.price` to the place of a mismatch. */
export function within(thrown: unknown, step: string, prefix = ""): unknown {
  if (thrown instanceof Mismatch) [thrown.path, thrown.prefix] = [step + thrown.path, thrown.prefix + prefix];
  return thrown;
}

/** Turns a mismatch into the error that JavaScript gets. */
export function placed(thrown: unknown, place: string): unknown {
  if (!(thrown instanceof Mismatch)) return thrown;
  const { prefix, path, complaint, kind } = thrown;
  return new kind(`${prefix}${place}${path.length > 200 ? `${path.slice(0, 60)}...` : path} ${complaint}`);
}

function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${JSON.stringify(value.slice(0, 40))}`;
  if (!isObject(value)) return typeof value === "bigint" ? `${value}n` : String(value);
  const origin = originOf(value);
  if (origin) return `a Go ${nameOf(origin.type)}`;
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  return typeof value === "function" ? "a function" : "an object";
}

export function nameOf(type: TypeName): string {
  return go.fromUtf8(`${type}`);
}

export function refuse(type: TypeName, value: unknown, wanted: string, kind: ErrorConstructor = TypeError): never {
  throw new Mismatch(`must be ${wanted} (Go ${nameOf(type)}), but is ${describe(value)}`, kind);
}

/** Refuses a copy that JavaScript made of an object whose state only Go can see. */
export function refuseCopy(type: TypeName, otherwise = ""): never {
  throw new Mismatch(
    `is no Go ${nameOf(type)}: a copy, as by structuredClone or JSON, loses its hidden state. ` +
      `Pass the object that Go gave${otherwise}`,
  );
}

/** How an error names an argument. */
export function argumentPlace(label: string, names: readonly string[], index: number): string {
  return `${label}: argument ${names[index] ? `"${names[index]}"` : index + 1}`;
}

export function wrongCount(label: string, names: readonly string[], wanted: number, given: number): TypeError {
  if (given < wanted) return new TypeError(`${argumentPlace(label, names, given)} is missing`);
  return new TypeError(`${label} takes ${wanted} argument${wanted === 1 ? "" : "s"}, but got ${given}`);
}
