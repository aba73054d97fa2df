import { expect, test } from "vitest";
import { engineRules } from "./intl.js";
import { yearlyRules } from "./posix.js";
import { readZoneFile } from "./tzif.js";

const at = (date) => Date.parse(date) / 1000;

test.for([
  ["America/New_York", "2021-07-01", "EDT", -4, true, "2021-03-14T07:00Z", "2021-11-07T06:00Z"],
  ["Europe/Berlin", "2021-01-01", "CET", 1, false, "2020-10-25T01:00Z", "2021-03-28T01:00Z"],
  ["Australia/Sydney", "2021-01-01", "AEDT", 11, true, "2020-10-03T16:00Z", "2021-04-03T16:00Z"],
])("the engine's rules for %s", ([place, date, name, hours, daylight, start, end]) => {
  const zone = { name, offset: hours * 3600, daylight };
  expect(engineRules(place).periodAt(at(date))).toEqual({ zone, start: at(start), end: at(end) });
});

test("the engine is not asked for names that Go refuses", () => {
  expect(["Mars/Olympus", "Europe/BERLIN", "+01:00"].map(engineRules)).toEqual([undefined, undefined, undefined]);
});

test("a yearly rule may have its summer across the new year", () => {
  const rule = yearlyRules("<+1030>-10:30<+11>-11,M10.1.0,M4.1.0");
  expect(["2100-01-15", "2100-07-15"].map((date) => rule(at(date), 0).zone.name)).toEqual(["+11", "+1030"]);
});

test("a zone file whose counts pass its end is malformed", () => {
  const header = new Uint8Array(44).fill(0xff, 20);
  header.set([..."TZif"].map((char) => char.charCodeAt(0)));
  expect([header, header.subarray(0, 10)].map(readZoneFile)).toEqual([undefined, undefined]);
});
