import * as go from "../../../src/runtime/index.js";
import { Gate, type Wakeup } from "./gate.js";

/** A native's status is a count, or an error number made negative, or one of these. hostnet.go has them too. */
export const closed = -1000;
export const timedOut = -1001;
const unknownName = -1002;
const lookupFailed = -1003;
export const wouldBlock = -11;

/** A writer that never has to wait lets the event loop have a turn this often, or it would starve all else. */
const writesInTurn = 64;

/** The status for what the host threw. */
export function statusOf(thrown: unknown): number {
  const code = go.errorCode(thrown);
  // Anything else is the end of the program.
  if (code === undefined) throw thrown;
  if (code === "ENOTFOUND") return unknownName;
  return code.startsWith("EAI_") ? lookupFailed : -go.errorNumber(code);
}

/** A resource of the host, as the program has it open. */
export class Descriptor<R extends go.network.Resource = go.network.Resource> {
  readonly readers: Gate;
  readonly writers: Gate;
  isClosed = false;
  readsEnded = false;
  /** The goroutine that is in the middle of a write, which no other may break into. */
  writer: go.Goroutine | null = null;
  private writesSinceWait = 0;

  constructor(
    readonly resource: R,
    readsAreAwaited: boolean,
  ) {
    this.readers = new Gate(resource.external, readsAreAwaited);
    this.writers = new Gate(resource.external, true);
    resource.onReadable = this.readers.signal;
    resource.onWritable = this.writers.signal;
  }

  close(): void {
    this.isClosed = true;
    this.resource.close();
    this.readers.open();
    this.writers.open();
  }

  /** Repeats `attempt` until its status is another than `wouldBlock`. */
  *receive(attempt: (resource: R) => number): go.Blocking<number> {
    const { readers, resource } = this;
    for (let cause: Wakeup = "cut"; ;) {
      if (this.isClosed) return closed;
      // What arrived before the deadline counts, however late the goroutine or the event loop gets to run.
      const overdue = cause === "alarm" && resource.external;
      if (cause !== "change" && !overdue && readers.expired) return timedOut;
      try {
        if (overdue) (resource as Partial<go.network.Socket>).refresh?.();
        const status = attempt(resource);
        if (status !== wouldBlock) return status;
      } catch (thrown) {
        return statusOf(thrown);
      }
      if (readers.expired) return timedOut;
      this.writesSinceWait = 0;
      cause = yield* readers.wait();
    }
  }

  /** Repeats `attempt`, whenever the resource has settled, until it says that it is done. */
  *transmit(attempt: (resource: R) => boolean): go.Blocking<number> {
    const { writers, resource } = this;
    const { current } = go.instance();
    let done = false;
    try {
      for (;;) {
        if (this.isClosed) return closed;
        if (writers.expired) return done ? 0 : timedOut;
        // The REPL can end a goroutine while it waits.
        if (this.writer === null || this.writer.index < 0) this.writer = current;
        if (resource.external && !done && ++this.writesSinceWait > writesInTurn) {
          go.host().wait(0, writers.signal);
        } else if (this.writer === current) {
          if (!done && resource.settled()) done = attempt(resource);
          if (done && resource.settled()) return 0;
        }
        this.writesSinceWait = 0;
        yield* writers.wait();
      }
    } catch (thrown) {
      return statusOf(thrown);
    } finally {
      if (this.writer === current) {
        this.writer = null;
        writers.open();
      }
    }
  }
}
