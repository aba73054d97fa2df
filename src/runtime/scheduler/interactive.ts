import type { Program, RunOptions } from "../host.js";
import { type Blocking, wait } from "./blocking.js";
import { describeDeadlock, describeFailure } from "./crash.js";
import type { Goroutine } from "./goroutine.js";
import { activate } from "./instance.js";
import { goexit } from "./panic.js";
import { Scheduler } from "./scheduler.js";
import { gosched } from "./switching.js";

/** How an entry ended. Whatever explains it has been printed. */
export type Ending = "returned" | "failed" | "interrupted";

export interface InteractiveOptions extends RunOptions {
  /** Its first word is not zero while an interruption is wanted. Another thread sets it. */
  readonly interruption: Int32Array;
}

/** How many checkpoints pass between looks at the shared word. */
const checkpointInterval = 1000;
/** How long another goroutine may keep the entry from being interrupted, before it is ended itself. */
const patienceMilliseconds = 500;
/** How often an entry gives way at its end, so that the goroutines it started or woke print before the prompt. */
const partingTurns = 8;

/** Runs the entries of a REPL, each as a goroutine. What would end a Go program ends only the goroutine at fault. */
export class Interactive extends Scheduler {
  private entry: { goroutine: Goroutine; ending: Ending; resolve(ending: Ending): void } | undefined = undefined;
  private countdown = checkpointInterval;
  private heldUpSince: number | undefined = undefined;

  constructor(private readonly options: InteractiveOptions) {
    super(options);
    // The next entry may wake anything.
    this.hostWaits++;
  }

  run(program: Program): Promise<Ending> {
    return new Promise((resolve) => {
      const goroutine = this.start("", runEntry, [program]);
      goroutine.withdrawals = [];
      this.entry = { goroutine, ending: "returned", resolve };
      this.hostWaits--;
      this.drive();
    });
  }

  /** To be called from the event loop, once the shared word is set. */
  interrupt(): void {
    const previous = activate(this);
    this.interruptWaiting();
    activate(previous);
    this.notify();
  }

  /** Called by loops and functions. Ends the running entry, after its deferred calls, if that is wanted. */
  readonly checkpoint = (): void => {
    if (--this.countdown > 0) return;
    this.countdown = checkpointInterval;
    this.interruptRunning();
  };

  override endSlice(): void {
    // A plain loop of an imported package has no checkpoint, but comes here.
    if (this.current.id !== 0) this.interruptRunning();
    super.endSlice();
  }

  override resumeGoroutine(goroutine: Goroutine): void {
    if (goroutine.withdrawals) goroutine.withdrawals.length = 0;
    super.resumeGoroutine(goroutine);
    if (goroutine === this.entry?.goroutine) this.interruptWaiting();
  }

  override wake(...[goroutine, ...rest]: Parameters<Scheduler["wake"]>): void {
    // A `sync.Cond` still knows an entry that was ended while it waited.
    if (goroutine.index >= 0) super.wake(goroutine, ...rest);
  }

  private get interruptionWanted(): boolean {
    return Atomics.load(this.options.interruption, 0) !== 0;
  }

  private noteInterruption(): void {
    Atomics.store(this.options.interruption, 0, 0);
    this.heldUpSince = undefined;
    if (this.entry) this.entry.ending = "interrupted";
  }

  private interruptRunning(): void {
    if (!this.interruptionWanted) return;
    if (this.current === this.entry?.goroutine) {
      this.noteInterruption();
      goexit();
    }
    const now = this.host.monotonic();
    if (now - (this.heldUpSince ??= now) < patienceMilliseconds) return;
    this.heldUpSince = undefined;
    this.host.write(2, `ended goroutine ${this.current.id}, which would not give way\n`);
    goexit();
  }

  protected override owesTurn(): boolean {
    // Every goroutine has given way.
    this.heldUpSince = undefined;
    return super.owesTurn();
  }

  private interruptWaiting(): void {
    const goroutine = this.entry?.goroutine;
    if (!goroutine || goroutine.reason === "" || goroutine.reason === "running" || !this.interruptionWanted) return;
    this.noteInterruption();
    this.abandon(goroutine);
  }

  /** Takes a parked goroutine out of whatever it waits for, so that it takes no later value or lock, and ends it. */
  private abandon(goroutine: Goroutine): void {
    for (const withdraw of goroutine.withdrawals!.splice(0)) withdraw();
    this.wake(goroutine, undefined, goexit);
  }

  override deadlock(): void {
    this.host.write(2, describeDeadlock());
    this.entry!.ending = "failed";
    this.abandon(this.entry!.goroutine);
  }

  protected override panicked(report: string): void {
    this.host.write(2, report);
    if (this.current === this.entry?.goroutine) this.entry.ending = "failed";
  }

  protected override fail(thrown: unknown): void {
    this.panicked(describeFailure(thrown));
    this.retire(this.current);
  }

  protected override retire(goroutine: Goroutine): void {
    super.retire(goroutine);
    if (goroutine !== this.entry?.goroutine) return;
    this.entry.resolve(this.entry.ending);
    this.entry = undefined;
    this.hostWaits++;
  }
}

function* runEntry(program: Program): Blocking<void> {
  yield* wait(program.init());
  yield* wait(program.main());
  for (let turn = 0; turn < partingTurns; turn++) yield* gosched();
}
