import {
  type Const,
  type Entity,
  isExported,
  type Package,
  type Signature,
  type Type,
  typeSet,
  underlying,
} from "../checker/index.js";
import { constantToNumber } from "../checker/index.js";
import { GoWriter } from "./go-writer.js";
import { callableSignature, constructible, exportedEntities, type Surface } from "./surface.js";

/** The type to give an untyped constant: "" for its default, and nothing if no type can hold it. */
export function constantConversion({ type, value }: Const): string | undefined {
  if (type.kind !== "basic" || !type.basic.startsWith("untyped") || (value.kind !== "int" && value.kind !== "float"))
    return "";
  if (value.kind === "int" && BigInt.asIntN(type.basic === "untyped rune" ? 32 : 64, value.value) === value.value)
    return "";
  if (value.kind === "int" && BigInt.asUintN(64, value.value) === value.value) return "uint64";
  return Number.isFinite(constantToNumber(value)) ? "float64" : undefined;
}

function paramsCall(label: string, { params }: Signature): string[] {
  const names = params.map(({ name }) => JSON.stringify(name === "_" ? "" : name));
  return names.length > 0 ? [`Params("${label}", ${names.join(", ")})`] : [];
}

function exportCalls(entity: Entity): string[] {
  const { name } = entity;
  if (entity.kind === "var") return [`Var("${name}", &${name})`];
  if (entity.kind === "const") {
    const conversion = constantConversion(entity);
    return conversion === undefined ? [] : [`Const("${name}", ${conversion}(${name}))`];
  }
  if (entity.kind !== "func") return constructible(entity) ? [`Struct("${name}", (*${name})(nil))`] : [];
  if (!callableSignature(entity))
    return [`Refuse("${name}", "is generic with constraints; call it from a Go function that is not")`];
  const typeArgs = entity.type.typeParams.map(() => "interface{}").join(", ");
  return [...paramsCall(name, entity.type), `Func("${name}", ${name}${typeArgs && `[${typeArgs}]`})`];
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

/**
 * Writes the file that is added to a package to hand its exports to JavaScript. Because the adapters for callbacks are
 * ordinary Go, the analysis sees exactly which functions they can make wait.
 */
export function writeGlue(pkg: Package, surface: Surface): GoWriter {
  const writer = new GoWriter(pkg);
  const methodParams = [...surface.receivers].flatMap(({ object, methods }) =>
    methods
      .filter(({ name }) => isExported(name))
      .flatMap(({ name, type }) => paramsCall(`${object.pkg?.name}.${object.name}.${name}`, type)),
  );
  const calls = [
    ...(surface.context ? [contextCall(writer.importName("context"))] : []),
    ...surface.implemented.flatMap((type, index) => adapterCalls(writer, type, index)),
    ...methodParams,
    ...exportedEntities(pkg).flatMap(exportCalls),
  ];
  writer.add("func init() {", "\t_ = goferryBridge.Func", ...calls.map((call) => `\tgoferryBridge.${call}`), "}");
  return writer;
}
