import { createHash } from "node:crypto";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const dist = join(root, "dist");
export const cache = join(root, "node_modules/.cache/goferry");

export function hash(...parts: (string | Uint8Array)[]): string {
  const sum = createHash("sha256");
  for (const part of parts) sum.update(`${part.length}:`).update(part);
  return sum.digest("hex").slice(0, 20);
}

export function readIfPresent(path: string): string | undefined {
  return fs.existsSync(path) ? fs.readFileSync(path, "utf8") : undefined;
}

/** Replaces a file in one step, so that no reader sees half of it. Says whether its text changed. */
export function writeAtomically(path: string, text: string, mode = 0o644): boolean {
  if (readIfPresent(path) === text) return false;
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(`${path}.${process.pid}`, text, { mode });
  fs.renameSync(`${path}.${process.pid}`, path);
  return true;
}

/** The files below a folder, by their slashed paths from it. */
export function filesBelow(folder: string): string[] {
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => fs.statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll("\\", "/"))
    .sort();
}

/** The text that the build's cache holds under this name, made and stored first if need be. */
export async function cached(name: string, make: () => string | Promise<string>): Promise<string> {
  const text = readIfPresent(join(cache, name)) ?? (await make());
  writeAtomically(join(cache, name), text);
  return text;
}
