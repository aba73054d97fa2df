import { dirname, join } from "../loader/paths.js";

/** What emitted modules take from goferry itself. */
export interface Needs {
  /** What they import, as `runtime/index.ts`, `std/os/native.ts` or `host/start.ts`. Their own files may be among it. */
  readonly files: Iterable<string>;
  /** The runtime's exports that they mention, types included. */
  readonly runtimeNames: Iterable<string>;
}

/** Finds the needs in the modules' text. It may find too many names, which only makes the project larger. */
export function needsOf(emitted: ReadonlyMap<string, string>): Needs {
  const modules = [...emitted].filter(([path]) => path.endsWith(".ts"));
  return {
    files: modules.flatMap(([path, text]) =>
      [...text.matchAll(/^(?:import|export|\})(?:[^\n"]* from)? "(\.\.?\/[^"]+)\.js";?$/gm)].map(([, specifier]) =>
        join(dirname(path), `${specifier}.ts`),
      ),
    ),
    runtimeNames: modules.flatMap(([, text]) => [
      ...(text.match(/(?<=\bgo[$_]*\s*\.)[\w$]+/g) ?? []),
      ...(/\{([^}]*)\} from "[./]+runtime\/index\.js"/.exec(text)?.[1].match(/[\w$]+/g) ?? []),
    ]),
  };
}
