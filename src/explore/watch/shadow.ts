// What the race detector remembers of each variable, field, element and map.
import type { Site } from "./site.js";
import type { Subject } from "./subject.js";
import type { Thread } from "./thread.js";

/** A way of using memory. */
export type AccessKind = "read" | "write" | "atomic read" | "atomic write";

/** One use of a location. */
export interface Access {
  readonly kind: AccessKind;
  thread: Thread;
  time: number;
  site: Site;
  /** How many events had been recorded. */
  moment: number;
}

/** The accesses to one piece of memory that a later one could still race with. */
export class Location {
  write: Access | null = null;
  /** Since that write: the latest of each other kind by each slot. */
  others: Access[] | null = null;
  /** For an atomic variable. */
  subject: Subject | undefined = undefined;

  /** `key` is a property, an index into a backing array, or empty for a whole object. */
  constructor(readonly key: string | number) {}
}

/** The locations of one object, in one run. */
export class Shadow {
  subject: Subject | undefined = undefined;
  private readonly fields: Location[] = [];
  private elements: (Location | undefined)[] | undefined = undefined;

  constructor(readonly run: number) {}

  field(key: string): Location {
    const { fields } = this;
    for (let i = 0; i < fields.length; i++) if (fields[i].key === key) return fields[i];
    return fields[fields.push(new Location(key)) - 1];
  }

  element(index: number): Location {
    return ((this.elements ??= [])[index] ??= new Location(index));
  }
}

class Adopter {
  constructor(object: object) {
    return object;
  }
}

/** Adds a private field to any object, which is far quicker than a WeakMap and as invisible. */
class Stamp extends Adopter {
  #shadow: Shadow;

  private constructor(object: object, shadow: Shadow) {
    super(object);
    this.#shadow = shadow;
  }

  static shadowOf(this: void, object: object, run: number): Shadow {
    if (!(#shadow in object)) return new Stamp(object, new Shadow(run)).#shadow;
    // A few of the runtime's objects outlive a run.
    return object.#shadow.run === run ? object.#shadow : (object.#shadow = new Shadow(run));
  }
}

/** The shadow of an object in a run. */
export const { shadowOf } = Stamp;

function conflicts(a: AccessKind, b: AccessKind): boolean {
  return a === "read" ? b === "atomic write" : a === "atomic write" && b === "read";
}

/** Records an access, and returns an earlier one that it races with. */
export function access(
  location: Location,
  kind: AccessKind,
  thread: Thread,
  site: Site,
  moment: number,
): Access | null {
  const { write, others } = location;
  let rival = write !== null && !thread.follows(write.thread, write.time) ? write : null;
  let same = kind === "write" && rival === null ? write : null;
  if (others !== null) {
    for (const other of others) {
      if (other.thread.slot === thread.slot) {
        if (other.kind === kind) same = other;
      } else if ((kind === "write" || conflicts(kind, other.kind)) && !thread.follows(other.thread, other.time)) {
        rival ??= other;
      }
    }
    if (kind === "write") location.others = null;
  }
  if (same !== null) {
    same.thread = thread;
    same.time = thread.time;
    same.site = site;
    same.moment = moment;
  } else if (kind === "write") {
    location.write = { kind, thread, time: thread.time, site, moment };
  } else {
    (location.others ??= []).push({ kind, thread, time: thread.time, site, moment });
  }
  return rival;
}
