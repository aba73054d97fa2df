import * as go from "../../../src/runtime/index.js";

let environment: Map<string, string> | undefined;

function variables(): Map<string, string> {
  if (!environment) {
    environment = new Map();
    for (const [key, value] of Object.entries(go.host().env)) {
      if (value !== undefined) environment.set(go.utf8(key), go.utf8(value));
    }
  }
  return environment;
}

export function Args(): go.Slice<string> {
  return go.slice(
    go.string,
    go.host().args.map((arg) => go.utf8(arg)),
  );
}

export function Identity(): [go.int, go.int, go.int, go.int] {
  const identity = go.capability<go.ProcessIdentity>("process");
  return identity ? [identity.pid, identity.ppid, identity.uid, identity.gid] : [1, 0, 0, 0];
}

export function Effective(): [go.int, go.int] {
  const identity = go.capability<go.ProcessIdentity>("process");
  return identity ? [identity.euid, identity.egid] : [0, 0];
}

export function Groups(): go.Slice<go.int> {
  return go.slice(go.int, go.capability<go.ProcessIdentity>("process")?.groups() ?? []);
}

export function User(): [string, string] {
  const identity = go.capability<go.ProcessIdentity>("process");
  const [name, home] = identity ? (identity.user() ?? ["", ""]) : ["root", "/"];
  return [go.utf8(name), go.utf8(home)];
}

export function Hostname(): string {
  return go.utf8(go.capability<go.ProcessIdentity>("process")?.hostname() ?? "localhost");
}

export function Exit(code: go.int): void {
  go.exit(go.low32(code) & 0xff);
}

export function Random(): go.uint32 {
  return go.randomUint32();
}

export function Getenv(key: string): [string, boolean] {
  const value = variables().get(key);
  return [value ?? "", value !== undefined];
}

export function Setenv(key: string, value: string): void {
  variables().set(key, value);
  if (key === "GODEBUG") go.setDebugEnvironment(value);
}

export function Unsetenv(key: string): void {
  variables().delete(key);
  if (key === "GODEBUG") go.setDebugEnvironment("");
}

export function Clearenv(): void {
  variables().clear();
  go.setDebugEnvironment("");
}

export function Environ(): go.Slice<string> {
  return go.slice(
    go.string,
    Array.from(variables(), ([key, value]) => `${key}=${value}`),
  );
}

export function Refuse(message: string): void {
  throw new go.Refusal(message);
}
