import { type Entity, type Type, typeString, underlying } from "../checker/index.js";
import { isDeclared } from "./shapes.js";
import type { Sources } from "./sources.js";
import { exportedMethods } from "./surface.js";

/** The call that makes a scalar's codec, from the names that the bridge's `direct.ts` exports. */
function codecCall(type: Type, prefix: string): string | undefined {
  const under = underlying(type);
  const converts = exportedMethods(type, true).some(({ name }) => /^(?:Unm|M)arshal(?:JSON|Text)$/.test(name));
  if (under.kind !== "basic" || converts || isDeclared(type, "encoding/json.Number")) return undefined;
  const name = JSON.stringify(type.kind === "basic" ? type.basic : typeString(type, (pkg) => pkg.name));
  if (/^(?:string|float32|float64|uint64)$/.test(under.basic)) return `${prefix}${under.basic}(${name})`;
  if (under.basic === "bool") return `${prefix}boolean(${name})`;
  const integer = /^(u?)int(\d*)(?:ptr)?$/.exec(under.basic);
  return integer ? `${prefix}integer(${name}, ${integer[2] || 64}, ${integer[1] === ""})` : undefined;
}

/** If a function takes and gives only scalars, and returns at once: the last three arguments of the bridge's `direct`. */
export function directArguments(entity: Entity, sources: Sources, prefix: string): string | undefined {
  if (entity.kind !== "func" || entity.type.typeParams.length > 0 || sources.isMarkedAsync(entity)) return undefined;
  const { params, results } = entity.type;
  const codecs = [params, results].map((list) => list.map(({ type }) => codecCall(type, prefix)));
  if (codecs.flat().includes(undefined)) return undefined;
  const names = JSON.stringify(params.map(({ name }) => (name === "_" ? "" : name)));
  return [names, ...codecs.map((list) => `[${list.join(", ")}]`)].join(", ");
}
