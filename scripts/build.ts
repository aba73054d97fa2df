// Builds `dist`. With package paths as arguments, it builds only the command line, those packages of the library, and
// what they import.
import { buildApi, buildBrowser, buildDeclarations } from "./build/api.js";
import { bundled } from "./build/bundle.js";
import { buildBundles, buildIsolate, warmCodeCache } from "./build/bundles.js";
import { buildLibrary } from "./build/library.js";
import { writeLicences } from "./build/licences.js";
import { buildSharedRuntime, buildSupport } from "./build/support.js";

const wanted = process.argv.slice(2);
const whole = wanted.length === 0;
const [failed] = await Promise.all([
  buildLibrary(wanted),
  buildBundles(),
  buildSupport(),
  ...(whole ? [buildIsolate(), buildSharedRuntime(), buildApi(), buildDeclarations()] : []),
]);
if (whole) await buildBrowser();
if (whole) writeLicences(bundled);
warmCodeCache(whole);
if (failed.length > 0) {
  console.error(`These library packages did not build: ${failed.join(", ")}`);
  process.exitCode = 1;
}
