import type { Host } from "../host.js";
import { active, type Instance } from "./instance.js";

let defaults = "";
let lastHost: Host | undefined;
let atStart = "";

/** Sets what the main module's `go` line, its `godebug` lines and `//go:debug` comments come to. */
export function setDebugDefaults(settings: string): void {
  defaults = settings;
}

const changed = new WeakMap<Instance, string>();

/** Takes note that the program has set its own variable `GODEBUG`. */
export function setDebugEnvironment(settings: string): void {
  changed.set(active, settings);
}

/** Reading the host's environment is slow, and each new timer asks. */
function startingEnvironment(): string {
  const host: Host | undefined = active?.host;
  if (host !== lastHost) [lastHost, atStart] = [host, host?.env.GODEBUG ?? ""];
  return atStart;
}

/** The value of a `GODEBUG` setting. The last mention counts, and the environment goes after the defaults. */
export function debugSetting(name: string, environment = changed.get(active) ?? startingEnvironment()): string {
  if (defaults === "" && environment === "") return "";
  const all = `,${defaults},${environment}`;
  const at = all.lastIndexOf(`,${name}=`);
  return at < 0 ? "" : all.slice(at + name.length + 2).split(",")[0];
}
