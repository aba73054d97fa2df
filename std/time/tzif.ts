// Reads the time zone file format of RFC 8536.
import { yearlyRules } from "./posix.js";
import type { Period, Rules, Zone } from "./rules.js";

interface Block {
  readonly changes: readonly number[];
  /** The zone that each change leads to. */
  readonly after: readonly Zone[];
  readonly zones: readonly Zone[];
  readonly end: number;
}

function ascii(data: Uint8Array, start: number, end: number): string {
  return Array.from(data.subarray(start, end), (code) => String.fromCharCode(code)).join("");
}

/** Reads a header and its data, in which times take `timeSize` bytes. */
function readBlock(data: Uint8Array, start: number, timeSize: 4 | 8): Block | undefined {
  if (data.length < start + 44 || ascii(data, start, start + 4) !== "TZif") return undefined;
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const [utFlags, standardFlags, leaps, changeCount, zoneCount, nameBytes] = [20, 24, 28, 32, 36, 40].map((field) =>
    view.getUint32(start + field),
  );
  const timesAt = start + 44;
  const indexesAt = timesAt + changeCount * timeSize;
  const zonesAt = indexesAt + changeCount;
  const namesAt = zonesAt + zoneCount * 6;
  const end = namesAt + nameBytes + leaps * (timeSize + 4) + standardFlags + utFlags;
  if (end > data.length) return undefined;

  const names = ascii(data, namesAt, namesAt + nameBytes);
  const zones: Zone[] = [];
  for (let at = zonesAt; at < namesAt; at += 6) {
    if (data[at + 5] >= nameBytes) return undefined;
    zones.push({
      name: names.slice(data[at + 5]).split("\0")[0],
      offset: view.getInt32(at),
      daylight: data[at + 4] > 0,
    });
  }
  const after = Array.from(data.subarray(indexesAt, zonesAt), (index) => zones[index]);
  if (after.some((zone) => zone === undefined)) return undefined;
  const changes = after.map((_, i) =>
    timeSize === 4 ? view.getInt32(timesAt + 4 * i) : Number(view.getBigInt64(timesAt + 8 * i)),
  );
  return { changes, after, zones, end };
}

/** The rules in a file, or undefined if it is malformed. */
export function readZoneFile(data: Uint8Array): Rules | undefined {
  let block = readBlock(data, 0, 4);
  // Later versions repeat the data with wider times.
  if (block !== undefined && data[4] !== 0) block = readBlock(data, block.end, 8);
  if (block === undefined || block.zones.length === 0) return undefined;
  const { changes, after, zones } = block;
  const future = yearlyRules(ascii(data, block.end, data.length).trim());

  function find(time: number): Period {
    let passed = 0;
    for (let limit = changes.length; passed < limit;) {
      const middle = (passed + limit) >> 1;
      if (changes[middle] <= time) passed = middle + 1;
      else limit = middle;
    }
    const start = changes[passed - 1] ?? -Infinity;
    if (passed === changes.length && future !== undefined) return future(time, start);
    return { zone: after[passed - 1] ?? zones[0], start, end: changes[passed] ?? Infinity };
  }

  let recent = find(0);
  const periodAt = (time: number): Period =>
    recent.start <= time && time < recent.end ? recent : (recent = find(time));
  return { periodAt, zoneAt: (time) => periodAt(time).zone, zonesNear: () => zones };
}
