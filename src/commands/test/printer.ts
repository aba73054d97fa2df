import { writeAll } from "../../host/node/write-all.js";
import { EventStream } from "../../testing/events.js";
import type { TestRequest } from "./flags.js";

/** How a package's tests ended. */
export type Outcome =
  | { readonly kind: "ran"; readonly status: number; readonly seconds: number; readonly hasTestFiles: boolean }
  | { readonly kind: "no test files" }
  | { readonly kind: "build failed"; readonly errors: string };

export function failed(outcome: Outcome): boolean {
  return outcome.kind === "ran" ? outcome.status !== 0 : outcome.kind === "build failed";
}

function summary(pkg: string, outcome: Outcome, output: string): string {
  if (outcome.kind === "no test files") return `?   \t${pkg}\t[no test files]\n`;
  if (outcome.kind === "build failed") return `FAIL\t${pkg} [build failed]\n`;
  const time = `${outcome.seconds.toFixed(3)}s`;
  if (outcome.status !== 0) return `FAIL\t${pkg}\t${time}\n`;
  const coverage = /^coverage: .*(?=\n$)/m.exec(output.slice(-4096))?.[0];
  if (!outcome.hasTestFiles) return `\t${pkg}\t\t${coverage}\n`;
  const idle = /^testing: warning: no tests to run$/m.test(output) ? " [no tests to run]" : "";
  return `ok  \t${pkg}\t${time}${coverage ? `\t${coverage}` : ""}${idle}\n`;
}

/** Prints one package's results as `go test` does. Packages run at once, so it holds back until its turn. */
export class PackagePrinter {
  private held: [1 | 2, Uint8Array][] | undefined = [];
  private readonly chunks: Uint8Array[] = [];
  private readonly decoder = new TextDecoder();
  private readonly events: EventStream | undefined;
  /** Whether even passing tests' output is shown. */
  private readonly streams: boolean;
  private readonly local: boolean;

  constructor(
    private readonly pkg: string,
    { flags, packages }: TestRequest,
  ) {
    this.local = packages.length === 0;
    this.streams = this.local || Boolean(flags.v || flags.bench || flags.list);
    if (flags.json)
      this.events = new EventStream(pkg, (event) => this.printEvent({ Time: new Date().toISOString(), ...event }));
  }

  takeTurn(): void {
    for (const [fd, bytes] of this.held ?? []) writeAll(fd, bytes);
    this.held = undefined;
  }

  /** Takes output of the test program. */
  write(bytes: Uint8Array): void {
    this.chunks.push(bytes);
    if (this.events) this.events.write(this.decoder.decode(bytes, { stream: true }));
    else if (this.streams) this.print(1, bytes);
  }

  end(outcome: Outcome): void {
    const output = Buffer.concat(this.chunks);
    const line = summary(this.pkg, outcome, output.toString());
    const build = `${this.pkg} [${this.pkg}.test]`;
    const errors = outcome.kind === "build failed" ? `# ${build}\n${outcome.errors}` : "";
    if (this.events) return this.endEvents(this.events, outcome, line, build, errors);
    this.print(2, Buffer.from(errors));
    if (failed(outcome) && !this.streams) this.print(1, output);
    const unfinished = output.length > 0 && output.at(-1) !== 10 && (this.streams || failed(outcome));
    const status =
      outcome.kind === "ran" && outcome.status !== 0 && this.local ? `exit status ${outcome.status}\n` : "";
    this.print(1, Buffer.from(`${unfinished ? "\n" : ""}${status}${line}`));
  }

  private endEvents(events: EventStream, outcome: Outcome, line: string, build: string, errors: string): void {
    const Elapsed = outcome.kind === "ran" ? Number(outcome.seconds.toFixed(3)) : 0;
    if (outcome.kind === "no test files") return events.end(line, { Action: "skip", Elapsed });
    if (outcome.kind === "ran") return events.end(line, { Action: failed(outcome) ? "fail" : "pass", Elapsed });
    for (const Output of errors.split(/(?<=\n)/))
      this.printEvent({ ImportPath: build, Action: "build-output", Output });
    this.printEvent({ ImportPath: build, Action: "build-fail" });
    events.end(line, { Action: "fail", Elapsed, FailedBuild: build });
  }

  private printEvent(event: object): void {
    this.print(1, Buffer.from(`${JSON.stringify(event)}\n`));
  }

  private print(fd: 1 | 2, bytes: Uint8Array): void {
    if (this.held) this.held.push([fd, bytes]);
    else writeAll(fd, bytes);
  }
}
