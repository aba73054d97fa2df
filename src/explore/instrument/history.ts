// What the race detector remembers of a piece of memory. Neighbouring pieces mostly have the same past, and share it.
import { Cover, type CallFrame } from "./callers.js";
import type { Site } from "./site.js";
import type { Thread } from "./thread.js";

/** A way of using memory. */
export type AccessKind = "read" | "write" | "atomic read" | "atomic write";

/** The accesses that a later one could still race with: the last write, and the latest of each other kind and slot. */
export type History = readonly Access[];

/** The history of memory that nothing has used. */
export const untouched: History = [];

function conflict(a: Access, b: Access): boolean {
  const writes = a.kind.endsWith("write") || b.kind.endsWith("write");
  return writes && !(a.guarded && b.guarded) && !(a.kind.startsWith("atomic") && b.kind.startsWith("atomic"));
}

/** Stands for every access that one thread makes at one site, under one chain of calls, between two of its synchronising operations. */
export class Access {
  readonly time: number;
  readonly guarded: boolean;
  /** The last history that it was added to, and the result. */
  before: History | undefined = undefined;
  after: History = untouched;
  /** The sites that it has been seen to race with. */
  rivals: Set<Site> | undefined = undefined;

  constructor(
    readonly kind: AccessKind,
    readonly thread: Thread,
    readonly site: Site,
    readonly frame: CallFrame,
    /** How many events had been recorded. */
    readonly moment: number,
  ) {
    this.time = thread.time;
    this.guarded = frame.cover === Cover.Guarded;
  }

  /** Makes `after` the history that follows this one, and returns an access in it that races. */
  follow(history: History): Access | undefined {
    const { kind, thread } = this;
    const after: Access[] = [this];
    let rival: Access | undefined;
    for (const other of history) {
      if (!thread.follows(other.thread, other.time) && conflict(this, other)) rival ??= other;
      const isReplaced = other.kind === kind && other.thread.slot === thread.slot && other.guarded === this.guarded;
      if (kind !== "write" && !isReplaced) after.push(other);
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
const recentSize = 64;

/** Finds the `Access` for what the running thread does now. */
export class Accesses {
  /** By the length of the site, which is a constant to the engine where the call is inlined. */
  private readonly recent = new Array<Access | undefined>(recentSize);

  of(kind: AccessKind, thread: Thread, site: Site, frame: CallFrame, moment: number): Access {
    const index = ((site.length + frame.id) * 2 + (kind === "write" ? 1 : 0)) & (recentSize - 1);
    const known = this.recent[index];
    const fits = known !== undefined && known.site === site && known.frame === frame && known.kind === kind;
    if (fits && isCurrent(known, thread, moment)) return known;
    return (this.recent[index] = this.lookUp(kind, thread, site, frame, moment));
  }

  private lookUp(kind: AccessKind, thread: Thread, site: Site, frame: CallFrame, moment: number): Access {
    const latest = (frame.accesses ??= new Map<Site, Access[]>());
    let byKind = latest.get(site);
    if (byKind === undefined) latest.set(site, (byKind = []));
    let index = 0;
    while (index < byKind.length && byKind[index].kind !== kind) index++;
    if (index < byKind.length) {
      if (isCurrent(byKind[index], thread, moment)) return byKind[index];
      byKind[index].expire();
    }
    return (byKind[index] = new Access(kind, thread, site, frame, moment));
  }
}

function isCurrent(access: Access, thread: Thread, moment: number): boolean {
  return access.thread === thread && access.time === thread.time && access.moment === moment;
}
