// Plays a scenario with the go command or with goferry, and tells what came of each step.
import fs from "node:fs";
import { Downloader } from "../../src/commands/mod/fetch/downloader.js";
import { get } from "../../src/commands/mod/get.js";
import { tidy } from "../../src/commands/mod/tidy.js";
import { nodeFileSystem } from "../../src/launch/disk/source-files.js";
import type { LoadConfig } from "../../src/loader/config.js";
import { UsageError } from "../../src/loader/errors.js";
import { ModuleGraph } from "../../src/loader/module-graph.js";
import { findWorkspace, type Workspace } from "../../src/loader/workspace.js";
import { FileSet } from "../../src/parser/source.js";
import { execute, inFolder } from "../../test/process.js";
import { proxyFiles, withProxy } from "./proxy.js";
import type { Scenario } from "./scenario.js";

export interface Tool {
  /** Gives the message of a failure. */
  run(config: LoadConfig, words: readonly string[]): Promise<string | undefined>;
  /** A line with the path and version of each dependency of the workspace. */
  select(config: LoadConfig): Promise<string[]>;
}

export const goCommand: Tool = {
  async run({ directory, env }, words) {
    const { status, stderr } = await execute("go", words, { cwd: directory, env: env as Record<string, string> });
    return status === 0 ? undefined : stderr;
  },
  async select({ directory, env }) {
    const words = ["list", "-m", "-f", "{{if not .Main}}{{.Path}} {{.Version}}{{end}}", "all"];
    const { stdout, stderr } = await execute("go", words, { cwd: directory, env: env as Record<string, string> });
    return stdout === "" ? stderr.split("\n").filter((line) => line) : stdout.trim().split("\n");
  },
};

export const goferryInProcess: Tool = {
  async run(config, [verb, ...words]) {
    const upgrade = words.includes("-u") ? "upgrade" : words.includes("-u=patch") ? "patch" : undefined;
    const operands = words.filter((word) => !word.startsWith("-"));
    try {
      await (verb === "get" ? get(config, operands, { upgrade, tests: words.includes("-t") }) : tidy(config));
    } catch (error) {
      if (error instanceof UsageError) return error.message;
      throw error;
    }
  },
  async select(config) {
    const downloader = new Downloader(
      config,
      findWorkspace(config, new FileSet(), config.directory) as Workspace,
      true,
    );
    const { selected } = await downloader.complete(() => ModuleGraph.ofWorkspace(downloader.store));
    return [...selected].map((module) => module.join(" "));
  },
};

export interface Step {
  readonly command: string;
  /** The files afterwards, or for the workspace the versions that it selects. */
  readonly result: string;
  readonly failure?: string;
}

export function play({ published, files, commands }: Scenario, tool: Tool): Promise<Step[]> {
  return withProxy(proxyFiles(published), (proxy) =>
    inFolder(files, async (folder) => {
      const fixed = { GOFLAGS: "-modcacherw", GOSUMDB: "off", GOTOOLCHAIN: "local", GOENV: "off", GOWORK: "off" };
      const env = { ...fixed, GOPROXY: proxy, GOMODCACHE: `${folder}/cache` };
      const config = { fs: nodeFileSystem, directory: `${folder}/app`, env };
      const read = (name: string): string => new TextDecoder().decode(nodeFileSystem.readFile(`${folder}/app/${name}`));
      const steps: Step[] = [];
      for (const words of commands) {
        const before = ["go.mod", "go.sum"].map((name) => [name, read(name)]);
        const failure = await tool.run(config, words);
        // The go command may have changed a file before it failed.
        if (failure !== undefined && tool === goCommand)
          for (const [name, text] of before) fs.writeFileSync(`${folder}/app/${name}`, text);
        steps.push({
          command: words.join(" "),
          result: `${failure ? "fails\n" : ""}${read("go.mod")}--\n${read("go.sum")}`,
          failure,
        });
      }
      const selected = await tool.select({ ...config, env: { ...env, GOWORK: "auto" } });
      return [...steps, { command: "go.work", result: selected.sort().join("\n") }];
    }),
  );
}
