import type * as ast from "../../parser/ast.js";
import { stringValue } from "../../parser/literals.js";
import { quote, textOf } from "../constant-text.js";
import { isExported } from "../entities.js";
import type { Env } from "../env.js";
import type { Package, PackageName } from "../objects.js";
import { unsafePackage } from "../universe.js";

export interface Import {
  readonly env: Env;
  readonly spec: ast.ImportSpec;
  readonly entity: PackageName;
}

/** Brings an import into the scope of its file. */
export function declareImport(env: Env, spec: ast.ImportSpec): Import | undefined {
  if (spec.path.literal !== "string") return undefined;
  const path = textOf(stringValue(spec.path.text));
  const illegal = /[!"#$%&'()*,:;<=>?[\\\]^`{|}\uFFFD\p{Z}\p{C}]/u.exec(path)?.[0];
  if (path === "") return env.error(spec.path, "invalid import path (empty string)");
  if (illegal) return env.error(spec.path, `invalid import path (invalid character ${characterName(illegal)})`);
  const imported = resolveImport(env, spec, path);
  const name = spec.name?.name ?? imported.name;
  const entity: PackageName = { kind: "packageName", name, pos: spec.pos, pkg: env.pkg, imported };
  if (name === "init") return env.error(spec, "cannot import package as init - init must be a func");
  if (spec.name) env.info.defs.set(spec.name, entity);
  if (name === ".") {
    env.file.incomplete ||= env.checker.failedImports.has(imported);
    for (const exported of imported.names().filter(isExported)) {
      const member = imported.lookup(exported)!;
      if (env.scope.own(exported)) env.error(spec, `${exported} redeclared in this block`);
      else env.scope.insert(exported, member);
      env.file.dotImports.set(member, entity);
    }
  } else if (name !== "_") {
    const other = env.scope.own(name);
    if (other)
      env.error(spec, `${name} redeclared in this block${env.checker.note(other.pos, `other declaration of ${name}`)}`);
    else env.scope.insert(name, entity);
  }
  return { env, spec, entity };
}

function characterName(character: string): string {
  const code = "U+" + character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  return /\p{C}/u.test(character) ? code : `${code} '${character}'`;
}

function resolveImport(env: Env, spec: ast.ImportSpec, path: string): Package {
  if (path === "unsafe") return unsafePackage;
  const result = path === "C" ? 'goferry does not support cgo: import "C"' : env.checker.input.importPackage(path);
  if (typeof result !== "string") return result;
  const name = path.replace(/\/(v\d+)?$/, "").replace(/.*\//, "");
  const standIn: Package = { path, name, lookup: () => undefined, names: () => [] };
  env.checker.failedImports.add(standIn);
  const lacked = /^goferry lacks (.*)/.exec(result)?.[1];
  // A blank import is there for its effects, and what a dot import declares is unknown.
  const isNamed = spec.name?.name !== "_" && spec.name?.name !== ".";
  if (lacked && isNamed && env.checker.input.dependency) env.checker.lackedImports.set(standIn, lacked);
  else env.error(spec.path, result);
  return standIn;
}

/** No name may be declared in both the file and the package block. */
export function checkImportClashes(file: Env): void {
  for (const name of file.scope.names()) {
    const [declared, imported] = [file.checker.scope.own(name), file.scope.own(name)];
    if (!declared || !imported) continue;
    const through = file.file.dotImports.get(imported) ?? imported;
    if (through.kind !== "packageName") continue;
    const how = `${through === imported ? "import" : "dot-import"} of package ${through.imported.name} ("${through.imported.path}")`;
    file.error(
      declared.pos,
      `${name} already declared through ${how}${file.checker.note(through.pos, `other declaration of ${name}`)}`,
    );
  }
}

export function reportIfUnused({ env, spec, entity }: Import): void {
  const { name, imported } = entity;
  if (name === "_" || env.checker.used.has(entity) || env.checker.failedImports.has(imported)) return;
  const renamed = name !== "." && name !== imported.path.replace(/.*\//, "");
  env.error(spec, `${quote(stringValue(spec.path.text))} imported${renamed ? ` as ${name}` : ""} and not used`);
}
