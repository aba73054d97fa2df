import { constantString } from "./constant-text.js";
import type { Entity, Func } from "./objects.js";
import { type Qualifier, typeString } from "./type-system/type-string.js";

function funcString({ type }: Func, name: string, qualifier: Qualifier): string {
  const receiver = type.receiver ? `(${typeString(type.receiver.type, qualifier)}) ` : "";
  return `func ${receiver}${name}${typeString(type, qualifier).slice("func".length)}`;
}

/** Writes what an identifier denotes, in the manner of its declaration. */
export function entityString(entity: Entity, qualifier: Qualifier): string {
  const prefix = entity.pkg && qualifier(entity.pkg);
  const isMember = entity.kind === "var" ? entity.role !== "package" : entity.pkg?.lookup(entity.name) !== entity;
  const name = prefix && !isMember ? `${prefix}.${entity.name}` : entity.name;
  switch (entity.kind) {
    case "var":
      return `${entity.role === "field" ? "field" : "var"} ${name} ${typeString(entity.type, qualifier)}`;
    case "const":
      return `const ${name} ${typeString(entity.type, qualifier)} = ${constantString(entity.value)}`;
    case "func":
      return funcString(entity, name, qualifier);
    case "typeName": {
      const { type } = entity;
      const text = typeString(type, qualifier);
      if (entity.alias && text !== name) return `type ${name} = ${text}`;
      if (type.kind === "typeParam") return `type parameter ${name} ${typeString(type.constraint, qualifier)}`;
      if (type.kind !== "named") return `type ${name}`;
      // The fields of another package's struct are mostly private, and can run to pages.
      const opaque = prefix && type.underlying.kind === "struct";
      return `type ${text} ${opaque ? "struct{…}" : typeString(type.underlying, qualifier)}`;
    }
    case "packageName":
      return `package ${entity.name} ("${entity.imported.path}")`;
    case "label":
      return `label ${name}`;
    case "builtin":
      return `built-in ${name}`;
    case "nil":
      return "nil";
  }
}
