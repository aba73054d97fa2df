import type { Entity } from "../checker/objects.js";

/** Words that JavaScript reserves and globals that emitted code uses. Go's own keywords cannot occur. */
const reservedValues = new Set(
  `arguments await catch class debugger delete do enum eval export extends false finally function implements in
  instanceof let new null private protected public static super this throw true try typeof void while with yield
  undefined NaN Infinity Math BigInt Boolean Number native nil`.split(/\s+/),
);

const reservedTypes = new Set(
  `any bigint boolean never number object string symbol unknown keyof infer readonly unique asserts abstract as
  intrinsic declare namespace module require exports globalThis Object Promise`.split(/\s+/),
);

/** The runtime's types that a file may import by name, which no type parameter may hide. */
const runtimeTypes = /^(Slice|Chan|Cell|Pointer|Type|Blocking|Complex|error|byte|rune|uintptr|(u?int|float)\d*)$/;

/** `$` cannot occur in a Go identifier, so no changed name collides with an unchanged one. */
export const topLevelName = (name: string): string =>
  reservedValues.has(name) || reservedTypes.has(name) ? name + "$0" : name;

export const labelName = (name: string): string => (reservedValues.has(name) ? name + "$" : name);

/** A class has these properties of its own already. */
export const staticName = (name: string): string => (/^(name|length|arguments|caller)$/.test(name) ? name + "$" : name);

/**
 * Names the locals of one declaration. A name is kept unless it would hide another: JavaScript, unlike Go, hides an outer
 * name from the start of the block, and emitted code mentions package-level names that the source does not.
 */
export class LocalNames {
  readonly used = new Set<string>();
  private readonly names = new Map<Entity, string>();
  private readonly descriptors = new Map<Entity, string>();
  private readonly visible = new Set<string>();
  private readonly declared: string[] = [];
  private readonly suffixes = new Map<string, number>();

  constructor(private readonly isTopLevel: (name: string) => boolean) {}

  declare(entity: Entity): string {
    const name = this.claim(entity.name || "_", entity.kind === "typeName");
    this.names.set(entity, name);
    return name;
  }

  /** Takes a name for the rest of the block: this one if it is free. */
  claim(wanted: string, isType = false): string {
    const taken =
      this.visible.has(wanted) ||
      reservedValues.has(wanted) ||
      this.isTopLevel(wanted) ||
      (isType && (reservedTypes.has(wanted) || runtimeTypes.test(wanted)));
    if (taken) return this.temporary(wanted);
    this.visible.add(wanted);
    this.declared.push(wanted);
    this.used.add(wanted);
    return wanted;
  }

  /** A name that no Go identifier has. A bare `$` ends the names of descriptors, so it always has a number. */
  temporary(base: string): string {
    const suffix = (this.suffixes.get(base) ?? 0) + 1;
    this.suffixes.set(base, suffix);
    return `${base}$${suffix}`;
  }

  /** A type parameter's descriptor usually has the parameter's own name. */
  bind(entity: Entity, name: string, descriptor?: string): void {
    this.names.set(entity, name);
    if (descriptor) this.descriptors.set(entity, descriptor);
  }

  descriptorOf(entity: Entity): string {
    return this.descriptors.get(entity) ?? this.of(entity);
  }

  lookup(entity: Entity): string | undefined {
    return this.names.get(entity);
  }

  of(entity: Entity): string {
    const name = this.names.get(entity);
    if (name === undefined) throw new Error(`${entity.name} is used before it is declared`);
    return name;
  }

  inBlock<T>(emit: () => T): T {
    const mark = this.declared.length;
    const result = emit();
    for (const name of this.declared.splice(mark)) this.visible.delete(name);
    return result;
  }
}
