import type { Signals } from "../../../runtime/signals.js";
import type { HostContext } from "../../context.js";

/** This process's signals, which only the main thread receives and so must pass on. */
export function create(context: HostContext): Signals {
  return {
    subscribe: (name, handler) => context.onSignal(name, handler),
    send(pid, name) {
      context.flush();
      process.kill(pid, name ?? 0);
    },
    end: (name) => context.endBySignal?.(name),
  };
}
