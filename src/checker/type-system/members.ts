import { invalidType, underlying } from "../basics.js";
import { isNamed } from "../entities.js";
import type { Func, Package, Var } from "../objects.js";
import { constraintSet, typeSet } from "./type-set.js";
import type { Type } from "../types.js";

export interface Member {
  readonly entity: Var | Func;
  /** The embedded fields passed through. */
  readonly path: readonly number[];
  /** A pointer was followed on the way. */
  readonly indirect: boolean;
}

interface Level {
  readonly type: Type;
  readonly path: readonly number[];
  readonly indirect: boolean;
  /** Reached by more than one path of this length. */
  repeated: boolean;
}

type Picker = <T extends Var | Func>(members: readonly T[]) => T | undefined;

const indexes = new WeakMap<readonly (Var | Func)[], Map<string, number[]>>();

/** The position of a name among fields or methods, or -1. Long lists are indexed, to keep checking linear. */
export function memberIndex(members: readonly (Var | Func)[], name: string, pkg: Package | undefined): number {
  if (members.length <= 24) return members.findIndex((member) => isNamed(member, name, pkg));
  let index = indexes.get(members);
  if (!index) {
    indexes.set(members, (index = new Map()));
    for (const [i, member] of members.entries()) {
      if (!index.get(member.name)?.push(i)) index.set(member.name, [i]);
    }
  }
  return index.get(name)?.find((i) => isNamed(members[i], name, pkg)) ?? -1;
}

/** Finds the field or method that `x.name` denotes: the one at the shallowest depth of embedding. */
export function findMember(type: Type, name: string, pkg: Package | undefined): Member | "ambiguous" | undefined {
  if (name === "_") return undefined;
  return search(type, (members) => members[memberIndex(members, name, pkg)]);
}

/** Finds a member that differs at most in case or package, to explain a failed lookup. */
export function findSimilarMember(type: Type, name: string): Var | Func | undefined {
  const folded = name.toLowerCase();
  const found = search(type, (members) => members.find((member) => member.name.toLowerCase() === folded));
  return typeof found === "object" && name !== "_" ? found.entity : undefined;
}

export function allMembers(type: Type): (Var | Func)[] {
  const lists: (readonly (Var | Func)[])[] = [];
  search(type, (members) => void lists.push(members));
  return lists.flat();
}

/** The type itself and those it embeds, at any depth. */
export function embeddedTypes(type: Type): Type[] {
  const own = type.kind === "pointer" ? type.elem : type;
  const fields = allMembers(type).filter((member) => member.kind === "var" && member.embedded);
  return [own, ...fields.map(({ type }) => (type.kind === "pointer" ? type.elem : type))];
}

/** Such a type may have been meant to have any member. */
export function embedsInvalid(type: Type): boolean {
  return embeddedTypes(type).some((embedded) => {
    const under = underlying(embedded);
    return under === invalidType || (under.kind === "interface" && under.embedded.includes(invalidType));
  });
}

function search(type: Type, pick: Picker): Member | "ambiguous" | undefined {
  const under = underlying(type);
  const base = under.kind === "pointer" ? under.elem : type;
  const baseKind = underlying(base).kind;
  if (base !== type && (baseKind === "interface" || baseKind === "typeParam")) return undefined;
  const start: Level = { type: base, path: [], indirect: base !== type, repeated: false };
  const direct = ownMember(base, pick);
  const found = direct ? { entity: direct, path: start.path, indirect: start.indirect } : searchEmbedded(start, pick);
  // A defined pointer type has the fields of its base type, but not the methods.
  const hidden = base !== type && type.kind === "named" && typeof found === "object" && found.entity.kind === "func";
  return hidden ? undefined : found;
}

function ownMember(type: Type, pick: Picker): Var | Func | undefined {
  const method = type.kind === "named" ? pick(type.methods) : undefined;
  if (method) return method;
  const under = underlying(type);
  if (under.kind === "struct") return pick(under.fields);
  if (under.kind === "interface") return pick(typeSet(under).methods);
  return under.kind === "typeParam" ? pick(constraintSet(under).methods) : undefined;
}

function searchEmbedded(start: Level, pick: Picker): Member | "ambiguous" | undefined {
  const seen = new Set([identityOf(start.type)]);
  for (let depth = nextDepth([start], seen); depth.length > 0; depth = nextDepth(depth, seen)) {
    let found: Member | undefined;
    for (const { type, path, indirect, repeated } of depth) {
      const entity = ownMember(type, pick);
      if (!entity) continue;
      if (found || repeated) return "ambiguous";
      found = { entity, path, indirect };
    }
    if (found) return found;
  }
  return undefined;
}

/** All instances of a generic type have the same member names. */
function identityOf(type: Type): Type {
  return type.kind === "named" ? type.origin : type;
}

function nextDepth(depth: readonly Level[], seen: Set<Type>): Level[] {
  const next = new Map<Type, Level>();
  for (const level of depth) {
    const struct = underlying(level.type);
    if (struct.kind !== "struct") continue;
    struct.fields.forEach((field, index) => {
      if (!field.embedded) return;
      const type = field.type.kind === "pointer" ? field.type.elem : field.type;
      const known = next.get(identityOf(type));
      if (known) known.repeated = true;
      if (seen.has(identityOf(type))) return;
      seen.add(identityOf(type));
      const indirect = level.indirect || type !== field.type;
      next.set(identityOf(type), { type, path: [...level.path, index], indirect, repeated: level.repeated });
    });
  }
  return [...next.values()];
}

/** Whether the member is a method that only a pointer to the operand has. */
export function needsAddress({ entity, indirect }: Member): boolean {
  return entity.kind === "func" && !indirect && entity.type.receiver?.type.kind === "pointer";
}
