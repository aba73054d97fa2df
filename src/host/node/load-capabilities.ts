import { capabilities } from "./capabilities/index.js";
import type { Capability } from "../context.js";

/** Loads the Node capabilities with these names. Some, like the network, are too slow to load for every program. */
export async function loadCapabilities(names: readonly string[]): Promise<Record<string, Capability>> {
  const loaded: Record<string, Capability> = {};
  for (const [name, load] of Object.entries<() => Promise<Capability>>(capabilities)) {
    if (names.includes(name)) loaded[name] = await load();
  }
  return loaded;
}
