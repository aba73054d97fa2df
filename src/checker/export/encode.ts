import { anyType, comparableInterface } from "../basics.js";
import type { Constant } from "../constant.js";
import type {
  ConstantData,
  EntityData,
  MethodData,
  PackageData,
  SignatureData,
  TypeData,
  TypeParamData,
  VarData,
} from "./export-data.js";
import type { Entity, Func, Package, Var } from "../objects.js";
import type { Signature, Type, TypeParam } from "../types.js";

/** Takes a package that was checked without errors. */
export function encodePackage(pkg: Package): PackageData {
  const encoder = new Encoder(pkg);
  const names = pkg.names();
  return { path: pkg.path, name: pkg.name, names, entities: names.map((name) => encoder.entity(pkg.lookup(name))) };
}

function encodeConstant(c: Constant): ConstantData {
  switch (c.kind) {
    case "int":
      return ["int", String(c.value)];
    case "float":
      return ["float", String(c.value.num), String(c.value.den), c.value.exp];
    case "complex":
      return ["complex", encodeConstant(c.re), encodeConstant(c.im)];
    case "unknown":
      throw new TypeError("cannot encode a package that has errors");
    default:
      return c.value;
  }
}

class Encoder {
  constructor(private readonly pkg: Package) {}

  entity(entity: Entity | undefined): EntityData {
    switch (entity?.kind) {
      case "const":
        return ["const", this.type(entity.type), encodeConstant(entity.value)];
      case "var":
        return ["var", this.type(entity.type)];
      case "func":
        return ["func", this.typeParams(entity.type.typeParams), this.signature(entity.type)];
      case "typeName": {
        const { type } = entity;
        if (entity.alias || type.kind !== "named")
          return ["alias", this.typeParams(entity.aliasParams), this.type(type)];
        return [
          "type",
          this.typeParams(type.typeParams),
          this.type(type.underlying),
          type.methods.map((m) => this.method(m)),
        ];
      }
      default:
        throw new TypeError(`a ${entity?.kind} cannot be declared at package level`);
    }
  }

  private method({ name, type }: Func): MethodData {
    const typeParams = type.receiverTypeParams.map((param) => param.object.name);
    return [name, typeParams, this.variable(type.receiver!), this.signature(type)];
  }

  private typeParams(params: readonly TypeParam[]): TypeParamData[] {
    return params.map((param) => [param.object.name, this.type(param.constraint)]);
  }

  private variable({ name, type }: Var): VarData {
    return [name, this.type(type)];
  }

  private signature({ params, results, variadic }: Signature): SignatureData {
    return [params.map((param) => this.variable(param)), results.map((result) => this.variable(result)), variadic];
  }

  private path(pkg: Package | undefined): string {
    return !pkg || pkg === this.pkg ? "" : pkg.path;
  }

  private type(type: Type): TypeData {
    switch (type.kind) {
      case "basic":
        return type.name;
      case "typeParam":
        return type.index;
      case "named":
        if (!type.object.pkg) return type.object.name;
        return ["named", this.path(type.object.pkg), type.object.name, type.typeArgs.map((arg) => this.type(arg))];
      case "slice":
      case "pointer":
        return [type.kind, this.type(type.elem)];
      case "array":
        return ["array", this.type(type.elem), type.length];
      case "chan":
        return ["chan", this.type(type.elem), type.direction];
      case "map":
        return ["map", this.type(type.key), this.type(type.elem)];
      case "struct":
        return [
          "struct",
          type.fields.map((f, i) => [f.name, this.type(f.type), f.embedded, type.tags[i], this.path(f.pkg)]),
        ];
      case "signature":
        return ["func", this.signature(type)];
      case "interface": {
        if (type === anyType) return "any";
        if (type === comparableInterface) return ["interface", [], ["comparable"], false];
        const methods = type.methods.map((m) => [m.name, this.signature(m.type), this.path(m.pkg)] as const);
        return ["interface", methods, type.embedded.map((element) => this.type(element)), !!type.implicit];
      }
      case "union":
        return ["union", type.terms.map((term) => [term.tilde, this.type(term.type)])];
      case "tuple":
        throw new TypeError("no declaration has a tuple type");
    }
  }
}
