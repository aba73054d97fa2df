import { fileURLToPath } from "node:url";
import type { Platform } from "../api.js";
import { perform } from "../../launch/compile.js";
import { useFunctionCompiler } from "../../compiler/executable.js";
import type { Library } from "../../compiler/library.js";
import { stackTooSmall } from "../../parser/limits.js";
import { capabilityLookup, directContext } from "../../host/context.js";
import { installedLibrary } from "../../launch/disk/installed.js";
import { Pool } from "../../launch/node/isolate/pool.js";
import { loadCapabilities } from "../../host/node/load-capabilities.js";
import { nodeConfig, nodeFileSystem, slashed } from "../../launch/disk/source-files.js";
import { uncachedCompiler } from "../../launch/node/uncached-compiler.js";

/** This file runs as part of a bundle at the top of `dist`. */
const dist = fileURLToPath(new URL(".", import.meta.url));
const pool = new Pool(dist);
let opened: Library | undefined;

useFunctionCompiler(uncachedCompiler);

/** Node. It compiles in this process, unless the source nests too deeply for its stack, and runs programs in others. */
export const platform: Platform = {
  disk: {
    config: nodeConfig,
    pathOf: (location) => slashed(typeof location === "string" ? location : fileURLToPath(location)),
  },
  library: async () => (opened ??= installedLibrary(dist)),
  async compile(job) {
    const outcome = await perform(job, await platform.library(), nodeFileSystem);
    const tooDeep = "diagnostics" in outcome && outcome.diagnostics.some(({ message }) => message === stackTooSmall);
    return tooDeep ? pool.compile(job) : outcome;
  },
  runner: (job, listener) => pool.run(job, listener),
  capabilities: async (names) => capabilityLookup(await loadCapabilities(names), directContext()),
};
