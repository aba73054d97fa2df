// What the declarations of both kinds of bindings share.
import {
  type Entity,
  errorType,
  isExported,
  type Named,
  type Package,
  type Signature,
  type Type,
  typeString,
} from "../checker/index.js";
import { type Direction, opposite } from "./surface.js";

/** One exported name, with the TypeScript type that it has for JavaScript. */
export interface Member {
  readonly entity: Entity;
  readonly type: string;
}

const channelTypes = {
  ReceiveChannel: "<T> extends AsyncIterable<T> {\n  receive(): Promise<IteratorResult<T, undefined>>;\n}",
  SendChannel: "<T> {\n  send(value: T): Promise<void>;\n  close(): void;\n}",
};

const reservedWords = new Set(
  (
    "arguments await catch class debugger delete do enum eval export extends false finally function implements in instanceof " +
    "let new null private protected public static super this throw true try typeof void while with yield"
  ).split(" "),
);

export function arrayOf(element: string): string {
  return /^[\p{L}\p{N}_.[\]<>]+$/u.test(element) ? `${element}[]` : `(${element})[]`;
}

export function typeKey(type: Type): string {
  return typeString(type, ({ path }) => path);
}

/** Describes in TypeScript how a package's values look once they have crossed. */
export abstract class Declarations {
  /** The declarations that the members' types refer to, each by its name. */
  readonly named = new Map<string, string>();
  private readonly names = new Map<string, string>();
  private readonly expanding = new Set<string>();

  constructor(protected readonly pkg: Package) {}

  abstract members(): Member[];

  /** The type of an argument, a result or a variable. */
  protected abstract type(type: Type, direction: Direction): string;

  /** A global type, by a name that no Go declaration hides. */
  protected global(name: string): string {
    return this.pkg.lookup(name) ? `globalThis.${name}` : name;
  }

  /** Declares a type once. `key` tells it from others that want the same name, and `own` lets it keep a Go name. */
  protected declare(key: string, wanted: string, text: (name: string) => string, own = true): string {
    let name = this.names.get(key);
    if (name !== undefined) return name;
    const isTaken = (name: string): boolean =>
      this.named.has(name) || (!own && this.pkg.lookup(name)?.kind === "typeName");
    name = wanted;
    for (let count = 2; isTaken(name); count++) name = wanted + count;
    this.names.set(key, name);
    this.named.set(name, "");
    this.named.set(name, text(name));
    return name;
  }

  protected nameFor({ object: { name, pkg } }: Named): string {
    return pkg && pkg.path !== this.pkg.path ? `${pkg.name}_${name}` : isExported(name) ? name : `_${name}`;
  }

  /** Writes a named type out. It may contain itself, as in `type Tree map[string]Tree`. */
  protected expand(type: Type, text: () => string): string {
    const key = typeKey(type);
    if (this.expanding.has(key)) return "unknown";
    this.expanding.add(key);
    const expanded = text();
    this.expanding.delete(key);
    return expanded;
  }

  /** `waits` is undefined where only the function value itself knows. */
  protected signature(
    { params, results, variadic }: Signature,
    direction: Direction,
    waits: boolean | undefined,
    arrow: string,
  ): string {
    const declared = params.map(({ name, type }, index) => {
      const label = name === "" || name === "_" ? `arg${index + 1}` : reservedWords.has(name) ? `${name}_` : name;
      const rest = variadic && index === params.length - 1 && type.kind === "slice";
      return rest
        ? `...${label}: ${arrayOf(this.type(type.elem, opposite(direction)))}`
        : `${label}: ${this.type(type, opposite(direction))}`;
    });
    const values = (results.at(-1)?.type === errorType ? results.slice(0, -1) : results).map(({ type }) =>
      this.type(type, direction),
    );
    const nothing = direction === "in" ? "unknown" : "void";
    const value = values.length > 1 ? `[${values.join(", ")}]` : (values[0] ?? nothing);
    const promise = `${this.global("Promise")}<${value}>`;
    return `(${declared.join(", ")})${arrow} ${waits ? promise : waits === false || value === "unknown" ? value : `${value} | ${promise}`}`;
  }

  protected channel(elem: Type, way: string, direction: Direction): string {
    const end = (name: keyof typeof channelTypes, flow: Direction): string => {
      const body = channelTypes[name].replace(/AsyncIterable|Promise|IteratorResult/g, (type) => this.global(type));
      return `${this.declare(name, name, (own) => `export interface ${own}${body}`, false)}<${this.type(elem, flow)}>`;
    };
    if (direction === "out")
      return [way !== "send" && end("ReceiveChannel", "out"), way !== "receive" && end("SendChannel", "in")]
        .filter(Boolean)
        .join(" & ");
    const source = ["AsyncIterable", "Iterable"]
      .map((name) => `${this.global(name)}<${this.type(elem, "in")}>`)
      .join(" | ");
    const sink = `{ send(value: ${this.type(elem, "out")}): unknown; close?(): unknown }`;
    return [way !== "send" && source, way !== "receive" && sink, "null"].filter(Boolean).join(" | ");
  }
}
