import { type Program, renderScript } from "../link/index.js";
import type { Executable } from "./executable.js";
import type { Library } from "./library.js";

/** Renders a linked program as JavaScript, together with the native code that it calls. */
export function toExecutable(program: Program, library: Library): Executable {
  const { code, natives, sites } = renderScript(program);
  return {
    code,
    sites,
    natives: Object.fromEntries(natives.map((path) => [path, library.native(path)])),
    capabilities: library.capabilities(natives),
  };
}
