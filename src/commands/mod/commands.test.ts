import fs from "node:fs";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { proxyFiles, withProxy } from "../../../scripts/go-command/proxy.js";
import { goferry, inFolder } from "../../../test/process.js";
import { nodeFileSystem } from "../../launch/disk/source-files.js";
import { findGoSource, goVersion, portablePackages, supportingPackages } from "../../loader/go-source.js";
import { moduleId } from "../../loader/mod-file.js";
import { importsOf } from "./edit/imports.js";
import { sumOf } from "./fetch/downloader.js";
import { downloadGoSource, recordedSum, toolchainModule } from "./fetch/go-source.js";
import { rewriteFiles } from "./fetch/publish.js";
import { init } from "./init.js";

const library = (version) => ({
  path: "e.test/lib",
  version,
  files: { "go.mod": "module e.test/lib\n", "lib.go": `package lib\nconst V = "${version}"\n` },
});
const main = 'package main\nimport "e.test/lib"\nfunc main() { print(lib.V) }\n';

test("a project starts, gains a dependency and runs, and a failure changes nothing", () =>
  withProxy(proxyFiles(["v1.0.0", "v1.1.0"].map(library)), (proxy) =>
    inFolder({ "app/main.go": main }, async (folder) => {
      const options = { cwd: `${folder}/app`, env: { GOPROXY: proxy, GOMODCACHE: `${folder}/cache`, GOFLAGS: "" } };
      const files = () => fs.readdirSync(options.cwd).map((name) => fs.readFileSync(`${options.cwd}/${name}`, "utf8"));
      await goferry(["mod", "init", "e.test/app"], options);
      expect((await goferry(["mod", "tidy"], options)).stderr).toMatch("added e.test/lib v1.1.0");
      expect(files()[0]).toBe("module e.test/app\n\ngo 1.26.8\n\nrequire e.test/lib v1.1.0\n");
      expect((await goferry(["get", "e.test/lib@v1.0"], options)).stderr).toMatch("downgraded");
      expect((await goferry(["run", "."], options)).stderr).toBe("v1.0.0");
      const before = files();
      const failed = await goferry(["get", "-u=patch", "e.test/lib@latest", "e.test/absent"], options);
      expect(failed.stderr).toMatch("cannot find module providing package e.test/absent");
      expect(files()).toEqual(before);
    }),
  ));

test.each(["./a", "a b", "a//b", "a/v1", "gopkg.in/a", "go", "a/con"])("init refuses the path %s", (path) =>
  expect(init({ fs: nodeFileSystem, directory: "/nowhere", env: {} }, path)).rejects.toThrow("malformed module path"),
);

test("no file is replaced if one has changed meanwhile, and a link stays a link", () =>
  inFolder({ real: "1", other: "edited" }, (folder) => {
    fs.symlinkSync("real", `${folder}/link`);
    const change = (name) => ({ path: `${folder}/${name}`, before: Buffer.from("1"), after: Buffer.from("2") });
    expect(() => rewriteFiles([change("link"), change("other")])).toThrow("changed since it was read");
    expect([fs.readdirSync(folder), fs.readFileSync(`${folder}/real`, "utf8")]).toEqual([
      ["link", "other", "real"],
      "1",
    ]);
    rewriteFiles([change("link")]);
    expect([fs.readlinkSync(`${folder}/link`), fs.readFileSync(`${folder}/real`, "utf8")]).toEqual(["real", "2"]);
  }));

test("imports are read in every form, and no further", () => {
  const text =
    '/* import "no" */ package p; import "a"\nimport (\n. "b" // "no"\n_ `c`; é "d")\nimport()\nimport x "e"\nvar s = "no"';
  expect(importsOf(text)).toEqual(["a", "b", "c", "d", "e"]);
});

test("Go's source is kept only if it has the recorded checksum, and only as far as it is needed", () => {
  const kept = { VERSION: "go1.26.8\n", "src/go/token/a.go": "package token" };
  const files = Object.entries({ ...kept, "bin/go": "", "src/go/token/a_test.go": "", "src/os/a.go": "" });
  const zip = zipSync(
    Object.fromEntries(files.map(([name, text]) => [`${moduleId(toolchainModule)}/${name}`, Buffer.from(text)])),
  );
  return withProxy(new Map([[`/${toolchainModule.path}/@v/${toolchainModule.version}.zip`, zip]]), (proxy) =>
    inFolder({}, async (folder) => {
      const config = { fs: nodeFileSystem, directory: folder, env: { GOPROXY: proxy, GOMODCACHE: folder } };
      await expect(downloadGoSource(config)).rejects.toThrow("checksum mismatch");
      expect(fs.readdirSync(folder)).toEqual([]);
      await downloadGoSource(
        config,
        sumOf(new Map(Object.entries(kept).map(([name, text]) => [name, Buffer.from(text)]))),
      );
      expect(fs.readdirSync(findGoSource(config).directory, { recursive: true })).toEqual([
        "go",
        "go/token",
        "go/token/a.go",
      ]);
    }),
  );
});

// The recorded checksum covers just these packages of this release, and only an installed Go can give a new one.
test("the recorded checksum changes along with what it covers", () => {
  const covered = [goVersion, ...portablePackages, ...supportingPackages].sort().join();
  expect([sumOf(new Map([["covered", Buffer.from(covered)]])), recordedSum].map((sum) => sum.slice(3, 11))).toEqual([
    "Jnvuu4np",
    "X2P5JEzf",
  ]);
});
