/** The property that holds a field or a method. `index` tells blank fields apart. */
export function memberName(name: string, index = 0): string {
  if (name === "_") return "_$" + index;
  return name === "constructor" || name === "__proto__" || name === "prototype" ? name + "$" : name;
}

/** What tells an unexported method's property from that of another package's method of the same name. */
export function packageSuffix(pkgPath: string): string {
  return "$" + pkgPath.replace(/[^a-zA-Z0-9]/g, (char) => (char === "/" ? "$" : `_${char.charCodeAt(0).toString(16)}`));
}

/** The property of a box that is this method's alone. */
export function exactProperty({ property, pkgPath }: { property: string; pkgPath: string }): string {
  return pkgPath ? property + packageSuffix(pkgPath) : property;
}

export function isExported(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}

/** Go's order of methods: the exported ones first, then by name, then by package. */
export function byMethodOrder(a: { name: string; pkgPath: string }, b: { name: string; pkgPath: string }): number {
  const order = (x: string, y: string): number => (x < y ? -1 : x > y ? 1 : 0);
  return Number(a.pkgPath !== "") - Number(b.pkgPath !== "") || order(a.name, b.name) || order(a.pkgPath, b.pkgPath);
}
