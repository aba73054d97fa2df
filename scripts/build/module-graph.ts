import fs from "node:fs";
import { posix } from "node:path";
import type { ReExport, SupportModule } from "../../src/compiler/support.js";
import { cached, hash } from "./files.js";
import type { Edge, Outline } from "./module-outline.js";
import { shippedAs } from "./vendored.js";

const reader = fs.readFileSync(new URL("module-outline.ts", import.meta.url));

/** ts-morph takes a second to load, which a build that finds every file in its cache does not pay. */
async function outlineOf(text: string): Promise<Outline> {
  const read = async (): Promise<string> => JSON.stringify((await import("./module-outline.js")).outlineOf(text));
  return JSON.parse(await cached(`${hash(reader, text)}.outline`, read)) as Outline;
}

const isIndex = (path: string): boolean => path.startsWith("runtime/") && posix.basename(path) === "index.ts";

/** Says what each file needs. `texts` are the runtime and the library's native code, by their paths in a built project. */
export async function moduleGraph(texts: ReadonlyMap<string, string>): Promise<Record<string, SupportModule>> {
  const outlines = new Map<string, Outline>();
  for (const [path, text] of texts) outlines.set(path, await outlineOf(text));
  const targetOf = (path: string, { specifier }: Edge): string =>
    posix.join(posix.dirname(path), specifier.replace("../src/runtime/", "../runtime/").replace(/\.js$/, ".ts"));
  const namesGiven = (path: string, edge: Edge): readonly string[] => {
    if (edge.reExport?.names !== "all") return edge.reExport?.names ?? [];
    const target = targetOf(path, edge);
    const { own, edges } = outlines.get(target)!;
    return [...own, ...edges.flatMap((next) => namesGiven(target, next))];
  };
  const describe = (path: string, { edges }: Outline): SupportModule => {
    const [files, runtimeNames, reExports] = [new Set<string>(), new Set<string>(), [] as ReExport[]];
    for (const edge of edges.filter(({ specifier }) => specifier.startsWith("."))) {
      const from = targetOf(path, edge);
      if (!outlines.has(from)) throw new Error(`${path} imports ${edge.specifier}, which a built project would lack`);
      if (edge.reExport && isIndex(path)) {
        reExports.push({ from, names: namesGiven(path, edge), span: edge.reExport.span });
        continue;
      }
      for (const file of shippedAs(from)) files.add(file);
      if (!isIndex(from)) continue;
      if (edge.opaque || edge.reExport?.names === "all")
        throw new Error(`${path} must name each member of the runtime that it uses`);
      for (const name of edge.taken) runtimeNames.add(name);
    }
    return { files: [...files], runtimeNames: [...runtimeNames], reExports };
  };
  return Object.fromEntries([...outlines].map(([path, outline]) => [path, describe(path, outline)]));
}
