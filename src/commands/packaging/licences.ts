import fs from "node:fs";
import { join } from "node:path";
import type { ProjectFiles } from "../../compiler/support.js";
import type { Module } from "../../loader/workspace.js";

/** The licences and notices in a folder, as one text. */
export function licenceIn(folder: string): string | undefined {
  const entries = fs.existsSync(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : [];
  const names = entries.filter(
    (entry) =>
      !entry.isDirectory() && /^(?:(?:un)?licen[cs]e|copying|copyright|notice|patents)\b(?!.*\.go$)/i.test(entry.name),
  );
  const texts = names
    .map(({ name }) => name)
    .sort()
    .map((name) => fs.readFileSync(join(folder, name), "utf8").trim());
  return texts.length > 0 ? `${texts.join("\n\n")}\n` : undefined;
}

export interface Holding {
  readonly module: Module;
  /** Those of its packages, which may have licences of their own. */
  readonly directories: readonly string[];
}

function licencesOf({ module, directories }: Holding): string[] {
  // Go's own licence lies above its source.
  const folders = new Set([module.directory, ...(module.standard ? [join(module.directory, "..")] : [])]);
  for (let folder of directories)
    for (; folder.startsWith(`${module.directory}/`); folder = folder.slice(0, folder.lastIndexOf("/")))
      folders.add(folder);
  return [...new Set([...folders].flatMap((folder) => licenceIn(folder) ?? []))];
}

/** The licences of all that a package holds beside its own module. `warn` is told of a module that has none. */
export function thirdPartyLicences(
  dist: string,
  holdings: readonly Holding[],
  project: ProjectFiles,
  warn: (text: string) => void,
): string {
  const sections = [`# goferry's runtime and library\n\n${licenceIn(join(dist, ".."))}`];
  for (const holding of holdings) {
    const texts = licencesOf(holding);
    if (texts.length === 0) warn(`goferry: ${holding.module.path} is in the package, but has no licence file`);
    sections.push(
      `# ${holding.module.standard ? "Go's standard library" : holding.module.path}\n\n${texts.join("\n") || "It has no licence file.\n"}`,
    );
  }
  // The library's code from npm starts with its licences.
  const vendored = [...project]
    .filter(([path]) => path.endsWith(".vendor.js"))
    .map(([, text]) => /^\/\*!?\n?([^]*?)\*\//.exec(text)?.[1] ?? "");
  return [...sections, ...new Set(vendored)].join("\n");
}
