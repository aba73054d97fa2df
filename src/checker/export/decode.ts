import { noPos } from "../../parser/source.js";
import { basicTypes, signatureOf } from "../basics.js";
import type { Constant } from "../constant.js";
import { ConstEntity, FuncEntity, TypeNameEntity, VarEntity } from "../entities.js";
import type {
  ConstantData,
  EntityData,
  FieldData,
  MethodData,
  PackageData,
  SignatureData,
  TypeData,
  TypeParamData,
  VarData,
} from "./export-data.js";
import { defineType, TypeParameter } from "../type-system/named.js";
import type { Entity, Func, Package, Var } from "../objects.js";
import { instantiate, substitute } from "../substitute.js";
import type { BasicKind, Named, Signature, Type, TypeParam } from "../types.js";
import { universe } from "../universe.js";

/** Nothing is decoded, and no other package is resolved, until something looks at it. */
export function decodePackage(data: PackageData, resolve: (path: string) => Package): Package {
  const decoded = new Map<string, Entity>();
  const pkg: Package = {
    path: data.path,
    name: data.name,
    names: () => data.names,
    lookup(name) {
      if (!decoded.has(name)) {
        const index = data.names.indexOf(name);
        if (index >= 0) decoded.set(name, new Decoder(pkg, resolve).entity(name, data.entities[index]));
      }
      return decoded.get(name);
    },
  };
  return pkg;
}

function decodeConstant(data: ConstantData): Constant {
  if (typeof data === "boolean") return { kind: "bool", value: data };
  if (typeof data === "string") return { kind: "string", value: data };
  if (data[0] === "int") return { kind: "int", value: BigInt(data[1]) };
  if (data[0] === "float")
    return { kind: "float", value: { num: BigInt(data[1]), den: BigInt(data[2]), exp: data[3] } };
  return { kind: "complex", re: decodeConstant(data[1]), im: decodeConstant(data[2]) };
}

/** Decodes one declaration. */
class Decoder {
  private typeParams: readonly TypeParam[] = [];

  constructor(
    private readonly pkg: Package,
    private readonly resolve: (path: string) => Package,
  ) {}

  entity(name: string, data: EntityData): Entity {
    const { pkg } = this;
    if (data[0] === "const")
      return new ConstEntity(name, noPos, pkg, () => ({ type: this.type(data[1]), value: decodeConstant(data[2]) }));
    if (data[0] === "var") return this.variable("package", [name, data[1]]);
    const typeParams = this.declareTypeParams(data[1]);
    if (data[0] === "func") return new FuncEntity(name, noPos, pkg, () => ({ ...this.signature(data[2]), typeParams }));
    if (data[0] === "alias") {
      return Object.assign(new TypeNameEntity(name, noPos, pkg, () => this.type(data[2])), {
        alias: true,
        aliasParams: typeParams,
      });
    }
    const named = defineType(name, noPos, pkg);
    named.typeParams = typeParams;
    named.underlyingSource = (): Type => this.type(data[2]);
    named.methodSource = (): Func[] =>
      data[3].map(
        (method) => new FuncEntity(method[0], noPos, pkg, () => new Decoder(pkg, this.resolve).method(named, method)),
      );
    return named.object;
  }

  private declareTypeParams(data: readonly TypeParamData[]): readonly TypeParam[] {
    return (this.typeParams = data.map(([name, constraint], index) => {
      const param = new TypeParameter(name, noPos, this.pkg, index);
      param.constraintSource = (): Type => this.type(constraint);
      return param;
    }));
  }

  private method(base: Named, [, names, receiver, signature]: MethodData): Signature {
    this.typeParams = names.map((name, index) => {
      const param = new TypeParameter(name, noPos, this.pkg, index);
      param.constraintSource = (): Type =>
        substitute(base.typeParams[index].constraint, base.typeParams, this.typeParams);
      return param;
    });
    return {
      ...this.signature(signature),
      receiver: this.variable("receiver", receiver),
      receiverTypeParams: this.typeParams,
    };
  }

  private packageAt(path: string): Package {
    return path === "" ? this.pkg : this.resolve(path);
  }

  private variable(role: Var["role"], [name, type]: VarData, pkg = this.pkg): VarEntity {
    return new VarEntity(role, name, noPos, pkg, () => this.type(type));
  }

  private field([name, type, embedded, , path]: FieldData): Var {
    return Object.assign(this.variable("field", [name, type], this.packageAt(path)), { embedded });
  }

  private signature([params, results, variadic]: SignatureData): Signature {
    return signatureOf(
      params.map((param) => this.variable("param", param)),
      results.map((result) => this.variable("result", result)),
      variadic,
    );
  }

  private named(path: string, name: string, args: readonly TypeData[]): Type {
    const entity = this.packageAt(path).lookup(name);
    if (entity?.kind !== "typeName" || entity.type.kind !== "named") {
      throw new TypeError(`the export data of ${this.pkg.path} refers to the unknown type ${path}.${name}`);
    }
    return args.length === 0
      ? entity.type
      : instantiate(
          entity.type,
          args.map((arg) => this.type(arg)),
        );
  }

  private type(data: TypeData): Type {
    if (typeof data === "number") return this.typeParams[data];
    if (typeof data === "string") {
      const predeclared = universe.own(data);
      return predeclared?.kind === "typeName" ? predeclared.type : basicTypes[data as BasicKind];
    }
    switch (data[0]) {
      case "named":
        return this.named(data[1], data[2], data[3]);
      case "slice":
      case "pointer":
        return { kind: data[0], elem: this.type(data[1]) };
      case "array":
        return { kind: "array", length: data[2], elem: this.type(data[1]) };
      case "chan":
        return { kind: "chan", direction: data[2], elem: this.type(data[1]) };
      case "map":
        return { kind: "map", key: this.type(data[1]), elem: this.type(data[2]) };
      case "struct":
        return {
          kind: "struct",
          fields: data[1].map((field) => this.field(field)),
          tags: data[1].map((field) => field[3]),
        };
      case "func":
        return this.signature(data[1]);
      case "interface": {
        const methods = data[1].map(
          ([name, type, path]) => new FuncEntity(name, noPos, this.packageAt(path), () => this.signature(type)),
        );
        return {
          kind: "interface",
          methods,
          embedded: data[2].map((element) => this.type(element)),
          implicit: data[3],
        };
      }
      case "union":
        return { kind: "union", terms: data[1].map(([tilde, type]) => ({ tilde, type: this.type(type) })) };
    }
  }
}
