import { receiverBase } from "../analysis/shapes.js";
import type { Func } from "../checker/objects.js";
import type { TypeParam } from "../checker/types.js";
import { reservedTypes, reservedValues } from "../ir/symbols.js";
import type { Local } from "../ir/tree.js";
import { memberName } from "../runtime/values/names.js";

/** The runtime's types that a file may import by name, which no type parameter may hide. */
const runtimeTypes = /^(Slice|Chan|Cell|Pointer|Type|Blocking|Complex|error|byte|rune|uintptr|(u?int|float)\d*)$/;

export const labelName = (name: string): string => (reservedValues.has(name) ? name + "$" : name);

export const methodName = (method: Func): string => memberName(method.name, 0);

/** A class has these properties of its own already. */
export const staticName = (method: Func): string =>
  methodName(method).replace(/^(name|length|arguments|caller)$/, "$&$$");

/** A type defined from another package's struct can have a method with the name of one of its unexported fields. */
export function ownMethodName(method: Func): string {
  const struct = receiverBase(method.origin.type)!.origin.underlying;
  const collides = struct.kind === "struct" && struct.fields.some((field) => field.name === method.name);
  return methodName(method) + (collides ? "$method" : "");
}

/**
 * Names the locals of one declaration. A name is kept unless it would hide another: JavaScript, unlike Go, hides an outer
 * name from the start of the block, and emitted code mentions package-level names that the source does not.
 */
export class LocalNames {
  readonly used = new Set<string>();
  /** Those whose names have been asked for since their declaration. */
  readonly mentioned = new Set<Local | TypeParam>();
  private readonly names = new Map<Local | TypeParam["object"], string>();
  private readonly descriptors = new Map<TypeParam["object"], string>();
  private readonly visible = new Set<string>();
  private readonly declared: string[] = [];
  private readonly suffixes = new Map<string, number>();

  /** `isReserved` says which names a temporary must leave to the source. */
  constructor(
    private readonly isTopLevel: (name: string) => boolean,
    private readonly isReserved: (name: string) => boolean,
  ) {}

  declare(local: Local): string {
    const name = local.role === "temporary" ? this.spare(local.name) : this.claim(local.name);
    this.names.set(local, name);
    return name;
  }

  declareType({ object }: TypeParam): string {
    const wanted = object.name || "_";
    const name = reservedTypes.has(wanted) || runtimeTypes.test(wanted) ? this.numbered(wanted) : this.claim(wanted);
    this.names.set(object, name);
    return name;
  }

  /** Takes a name for the rest of the block: this one if it is free. */
  claim(wanted: string): string {
    return this.isTaken(wanted) ? this.numbered(wanted) : this.take(wanted);
  }

  /** Takes a name like this one that the source has no use for. */
  spare(wanted: string): string {
    for (let count = 1; count < 10; count++) {
      const name = count === 1 ? wanted : wanted + count;
      if (!this.isTaken(name) && !this.isReserved(name)) return this.take(name);
    }
    return this.numbered(wanted);
  }

  /** A type parameter's descriptor usually has the parameter's own name. */
  bind(what: Local | TypeParam, name: string, descriptor?: string): void {
    this.names.set("object" in what ? what.object : what, name);
    if ("object" in what && descriptor) this.descriptors.set(what.object, descriptor);
  }

  descriptorOf(param: TypeParam): string {
    return this.descriptors.get(param.object) ?? this.of(param);
  }

  of(what: Local | TypeParam): string {
    this.mentioned.add(what);
    const key = "object" in what ? what.object : what;
    const name = this.names.get(key);
    if (name === undefined) throw new Error(`${key.name} is used before it is declared`);
    return name;
  }

  inBlock<T>(print: () => T): T {
    const mark = this.declared.length;
    const result = print();
    for (const name of this.declared.splice(mark)) this.visible.delete(name);
    return result;
  }

  /** A name that no Go identifier has. A bare `$` ends the names of descriptors, so it always has a number. */
  numbered(base: string): string {
    const suffix = (this.suffixes.get(base) ?? 0) + 1;
    this.suffixes.set(base, suffix);
    return `${base}$${suffix}`;
  }

  private isTaken(name: string): boolean {
    return this.visible.has(name) || reservedValues.has(name) || this.isTopLevel(name);
  }

  private take(name: string): string {
    this.visible.add(name);
    this.declared.push(name);
    this.used.add(name);
    return name;
  }
}
