import type { Panic } from "../values/errors.js";
import type { Action, Suspendable } from "./blocking.js";

/** Any function that a `go` statement can start. */
export type Entry = (...args: never[]) => unknown;

/** A goroutine: a suspended call, and what to resume it with. */
export class Goroutine {
  /** The innermost call that the scheduler resumes; null before the start. */
  call: Suspendable<unknown> | null = null;
  /** The calls that wait for `call` in a deep recursion, outermost first. */
  callers: Suspendable<unknown>[] | null = null;
  /** What the pending `yield*` will give. */
  result: unknown = undefined;
  action: Action | undefined = undefined;
  /** Why it is parked, in the words of Go's traces; empty while it can run. */
  reason = "";
  /** While it is parked: the calls that Go's library would be in, innermost first, which are native code here. */
  nativeCalls: readonly string[] | undefined = undefined;
  /** What the last `select` received. */
  received: unknown = undefined;
  receivedOk = false;
  /** The panic whose deferred calls it is running. */
  panicking: Panic | null = null;
  /** The clock of its `synctest` bubble, which the goroutines that it starts inherit. */
  bubble: object | null = null;
  /** What undoes its present wait. Kept only for a goroutine that can be interrupted, as the REPL's are. */
  withdrawals: (() => void)[] | null = null;
  /** Set by a test runner, to turn an error that would end the program into a panic. */
  declare contain?: (thrown: unknown) => Panic | null;

  constructor(
    readonly id: number,
    /** Its place in the instance's list. */
    public index: number,
    public entry: Entry | null,
    public args: readonly unknown[] | null,
    /** The function and position of its `go` statement, on two lines; may be empty. */
    readonly site: string,
    readonly parentId: number,
  ) {}
}
