import fs from "node:fs";
import { join } from "node:path";
import { dist, root, writeAtomically } from "./files.js";

/** The licence of each npm package that one of these bundled files belongs to. */
export function licencesOf(inputs: Iterable<string>): string {
  const names = new Set([...inputs].flatMap((path) => /^node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(path)?.[1] ?? []));
  const sections = [...names].sort().map((name) => {
    const folder = join(root, "node_modules", name);
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    if (!file) throw new Error(`${name} is bundled, but has no licence file`);
    return `# ${name}\n\n${fs.readFileSync(join(folder, file), "utf8")}`;
  });
  return sections.join("\n");
}

export function writeLicences(inputs: Iterable<string>): void {
  writeAtomically(join(dist, "THIRD-PARTY-LICENSES.txt"), licencesOf(inputs));
}
