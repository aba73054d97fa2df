import {
  type Entity,
  errorType,
  type Func,
  isExported,
  type Named,
  type Package,
  type Signature,
  type Struct,
  type Type,
  typeString,
  underlying,
  type Var,
} from "../checker/index.js";
import { constantConversion } from "./glue.js";
import {
  callableSignature,
  constructible,
  type Direction,
  exportedEntities,
  exportedMethods,
  isContext,
  opposite,
} from "./surface.js";

/** Whether a declared function or method may block. */
export type Blocks = (func: Func) => boolean;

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

function arrayOf(element: string): string {
  return /^[\p{L}\p{N}_.[\]]+$/u.test(element) ? `${element}[]` : `(${element})[]`;
}

/** Describes in TypeScript how a package's values look once they have crossed. */
export class Declarations {
  readonly members: Member[];
  /** The interfaces that the members' types refer to, each by its name. */
  readonly interfaces = new Map<string, string>();
  private readonly names = new Map<string, string>();

  constructor(
    private readonly pkg: Package,
    private readonly blocks: Blocks,
  ) {
    this.members = exportedEntities(pkg).flatMap((entity) => {
      const type = this.memberType(entity);
      return type === undefined ? [] : [{ entity, type }];
    });
  }

  private memberType(entity: Entity): string | undefined {
    if (entity.kind === "var") return this.type(entity.type, "out");
    if (entity.kind === "const") {
      const conversion = constantConversion(entity);
      return conversion === "uint64" ? "bigint" : conversion === undefined ? undefined : this.type(entity.type, "out");
    }
    if (entity.kind === "func") {
      const signature = callableSignature(entity);
      return signature && this.signature(signature, "out", this.blocks(entity), " =>");
    }
    const struct = constructible(entity);
    return struct && `(fields?: ${this.type(struct, "in")}) => ${this.type({ kind: "pointer", elem: struct }, "out")}`;
  }

  /** A global type, by a name that no Go declaration hides. */
  private global(name: string): string {
    return this.pkg.lookup(name) ? `globalThis.${name}` : name;
  }

  /** Declares an interface once. `key` tells it from others that want the same name. */
  private declare(key: string, wanted: string, body: () => string): string {
    let name = this.names.get(key);
    if (name !== undefined) return name;
    name = wanted;
    for (let count = 2; this.interfaces.has(name); count++) name = wanted + count;
    this.names.set(key, name);
    this.interfaces.set(name, "");
    this.interfaces.set(name, `export interface ${name}${body()}`);
    return name;
  }

  private declareNamed(type: Named, suffix: string, members: () => string[]): string {
    const { name, pkg } = type.object;
    const wanted =
      (pkg && pkg.path !== this.pkg.path ? `${pkg.name}_${name}` : isExported(name) ? name : `_${name}`) + suffix;
    const key = `${typeString(type, ({ path }) => path)} ${suffix}`;
    return this.declare(
      key,
      wanted,
      () =>
        ` {\n${members()
          .map((member) => `  ${member};\n`)
          .join("")}}`,
    );
  }

  /** `waits` is undefined where only the function value itself knows. */
  private signature(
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
    const value =
      values.length === 0
        ? direction === "in"
          ? "unknown"
          : "void"
        : values.length === 1
          ? values[0]
          : `[${values.join(", ")}]`;
    const promise = `${this.global("Promise")}<${value}>`;
    return `(${declared.join(", ")})${arrow} ${waits ? promise : waits === false || value === "unknown" ? value : `${value} | ${promise}`}`;
  }

  private methods(type: Type, addressed: boolean, direction: Direction): string[] {
    return exportedMethods(type, addressed).map((method) => {
      const receiver = method.type.receiver?.type;
      const known = receiver && underlying(receiver).kind !== "interface";
      const immediate =
        direction === "in" && ["String", "Error"].includes(method.name) && method.type.params.length === 0;
      return (
        method.name +
        this.signature(method.type, direction, known ? this.blocks(method) : immediate ? false : undefined, ":")
      );
    });
  }

  private fields({ fields }: Struct, direction: Direction): string[] {
    const exported = fields.filter(({ name }) => isExported(name));
    return exported.map(
      ({ name, type }: Var) => `${name}${direction === "in" ? "?" : ""}: ${this.type(type, direction)}`,
    );
  }

  private struct(type: Type, struct: Struct, direction: Direction, addressed: boolean): string {
    const members = (): string[] => [
      ...this.fields(struct, direction),
      ...(direction === "out" ? this.methods(type, addressed, "out") : []),
    ];
    if (type.kind !== "named") return `{ ${members().join("; ")} }`;
    if (direction === "in") {
      const opaque = !struct.fields.some(({ name }) => isExported(name));
      return opaque ? this.struct(type, struct, "out", addressed) : this.declareNamed(type, "Fields", members);
    }
    const fewerMethods = !addressed && exportedMethods(type, false).length < exportedMethods(type, true).length;
    return this.declareNamed(type, fewerMethods ? "Value" : "", members);
  }

  private channel(elem: Type, way: string, direction: Direction): string {
    const end = (name: keyof typeof channelTypes, flow: Direction): string => {
      const body = (): string =>
        channelTypes[name].replace(/AsyncIterable|Promise|IteratorResult/g, (type) => this.global(type));
      return `${this.declare(name, name, body)}<${this.type(elem, flow)}>`;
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

  private basic(name: string, direction: Direction): string {
    if (name.endsWith("bool")) return "boolean";
    if (name.endsWith("string")) return "string";
    if (name.includes("complex")) return "{ re: number; im: number }";
    if (name === "unsafe.Pointer") return "object";
    if (direction === "in" && /^u?int(?:64|ptr)?$/.test(name)) return "number | bigint";
    return name.endsWith("int64") ? "bigint" : "number";
  }

  private type(type: Type, direction: Direction): string {
    const under = underlying(type);
    const orNull = direction === "in" ? " | null" : "";
    if (type === errorType) return `${this.global("Error")} | null`;
    if (isContext(type)) return this.global("AbortSignal") + (orNull && " | null | undefined");
    if (under.kind === "basic") return this.basic(under.basic, direction);
    if (under.kind === "struct") return this.struct(type, under, direction, false);
    if (under.kind === "interface") {
      if (exportedMethods(type, false).length === 0) return "unknown";
      const members = (): string[] => this.methods(type, false, direction);
      return (
        (type.kind === "named"
          ? this.declareNamed(type, direction === "in" ? "Like" : "", members)
          : `{ ${members().join("; ")} }`) + orNull
      );
    }
    if (type.kind !== "named") return this.composite(under, direction);
    // A named type may contain itself, as in `type Tree map[string]Tree`.
    const key = `${typeString(type, ({ path }) => path)} expanding`;
    if (this.names.has(key)) return "unknown";
    this.names.set(key, "");
    const text = this.composite(under, direction);
    this.names.delete(key);
    return text;
  }

  private composite(type: Type, direction: Direction): string {
    const entering = direction === "in";
    const orNull = entering ? " | null" : "";
    switch (type.kind) {
      case "array":
      case "slice": {
        const elem = underlying(type.elem);
        if (elem.kind === "basic" && elem.basic === "uint8")
          return this.global("Uint8Array") + (entering ? " | readonly number[] | null" : "");
        return (
          (entering ? "readonly " : "") +
          arrayOf(this.type(type.elem, direction)) +
          (type.kind === "slice" ? orNull : "")
        );
      }
      case "map": {
        const [key, elem] = [this.type(type.key, direction), this.type(type.elem, direction)];
        const object = entering && key === "string" ? ` | { readonly [key: string]: ${elem} }` : "";
        return `${this.global(entering ? "ReadonlyMap" : "Map")}<${key}, ${elem}>${object}${orNull}`;
      }
      case "pointer": {
        const elem = underlying(type.elem);
        if (elem.kind === "struct") return this.struct(type.elem, elem, direction, true) + orNull;
        const value = this.type(type.elem, direction);
        return entering
          ? `{ value: ${value} } | ${value} | null`
          : `{ ${[`value: ${value}`, ...this.methods(type.elem, true, "out")].join("; ")} }`;
      }
      case "chan":
        return this.channel(type.elem, type.direction, direction);
      case "signature":
        return `(${this.signature(type, direction, undefined, " =>")})${orNull}`;
      default:
        return "unknown";
    }
  }
}
