import type { Language } from "../emit/index.js";
import { link, type LinkOptions, type Program, renderScript } from "../link/index.js";
import type { SourcePackage } from "../loader/loader.js";
import type { Compiler } from "./compiler.js";
import { dependencyOrder } from "./dependencies.js";
import type { Executable } from "./executable.js";
import { type FaceOptions, withFace } from "../bindings/face.js";
import { bridgePath } from "../bindings/go-writer.js";
import { FaceText } from "../bindings/module-text.js";
import type { Library, Part } from "./library.js";
import { checkCommand } from "./request.js";

/** Renders a linked program as JavaScript, together with the native code that it calls. */
export function toExecutable(program: Program, library: Library): Executable {
  const { code, natives, sites } = renderScript(program, library.index.helpers);
  return {
    code,
    sites,
    natives: Object.fromEntries(natives.map((path) => [path, library.native(path)])),
    capabilities: library.capabilities(natives),
  };
}

/** Checks, compiles and links a command. */
export function compileCommand(compiler: Compiler, entry: SourcePackage, options: LinkOptions = {}): Executable {
  return compiler.remember(entry, ["command", options], () => {
    checkCommand(compiler, entry);
    return toExecutable(link(entry.path, compiler.compile(entry), options), compiler.library);
  });
}

export interface LinkedLibrary {
  readonly program: Program;
  /** The package with the generated file in it. */
  readonly entry: SourcePackage;
  face(): FaceText;
}

type LibraryOptions = FaceOptions & Pick<LinkOptions, "whole" | "deepRecursion"> & { readonly language?: Language };

/** Links a package for JavaScript to call. `parts` are those of the bundled library that the caller goes on to read. */
export async function linkLibrary(
  compiler: Compiler,
  root: SourcePackage,
  parts: readonly Part[],
  { whole, deepRecursion, language, ...options }: LibraryOptions,
): Promise<LinkedLibrary> {
  await compiler.library.prepare([bridgePath], parts);
  const sources = dependencyOrder([root]);
  // Bindings read the declarations and comments of dependencies too.
  compiler.check(sources);
  const entry = withFace(compiler, root, sources, options);
  const program = link(entry.path, compiler.compile(entry, { language }), { library: true, whole, deepRecursion });
  return { program, entry, face: () => new FaceText(compiler.check(sources), program, options.bindings ?? "classic") };
}
