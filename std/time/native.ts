import * as go from "../../src/runtime/index.js";
import { engineRules } from "./intl.js";
import type { Rules, ZoneFiles } from "./rules.js";
import { readZoneFile } from "./tzif.js";

export function monotonic(): go.int64 {
  return go.clock().read() as go.int64;
}

export function wallAt(reading: go.int64): [go.int64, go.int] {
  return go.clock().wall(reading);
}

export function Sleep(delay: go.int64): go.Blocking<void> {
  return delay > 0 ? go.sleep(delay) : go.proceed();
}

export function channelAlarm<T>(valueAt: (reading: go.int64) => T): [object, go.Chan<T>] {
  // Nothing can close the channel, so no receive ever gives its zero.
  const timer = go.channelTimer({ zero: () => valueAt(0) }, (time) => valueAt(time as go.int64));
  return [timer, timer];
}

export function funcAlarm(fn: () => unknown): object {
  return go.funcTimer(fn);
}

export function setAlarm(alarm: object, delay: go.int64, period: go.int64): boolean {
  return (alarm as go.Timer).reset(delay, period);
}

export function stopAlarm(alarm: object): boolean {
  return (alarm as go.Timer).stop();
}

export function span(toSeconds: go.int64, fromSeconds: go.int64, toNanos: go.int, fromNanos: go.int): go.int64 {
  if (toSeconds === fromSeconds && Math.abs(Number(toNanos)) + Math.abs(Number(fromNanos)) < 2 ** 53) {
    return toNanos - fromNanos;
  }
  const exact = (BigInt(toSeconds) - BigInt(fromSeconds)) * 1_000_000_000n + BigInt(toNanos) - BigInt(fromNanos);
  return go.toInt(go.min(go.max(exact, -(2n ** 63n)), 2n ** 63n - 1n));
}

export function excess(seconds: go.int64, nanos: go.int, unit: go.int64): go.int64 {
  const remainder = (BigInt(seconds) * 1_000_000_000n + BigInt(nanos)) % BigInt(unit);
  return go.toInt(remainder < 0n ? remainder + BigInt(unit) : remainder);
}

export function decimal(n: go.int, width: go.int): string {
  return n < 0 ? "-" + String(n).slice(1).padStart(width, "0") : String(n).padStart(width, "0");
}

export function unsigned(n: go.uint64): string {
  return String(n);
}

export function hasPrefix(s: string, prefix: string): boolean {
  return s.startsWith(prefix);
}

/** Go code knows rules by their place here, counted from 1. */
const loaded: Rules[] = [];
const byName = /* @__PURE__ */ new Map<string, number>();

function register(rules: Rules | undefined): go.int {
  return rules === undefined ? 0 : loaded.push(rules);
}

export function rulesFromData(data: go.Slice<go.byte>): go.int {
  return register(readZoneFile(go.bytesOf(data)));
}

export function rulesNamed(name: string): go.int {
  if (!byName.has(name)) {
    const text = go.fromUtf8(name);
    const file = go.capability<ZoneFiles>("zoneinfo")?.named(text);
    byName.set(name, register(file === undefined ? engineRules(text) : readZoneFile(file)));
  }
  return byName.get(name) as number;
}

export function localRules(): [string, go.int] {
  const name = go.host().env.TZ?.replace(/^:/, "");
  if (name !== undefined) {
    const rules = name === "" || name === "UTC" ? 0 : rulesNamed(go.utf8(name));
    return [rules === 0 ? "UTC" : name === "/etc/localtime" ? "Local" : go.utf8(name), rules];
  }
  // A run in virtual time must not depend on where the machine is.
  const file = go.instance().virtualTime ? undefined : go.capability<ZoneFiles>("zoneinfo")?.local();
  const zone = { name: "UTC", offset: 0, daylight: false };
  const utc = {
    zoneAt: () => zone,
    periodAt: () => ({ zone, start: -Infinity, end: Infinity }),
    zonesNear: () => [zone],
  };
  return ["Local", register((file && readZoneFile(file)) ?? utc)];
}

export function zoneAt(rules: go.int, unix: go.int64): [string, go.int, boolean] {
  const { name, offset, daylight } = loaded[rules - 1].zoneAt(Number(unix));
  return [name, offset, daylight];
}

export function zoneBounds(rules: go.int, unix: go.int64): [go.int64, go.int64, boolean, boolean] {
  const { start, end } = loaded[rules - 1].periodAt(Number(unix));
  return [go.floatToInt(start), go.floatToInt(end), start > -Infinity, end < Infinity];
}

export function offsetNamed(rules: go.int, abbreviation: string, shown: go.int64): [go.int, boolean] {
  const history = loaded[rules - 1];
  const candidates = history.zonesNear(Number(shown)).filter((zone) => zone.name === abbreviation);
  const inForce = candidates.map((zone) => history.zoneAt(Number(shown) - zone.offset));
  const zone = inForce.find(({ name }) => name === abbreviation) ?? candidates.at(0);
  return [zone?.offset ?? 0, zone !== undefined];
}
