import { isExported, type Package, type Signature, type Type, typeSet, typeString } from "../checker/index.js";

export const bridgePath = "internal/bridge";

function components(type: Type): readonly Type[] {
  switch (type.kind) {
    case "named":
      return type.typeArgs;
    case "signature":
      return [...type.params, ...type.results].map((variable) => variable.type);
    case "struct":
      return type.fields.map((field) => field.type);
    case "interface":
      return typeSet(type).methods.map((method) => method.type);
    case "map":
      return [type.key, type.elem];
    default:
      return "elem" in type ? [type.elem] : [];
  }
}

/** Writes one generated Go file, and keeps track of what it must import. Its own names all start with `goferry`. */
export class GoWriter {
  /** From each import path to the name it goes by. */
  readonly imports = new Map([[bridgePath, "goferryBridge"]]);
  private readonly lines: string[] = [];

  constructor(private readonly own: Pick<Package, "name" | "path">) {}

  add(...lines: string[]): void {
    this.lines.push(...lines);
  }

  text(): string {
    const imports = [...this.imports].map(([path, name]) => `import ${name} ${JSON.stringify(path)}`);
    return [`package ${this.own.name}`, "", ...imports, "", ...this.lines, ""].join("\n");
  }

  importName(path: string): string {
    if (!this.imports.has(path)) this.imports.set(path, `goferry${this.imports.size}`);
    return this.imports.get(path) as string;
  }

  /** Whether this file can write the type, which it cannot if that needs another package's unexported name. */
  canName(type: Type): boolean {
    const declared =
      type.kind === "named"
        ? [type.object]
        : type.kind === "struct"
          ? type.fields
          : type.kind === "interface"
            ? typeSet(type).methods
            : [];
    const visible = declared.every(({ name, pkg }) => !pkg || pkg.path === this.own.path || isExported(name));
    const unsafe = type.kind === "basic" && type.basic === "unsafe.Pointer";
    return visible && !unsafe && components(type).every((component) => this.canName(component));
  }

  type(type: Type): string {
    return typeString(type, ({ path }) => (path === this.own.path ? "" : this.importName(path)));
  }

  /** The parameters, results and body of a function that passes its call on to JavaScript. */
  forwarder({ params, results, variadic }: Signature, object: string, method = ""): string {
    const declared = params.map(({ type }, index) =>
      variadic && index === params.length - 1 && type.kind === "slice"
        ? `goferryA${index} ...${this.type(type.elem)}`
        : `goferryA${index} ${this.type(type)}`,
    );
    const returned = results.map(({ type }, index) => `goferryR${index} ${this.type(type)}`);
    const pointers = (prefix: string, count: number): string =>
      `[]interface{}{${Array.from({ length: count }, (_, index) => `&${prefix}${index}`).join(", ")}}`;
    const call = ["String", "Error"].includes(method) && params.length === 0 ? "CallNow" : "Call";
    const args = [
      object,
      JSON.stringify(method),
      variadic,
      pointers("goferryA", params.length),
      pointers("goferryR", results.length),
    ];
    return `(${declared.join(", ")}) (${returned.join(", ")}) { goferryBridge.${call}(${args.join(", ")}); return }`;
  }
}
