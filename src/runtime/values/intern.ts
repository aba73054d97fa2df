import { Type, type Definition, type Owner } from "./type.js";

/** Holds the types made of predeclared types alone, which every program shares. */
const universe: Owner = { id: 0 };

/**
 * Returns the one type with this key and these components, calling `define` only the first time.
 * It is kept on the newest declaration that it mentions, and so goes when that program does.
 */
export function intern<T>(
  key: string,
  components: readonly Type[],
  define: () => Omit<Definition, "owner">,
  owner = universe,
): Type<T> {
  for (const component of components) {
    key += "," + component.id;
    const candidate = component.definition.owner;
    if (candidate !== undefined && candidate.id > owner.id) owner = candidate;
  }
  const interned = (owner.interned ??= new Map());
  let type = interned.get(key);
  if (type === undefined) interned.set(key, (type = new Type({ ...define(), owner })));
  return type as Type<T>;
}
