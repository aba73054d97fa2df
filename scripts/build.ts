// Builds `dist`. With package paths as arguments, it builds only those of the library, and what they import.
import { buildBundles, warmCodeCache } from "./build/bundles.js";
import { buildLibrary } from "./build/library.js";
import { buildSupport } from "./build/support.js";

const [changed, failed] = await Promise.all([buildBundles(), buildLibrary(process.argv.slice(2)), buildSupport()]);
if (changed) warmCodeCache();
if (failed.length > 0) {
  console.error(`These library packages did not build: ${failed.join(", ")}`);
  process.exitCode = 1;
}
