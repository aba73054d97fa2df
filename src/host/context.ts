import type { Child, Command, Commands } from "../runtime/commands.js";

/** What a Node capability may ask of the host. Programs run in a worker thread, which cannot do these things itself. */
export interface HostContext {
  /** Calls `handler` for each signal of this name, such as `SIGINT`, until the returned function is called. */
  onSignal(name: string, handler: () => void): () => void;
  /** Writes out what the program has printed. */
  flush(): void;
  /** Ends the process by a signal. Absent where the process is not the program's alone. */
  endBySignal?(name: string): void;
  /** Stands before the start of each child, so that a program can start itself by its `os.Args[0]`. */
  readonly relaunch?: Relaunch;
}

export type Relaunch = (command: Command, start: Commands["start"]) => Promise<Child>;

/** Loads one of Node's own modules. */
export type Builtin = (name: string) => unknown;

/** A module in the `capabilities` folder. In a built project it imports nothing, and loads Node's through `builtin`. */
export interface Capability {
  create(context: HostContext, builtin?: Builtin): unknown;
}

/** Creates each capability when the program first asks for it. */
export function capabilityLookup(
  modules: Readonly<Record<string, Capability>>,
  context: HostContext,
  builtin?: Builtin,
): (name: string) => unknown {
  const created: Record<string, unknown> = {};
  return (name) => (created[name] ??= modules[name]?.create(context, builtin));
}

/** The context of a program that runs in the thread of its caller, and whose output has no buffer. */
export function directContext(): HostContext {
  return {
    flush() {},
    onSignal(name, handler) {
      process.on(name, handler);
      return () => process.off(name, handler);
    },
  };
}
