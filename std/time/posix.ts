// Reads the POSIX rule at the end of a zone file, such as "CET-1CEST,M3.5.0,M10.5.0/3".
import type { Period, Zone } from "./rules.js";

const day = 86_400;
/** The calendar repeats after 400 years. */
const cycle = 146_097 * day;

function seconds(clock: string): number {
  const [hours, minutes = 0, rest = 0] = clock.replace(/^[+-]/, "").split(":").map(Number);
  return (clock[0] === "-" ? -1 : 1) * (hours * 3600 + minutes * 60 + rest);
}

function dayOf(year: number, month: number, date: number): number {
  return Date.UTC(year, month - 1, date) / 1000 / day;
}

/** When a change such as "M3.5.0/2" happens in a year, by the clocks of the zone before it. */
function changeIn(year: number, change: string, before: Zone): number {
  const [date, time = "2"] = change.split("/");
  const [first, week, weekday] = date.replace(/^[MJ]/, "").split(".").map(Number);
  let days = dayOf(year, 1, first + 1);
  if (date[0] === "J") days = first < 60 ? dayOf(year, 1, first) : dayOf(year, 3, first - 59);
  if (date[0] === "M") {
    // 1 January 1970 was a Thursday, and week 5 means the last.
    days = dayOf(year, first, 1);
    days += ((weekday + 7 - ((days + 4) % 7)) % 7) + 7 * (week - 1);
    if (days >= dayOf(year, first + 1, 1)) days -= 7;
  }
  return days * day + seconds(time) - before.offset;
}

/** Finds the period at a time, which begins no earlier than the file's last change. */
export type YearlyRules = (time: number, lastChange: number) => Period;

/** The meaning of a rule, or undefined if it is malformed. */
export function yearlyRules(text: string): YearlyRules | undefined {
  const name = "(<[^>]*>|[A-Za-z]{3,})";
  const clock = "[+-]?\\d+(?::\\d+){0,2}";
  const change = `((?:M\\d+\\.\\d\\.\\d|J?\\d+)(?:/${clock})?)`;
  const match = new RegExp(`^${name}(${clock})(?:${name}(${clock})?(?:,${change},${change})?)?$`).exec(text);
  if (match === null) return undefined;
  const [, standardName, west, summerName, summerWest, begins = "M3.2.0", ends = "M11.1.0"] = match;
  const standard = { name: standardName.replace(/[<>]/g, ""), offset: 0 - seconds(west), daylight: false };
  if (summerName === undefined) return (_time, start) => ({ zone: standard, start, end: Infinity });
  const offset = summerWest === undefined ? standard.offset + 3600 : 0 - seconds(summerWest);
  const summer = { name: summerName.replace(/[<>]/g, ""), offset, daylight: true };

  // As in Go, such a period also ends with the year.
  return (time, lastChange) => {
    const shift = Math.floor(time / cycle) * cycle;
    const year = new Date((time - shift) * 1000).getUTCFullYear();
    const [on, off] = [changeIn(year, begins, standard), changeIn(year, ends, summer)];
    const bounds = [dayOf(year, 1, 1) * day, Math.min(on, off), Math.max(on, off), dayOf(year + 1, 1, 1) * day];
    const part = Number(time - shift >= bounds[1]) + Number(time - shift >= bounds[2]);
    const zone = (part === 1) === on < off ? summer : standard;
    return { zone, start: Math.max(bounds[part] + shift, lastChange), end: bounds[part + 1] + shift };
  };
}
