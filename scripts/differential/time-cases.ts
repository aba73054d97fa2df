// Cases for time.go.
import fc from "fast-check";
import type { Case } from "./cases.js";

const between = (min: number, max: number): fc.Arbitrary<number> => fc.integer({ min, max });
const words = (text: string): fc.Arbitrary<string> => fc.constantFrom(...text.split("|"));
const joined = (part: fc.Arbitrary<string>, maxLength: number): fc.Arbitrary<string> =>
  fc.array(part, { maxLength }).map((parts) => parts.join(""));

const seconds = fc.oneof(between(-3e9, 5e9), between(1.6e9, 1.8e9), between(-1e11, 3e11));
const nanoseconds = fc.oneof(
  fc.constant(0),
  between(0, 999).map((n) => n * 1e6),
  between(-2e9, 2e9),
);
const location = fc.oneof(
  words(
    "UTC|America/New_York|Europe/Dublin|Europe/Berlin|Australia/Lord_Howe|Asia/Kathmandu|America/Sao_Paulo|Etc/GMT+5",
  ),
  between(-56, 56).map((quarters) => String(quarters * 900)),
  between(-90_000, 90_000).map(String),
);
const duration = fc.oneof(
  fc.tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), between(0, 63)).map(([n, shift]) => n >> BigInt(shift)),
  fc.constantFrom(0n, 1000n, 10n ** 9n, 3600n * 10n ** 9n, -(2n ** 63n), 2n ** 63n - 1n),
);
const layout = fc.oneof(
  words(
    "2006-01-02T15:04:05.999999999Z07:00|2006-01-02T15:04:05Z07:00|Mon Jan _2 15:04:05 MST 2006|02 Jan 06 15:04 -0700|3:04PM",
  ),
  joined(
    words(
      "2006|06|01|1|Jan|January|02|2|_2|__2|002|Mon|Monday|15|03|3|04|4|05|5|PM|pm|MST|-0700|-07:00|-07|-070000|-07:00:00|" +
        "Z0700|Z07:00|Z07|Z07:00:00|.000|,999|.0|.9999999999| | | |  |:|-|_|T|x|é",
    ),
    7,
  ),
);
const damage = words("||||0|9|13|61| |+|-|Z|.5|x|UTC|GMT+3|EST|ChST|pm");
const durationText = joined(words('-|+|0|1|59|.|.5|.000000001|9223372036854775807|2562047|ns|us|µs|ms|s|m|h|d| |"'), 6);
const time = [seconds, nanoseconds, location] as const;
const named = (name: string, ...fields: fc.Arbitrary<string | number | bigint>[]): fc.Arbitrary<Case> =>
  fc.tuple(...fields).map((values) => [name, ...values.map(String)]);

export const timeCase = fc.oneof(
  named("format", ...time, layout),
  { weight: 4, arbitrary: named("reparse", ...time, layout, between(0, 99), damage, fc.constantFrom(0, 0, 1, 2)) },
  named("parts", ...time),
  named("encode", ...time),
  named("shift", ...time, duration, seconds),
  named("addDate", ...time, between(-50, 50), between(-30, 30), between(-400, 400)),
  named("date", between(1880, 2100), between(-3, 15), ...[40, 30, 70, 70, 2e9].map((n) => between(-n, n)), location),
  named(
    "date",
    between(2000, 2050),
    fc.constantFrom(3, 10, 11),
    between(1, 31),
    ...[3, 59, 0, 0].map((n) => between(0, n)),
    location,
  ),
  named("duration", duration, duration),
  named("parseDuration", durationText),
);
