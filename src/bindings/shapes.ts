// What data bindings make of a type. The bridge decides the same at run time, in `data.ts`.
import {
  findMember,
  type Func,
  isExported,
  type Signature,
  type Struct,
  type Type,
  typeString,
  underlying,
  type Var,
} from "../checker/index.js";
import { hidesState, type JsonMember, jsonMembers, type TypeView } from "../runtime/json-members.js";
import { fromUtf8 } from "../runtime/values/text.js";

const view: TypeView<Type> = {
  fields(type) {
    const struct = underlying(type);
    if (struct.kind !== "struct") return undefined;
    return struct.fields.map(({ name, embedded, type }, index) => ({
      name,
      exported: isExported(name),
      embedded,
      tag: fromUtf8(struct.tags[index]),
      type,
    }));
  },
  pointee: (type) => (type.kind === "pointer" ? type.elem : undefined),
};

export interface Member extends JsonMember<Type> {
  readonly field: Var;
}

export function membersOf(struct: Type): Member[] {
  const fieldOf = (type: Type, index: number): Var => (underlying(view.pointee(type) ?? type) as Struct).fields[index];
  return jsonMembers(view, struct).map((member) => {
    const [first, ...rest] = member.path;
    return { ...member, field: rest.reduce((field, index) => fieldOf(field.type, index), fieldOf(struct, first)) };
  });
}

/** Whether a type is the one that is declared as, say, `encoding/json.Number`. */
export function isDeclared(type: Type, name: string): boolean {
  return type.kind === "named" && `${type.object.pkg?.path}.${type.object.name}` === name;
}

export function isContext(type: Type): boolean {
  return isDeclared(type, "context.Context");
}

export function takesContext({ params }: Signature): boolean {
  return params.some(({ type }) => isContext(type));
}

/** Whether the values of a type are JavaScript's own. */
export function isHostValue(type: Type): boolean {
  return isDeclared(type, "syscall/js.Value") || isDeclared(type, "syscall/js.Func");
}

export function marshalMethod(type: Type, format: "JSON" | "Text"): Func | undefined {
  const { kind } = underlying(type);
  const member =
    kind === "interface" || kind === "pointer" ? undefined : findMember(type, `Marshal${format}`, undefined);
  if (typeof member !== "object" || member.entity.kind !== "func") return undefined;
  const { params, results } = member.entity.type;
  const returned = results.map(({ type }) => typeString(type, ({ path }) => path)).join();
  return params.length === 0 && /^\[\](?:byte|uint8),error$/.test(returned) ? member.entity : undefined;
}

export function marshalsItself(type: Type): boolean {
  return (marshalMethod(type, "JSON") ?? marshalMethod(type, "Text")) !== undefined;
}

/** Whether a pointer to this type is a handle. */
export function hasHandles(type: Type): boolean {
  return hidesState(view, type) && !marshalsItself(type) && !isHostValue(type);
}

/** Whether even a value of this type stays an object with methods, since it has nothing to show. */
export function isOpaque(type: Type): boolean {
  return hasHandles(type) && membersOf(type).length === 0;
}
