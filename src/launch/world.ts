import { memoryFiles } from "../host/memory/files.js";
import { MemoryNetwork, withoutHostFiles } from "../host/memory/network/index.js";
import { memoryStdin } from "../host/memory/stdin.js";
import type { Host } from "../runtime/host.js";
import type { Network } from "../runtime/network.js";
import type { WorldOptions } from "./options.js";

/** The options that describe a program's surroundings, as plain data. */
export type World = Omit<WorldOptions, "onStdout" | "onStderr">;

export function worldOf({
  stdin,
  args,
  env,
  files,
  hostFiles,
  network,
  javascript,
  seed,
  virtualTime,
}: WorldOptions): World {
  if (files && hostFiles) throw new TypeError("the options files and hostFiles exclude each other");
  if (seed !== undefined && !Number.isSafeInteger(seed)) throw new TypeError("the option seed must be an integer");
  if (args && (!Array.isArray(args) || args.some((arg) => typeof arg !== "string")))
    throw new TypeError("the option args must be an array of strings");
  if (stdin !== undefined && typeof stdin !== "string" && !ArrayBuffer.isView(stdin))
    throw new TypeError("the option stdin must be a string or a Uint8Array");
  const variables = Object.entries(env ?? {}).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, String(value)]],
  );
  return {
    stdin,
    args,
    env: Object.fromEntries(variables),
    files: files && { ...files },
    hostFiles,
    network,
    javascript,
    seed,
    virtualTime,
  };
}

/** Those of the host's capabilities that the options grant. */
export function grantedCapabilities({ hostFiles, network, javascript }: World): string[] {
  return [
    "memory",
    "positions",
    "tls",
    ...(hostFiles ? ["files", "zoneinfo"] : []),
    ...(network ? ["network", "authorities", "fetch"] : []),
    ...(javascript ? ["javascript"] : []),
  ];
}

/** The part of a host that shows a program its world. `granted` finds the real capabilities that it may have. */
export function worldHost(world: World, granted: (name: string) => unknown): Pick<Host, "args" | "env" | "capability"> {
  const own: Record<string, unknown> = {};
  const inMemory: Record<string, () => unknown> = {
    stdin: () => memoryStdin(world.stdin ?? ""),
    files: () => memoryFiles(world.files ?? {}),
    network: () => new MemoryNetwork(),
  };
  const real = (name: string): unknown => {
    const service = granted(name);
    return service && name === "network" && !world.hostFiles ? withoutHostFiles(service as Network) : service;
  };
  return {
    args: ["main", ...(world.args ?? [])],
    env: world.env ?? {},
    capability: (name) => (own[name] ??= real(name) ?? inMemory[name]?.()),
  };
}
