import { noPos } from "../parser/source.js";
import { anyType, basicTypes, byteType, comparableInterface, isUntyped, runeType, signatureOf } from "./basics.js";
import { boolConstant, intConstant } from "./constant.js";
import { ConstEntity, FuncEntity, TypeNameEntity, VarEntity } from "./entities.js";
import { defineType } from "./type-system/named.js";
import type { Entity, Package } from "./objects.js";
import { Scope } from "./scope.js";
import type { Named, Type } from "./types.js";

function predeclaredType(name: string, underlying: Type): Named {
  const named = defineType(name, noPos, undefined);
  named.underlyingSource = underlying;
  return named;
}

const errorResult = new VarEntity("result", "", noPos, undefined, basicTypes.string);
const errorMethod = new FuncEntity("Error", noPos, undefined, signatureOf([], [errorResult]));

export const errorType = predeclaredType("error", { kind: "interface", methods: [errorMethod], embedded: [] });
export const comparableType = predeclaredType("comparable", comparableInterface);
export const iota = new ConstEntity("iota", noPos, undefined, {
  type: basicTypes["untyped int"],
  value: intConstant(0),
});

const builtinNames =
  "append cap clear close complex copy delete imag len make max min new panic print println real recover";
const unsafeNames = "Add Alignof Offsetof Sizeof Slice SliceData String StringData";

function builtins(names: string, pkg: Package | undefined): Entity[] {
  return names.split(" ").map((name) => ({ kind: "builtin", name, pos: noPos, pkg }));
}

function scopeOf(entities: readonly Entity[]): Scope {
  const scope = new Scope(undefined);
  for (const entity of entities) scope.insert(entity.name, entity);
  return scope;
}

export const universe = scopeOf([
  ...[...Object.values(basicTypes), byteType, runeType]
    .filter((type) => !isUntyped(type) && type.basic !== "invalid" && type.basic !== "unsafe.Pointer")
    .map((type) => new TypeNameEntity(type.name, noPos, undefined, type)),
  Object.assign(new TypeNameEntity("any", noPos, undefined, anyType), { alias: true }),
  errorType.object,
  comparableType.object,
  ...[true, false].map(
    (value) =>
      new ConstEntity(`${value}`, noPos, undefined, { type: basicTypes["untyped bool"], value: boolConstant(value) }),
  ),
  iota,
  { kind: "nil", name: "nil", pos: noPos, pkg: undefined },
  ...builtins(builtinNames, undefined),
]);

export const unsafePackage: Package = {
  path: "unsafe",
  name: "unsafe",
  lookup: (name) => unsafeScope.own(name),
  names: () => unsafeScope.names(),
};

const unsafeScope: Scope = scopeOf([
  new TypeNameEntity("Pointer", noPos, unsafePackage, basicTypes["unsafe.Pointer"]),
  ...builtins(unsafeNames, unsafePackage),
]);
