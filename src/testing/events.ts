/** One line of `go test -json`. */
export interface TestEvent {
  readonly Action:
    "start" | "run" | "pause" | "cont" | "output" | "attr" | "artifacts" | "pass" | "fail" | "skip" | "bench";
  readonly Package: string;
  readonly Test?: string;
  /** In seconds. */
  readonly Elapsed?: number;
  readonly Output?: string;
  readonly FailedBuild?: string;
  readonly Key?: string;
  readonly Value?: string;
  readonly Path?: string;
}

/** With `-test.v=test2json`, this starts each line that package testing prints to structure the output. */
const mark = "\x16";

/** Turns a test program's output into events. */
export class EventStream {
  private pending = "";
  private test: string | undefined;
  /** A verdict waits for the output that follows its line, such as a panic's. */
  private verdict: Pick<TestEvent, "Action" | "Elapsed"> | undefined;

  constructor(
    private readonly pkg: string,
    private readonly emit: (event: TestEvent) => void,
  ) {
    emit({ Action: "start", Package: pkg });
  }

  write(text: string): void {
    // A mark starts a line even where a test left its own unfinished.
    const lines = (this.pending + text).split(/(?<=\n)|(?=\cV)/);
    this.pending = lines.at(-1)?.endsWith("\n") ? "" : (lines.pop() ?? "");
    for (const line of lines) this.line(line);
  }

  /** Ends with the line that sums the package up, and its verdict. */
  end(summary: string, last: Pick<TestEvent, "Action" | "Elapsed" | "FailedBuild">): void {
    if (this.pending !== "") this.line(this.pending);
    this.turnTo(undefined);
    this.output(summary);
    this.send(last);
  }

  private send({ Action, ...rest }: Omit<TestEvent, "Package" | "Test">): void {
    this.emit({ Action, Package: this.pkg, Test: this.test, ...rest });
  }

  private output(text: string): void {
    this.send({ Action: "output", Output: text });
  }

  private turnTo(test: string | undefined): void {
    if (this.verdict) this.send(this.verdict);
    this.verdict = undefined;
    this.test = test || undefined;
  }

  private line(line: string): void {
    if (!line.startsWith(mark)) return this.output(line);
    const text = line.slice(mark.length);
    const [, word, name, rest] = /^(?:=== |--- )(\w+):? +(\S*) ?(.*)/.exec(text) ?? [];
    this.turnTo(name);
    if (word === "NAME") return;
    if (word === "RUN" || word === "CONT") this.send({ Action: word === "RUN" ? "run" : "cont" });
    if (word === "ATTR")
      this.send({ Action: "attr", Key: rest.split(" ")[0], Value: rest.slice(rest.indexOf(" ") + 1) });
    if (word === "ARTIFACTS") this.send({ Action: "artifacts", Path: rest });
    this.output(text);
    if (word === "PAUSE") this.send({ Action: "pause" });
    if (text.startsWith("---")) {
      const Elapsed = rest === "" ? undefined : parseFloat(rest.slice(1));
      this.verdict = { Action: word.toLowerCase() as TestEvent["Action"], Elapsed };
    }
  }
}
