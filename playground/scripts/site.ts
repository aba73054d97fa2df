import fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, context, type Plugin } from "esbuild";
import { readExamples } from "./examples.js";

const home = fileURLToPath(new URL("..", import.meta.url));
export const siteFolder = join(home, "dist");

const examples: Plugin = {
  name: "examples",
  setup(bundler) {
    bundler.onResolve({ filter: /^playground:examples$/ }, ({ path }) => ({ path, namespace: "examples" }));
    bundler.onLoad({ filter: /./, namespace: "examples" }, () => ({
      contents: `export const examples = ${JSON.stringify(readExamples())};`,
    }));
  },
};

/** Writes the site. It imports `goferry` as any user's bundle would, so the package must have been built. */
export async function buildSite(folder: string): Promise<void> {
  fs.rmSync(folder, { recursive: true, force: true });
  await build({
    absWorkingDir: home,
    entryPoints: { main: "src/main.ts", compiler: "src/compiler/worker.ts", style: "src/style.css" },
    outdir: folder,
    chunkNames: "assets/[name]-[hash]",
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    target: "es2022",
    logLevel: "warning",
    plugins: [examples],
  });
  fs.copyFileSync(join(home, "index.html"), join(folder, "index.html"));
}

export interface Server {
  readonly url: string;
  close(): Promise<void>;
}

/** Serves a folder to this machine only. Without a port, it takes the first free one from 8000. */
export async function serve(folder: string, port?: number): Promise<Server> {
  const host = "127.0.0.1";
  const server = await context({ logLevel: "silent" });
  const listening = await server.serve({ host, port, servedir: folder });
  return { url: `http://${host}:${listening.port}/`, close: () => server.dispose() };
}
