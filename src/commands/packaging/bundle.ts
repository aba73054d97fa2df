import { build, type Plugin, transform } from "esbuild";
import type { ProjectFiles } from "../../compiler/support.js";
import { dirname, join } from "../../loader/paths.js";

export interface Mapped {
  readonly code: string;
  readonly map: string;
}

/** What a package that shares its runtime imports. */
const sharedRuntime = "goferry/runtime";

const namespace = "project";
const common = {
  sourcemap: "external",
  charset: "utf8",
  target: "es2022",
  legalComments: "none",
  logLevel: "silent",
} as const;

function withMap(code: string, map: string | undefined): string {
  const bare = code.replace(/\/\/# sourceMappingURL=.*\n?$/, "");
  return map
    ? `${bare}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n`
    : bare;
}

function inMemory(files: ProjectFiles, shared: boolean): Plugin {
  return {
    name: namespace,
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path, importer }) => {
        const wanted = path.startsWith(".") ? join(dirname(importer), path) : path;
        if (shared && wanted === "runtime/index.js") return { path: sharedRuntime, external: true };
        return { namespace, path: files.has(wanted) ? wanted : wanted.replace(/\.js$/, ".ts") };
      });
      bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
        contents: withMap(files.get(path) as string, files.get(`${path}.map`)),
        loader: path.endsWith(".ts") ? "ts" : "js",
      }));
    },
  };
}

/** The file of the project that a comment in a bundle names. The bundler writes one above the code of each. */
export function fileNamedIn(comments: string): string | undefined {
  return [...comments.matchAll(/^\/\/ project:(.+)$/gm)].at(-1)?.[1];
}

/** Joins the modules of a project into one, in which every top-level name is unique and none is shadowed. */
export async function flatten(files: ProjectFiles, entry: string, shared: boolean): Promise<Mapped> {
  const { outputFiles } = await build({
    ...common,
    entryPoints: [entry],
    inject: ["host/package-globals.js"],
    plugins: [inMemory(files, shared)],
    bundle: true,
    write: false,
    format: "esm",
    platform: "neutral",
    outfile: "index.js",
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
  });
  const text = (suffix: string): string => outputFiles.find(({ path }) => path.endsWith(suffix))?.text as string;
  const map = JSON.parse(text(".js.map")) as { sources: string[]; sourcesContent: (string | null)[] };
  map.sources = map.sources.map((source) => source.replace(/^(?:project:|go:\/\/\/)/, ""));
  map.sourcesContent = map.sourcesContent.map((content, index) =>
    map.sources[index].endsWith(".go") ? content : null,
  );
  return { code: text(".js"), map: JSON.stringify(map) };
}

/** It must not shake: what is marked as pure is there to run wherever no bundler drops it. */
export function toCommonJs({ code, map }: Mapped): Promise<Mapped> {
  return transform(withMap(code, map), {
    ...common,
    format: "cjs",
    platform: "node",
    treeShaking: false,
    banner: '"use strict";',
  });
}
