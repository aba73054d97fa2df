// The part of an imported `.go` module that starts it. Its text is copied into each such module.
import { runtimeObject } from "../compiler/executable.js";
import { type Sites, symbolizer } from "../link/sites.js";
import type { Symbolize } from "../runtime/host.js";
import { plainStack } from "../runtime/scheduler/stack-text.js";
import type { Capability } from "../host/context.js";
import { fakeableClock } from "../host/browser/fakeable-clock.js";
import { embed } from "../host/copied/embed.js";
import { type DebuggedRuntime, showInDebugger } from "./debug-view.js";

interface ModuleParts {
  program(go: object, native: (path: string) => object): { init(): unknown };
  runtime(): object;
  readonly natives: Readonly<Record<string, (runtime: object) => object>>;
  readonly capabilities: Readonly<Record<string, Capability>>;
  /** The path of the native code that opens the package, and the function that does. */
  readonly bridge: string;
  readonly opener: string;
  readonly fakeTimers: boolean;
  readonly debug: boolean;
  readonly sites: Sites;
  /** Made two lines before the program's code, and `distance` lines later. */
  readonly before: Error;
  readonly after: Error;
  readonly distance: number;
}

/** Where an error was made, whatever a test runner or a source map would make of it. */
function placeOf(error: Error): { file?: string; line: number } {
  const [, file, line] = /^(?:\s+at (?:.*? \((?=.*\)$))?|[^@\n]*@)(.*):(\d+):\d+\)?$/m.exec(plainStack(error)) ?? [];
  return { file, line: Number(line) };
}

export function openModule({
  program,
  runtime,
  natives,
  capabilities,
  bridge,
  opener,
  fakeTimers,
  debug,
  sites,
  before,
  after,
  distance,
}: ModuleParts): unknown {
  const go = runtimeObject(runtime());
  if (debug) showInDebugger(go as DebuggedRuntime);
  const modules = new Map(Object.entries(natives).map(([path, create]) => [path, create(go)]));
  const { init } = program(go, (path) => modules.get(path) as object);
  const [first, last, locate] = [placeOf(before), placeOf(after), symbolizer(sites)];
  const symbolize: Symbolize = (file, line, column) =>
    file === first.file && last.line - first.line === distance && line > first.line && line < last.line
      ? locate(line - first.line - 1, column)
      : undefined;
  const open = (modules.get(bridge) as Record<string, (init: () => unknown, options: object) => unknown>)[opener];
  return open(init, { ...embed(capabilities, fakeTimers ? fakeableClock : undefined), symbolize });
}
