// Time zones from the JavaScript engine, for a host without zone files. It knows offsets, but few abbreviations.
import type { Period, Rules, Zone } from "./rules.js";

const day = 86_400;
const year = 365 * day;
/** No zone changed before 1840, and the engine's calendar has limits. */
const earliest = -130 * year;
const latest = 200_000 * year;
/** Each knows the abbreviations of its own part of the world. */
const locales = ["en-US", "en-GB", "en-AU", "en-IN", "en-ZA", "en-CA", "ja-JP"];

function numericName(offset: number): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  const digits = String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, "0");
  return (offset < 0 ? "-" : "+") + digits.replace(/00$/, "");
}

class EngineRules implements Rules {
  private readonly formats = new Map<string, Intl.DateTimeFormat>();
  private readonly zones = new Map<string, Zone>();

  constructor(private readonly timeZone: string) {}

  private label(time: number, locale: string, timeZoneName: "short" | "longOffset"): string {
    let format = this.formats.get(locale + timeZoneName);
    format ??= new Intl.DateTimeFormat(locale, { timeZone: this.timeZone, timeZoneName });
    this.formats.set(locale + timeZoneName, format);
    const parts = format.formatToParts(Math.min(Math.max(time, earliest), latest) * 1000);
    return parts.find((part) => part.type === "timeZoneName")?.value ?? "";
  }

  private offsetAt(time: number): number {
    const label = this.label(time, "en-US", "longOffset");
    const [hours = 0, minutes = 0, seconds = 0] = label.match(/\d+/g)?.map(Number) ?? [];
    const size = hours * 3600 + minutes * 60 + seconds;
    return /[-−]/.test(label) ? 0 - size : size;
  }

  zoneAt(time: number): Zone {
    const offset = this.offsetAt(time);
    // Daylight saving time is an offset that is greater than one both before and after it.
    const lowest = (sign: number): number =>
      Math.min(...[1, 2].map((n) => this.offsetAt(time + (sign * n * year) / 3)));
    const daylight = offset > lowest(-1) && offset > lowest(1);
    const key = `${offset} ${daylight}`;
    let zone = this.zones.get(key);
    if (zone === undefined) {
      const locale = locales.find((each) => /^[A-Z]+$/.test(this.label(time, each, "short")));
      zone = { name: locale ? this.label(time, locale, "short") : numericName(offset), offset, daylight };
      this.zones.set(key, zone);
    }
    return zone;
  }

  /** The nearest second in a direction with another offset, looked for by months. */
  private changeFrom(time: number, direction: 1 | -1): number {
    const offset = this.offsetAt(time);
    const horizon = direction < 0 ? earliest : Math.max(time, 70 * year) + year;
    for (let same = time; (horizon - same) * direction > 0; same += direction * 28 * day) {
      let other = same + direction * 28 * day;
      if (this.offsetAt(other) === offset) continue;
      while (Math.abs(other - same) > 1) {
        const middle = Math.floor((same + other) / 2);
        if (this.offsetAt(middle) === offset) same = middle;
        else other = middle;
      }
      return other;
    }
    return direction * Infinity;
  }

  periodAt(time: number): Period {
    const near = Math.min(time, latest - 2 * year);
    return { zone: this.zoneAt(time), start: this.changeFrom(near, -1) + 1, end: this.changeFrom(near, 1) };
  }

  zonesNear(time: number): Zone[] {
    return [0, 1, 2].map((n) => this.zoneAt(time + (n * year) / 3));
  }
}

/** The engine's rules for a name, if it has them. */
export function engineRules(name: string): Rules | undefined {
  try {
    const canonical = new Intl.DateTimeFormat("en-US", { timeZone: name }).resolvedOptions().timeZone;
    // Unlike the engine, Go takes neither an offset nor another case for a name.
    if (!/^[A-Z]/.test(name) || (canonical !== name && canonical.toLowerCase() === name.toLowerCase()))
      return undefined;
  } catch {
    return undefined;
  }
  return new EngineRules(name);
}
