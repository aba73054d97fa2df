import {
  type Entity,
  errorType,
  type Func,
  isExported,
  type Named,
  type Package,
  type Struct,
  type Type,
  underlying,
  type Var,
} from "../checker/index.js";
import { constantConversion } from "./glue.js";
import { isContext, isDeclared, isHostValue, marshalMethod } from "./shapes.js";
import { callableSignature, constructible, type Direction, exportedEntities, exportedMethods } from "./surface.js";
import { arrayOf, Declarations, type Member, typeKey } from "./typescript.js";

/** Whether a declared function or method may block. */
export type Blocks = (func: Func) => boolean;

function takesText(type: Type): boolean {
  const under = underlying(type);
  if (under.kind === "interface" || (under.kind === "basic" && under.basic === "string")) return false;
  return exportedMethods(type, true).some(({ name }) => name === "UnmarshalText");
}

/** A method that a struct only inherits would drop its other fields from JSON. */
function givesText(type: Type, { fields }: Struct): boolean {
  const own = type.kind === "named" && type.methods.some(({ name }) => name === "MarshalText");
  return marshalMethod(type, "Text") !== undefined && (own || fields.filter(({ name }) => isExported(name)).length < 2);
}

/** The types of classic bindings. */
export class ClassicDeclarations extends Declarations {
  constructor(
    pkg: Package,
    private readonly blocks: Blocks,
  ) {
    super(pkg);
  }

  members(): Member[] {
    return exportedEntities(this.pkg).flatMap((entity) => {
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

  private declareNamed(type: Named, suffix: string, members: () => string[]): string {
    const body = (): string =>
      members()
        .map((member) => `  ${member};\n`)
        .join("");
    return this.declare(
      `${typeKey(type)} ${suffix}`,
      this.nameFor(type) + suffix,
      (name) => `export interface ${name} {\n${body()}}`,
    );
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
      ...(direction === "out" && givesText(type, struct) ? ["toJSON(): string"] : []),
    ];
    if (type.kind !== "named") return `{ ${members().join("; ")} }`;
    if (direction === "in") {
      const opaque = !struct.fields.some(({ name }) => isExported(name));
      return opaque ? this.struct(type, struct, "out", addressed) : this.declareNamed(type, "Fields", members);
    }
    const fewerMethods = !addressed && exportedMethods(type, false).length < exportedMethods(type, true).length;
    return this.declareNamed(type, fewerMethods ? "Value" : "", members);
  }

  private basic(name: string, direction: Direction): string {
    if (name.endsWith("bool")) return "boolean";
    if (name.endsWith("string")) return "string";
    if (name.includes("complex")) return "{ re: number; im: number }";
    if (name === "unsafe.Pointer") return "object";
    if (direction === "in" && /^u?int(?:64|ptr)?$/.test(name)) return "number | bigint";
    return name.endsWith("int64") ? "bigint" : "number";
  }

  protected type(type: Type, direction: Direction): string {
    if (isHostValue(type)) return "unknown";
    const own = this.ownType(type, direction);
    const base = type.kind === "pointer" ? type.elem : type;
    if (direction === "out" || !takesText(base)) return own;
    return `${own} | string${isDeclared(base, "time.Time") ? ` | ${this.global("Date")}` : ""}`;
  }

  private ownType(type: Type, direction: Direction): string {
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
    return this.expand(type, () => this.composite(under, direction));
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
