// Checks `goferry mod download` for Go's own source, with a zip that is made from the installed toolchain.
import fs from "node:fs";
import { zipSync } from "fflate";
import { toolchainModule } from "../../src/commands/mod/fetch/go-source.js";
import { portablePackages } from "../../src/loader/go-source.js";
import { moduleId } from "../../src/loader/mod-file.js";
import { goferry, inFolder } from "../../test/process.js";
import { goRoot } from "../harness/processes.js";
import { withProxy } from "./proxy.js";

function toolchainZip(): Uint8Array {
  const root = goRoot();
  const below = fs.readdirSync(`${root}/src`, { recursive: true, encoding: "utf8" }).map((name) => `src/${name}`);
  const names = ["VERSION", "LICENSE", ...below.filter((name) => name.endsWith(".go") && !name.includes("testdata/"))];
  const files = names.filter((name) => fs.statSync(`${root}/${name}`).isFile());
  const entries = files.map((name) => [`${moduleId(toolchainModule)}/${name}`, fs.readFileSync(`${root}/${name}`)]);
  return zipSync(Object.fromEntries(entries), { level: 0 });
}

/** Gives what went wrong. Each portable package must compile from what the download keeps. */
export function checkToolchainDownload(): Promise<string[]> {
  const served = new Map([[`/${toolchainModule.path}/@v/${toolchainModule.version}.zip`, toolchainZip()]]);
  const programs = portablePackages.map((path) => [
    `${path}/main.go`,
    `package main\nimport _ "${path}"\nfunc main() {}`,
  ]);
  return withProxy(served, (proxy) =>
    inFolder({ "go.mod": "module app\ngo 1.26\n", ...Object.fromEntries(programs) }, async (cwd) => {
      const options = { cwd, env: { GOROOT: `${cwd}/none`, GOMODCACHE: `${cwd}/_cache`, GOPROXY: proxy } };
      const before = await goferry(["run", "./go/token"], options);
      if (!before.stderr.includes("goferry mod download std")) return [`without the source: ${before.stderr}`];
      const download = await goferry(["mod", "download"], options);
      if (download.status !== 0) return [download.stderr];
      const faults: string[] = [];
      for (const path of portablePackages) {
        const { status, stderr } = await goferry(["run", `./${path}`], options);
        if (status !== 0) faults.push(`${path}: ${stderr.split("\n")[0]}`);
      }
      return faults;
    }),
  );
}
