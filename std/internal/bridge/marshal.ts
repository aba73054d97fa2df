// Types that convert themselves, to text or to JSON.
import * as go from "../../../src/runtime/index.js";
import { isA } from "./codecs.js";
import { Mismatch, nameOf, refuse } from "./mismatch.js";
import { narrowed } from "./scalars.js";
import { hasMethod, invoke, isDeclared } from "./state.js";

type Format = "Text" | "JSON";

function check(failure: unknown, complaint: string): void {
  if (failure) throw new Mismatch(`${complaint}: ${go.fromUtf8(invoke(failure as go.Box, "Error") as string)}`);
}

/** Gives a function that calls a value's method, whichever receiver that has. */
export function methodCaller(
  type: go.Type,
  name: string,
  results: go.Type[],
): ((value: unknown) => unknown) | undefined {
  if (type.kind === go.Kind.Interface) return undefined;
  if (hasMethod(type, name, [], results)) return (value) => invoke(type.box(value), name);
  const pointer = go.pointerTo(type);
  if (!hasMethod(pointer, name, [], results)) return undefined;
  return (value) => invoke(pointer.box(go.newPointer(type, type.copy(value))), name);
}

export function marshaller(type: go.Type, format: Format): ((value: unknown) => string) | undefined {
  const call = methodCaller(type, `Marshal${format}`, [go.sliceOf(go.byte), go.error]);
  if (!call) return undefined;
  const complaint = `is a Go ${nameOf(type)} that cannot be marshalled`;
  return (value) => {
    const [data, failure] = call(value) as [go.Slice<number>, unknown];
    check(failure, complaint);
    return go.exportText(go.bytesToString(data));
  };
}

export function unmarshaller(type: go.Type, format: Format): ((text: string) => unknown) | undefined {
  const [pointerType, method] = [go.pointerTo(type), `Unmarshal${format}`];
  if (!hasMethod(pointerType, method, [go.sliceOf(go.byte)], [go.error])) return undefined;
  const complaint = `is no valid Go ${nameOf(type)}`;
  return (text) => {
    const pointer = go.newPointer(type, type.zero());
    check(invoke(pointerType.box(pointer), method, go.stringToBytes(go.importText(text))), complaint);
    return go.load(type, pointer);
  };
}

const jsonTokens = /"(?:[^"\\]|\\.)*"|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/g;
/** Marks a string that stands for an integer on the way through `JSON`. No UTF-8 can hold a lone surrogate. */
const integerMark = "\udead";

/** `JSON.parse`, but an integer that is not safe becomes a `bigint`. */
export function parseJson(text: string): unknown {
  if (!/\d{16}/.test(text)) return JSON.parse(text);
  const marked = text.replace(jsonTokens, (token) => (/^-?\d{16,}$/.test(token) ? `"${integerMark}${token}"` : token));
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === "string" && /^\udead-?\d+$/.test(value) ? narrowed(BigInt(value.slice(1))) : value,
  );
}

/** `JSON.stringify`, but it writes a `bigint`, and refuses what it would otherwise turn into `null` or `{}`. */
export function printJson(type: go.Type, value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  const replace = (_: string, item: unknown): unknown => {
    if (typeof item === "number" && !Number.isFinite(item)) refuse(type, item, "JSON data");
    if (typeof item === "bigint") return integerMark + item;
    return isA("Map", item) ? Object.fromEntries(item as Map<string, unknown>) : item;
  };
  const text = (JSON.stringify(value, replace) as string | undefined) ?? refuse(type, value, "JSON data");
  return text.replace(/"\\udead(-?\d+)"/g, "$1");
}

/** The fields of the bundled `time.Time` that give its instant. The others are zero for a time in UTC. */
interface Time {
  seconds: number | bigint;
  nanos: number;
}

/** The seconds from the zero time to 1970. */
const unixEpoch = 62_135_596_800;

export function isTime(type: go.Type): boolean {
  return isDeclared(type, "time", "time.Time");
}

export function toDate({ seconds, nanos }: Time): Date {
  const date = new Date((Number(seconds) - unixEpoch) * 1000 + Math.floor(nanos / 1e6));
  if (Number.isNaN(date.getTime())) throw new Mismatch("is a time that no Date can hold", RangeError);
  return date;
}

export function fromDate(type: go.Type, date: Date): unknown {
  const milliseconds = date.getTime();
  if (Number.isNaN(milliseconds)) throw new Mismatch("is an invalid Date", RangeError);
  const [time, seconds] = [type.zero() as Time, Math.floor(milliseconds / 1000)];
  time.seconds = seconds + unixEpoch;
  time.nanos = (milliseconds - seconds * 1000) * 1e6;
  return time;
}
