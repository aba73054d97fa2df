import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import { availableParallelism } from "node:os";
import type { Job, Outcome, Products } from "../../compile.js";
import { deliver, type End, type RunJob, type RunListener } from "../../jobs.js";
import { outOfMemory } from "../../../host/node/supervisor.js";
import { isolateArgument } from "../roles.js";
import { startProcess } from "../start.js";
import { type Answer, eventKind, frameReader, type Order } from "./protocol.js";

/** Beyond this many at once, orders wait their turn. */
const maxBusy = Math.max(8, availableParallelism() * 2);
const idleMilliseconds = 30_000;
/** How long an isolate gets to hand over its last output before it is killed. */
const graceMilliseconds = 2000;

/** A child process that compiles and runs programs, one at a time. Whatever one does, it cannot harm this process. */
class Isolate {
  alive = true;
  private readonly child: ChildProcess;
  private listener: RunListener | undefined;
  private timer: NodeJS.Timeout | undefined;
  private complaints = "";

  constructor(
    dist: string,
    readonly memory: number | undefined,
  ) {
    // Loaders and debugger flags that were meant for this process would only slow the child down.
    const env = { ...process.env, NODE_OPTIONS: undefined };
    this.child = startProcess(dist, [isolateArgument, `${memory ?? ""}`], {
      env,
      stdio: ["ignore", "pipe", "pipe", "ipc"],
    });
    this.child.stdout?.on(
      "data",
      frameReader((kind, payload) => this.receive(kind, payload)),
    );
    this.child.stderr?.on("data", (text) => (this.complaints = `${this.complaints}${text}`.slice(-4000)));
    this.child.on("error", (error) => this.child.pid === undefined && this.died({ fault: error.message }));
    this.child.on("close", (status, signal) => this.closed(status, signal));
  }

  begin(order: Order, listener: RunListener): void {
    clearTimeout(this.timer);
    this.listener = listener;
    this.holdProcess(true);
    this.child.send(order);
  }

  /** Waits for another order, without keeping this process alive. */
  rest(): void {
    this.holdProcess(false);
    this.timer = setTimeout(() => this.kill(), idleMilliseconds).unref();
  }

  stop(): void {
    this.alive = false;
    this.child.send({ stop: true } satisfies Order, () => {});
    this.timer = setTimeout(() => this.kill(), graceMilliseconds).unref();
  }

  kill(): void {
    this.alive = false;
    this.child.kill("SIGKILL");
  }

  private holdProcess(hold: boolean): void {
    const { child } = this;
    for (const handle of [child, child.channel, child.stdout as Socket, child.stderr as Socket])
      handle?.[hold ? "ref" : "unref"]();
  }

  private receive(kind: number, payload: Buffer): void {
    if (kind !== eventKind) return this.listener?.output(kind as 1 | 2, payload);
    const answer = JSON.parse(payload.toString()) as Answer;
    if (answer.last) this.alive = false;
    if ("end" in answer) this.end(answer.end);
    else if (this.listener) deliver(answer, this.listener);
  }

  /** Status 2 is the isolate's own word for exhausted memory; V8 aborts, and the kernel kills. */
  private closed(status: number | null, signal: string | null): void {
    if (!this.alive) return this.died({ exitCode: 2 });
    if (
      status !== 2 &&
      signal !== "SIGKILL" &&
      !/out of memory|invalid (?:size|array length|table size)/i.test(this.complaints)
    ) {
      return this.died({ fault: `its process ended with ${signal ?? status}\n${this.complaints}` });
    }
    this.listener?.output(2, Buffer.from(outOfMemory));
    this.died({ exitCode: 2 });
  }

  private died(end: End): void {
    this.alive = false;
    clearTimeout(this.timer);
    this.end(end);
  }

  private end(end: End): void {
    const { listener } = this;
    this.listener = undefined;
    listener?.ended(end);
  }
}

/** Keeps isolates warm between runs. */
export class Pool {
  private idle: Isolate[] = [];
  private readonly waiting = new Set<() => void>();
  private busy = 0;

  constructor(private readonly dist: string) {}

  run(job: RunJob, listener: RunListener): () => void {
    // Files, sockets and globals that a program leaves behind go away with its process.
    const reusable = !job.world.hostFiles && !job.world.network && !job.world.javascript;
    const memory = Number.isFinite(job.maxMemoryMb) ? job.maxMemoryMb : undefined;
    return this.submit({ run: job, directory: process.cwd() }, memory, reusable, listener);
  }

  compile<Kind extends keyof Products>(job: Job<Kind>): Promise<Outcome<Kind>> {
    return new Promise((resolve, reject) => {
      const ended = (end: End): void => {
        if ("fault" in end || "exitCode" in end)
          reject(new Error(`goferry: internal error: ${"fault" in end ? end.fault : outOfMemory}`));
        else resolve(end as Outcome<Kind>);
      };
      this.submit({ compile: job }, undefined, true, { started() {}, output() {}, progress() {}, ended });
    });
  }

  private submit(order: Order, memory: number | undefined, reusable: boolean, listener: RunListener): () => void {
    let isolate: Isolate | undefined;
    const begin = (): void => {
      this.busy++;
      const own = (isolate = this.take(memory));
      own.begin(order, {
        started: () => listener.started(),
        output: (fd, data) => listener.output(fd, data),
        progress: (progress) => listener.progress(progress),
        ended: (end) => {
          isolate = undefined;
          this.release(own, reusable);
          listener.ended(end);
        },
      });
    };
    if (this.busy < maxBusy) begin();
    else this.waiting.add(begin);
    return () => (this.waiting.delete(begin) ? listener.ended({ exitCode: 2 }) : isolate?.stop());
  }

  private take(memory: number | undefined): Isolate {
    this.idle = this.idle.filter(({ alive }) => alive);
    const at = this.idle.findLastIndex((isolate) => isolate.memory === memory);
    return at < 0 ? new Isolate(this.dist, memory) : this.idle.splice(at, 1)[0];
  }

  private release(isolate: Isolate, reusable: boolean): void {
    this.busy--;
    if (reusable && isolate.alive) {
      isolate.rest();
      if (this.idle.push(isolate) > maxBusy) this.idle.shift()?.kill();
    } else {
      isolate.kill();
    }
    const [next] = this.waiting;
    if (this.waiting.delete(next)) next();
  }
}
