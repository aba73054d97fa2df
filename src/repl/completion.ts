import { allMembers, findMember, isExported, typeString } from "../checker/index.js";
import type { Entity } from "../checker/objects.js";
import type { Type } from "../checker/types.js";
import { universe } from "../checker/universe.js";
import { basename } from "../loader/paths.js";
import type { Entries } from "./entries.js";

const keywords =
  "break case chan const continue default defer else fallthrough for func go goto if import interface map range return select struct switch type var";

/** The operand that ends the text: names, selectors, calls and indices. */
function lastOperand(text: string): string {
  let start = text.length;
  for (let depth = 0; start > 0; start--) {
    const character = text[start - 1];
    if (/[)\]}]/.test(character)) depth++;
    else if (/[([{]/.test(character) ? --depth < 0 : depth === 0 && !/[\p{L}\p{N}_.]/u.test(character)) break;
  }
  return text.slice(start);
}

const packageName = (path: string): string => basename(path.replace(/\/v\d+$/, ""));

function membersOf(entries: Entries, operand: string): string[] {
  const { compiler } = entries.packages;
  const known = entries.names.get(operand);
  if (known?.kind === "packageName") return known.imported.names().filter(isExported);
  const paths = known ? [] : compiler.library.publicPaths().filter((path) => packageName(path) === operand);
  if (paths.length > 0) return paths.flatMap((path) => compiler.standardPackage(path).names().filter(isExported));
  const type =
    known?.kind === "typeName"
      ? known.type
      : entries
          .inspect(`var v = ${operand}`)
          .bindings.flatMap(({ entity }) => (entity.kind === "var" ? [entity.type] : []))[0];
  const names = type ? allMembers(type).map(({ name }) => name) : [];
  return names.filter((name) => typeof findMember(type, name, entries.pkg) === "object");
}

/** The words that could replace the last one of `line`, and that word. It runs nothing. */
export function complete(entries: Entries, line: string): [candidates: string[], word: string] {
  const paths = entries.packages.compiler.library.publicPaths();
  const path = /^\s*import\s+(?:\S+\s+)?"([^"]*)$/.exec(line)?.[1];
  const word = path ?? /[\p{L}\p{N}_]*$/u.exec(line)![0];
  const before = line.slice(0, line.length - word.length);
  let names: string[];
  if (path !== undefined) names = paths;
  else if (before.endsWith(".")) names = membersOf(entries, lastOperand(before.slice(0, -1)));
  else names = [...entries.names.keys(), ...universe.names(), ...keywords.split(" "), ...paths.map(packageName)];
  return [[...new Set(names.filter((name) => name.startsWith(word)))].sort(), word];
}

/** A name that entries have declared, as one line of Go. */
export function describe(entries: Entries, name: string, entity: Entity): string {
  if (entity.kind === "packageName")
    return `import ${name === entity.imported.name ? "" : name + " "}"${entity.imported.path}"`;
  if (!("type" in entity)) return name;
  const text = (type: Type): string => typeString(type, (pkg) => (pkg === entries.pkg ? "" : pkg.name));
  const { kind, type } = entity;
  if (kind === "func") return text(type).replace("func", `func ${name}`);
  if (kind !== "typeName") return `${kind} ${name} ${text(type)}`;
  if (entity.alias || type.kind !== "named") return `type ${name} = ${text(type)}`;
  const params = type.typeParams.map((param) => `${param.object.name} ${text(param.constraint)}`).join(", ");
  return `type ${name}${params && `[${params}]`} ${text(type.underlying)}`;
}
