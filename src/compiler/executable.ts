import { symbolizer } from "../link/sites.js";
import type { Program, Symbolize } from "../runtime/host.js";

/** A program as JavaScript. It is plain data, so it can be sent to another thread. */
export interface Executable {
  /** The body of a function of `go` and `native`. */
  readonly code: string;
  readonly sites: Parameters<typeof symbolizer>[0];
  /** By package path, as `Library.native` gives them. */
  readonly natives: Readonly<Record<string, string>>;
  /** What the native code may ask of the host. */
  readonly capabilities: readonly string[];
}

export interface ProgramInstance extends Program {
  /** This instance's native code for a package. */
  native(path: string): object;
  /** For a program linked as restartable: gives it fresh state, and the native code that `native` returns. */
  restart?(native: (path: string) => object): void;
}

/** A program that JavaScript's own compiler has seen. */
export interface Evaluated {
  /** Gives the program with fresh state. `runtime` is the runtime's exports, best passed through `runtimeObject`. */
  instantiate(runtime: object, adapt?: (path: string, natives: object) => object): ProgramInstance;
  /** Evaluates a package's native code afresh. */
  native(path: string, runtime: object): object;
  readonly symbolize: Symbolize;
}

/** How stack traces name the program's script. */
const scriptName = "goferry-program";

/** Compiles a function in the global scope, as the script `name` whose first line the body starts on. */
export type FunctionCompiler = (name: string, parameters: string, body: string) => unknown;

let engine: FunctionCompiler = (name, parameters, body) =>
  (0, eval)(`(function (${parameters}) {${body}\n})\n//# sourceURL=${name}`);

/** Lets a host offer something better than `eval`. */
export function useFunctionCompiler(compiler: FunctionCompiler): void {
  engine = compiler;
}

/** The body starts on the script's second line. */
function compileFunction<F>(name: string, parameters: string, body: string): F {
  return engine(name, parameters, `"use strict";\n${body}`) as F;
}

/** Copies a module's exports into an object whose properties V8 can treat as constants. */
export function runtimeObject<T extends object>(exports: T): T {
  const copy = { ...exports };
  // V8 keeps so large an object as a hash table until it is used as a prototype.
  const heir = Object.create(copy) as Record<string, unknown>;
  for (const name in heir) if (heir[name]) break;
  return copy;
}

/** Gives a function that makes runtimes which share nothing, from the text that the library stores. */
export function runtimeFactory(text: string): () => object {
  const create = compileFunction<() => object>("goferry-runtime", "", text);
  return () => runtimeObject(create());
}

export function evaluate({ code, sites, natives }: Executable): Evaluated {
  type Native = (runtime: object) => object;
  const program = compileFunction<(go: object, native: (path: string) => object) => Program>(
    scriptName,
    "go, native",
    code,
  );
  const factories = new Map<string, Native>();
  for (const [path, text] of Object.entries(natives))
    factories.set(path, compileFunction(`goferry-native/${path}`, "runtime", text));
  let locate: ReturnType<typeof symbolizer> | undefined;
  const symbolize: Symbolize = (file, line, column) =>
    file === scriptName ? (locate ??= symbolizer(sites))(line - 1, column) : undefined;
  symbolize.declarationOf = (source) => {
    const start = code.indexOf(source);
    // The same text twice, as of two equal literals, could be either.
    if (start < 0 || code.includes(source, start + 1)) return undefined;
    const lines = code.slice(0, start + source.indexOf("(")).split("\n");
    return symbolize(scriptName, lines.length + 1, lines[lines.length - 1].length + 1);
  };
  return {
    instantiate(runtime, adapt = (_, natives) => natives) {
      const modules = new Map<string, object>();
      for (const [path, factory] of factories) modules.set(path, adapt(path, factory(runtime)));
      const native = (path: string): object => modules.get(path) as object;
      return { ...program(runtime, native), native };
    },
    native: (path, runtime) => (factories.get(path) as Native)(runtime),
    symbolize,
  };
}
