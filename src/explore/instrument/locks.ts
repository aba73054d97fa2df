// Who holds each lock. This is cheap enough for an ordinary run, whose deadlocks it explains.
import type { Goroutine } from "../../runtime/scheduler/goroutine.js";
import { active } from "../../runtime/scheduler/instance.js";
import { Adopter } from "./adopter.js";
import type { Site } from "./site.js";

/** A goroutine's hold on a lock, or its wish for one. */
export interface Claim {
  readonly goroutine: Goroutine;
  readonly site: Site;
  readonly reads: boolean;
}

/** The holders of one lock, and those who wait for it in order. */
export class Lock {
  writer: Goroutine | null = null;
  writerSite: Site = "";
  readonly readers: Claim[] = [];
  readonly waiting = new Set<Claim>();

  holders(): Claim[] {
    return this.writer ? [{ goroutine: this.writer, site: this.writerSite, reads: false }] : this.readers;
  }

  grant(goroutine: Goroutine, site: Site, reads: boolean): void {
    if (reads) {
      this.readers.push({ goroutine, site, reads });
    } else {
      this.writer = goroutine;
      this.writerSite = site;
    }
  }

  /** Follows an unlock, and passes the lock to the goroutines that this woke. */
  revoke(reads: boolean): void {
    if (reads) {
      // One goroutine may undo the RLock of another.
      let index = this.readers.length - 1;
      while (index > 0 && this.readers[index].goroutine !== active.current) index--;
      this.readers.splice(index, 1);
    } else {
      this.writer = null;
    }
    if (this.waiting.size === 0) return;
    for (const claim of this.waiting) {
      if (claim.goroutine.reason !== "") continue;
      this.waiting.delete(claim);
      this.grant(claim.goroutine, claim.site, claim.reads);
      if (!claim.reads) break;
    }
  }
}

/** Keeps a lock's record in a private field of the Go value, where the program cannot see it. */
class Stamp extends Adopter {
  readonly #lock = new Lock();

  static lockOf(this: void, mutex: object): Lock {
    return (#lock in mutex ? mutex : new Stamp(mutex)).#lock;
  }
}

const { lockOf } = Stamp;

/** The lock that each goroutine last had to wait for. */
export const wanted = new WeakMap<Goroutine, { lock: Lock; claim: Claim }>();

/** A package's native functions, by name. */
export type Natives = Readonly<Record<string, (...args: never[]) => unknown>>;

/** Wraps the natives of package sync so that they keep these records. */
export function trackLocks(natives: Natives, currentSite: () => Site): Natives {
  type Operation = (mutex: object) => unknown;
  const acquiring = (name: string, reads: boolean) => {
    const operation = natives[name] as Operation;
    return (mutex: object): unknown => {
      const site = currentSite();
      const result = operation(mutex);
      const goroutine = active.current;
      if (goroutine.reason !== "") {
        const [lock, claim] = [lockOf(mutex), { goroutine, site, reads }];
        lock.waiting.add(claim);
        wanted.set(goroutine, { lock, claim });
      } else if (result !== false) {
        lockOf(mutex).grant(goroutine, site, reads);
      }
      return result;
    };
  };
  const releasing = (name: string, reads: boolean) => {
    const operation = natives[name] as Operation;
    return (mutex: object): void => {
      operation(mutex);
      lockOf(mutex).revoke(reads);
    };
  };
  const tracked = { ...natives };
  for (const name of Object.keys(natives)) {
    const [, reader, verb] = /^(?:RW)?Mutex_(?:Try)?(R?)(Lock|Unlock)$/.exec(name) ?? [];
    if (verb) tracked[name] = (verb === "Lock" ? acquiring : releasing)(name, reader === "R");
  }
  return tracked;
}
