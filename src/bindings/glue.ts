import {
  type Const,
  constantToNumber,
  type Entity,
  type Func,
  identical,
  type Named,
  type Package,
  type Signature,
  type Type,
  typeSet,
  underlying,
} from "../checker/index.js";
import { GoWriter } from "./go-writer.js";
import type { Bindings } from "./kinds.js";
import type { Sources } from "./sources.js";
import {
  callableSignature,
  constructible,
  exportedEntities,
  exportedMethods,
  Surface,
  valueMethods,
} from "./surface.js";

/** The type to give an untyped constant: "" for its default, and nothing if no type can hold it. */
export function constantConversion({ type, value }: Const): string | undefined {
  if (type.kind !== "basic" || !type.basic.startsWith("untyped") || (value.kind !== "int" && value.kind !== "float"))
    return "";
  if (value.kind === "int" && BigInt.asIntN(type.basic === "untyped rune" ? 32 : 64, value.value) === value.value)
    return "";
  if (value.kind === "int" && BigInt.asUintN(64, value.value) === value.value) return "uint64";
  return Number.isFinite(constantToNumber(value)) ? "float64" : undefined;
}

function paramsCall(label: string, names: readonly { readonly name: string }[]): string[] {
  const quoted = names.map(({ name }) => JSON.stringify(name === "_" ? "" : name));
  return quoted.length > 0 ? [`Params("${label}", ${quoted.join(", ")})`] : [];
}

/** Gives the call that registers an adapter, and adds the type that implements an interface. */
function adapterCalls(writer: GoWriter, type: Type, index: number): string[] {
  const under = underlying(type);
  if (!writer.canName(type) || !writer.canName(under)) return [];
  let value = `&goferryProxy${index}{goferryObject}`;
  if (under.kind === "signature") value = `(${writer.type(type)})(func${writer.forwarder(under, "goferryObject")})`;
  if (under.kind === "interface") {
    writer.add(`type goferryProxy${index} struct{ object interface{} }`);
    for (const { name, type: signature } of typeSet(under).methods) {
      writer.add(
        `func (goferryP *goferryProxy${index}) ${name}${writer.forwarder(signature, "goferryP.object", name)}`,
      );
    }
  }
  return [`Adapter((*(${writer.type(type)}))(nil), func(goferryObject interface{}) interface{} { return ${value} })`];
}

function contextCall(context: string): string {
  const create = `func() (${context}.Context, func(), <-chan struct{}) { c, cancel := ${context}.WithCancel(${context}.Background()); return c, cancel, c.Done() }`;
  return `Contexts((*${context}.Context)(nil), ${create}, func(c ${context}.Context, f func()) { ${context}.AfterFunc(c, f) })`;
}

/** The generated function that exports one name, with all that it needs. Only data bindings have them. */
export function exporterName(name: string): string {
  return `GoferryExport${name}`;
}

export interface GlueOptions {
  readonly bindings: Bindings;
  readonly sources: Sources;
  isStandard(path: string): boolean;
  /** Whether the package or a dependency imports a path. */
  imports(path: string): boolean;
  /** The signatures of the functions that JavaScript stands in for. */
  readonly mocked: readonly Signature[];
}

/**
 * Writes the file that is added to a package to hand its exports to JavaScript. Because the adapters for callbacks are
 * ordinary Go, the analysis sees exactly which functions they can make wait.
 */
export class Glue {
  private readonly writer: GoWriter;
  private readonly adapters: [Type, string[]][] = [];
  private readonly described = new Map<Named, string[]>();

  constructor(
    private readonly pkg: Package,
    private readonly options: GlueOptions,
  ) {
    this.writer = new GoWriter(pkg);
  }

  write(): GoWriter {
    const entities = exportedEntities(this.pkg);
    const { bindings, mocked } = this.options;
    // A bundler can drop the names that an application does not import only if each has a function of its own.
    const statements =
      bindings === "data"
        ? [
            ...this.statements([], mocked),
            ...entities.map((entity) => this.declare(exporterName(entity.name), this.statements([entity], []))),
          ]
        : this.statements(entities, mocked);
    const isPage = this.pkg.name === "main" && this.pkg.lookup("main") && this.options.imports("syscall/js");
    this.declare("init", isPage ? [...statements, ...bridged(["Main(main)"])] : statements);
    return this.writer;
  }

  /** Adds a function, and gives its call. */
  private declare(name: string, statements: readonly string[]): string {
    this.writer.add(`func ${name}() {`, ...statements.map((statement) => `\t${statement}`), "}", "");
    return `${name}()`;
  }

  private statements(entities: readonly Entity[], mocked: readonly Signature[]): string[] {
    const { writer } = this;
    const { bindings, isStandard, imports } = this.options;
    const data = bindings === "data";
    const surface = new Surface(isStandard, bindings);
    for (const entity of entities) surface.addEntity(entity);
    for (const signature of mocked) surface.addSignature(signature, "in");
    const calls = [
      data ? "Data()" : "Classic()",
      data && (surface.dynamic || surface.receivers.size > 0) && "Methods()",
      data && surface.takesAny && imports("time") && `Times(${writer.importName("time")}.Time{})`,
      imports("syscall/js") && `HostValues(${writer.importName("syscall/js")}.Value{})`,
      surface.context && contextCall(writer.importName("context")),
    ];
    return [
      ...bridged(calls.filter((call) => call !== false)),
      ...surface.implemented.flatMap((type) => this.adapter(type)),
      ...[...surface.receivers].flatMap((type) => this.describe(type)),
      ...bridged(entities.flatMap((entity) => this.exportCalls(entity))),
    ];
  }

  private adapter(type: Type): string[] {
    const known = this.adapters.find(([other]) => identical(other, type));
    if (known) return known[1];
    const calls = bridged(adapterCalls(this.writer, type, this.adapters.length));
    const statements = calls.length > 0 ? [this.declare(`goferryAdapt${this.adapters.length}`, calls)] : [];
    this.adapters.push([type, statements]);
    return statements;
  }

  /** Tells the bridge what only the source knows of a type's methods. */
  private describe(type: Named): string[] {
    let statements = this.described.get(type);
    if (!statements) {
      const owner = `${type.object.pkg?.path}.${type.object.name}`;
      const calls = exportedMethods(type, true).flatMap((method) => this.notes(`${owner}.${method.name}`, method));
      statements = calls.length > 0 ? [this.declare(`goferryDescribe${this.described.size}`, bridged(calls))] : [];
      this.described.set(type, statements);
    }
    return statements;
  }

  private notes(key: string, func: Func, receiver: { name: string }[] = []): string[] {
    const marked = this.options.bindings === "data" && this.options.sources.isMarkedAsync(func);
    return [...paramsCall(key, [...receiver, ...func.type.params]), ...(marked ? [`Async("${key}")`] : [])];
  }

  private structCalls(struct: Named, name: string): string[] {
    const methods = (this.options.bindings === "data" ? valueMethods(struct) : []).flatMap((method) => [
      ...this.notes(`${name}.${method.name}`, method, [{ name: "receiver" }]),
      `Method("${name}", "${method.name}", ${name}.${method.name})`,
    ]);
    return [`Struct("${name}", (*${name})(nil))`, ...methods];
  }

  private exportCalls(entity: Entity): string[] {
    const { name } = entity;
    if (entity.kind === "var") return [`Var("${name}", &${name})`];
    if (entity.kind === "const") {
      const conversion = constantConversion(entity);
      return conversion === undefined ? [] : [`Const("${name}", ${conversion}(${name}))`];
    }
    if (entity.kind !== "func") {
      const struct = constructible(entity);
      return struct ? this.structCalls(struct, name) : [];
    }
    if (!callableSignature(entity))
      return [`Refuse("${name}", "is generic with constraints; call it from a Go function that is not")`];
    const typeArgs = entity.type.typeParams.map(() => "interface{}").join(", ");
    return [...this.notes(name, entity), `Func("${name}", ${name}${typeArgs && `[${typeArgs}]`})`];
  }
}

function bridged(calls: readonly string[]): string[] {
  return calls.map((call) => `goferryBridge.${call}`);
}
