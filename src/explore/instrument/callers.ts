// The calls that goroutines are in, as one tree for a run. An access keeps a node of it, and so all of its callers.
import type { Access } from "./history.js";
import type { Site } from "./site.js";

/** What the library's accesses count for. See src/ir/passes/instrument/library.ts. */
export const enum Cover {
  None,
  Guarded,
  Unseen,
}

/** Beyond this many nodes, a new call keeps no callers. */
const maxFrames = 200_000;

const functionOf = (site: Site): string => site.slice(0, site.indexOf("\n"));

/** A call that the program makes, or the start of a goroutine. */
export class CallFrame {
  readonly id: number;
  /** The same call with no cover, which is how the program's own accesses count. */
  readonly bare: CallFrame;
  /** The latest access of each kind that was made under it, by site. */
  accesses: Map<Site, Access[]> | undefined = undefined;
  private lastSite: Site | undefined = undefined;
  private lastCallee: CallFrame = this;
  private callees: Map<Site, CallFrame> | undefined = undefined;
  private started: Map<Site, CallFrame> | undefined = undefined;
  private guarded: CallFrame | undefined = undefined;
  private unseen: CallFrame | undefined = undefined;

  private constructor(
    readonly site: Site,
    private readonly caller: CallFrame | undefined,
    /** Whether a goroutine begins here, so that the frames beyond are its creator's. */
    private readonly starts: boolean,
    private readonly tree: { size: number },
    readonly cover = Cover.None,
    bare?: CallFrame,
  ) {
    this.id = tree.size++;
    this.bare = bare ?? this;
  }

  static root(): CallFrame {
    return new CallFrame("", undefined, true, { size: 0 });
  }

  /** Whether a goroutine of the library is at work of its own, in no call of the program's. */
  get isBackground(): boolean {
    return this.starts && this.cover === Cover.Guarded;
  }

  calling(site: Site): CallFrame {
    if (site === this.lastSite) return this.lastCallee;
    const callees = (this.bare.callees ??= new Map<Site, CallFrame>());
    let callee = callees.get(site);
    if (callee === undefined) callees.set(site, (callee = this.bare.grow(site, false)));
    this.lastSite = site;
    return (this.lastCallee = callee);
  }

  /** The first frame of a goroutine that a `go` statement starts, or without a site the library. */
  starting(site?: Site): CallFrame {
    const [started, at] = [(this.bare.started ??= new Map<Site, CallFrame>()), site ?? this.site];
    let first = started.get(at);
    if (first === undefined) started.set(at, (first = this.bare.grow(at, true)));
    return site === undefined && this.cover !== Cover.None ? first.under(Cover.Guarded) : first;
  }

  under(cover: Cover.Guarded | Cover.Unseen): CallFrame {
    if (this.cover >= cover) return this;
    const { bare } = this;
    return cover === Cover.Guarded ? (bare.guarded ??= bare.twin(cover)) : (bare.unseen ??= bare.twin(cover));
  }

  private twin(cover: Cover): CallFrame {
    return new CallFrame(this.site, this.caller, this.starts, this.tree, cover, this);
  }

  /** A recursive call is folded into the first from its site, which keeps the tree small. */
  private grow(site: Site, starts: boolean): CallFrame {
    const chain = this.chain(starts);
    const earlier = chain.find((frame) => frame.site === site && frame.starts === starts);
    if (earlier !== undefined) return earlier;
    // The arguments of a call are evaluated under its frame.
    const caller = !this.starts && functionOf(site) === functionOf(this.site) ? this.caller : this;
    if (this.tree.size < maxFrames) return new CallFrame(site, caller, starts, this.tree);
    const root = this.chain(true).at(-1) as CallFrame;
    return root !== this && !starts ? root.calling(site) : new CallFrame(site, root, starts, this.tree);
  }

  /** This frame and its callers, up to the start of the goroutine or, with `beyond`, of the program. */
  private chain(beyond: boolean): CallFrame[] {
    const frames: CallFrame[] = [this];
    for (let frame = frames[0]; frame.caller && (beyond || !frame.starts);) frames.push((frame = frame.caller));
    return frames;
  }

  /** The stack of an access at a site under this frame, innermost first. */
  stack(site: Site): Site[] {
    const callers = this.chain(false).flatMap((frame) => (frame.starts ? [] : frame.site));
    return [site, ...callers.slice(callers.length > 0 && functionOf(callers[0]) === functionOf(site) ? 1 : 0)];
  }

  /** The stack that started a goroutine, whose first frame this is. */
  creation(): Site[] {
    return this.caller?.stack(this.site) ?? [];
  }

  /** The outermost test function that led to a site under this frame, or the empty string. */
  test(site: Site): string {
    const sites = [site, ...this.chain(true).map((frame) => frame.site)];
    return (
      sites
        .map((each) => /^[^\n]*\.((?:Test|Example|Fuzz|Benchmark)\w*)/.exec(each)?.[1])
        .findLast((name) => name && name !== "TestMain") ?? ""
    );
  }
}
