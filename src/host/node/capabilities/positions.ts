import type { Runtime, Session } from "node:inspector";
import { createRequire } from "node:module";
import type { Positions } from "../../../runtime/host.js";

interface Location {
  readonly scriptId: string;
  readonly lineNumber: number;
  readonly columnNumber: number;
}

/** The inspector can be handed a value only through an expression. */
const handover = "goferry function";

/** Node may be built without its inspector, or forbid its use. */
function connect(): Session | null {
  try {
    const inspector = createRequire(process.execPath)("node:inspector") as typeof import("node:inspector");
    const session = new inspector.Session();
    session.connect();
    return session;
  } catch {
    return null;
  }
}

/** A session with this thread's own engine answers at once. */
function ask<T>(session: Session, method: string, parameters?: object): T | undefined {
  let answer: T | undefined;
  session.post(method, parameters, (_, result) => (answer = result as T | undefined));
  return answer;
}

function locationOf(session: Session, fn: object): Location | undefined {
  Reflect.set(globalThis, handover, fn);
  const request = { expression: `this["${handover}"]`, objectGroup: handover };
  const objectId = ask<Runtime.EvaluateReturnType>(session, "Runtime.evaluate", request)?.result.objectId;
  Reflect.deleteProperty(globalThis, handover);
  const found = ask<Runtime.GetPropertiesReturnType>(session, "Runtime.getProperties", {
    objectId,
    ownProperties: true,
  });
  ask(session, "Runtime.releaseObjectGroup", { objectGroup: handover });
  return found?.internalProperties?.find(({ name }) => name === "[[FunctionLocation]]")?.value?.value as Location;
}

/** Asks V8 where a function is written, which JavaScript has no way to do. It opens no port. */
export function create(): Positions {
  const files = new Map<string, string>();
  const session = connect();
  session?.on("Debugger.scriptParsed", ({ params }) => files.set(params.scriptId, params.url));
  return {
    of(fn) {
      const location = session && locationOf(session, fn);
      if (!location) return undefined;
      if (!files.has(location.scriptId)) {
        // The debugger lists the scripts as it starts.
        ask(session, "Debugger.enable");
        ask(session, "Debugger.disable");
      }
      const file = files.get(location.scriptId) || location.scriptId;
      return [file, location.lineNumber + 1, location.columnNumber + 1];
    },
  };
}
