// The compiler's paths use slashes on every system. One from Windows starts with its drive, as in `C:/src`.

const rootPattern = /^(?:[A-Za-z]:\/|\/\/(?=[^/])|\/)/;

export function isAbsolute(path: string): boolean {
  return rootPattern.test(path);
}

/** Joins paths and removes `.`, `..` and repeated slashes. */
export function join(first: string, ...rest: string[]): string {
  const root = rootPattern.exec(first)?.[0] ?? "";
  const kept: string[] = [];
  for (const part of [first.slice(root.length), ...rest].join("/").split("/")) {
    if (part === "" || part === ".") continue;
    if (part !== "..") kept.push(part);
    else if (kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (root === "") kept.push(part);
  }
  return root + kept.join("/") || ".";
}

export function resolve(base: string, path: string): string {
  return isAbsolute(path) ? join(path) : join(base, path);
}

export function dirname(path: string): string {
  return join(path, "..");
}

export function basename(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** What follows `parent` in a file or import path: "" for `parent` itself, nothing for a path outside it. */
export function within(parent: string, path: string): string | undefined {
  if (path === parent) return "";
  const prefix = parent.endsWith("/") ? parent : `${parent}/`;
  return path.startsWith(prefix) ? path.slice(prefix.length) : undefined;
}

/** The way from the directory `from` to `to`. */
export function relative(from: string, to: string): string {
  const [source, target] = [from, to].map((path) => path.split("/").filter((part) => part !== "" && part !== "."));
  let shared = 0;
  while (shared < source.length && source[shared] === target[shared]) shared++;
  return [...source.slice(shared).map(() => ".."), ...target.slice(shared)].join("/") || ".";
}

/** A directory, then each one above it. */
export function* ancestors(directory: string): Generator<string> {
  for (let current = directory; ; current = dirname(current)) {
    yield current;
    if (dirname(current) === current) return;
  }
}
