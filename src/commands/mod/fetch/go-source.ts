import type { LoadConfig } from "../../../loader/config.js";
import { UsageError } from "../../../loader/errors.js";
import { downloadedSource, goVersion, portablePackages, supportingPackages } from "../../../loader/go-source.js";
import { moduleId } from "../../../loader/mod-file.js";
import { dirname } from "../../../loader/paths.js";
import { printLine } from "../../report.js";
import { unpack } from "./archive.js";
import { requireCache, sumOf } from "./downloader.js";
import { Proxies } from "./proxy.js";
import { publishTree } from "./publish.js";

/** The source is the same in the toolchain for every system. */
export const toolchainModule = { path: "golang.org/toolchain", version: `v0.0.1-go${goVersion}.linux-amd64` };

/**
 * The checksum of the files that are kept, by their names below the toolchain's root. After a change of release or of
 * the lists of packages, `npm run go-command -- --toolchain` fails and prints the new one.
 */
export const recordedSum = "h1:X2P5JEzfIQ6Cb/rQ9GnkWT8eVaTnjIhAEomA4vfUvTQ=";

/** Whether a file of the toolchain is kept. The compiler and the other programs are not. */
function isKept(name: string): boolean {
  if (name === "VERSION" || name === "LICENSE") return true;
  const path = dirname(name).replace(/^src\//, "");
  const listed = portablePackages.includes(path) || supportingPackages.includes(path);
  return listed && name.startsWith("src/") && name.endsWith(".go") && !name.endsWith("_test.go");
}

/** Puts the source of the library's second tier in the module cache, unless it is there. */
export async function downloadGoSource(config: LoadConfig, expected = recordedSum): Promise<void> {
  const directory = downloadedSource(requireCache(config));
  if (config.fs.kind(directory)) return;
  const id = moduleId(toolchainModule);
  const zip = await new Proxies(config).fetch(toolchainModule, "zip");
  const unpacked = unpack(id, zip, (name) => isKept(name.slice(id.length + 1)));
  const files = new Map([...unpacked].map(([name, data]) => [name.slice(id.length + 1), data]));
  const sum = sumOf(files);
  if (sum !== expected)
    throw new UsageError(`verifying ${id}: checksum mismatch: downloaded ${sum}, but goferry expects ${expected}`);
  publishTree(directory, files, "", false);
  printLine(2, `goferry: downloaded the source of Go ${goVersion}`);
}
