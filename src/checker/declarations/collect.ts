import type * as ast from "../../parser/ast.js";
import { invalidType, signatureOf, underlying } from "../basics.js";
import { guardCycle } from "./cycles.js";
import {
  completeType,
  constantSources,
  createType,
  evaluateConstant,
  initializeVariables,
  invalidConstant,
} from "./declarations.js";
import { checkDirectives, declaresVersion } from "./directives.js";
import { ConstEntity, force, FuncEntity, VarEntity } from "../entities.js";
import { Env, type Checker, type Declaration } from "../env.js";
import { checkBody } from "../expressions/functions.js";
import { declareImport, type Import } from "./imports.js";
import { memberIndex } from "../type-system/members.js";
import { NamedType } from "../type-system/named.js";
import type { Entity, Func } from "../objects.js";
import type { Header } from "./resolution-order.js";
import { Scope } from "../scope.js";
import { receiverBase, resolveSignature } from "./signatures.js";
import { checkFrameLater } from "./size-limits.js";
import { resolveValueType } from "./type-expressions.js";
import type { Signature, Type } from "../types.js";

/** Makes an entity for each package-level declaration, and lists the work that checking them takes. */
export class Collector {
  readonly files: Env[] = [];
  readonly imports: Import[] = [];
  readonly headers: Header[] = [];
  readonly bodies: (() => void)[] = [];
  /** Several variables may share one type expression. */
  private readonly variableTypes = new Map<ast.Expr, Type>();
  private readonly methods: { env: Env; decl: ast.FuncDecl; receiver: ast.Expr; entity: Func }[] = [];

  constructor(private readonly checker: Checker) {}

  addFile(file: ast.File): void {
    const { checker } = this;
    const context = {
      version: checker.input.languageVersion(file),
      declaresVersion: declaresVersion(file),
      dotImports: new Map(),
      incomplete: false,
    };
    const env = new Env(checker, context, new Scope(checker.scope));
    this.files.push(env);
    checkDirectives(env, file);
    const { packageName } = file;
    if (packageName.name === "_") env.error(packageName, "invalid package name _");
    if (packageName.name !== checker.pkg.name)
      env.error(packageName, `package ${packageName.name}; expected package ${checker.pkg.name}`);
    this.imports.push(...file.imports.flatMap((spec) => declareImport(env, spec) ?? []));
    for (const decl of file.decls) {
      if (decl.kind === "FuncDecl") this.addFunction(env, decl);
      else if (decl.keyword === "const") this.addConstants(env, decl);
      else for (const spec of decl.specs) this.addSpec(env, spec);
    }
  }

  private declare(file: Env, name: ast.Ident, entity: Entity): void {
    if (entity.kind !== "func" && (name.name === "init" || (name.name === "main" && file.pkg.name === "main"))) {
      return file.error(name, `cannot declare ${name.name} - must be func`);
    }
    new Env(this.checker, file.file, this.checker.scope).declare(name, entity);
  }

  /** Gives the environment in which references count as those of the entities. */
  private track(file: Env, entities: readonly Entity[], initializer?: ast.Expr): Env {
    const declaration: Declaration = { entities, initializer, references: new Set() };
    for (const entity of entities) this.checker.declarations.set(entity, declaration);
    return file.with({ declaration });
  }

  private addConstants(file: Env, decl: ast.GenDecl): void {
    for (const source of constantSources(file, decl).flat()) {
      const entity: ConstEntity = new ConstEntity(source.name.name, source.name.pos, file.pkg, () =>
        guardCycle(env, entity, () => evaluateConstant(env, source), invalidConstant),
      );
      const env = this.track(file, [entity]);
      this.declare(file, source.name, entity);
      this.headers.push({
        names: [source.name],
        syntax: [source.type, source.value],
        isType: false,
        check: () => force(entity),
      });
    }
  }

  private addSpec(file: Env, spec: ast.GenDecl["specs"][number]): void {
    if (spec.kind === "TypeSpec") {
      const entity = createType(file, spec);
      this.declare(file, spec.name, entity);
      this.headers.push({ names: [spec.name], syntax: [spec], isType: true, check: () => completeType(file, entity) });
    } else if (spec.kind === "ValueSpec") {
      const { names, type, values } = spec;

      if (names.length !== values.length) this.addVariables(file, names, type, values);
      else names.forEach((name, i) => this.addVariables(file, [name], type, [values[i]]));
    }
  }

  /** Variables that are initialised together. */
  private addVariables(
    file: Env,
    names: readonly ast.Ident[],
    typeExpr: ast.Expr | undefined,
    values: readonly ast.Expr[],
  ): void {
    const declaredType = (): Type | undefined => {
      if (typeExpr && !this.variableTypes.has(typeExpr))
        this.variableTypes.set(typeExpr, resolveValueType(env, typeExpr));
      return typeExpr && this.variableTypes.get(typeExpr);
    };
    let received: (Type | undefined)[] | undefined;
    const initialize = (): (Type | undefined)[] =>
      (received ??= values.length > 0 ? initializeVariables(env, names, declaredType(), values) : []);
    const entities: VarEntity[] = names.map((name, i) => {
      const resolve = (): Type => declaredType() ?? initialize()[i] ?? invalidType;
      return new VarEntity("package", name.name, name.pos, file.pkg, () =>
        guardCycle(env, entities[0], resolve, invalidType),
      );
    });
    const env = this.track(file, entities, values[0]);
    names.forEach((name, i) => this.declare(file, name, entities[i]));
    const check = (): void => {
      entities.forEach(force);
      initialize();
    };
    this.headers.push({ names, syntax: [typeExpr, ...values], isType: false, check });
  }

  private addFunction(file: Env, decl: ast.FuncDecl): void {
    const { name, body } = decl;
    const resolve = (): Signature => resolveSignature(env, decl.type, decl);
    const entity: FuncEntity = new FuncEntity(name.name, name.pos, file.pkg, () =>
      guardCycle(env, entity, resolve, signatureOf([], [])),
    );
    const env = this.track(file, [entity]).block();
    file.info.defs.set(name, entity);
    if (decl.receiver) this.methods.push({ env: file, decl, receiver: receiverBase(decl.receiver.type), entity });
    else if (name.name !== "init") this.declare(file, name, entity);
    checkFunctionForm(file, decl);
    const check = (): void => void file.info.signatures.set(decl, entity.type);
    this.headers.push({ names: decl.receiver ? [] : [name], syntax: [decl], isType: false, check });
    if (!body) return;
    this.bodies.push(() => {
      checkBody(env, entity.type, body);
      checkFrameLater(env, name, entity.type);
    });
  }

  /** Gives each defined type its methods, once all names are known and before any signature is resolved. */
  attachMethods(): void {
    const seen = new Map<NamedType, Map<string, Func>>();
    for (const { env, decl, receiver, entity } of this.methods) {
      const base = this.baseType(receiver.kind === "Index" ? receiver.x : receiver);
      const { name } = entity;
      if (!base || name === "_") continue;
      const known = seen.get(base) ?? new Map<string, Func>();
      seen.set(base, known);
      const other = known.get(name);
      if (other) {
        env.error(decl.name, `method ${base.object.name}.${name} already declared at ${this.checker.where(other.pos)}`);
        continue;
      }
      known.set(name, entity);
      base.methods.push(entity);
      env.later(() => {
        const struct = underlying(base);
        const field = struct.kind === "struct" ? struct.fields[memberIndex(struct.fields, name, env.pkg)] : undefined;
        if (field)
          env.error(
            decl.name,
            `field and method with the same name ${name}${this.checker.note(field.pos, `other declaration of ${name}`)}`,
          );
      });
    }
  }

  private baseType(expr: ast.Expr): NamedType | undefined {
    const entity = expr.kind === "Ident" ? this.checker.scope.lookup(expr.name) : undefined;
    if (entity?.kind !== "typeName") return undefined;
    const type = entity.type.kind === "pointer" ? entity.type.elem : entity.type;
    return type instanceof NamedType && type.object.pkg === this.checker.pkg && type.origin === type ? type : undefined;
  }
}

function checkFunctionForm(env: Env, { name, receiver, typeParams, type, body }: ast.FuncDecl): void {
  const special = !receiver && (name.name === "init" || (name.name === "main" && env.pkg.name === "main"));
  if (special && typeParams.length > 0) env.error(typeParams[0], `func ${name.name} must have no type parameters`);
  if (special && type.params.length + type.results.length > 0) {
    env.error(name, `func ${name.name} must have no arguments and no return values`);
  }
  if (body) return;
  if (special && name.name === "init") env.error(name, "func init must have a body");
  else if (typeParams.length > 0 && !env.checker.input.standard)
    env.error(name, "generic function is missing function body");
  else if (name.name !== "_") env.later(() => requireBody(env.checker, name, receiver !== undefined));
}

/** Assembly or `//go:linkname` may supply a body. */
function requireBody({ input, linkNames, bodyless }: Checker, name: ast.Ident, isMethod: boolean): void {
  if (input.standard || input.dependency || input.hasAssembly || (!isMethod && linkNames.has(name.name))) return;
  bodyless.push({ pos: name.pos, end: name.end, message: "missing function body" });
}
