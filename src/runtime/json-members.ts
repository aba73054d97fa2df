// Which fields of a struct `encoding/json` shows, and under which names. Data bindings ask this of the checker's types
// to declare a package, and of type descriptors to convert its values, so the two cannot disagree.

export interface FieldView<T> {
  /** As JavaScript text. */
  readonly name: string;
  readonly exported: boolean;
  readonly embedded: boolean;
  /** As JavaScript text. */
  readonly tag: string;
  readonly type: T;
}

export interface TypeView<T> {
  /** Nothing unless the type is a struct. */
  fields(type: T): readonly FieldView<T>[] | undefined;
  /** Nothing unless the type is a pointer without a name. */
  pointee(type: T): T | undefined;
}

export interface JsonMember<T> {
  readonly name: string;
  readonly type: T;
  /** The index of the field, after those of the embedded fields that lead to it. */
  readonly path: readonly number[];
  /** Whether an embedded pointer lies on the way, so that the member is absent when that is nil. */
  readonly indirect: boolean;
  readonly tagged: boolean;
  readonly options: readonly string[];
}

function jsonTag(tag: string): string {
  for (const [, key, value = ""] of tag.matchAll(/ *([^\0- :"\x7f]+):"((?:[^"\\]|\\.)*)"/gy)) {
    if (key === "json") return value.replace(/\\(["\\])/g, "$1");
  }
  return "";
}

/** A member without a name is an embedded struct, whose own members take its place. */
function membersWithin<T>(view: TypeView<T>, owner: JsonMember<T>): JsonMember<T>[] {
  return (view.fields(owner.type) ?? []).flatMap((field, index): JsonMember<T>[] => {
    const tag = jsonTag(field.tag);
    const base = view.pointee(field.type) ?? field.type;
    const embedsStruct = field.embedded && view.fields(base) !== undefined;
    if (tag === "-" || (!field.exported && !embedsStruct)) return [];
    const [label = "", ...options] = tag.split(",");
    const tagged = /^[\p{L}\p{Nd} !#$%&()*+\-./:;<=>?@[\]^_{|}~]+$/u.test(label);
    const member = { type: field.type, path: [...owner.path, index], indirect: owner.indirect, tagged, options };
    if (tagged || !embedsStruct) return [{ ...member, name: tagged ? label : field.name }];
    return [{ ...member, name: "", type: base, indirect: owner.indirect || base !== field.type }];
  });
}

function byPath<T>({ path: a }: JsonMember<T>, { path: b }: JsonMember<T>): number {
  return a.map((index, depth) => index - (b[depth] ?? 0)).find((difference) => difference !== 0) ?? 0;
}

/** A name belongs to the shallowest level that has it, and is dropped if no single field there has the best claim. */
export function jsonMembers<T>(view: TypeView<T>, struct: T): JsonMember<T>[] {
  const members: JsonMember<T>[] = [];
  const [taken, expanded] = [new Set<string>(), new Set<T>()];
  let level: JsonMember<T>[] = [{ name: "", type: struct, path: [], indirect: false, tagged: false, options: [] }];
  while (level.length > 0) {
    for (const { type } of level) expanded.add(type);
    const found = level.flatMap((owner) => membersWithin(view, owner));
    for (const { name } of found) {
      if (name === "" || taken.has(name)) continue;
      taken.add(name);
      const claims = found.filter((member) => member.name === name);
      const best = claims.length > 1 ? claims.filter(({ tagged }) => tagged) : claims;
      if (best.length === 1) members.push(...best);
    }
    level = found.filter(({ name, type }) => name === "" && !expanded.has(type));
  }
  return members.sort(byPath);
}

/** Whether a struct, or one that it embeds, has a field that is not exported. */
export function hidesState<T>(view: TypeView<T>, struct: T, seen = new Set<T>()): boolean {
  if (seen.has(struct)) return false;
  seen.add(struct);
  return (view.fields(struct) ?? []).some(({ name, exported, embedded, type }) => {
    const base = view.pointee(type) ?? type;
    return embedded && view.fields(base) ? hidesState(view, base, seen) : !exported && name !== "_";
  });
}
