import {
  type Const,
  type Entity,
  errorType,
  findMember,
  type Func,
  identical,
  type Named,
  type Package,
  type Type,
  typeSet,
  underlying,
} from "../checker/index.js";
import { fromUtf8 } from "../runtime/values/text.js";
import { constantConversion } from "./glue.js";
import { marshalledBy } from "./marshalled.js";
import * as shapes from "./shapes.js";
import type { Sources } from "./sources.js";
import {
  callableSignature,
  constructible,
  type Direction,
  exportedEntities,
  exportedMethods,
  valueMethods,
} from "./surface.js";
import { arrayOf, Declarations, type Member } from "./typescript.js";

function literalOf({ value }: Const): string | undefined {
  if (value.kind === "string") return JSON.stringify(fromUtf8(value.value));
  return value.kind === "int" && Number.isSafeInteger(Number(value.value)) ? `${value.value}` : undefined;
}

function isBasic(type: Type, names: RegExp): boolean {
  const under = underlying(type);
  return under.kind === "basic" && names.test(under.basic);
}

function isNilable(type: Type): boolean {
  return !["basic", "struct", "array"].includes(underlying(type).kind);
}

function orNull(type: string): string {
  return type === "unknown" || type.endsWith(" | null") ? type : `${type} | null`;
}

function isError(type: Type): boolean {
  return exportedMethods(type, false).some(
    ({ name, type }) => name === "Error" && type.params.length === 0 && type.results.length === 1,
  );
}

/** The types of data bindings. Data has one type, whichever way it crosses. */
export class DataDeclarations extends Declarations {
  constructor(
    pkg: Package,
    private readonly sources: Sources,
  ) {
    super(pkg);
  }

  members(): Member[] {
    return exportedEntities(this.pkg).flatMap((entity) => {
      if (entity.kind === "typeName") this.declareExported(entity.name, entity.type, entity);
      const type = this.memberType(entity);
      return type === undefined ? [] : [{ entity, type }];
    });
  }

  /** Every exported type can be imported, even if no function mentions it. */
  private declareExported(name: string, type: Type, entity: Entity): void {
    const under = underlying(type);
    if (under.kind === "interface" && typeSet(under).terms) return;
    const isAlias = type.kind !== "named" || type.object !== entity;
    if (!isAlias) return void this.value(type);
    if (entity.kind === "typeName" && entity.aliasParams.length === 0)
      this.declare(name, name, () => `${this.sources.documentation(entity)}export type ${name} = ${this.value(type)};`);
  }

  private memberType(entity: Entity): string | undefined {
    if ((entity.kind === "var" || entity.kind === "const") && isError(entity.type)) {
      const assigned =
        entity.kind === "const" || !isNilable(entity.type) || /=\s*(?!nil\b)\S/.test(this.sources.lineOf(entity));
      return assigned ? this.global("Error") : orNull(this.global("Error"));
    }
    if (entity.kind === "var") return this.type(entity.type, "out");
    if (entity.kind === "const") {
      const conversion = constantConversion(entity);
      if (conversion === undefined || conversion === "float64") return conversion && "number";
      if (shapes.marshalsItself(entity.type)) return this.value(entity.type);
      const unsafe = entity.value.kind === "int" ? "bigint" : this.value(entity.type);
      return (isBasic(entity.type, /float|complex/) ? this.value(entity.type) : literalOf(entity)) ?? unsafe;
    }
    if (entity.kind === "func") {
      const names = entity.type.typeParams.map(({ object }) => object.name).join(", ");
      const signature = this.signature(entity.type, "out", this.isAsync(entity), " =>");
      return callableSignature(entity) && (names ? `<${names}>${signature}` : signature);
    }
    const struct = constructible(entity);
    return struct && this.allocator(struct);
  }

  private allocator(struct: Named): string {
    const [data, made] = [this.value(struct), shapes.hasHandles(struct) ? this.handle(struct) : this.value(struct)];
    const call = `(fields?: ${shapes.marshalsItself(struct) || shapes.isOpaque(struct) ? data : `${this.global("Partial")}<${data}>`})`;
    const methods = valueMethods(struct).map((method) => {
      const rest = this.signature(method.type, "out", this.isAsync(method), ":").slice(1);
      const receiver = `receiver: ${data}${rest.startsWith(")") ? "" : ", "}`;
      return `${this.sources.documentation(method, "  ")}  ${method.name}(${receiver}${rest};\n`;
    });
    return methods.length > 0 ? `{\n  ${call}: ${made};\n${methods.join("")}}` : `${call} => ${made}`;
  }

  private isAsync(func: Func): boolean {
    return shapes.takesContext(func.type) || this.sources.isMarkedAsync(func);
  }

  /** Declares a named type, with the parameters of a generic one, and gives a reference to it. */
  private reference(type: Named, suffix: string, text: (origin: Named, head: string) => string): string {
    const { origin } = type;
    const params = origin.typeParams.map(({ object }) => object.name).join(", ");
    const declaration = (name: string): string =>
      `${this.sources.documentation(origin.object)}export ${text(origin, params ? `${name}<${params}>` : name)}`;
    const key = `${origin.object.pkg?.path}.${origin.object.name} ${origin.object.pos} ${suffix}`;
    const name = this.declare(key, this.nameFor(origin) + suffix, declaration, suffix === "");
    const args = type === origin ? params : type.typeArgs.map((arg) => this.nested(arg)).join(", ");
    return args ? `${name}<${args}>` : name;
  }

  private object(type: Type, suffix: string, lines: (type: Type) => string[]): string {
    if (type.kind !== "named")
      return `{ ${lines(type)
        .map((line) => line.trim())
        .join(" ")} }`;
    return this.reference(type, suffix, (origin, head) => `interface ${head} {\n${lines(origin).join("")}}`);
  }

  private fields(struct: Type): string[] {
    return shapes.membersOf(struct).map(({ name, type, options, indirect, field }) => {
      const base = type.kind === "pointer" ? type.elem : type;
      const quoted = options.includes("string") && isBasic(base, /^(?!complex)/) && !shapes.marshalsItself(base);
      const omitsEmpty = options.includes("omitempty") && underlying(type).kind !== "struct";
      const omitsNil =
        omitsEmpty || (options.includes("omitzero") && typeof findMember(type, "IsZero", undefined) !== "object");
      const value = quoted ? "string" : this.value(type);
      const optional = indirect || omitsEmpty || options.includes("omitzero");
      const label = /^[\p{L}_$][\p{L}\p{Nd}_$]*$/u.test(name) ? name : JSON.stringify(name);
      const nullable = type.kind !== "typeParam" && isNilable(type) && !omitsNil && !shapes.marshalsItself(type);
      return `${this.sources.documentation(field, "  ")}  ${label}${optional ? "?" : ""}: ${nullable ? orNull(value) : value};\n`;
    });
  }

  private methods(type: Type, addressed: boolean, direction: Direction): string[] {
    return exportedMethods(type, addressed).map((method) => {
      const immediate = ["String", "Error"].includes(method.name) && method.type.params.length === 0;
      const waits = direction === "out" ? this.isAsync(method) : immediate ? false : undefined;
      return `${this.sources.documentation(method, "  ")}  ${method.name}${this.signature(method.type, direction, waits, ":")};\n`;
    });
  }

  /** The name of a type goes to its handle if its methods are meant for pointers. */
  private meantForPointers(type: Type): boolean {
    return shapes.hasHandles(type) && exportedMethods(type, true).length > exportedMethods(type, false).length;
  }

  private handle(struct: Type): string {
    return this.object(struct, this.meantForPointers(struct) ? "" : "Handle", (type) => [
      ...this.fields(type),
      ...(shapes.isOpaque(type) ? [] : ["  readonly $handle: string;\n"]),
      ...this.methods(type, true, "out"),
    ]);
  }

  /** The values of a type's constants, unless they are flags or units, of which any sum is a value too. */
  private constantsOf(type: Named): string | undefined {
    const pkg = this.sources.packageOf(type.object)?.pkg;
    if (!pkg || !isBasic(type, /^(?:string|u?int\d*)$/)) return undefined;
    const constants = pkg
      .names()
      .map((name) => pkg.lookup(name))
      .filter((entity): entity is Const => entity?.kind === "const" && identical(entity.type, type))
      .sort((a, b) => a.pos - b.pos);
    const literals = [...new Set(constants.map(literalOf))];
    if (literals.length === 0 || literals.includes(undefined)) return undefined;
    if (isBasic(type, /string/)) return literals.join(" | ");
    const sizes = literals
      .map(Number)
      .filter((size) => size > 0)
      .sort((a, b) => a - b);
    const multiples = sizes.at(-1)! > 2 && sizes.every((size, index) => index === 0 || size % sizes[index - 1] === 0);
    const computed = constants.some((constant) => /<<|[*|]/.test(this.sources.lineOf(constant)));
    return literals.length < 2 || multiples || computed ? undefined : literals.join(" | ");
  }

  /** The type of a value that is not nil, where JSON's rules hold. */
  private value(type: Type): string {
    if (type.kind === "typeParam") return type.object.name;
    if (type === errorType) return this.global("Error");
    if (shapes.isContext(type)) return this.global("AbortSignal");
    if (shapes.isHostValue(type)) return "unknown";
    if (shapes.isDeclared(type, "time.Time")) return this.global("Date");
    if (shapes.isDeclared(type, "encoding/json.Number")) return "number | bigint";
    const { kind } = underlying(type);
    const marshals = shapes.marshalsItself(type);
    if (kind === "struct" && !marshals) {
      const lines = (struct: Type): string[] =>
        shapes.isOpaque(struct) ? this.methods(struct, false, "out") : this.fields(struct);
      return this.object(type, this.meantForPointers(type) ? "Value" : "", lines);
    }
    if (kind === "interface" && exportedMethods(type, false).length > 0)
      return this.object(type, "", (each) => this.methods(each, false, "out"));
    if (type.kind !== "named") return this.structure(type);
    const isOwn = type.object.pkg?.path === this.pkg.path;
    const union = marshals ? undefined : this.constantsOf(type);
    if (!isOwn && !union && (marshals || kind === "basic")) return this.expand(type, () => this.structure(type));
    return this.reference(type, "", (origin, head) => `type ${head} = ${union ?? this.structure(origin)};`);
  }

  private nested(type: Type): string {
    const nilable = type.kind !== "typeParam" && isNilable(type) && !shapes.marshalsItself(type);
    return nilable ? orNull(this.value(type)) : this.value(type);
  }

  private isBytes(type: Type): boolean {
    const under = underlying(type);
    const isSequence = under.kind === "slice" || under.kind === "array";
    return isSequence && isBasic(under.elem, /^uint8$/) && !shapes.marshalsItself(under.elem);
  }

  private structure(type: Type): string {
    const marshalled = marshalledBy(type, this.sources);
    if (marshalled) {
      const options = new Set(marshalled.map((each) => (typeof each === "string" ? each : this.nested(each))));
      const nullable = options.delete("null");
      const text = options.has("unknown") ? "unknown" : [...options].join(" | ") || "null";
      return nullable ? orNull(text) : text;
    }
    const under = underlying(type);
    switch (under.kind) {
      case "basic":
        if (/bool|string/.test(under.basic)) return under.basic.endsWith("bool") ? "boolean" : "string";
        if (under.basic.includes("complex")) return "{ re: number; im: number }";
        return under.basic === "unsafe.Pointer"
          ? "object"
          : under.basic.endsWith("int64")
            ? "number | bigint"
            : "number";
      case "array":
      case "slice":
        return this.isBytes(type) ? this.global("Uint8Array") : arrayOf(this.nested(under.elem));
      case "map": {
        if (!isBasic(under.key, /^(?:string|u?int\w*)$/) && !shapes.marshalMethod(under.key, "Text"))
          return this.map(under.key, under.elem);
        const union =
          under.key.kind === "named" &&
          isBasic(under.key, /string/) &&
          !shapes.marshalsItself(under.key) &&
          this.constantsOf(under.key);
        return `{ ${union ? `[key in ${this.value(under.key)}]?` : "[key: string]"}: ${this.nested(under.elem)} }`;
      }
      case "pointer":
        return shapes.hasHandles(under.elem) ? this.handle(under.elem) : this.nested(under.elem);
      case "chan":
        return this.channel(under.elem, under.direction, "out");
      case "signature":
        return `(${this.signature(under, "out", shapes.takesContext(under), " =>")})`;
      default:
        return "unknown";
    }
  }

  private map(key: Type, elem: Type, name = "Map"): string {
    return `${this.global(name)}<${this.nested(key)}, ${this.nested(elem)}>`;
  }

  protected type(type: Type, direction: Direction): string {
    const under = underlying(type);
    if (type.kind === "typeParam" || shapes.marshalsItself(type))
      return this.value(type) + (direction === "in" && shapes.isDeclared(type, "time.Time") ? " | string" : "");
    const keyed = under.kind === "map" && !isBasic(under.key, /^string$/);
    if (direction === "out") {
      if (keyed) return this.map(under.key, under.elem);
      return under.kind === "slice" || under.kind === "map" ? this.value(type) : this.nested(type);
    }
    if (shapes.isContext(type)) return `${this.nested(type)} | undefined`;
    if (keyed) return orNull(`${this.value(type)} | ${this.map(under.key, under.elem, "ReadonlyMap")}`);
    if (under.kind === "slice" && !this.isBytes(type)) return `readonly ${arrayOf(this.nested(under.elem))} | null`;
    if (under.kind === "chan") return this.expand(type, () => this.channel(under.elem, under.direction, "in"));
    if (under.kind === "signature")
      return this.expand(type, () => `(${this.signature(under, "in", undefined, " =>")}) | null`);
    if (under.kind === "pointer" && shapes.hasHandles(under.elem) && !shapes.isOpaque(under.elem))
      return `${this.handle(under.elem)} | ${this.value(under.elem)} | null`;
    if (under.kind === "interface" && type !== errorType && exportedMethods(type, false).length > 0)
      return orNull(this.object(type, "Like", (each) => this.methods(each, false, "in")));
    return this.nested(type);
  }
}
