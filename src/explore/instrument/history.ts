// What the race detector remembers of a piece of memory. Neighbouring pieces mostly have the same past, and share it.
import type { Site } from "./site.js";
import type { Thread } from "./thread.js";

/** A way of using memory. */
export type AccessKind = "read" | "write" | "atomic read" | "atomic write";

/** The accesses that a later one could still race with: the last write, and the latest of each other kind and slot. */
export type History = readonly Access[];

/** The history of memory that nothing has used. */
export const untouched: History = [];

function conflict(a: AccessKind, b: AccessKind): boolean {
  const writes = a.endsWith("write") || b.endsWith("write");
  return writes && !(a.startsWith("atomic") && b.startsWith("atomic"));
}

/** Stands for every access that one thread makes at one site between two of its synchronising operations. */
export class Access {
  readonly time: number;
  /** The last history that it was added to, and the result. */
  before: History | undefined = undefined;
  after: History = untouched;

  constructor(
    readonly kind: AccessKind,
    readonly thread: Thread,
    readonly site: Site,
    /** How many events had been recorded. */
    readonly moment: number,
  ) {
    this.time = thread.time;
  }

  /** Makes `after` the history that follows this one, and returns an access in it that races. */
  follow(history: History): Access | undefined {
    const { kind, thread } = this;
    const after: Access[] = [this];
    let rival: Access | undefined;
    for (const other of history) {
      if (!thread.follows(other.thread, other.time) && conflict(kind, other.kind)) rival ??= other;
      if (kind !== "write" && (other.kind !== kind || other.thread.slot !== thread.slot)) after.push(other);
    }
    this.before = history;
    if (kind !== "write" || this.after === untouched)
      this.after = history.includes(this) && kind !== "write" ? history : after;
    return rival;
  }

  /** Lets go of the histories, which would otherwise chain every access to all before it. */
  expire(): void {
    this.before = undefined;
    this.after = untouched;
  }
}

/** A power of two. */
const recentSize = 32;

/** Finds the `Access` for what the running thread does now. */
export class Accesses {
  /** By the length of the site, which is a constant to the engine where the call is inlined. */
  private readonly recent = new Array<Access | undefined>(recentSize);
  private readonly latest = new Map<Site, Access[]>();

  of(kind: AccessKind, thread: Thread, site: Site, moment: number): Access {
    const index = (site.length * 2 + (kind === "write" ? 1 : 0)) & (recentSize - 1);
    const known = this.recent[index];
    const fits = known !== undefined && known.site === site && known.kind === kind && isCurrent(known, thread, moment);
    return fits ? known : (this.recent[index] = this.lookUp(kind, thread, site, moment));
  }

  private lookUp(kind: AccessKind, thread: Thread, site: Site, moment: number): Access {
    let byKind = this.latest.get(site);
    if (byKind === undefined) this.latest.set(site, (byKind = []));
    let index = 0;
    while (index < byKind.length && byKind[index].kind !== kind) index++;
    if (index < byKind.length) {
      if (isCurrent(byKind[index], thread, moment)) return byKind[index];
      byKind[index].expire();
    }
    return (byKind[index] = new Access(kind, thread, site, moment));
  }
}

function isCurrent(access: Access, thread: Thread, moment: number): boolean {
  return access.thread === thread && access.time === thread.time && access.moment === moment;
}
