import type { Worker } from "node:worker_threads";
import type { Executable } from "../../compiler/executable.js";
import type { EntryOutcome, ReplJob, ReplReport, ReplRequest } from "../../launch/node/repl-thread.js";
import { complete, describe } from "../../repl/completion.js";
import { Entries, preludeName } from "../../repl/entries.js";
import { isIncomplete } from "../../repl/incomplete.js";
import { printLine, report } from "../report.js";
import { type CompileFlags, configOf, type Session } from "../session.js";
import { cancelled, Terminal } from "./terminal.js";

const help = `Enter Go statements, declarations, imports or an expression. Standard packages are imported on first use.
  Tab      completes a name
  Ctrl-C   interrupts the running entry, or drops the one being typed
  :names   lists what has been declared
  :{ ... :}  takes the lines between as one entry, whose functions and types may refer to each other
  :help    prints this
  :quit    leaves, as does Ctrl-D`;

const commands = [":help", ":names", ":quit"];
const interruptedStatus = 130;
/** How long an entry gets to heed Ctrl-C, before another ends the process. */
const patienceMilliseconds = 2000;

/** One `goferry repl`: this thread reads and compiles, and another runs. */
class Repl {
  private readonly terminal: Terminal;
  private readonly interruption = new Int32Array(new SharedArrayBuffer(4));
  private onEnd: ((outcome: EntryOutcome) => void) | undefined;
  private inputWanted = false;
  private stuckTimer: NodeJS.Timeout | undefined;
  private stuck = false;
  private failed = false;

  constructor(
    private readonly entries: Entries,
    private readonly thread: Worker,
    private readonly flags: CompileFlags,
  ) {
    this.terminal = new Terminal(
      (line) =>
        line.startsWith(":") ? [commands.filter((name) => name.startsWith(line)), line] : complete(entries, line),
      () => this.interrupt(),
    );
    const { interruption } = this;
    thread.postMessage({
      interruption,
      terminal: this.terminal.interactive,
      hiddenFile: preludeName,
    } satisfies ReplJob);
    thread.on("message", (message: ReplReport) => {
      if (message.repl === "ended") this.onEnd?.(message);
      else if (message.repl === "output") this.terminal.printAbove(message.fd, message.bytes);
      else if (message.repl === "read") this.inputWanted = true;
      if (this.inputWanted && this.onEnd) void this.passInput();
    });
  }

  async loop(): Promise<number> {
    const { terminal, entries } = this;
    terminal.print("Go 1.26 on goferry. Type :help for help, Ctrl-D to leave.\n");
    await this.run(entries.prelude, []);
    for (let text; (text = await this.readEntry()) !== null;) {
      const command = text.trim();
      if (command === ":quit") break;
      if (command.startsWith(":")) this.obey(command);
      else if (command !== "") await this.evaluate(text);
    }
    return Number(this.failed && !terminal.interactive);
  }

  private async readEntry(): Promise<string | null> {
    const { terminal } = this;
    const prompt = `go ${this.entries.next}> `;
    const lines: string[] = [];
    for (let grouped = false; ;) {
      const line = await terminal.read(lines.length > 0 || grouped ? "... ".padStart(prompt.length) : prompt);
      if (line === cancelled) return "";
      if (line === null) {
        terminal.print("\n");
        return lines.length > 0 ? lines.join("\n") : null;
      }
      terminal.remember(line);
      if (lines.length === 0 && line.trim() === ":{") grouped = true;
      else if (grouped && line.trim() === ":}") return lines.join("\n");
      else lines.push(line);
      if (!grouped && (/^\s*:/.test(lines[0]) || !isIncomplete(lines.join("\n")))) return lines.join("\n");
    }
  }

  private obey(command: string): void {
    const { entries } = this;
    if (command === ":help") return printLine(1, help);
    if (command === ":names")
      return entries.names.forEach((entity, name) => printLine(1, describe(entries, name, entity)));
    printLine(2, `unknown command ${command}; :help lists the commands`);
    this.failed = true;
  }

  private async evaluate(text: string): Promise<void> {
    let compiled;
    try {
      compiled = this.entries.compile(text);
    } catch (error) {
      report(error, [], this.flags);
      this.failed = true;
      return;
    }
    const { ending, progress, midLine } = await this.run(compiled.executable, compiled.methods);
    compiled.commit(progress);
    if (midLine && ending !== "interrupted") this.terminal.print("\n");
    if (ending === "interrupted") printLine(2, "interrupted");
    this.failed ||= ending !== "returned";
  }

  private async run(executable: Executable, methods: readonly string[]): Promise<EntryOutcome> {
    this.send({ repl: "run", executable, methods });
    const ended = new Promise<EntryOutcome>((resolve) => (this.onEnd = resolve));
    if (this.inputWanted) this.send({ repl: "input", text: "" });
    this.inputWanted = false;
    const outcome = await ended;
    this.onEnd = undefined;
    this.terminal.cancel();
    Atomics.store(this.interruption, 0, 0);
    clearTimeout(this.stuckTimer);
    this.stuckTimer = undefined;
    this.stuck = false;
    return outcome;
  }

  /** Lines go to a program that reads them only while an entry runs. */
  private async passInput(): Promise<void> {
    this.inputWanted = false;
    const line = await this.terminal.read("");
    if (line === cancelled) this.inputWanted = true;
    else this.send({ repl: "input", text: line === null ? null : line + "\n" });
  }

  private interrupt(): void {
    const { terminal } = this;
    if (!terminal.interactive && !this.onEnd) process.exit(interruptedStatus);
    terminal.discard();
    if (!this.onEnd) return terminal.cancel();
    if (this.stuck) process.exit(interruptedStatus);
    Atomics.store(this.interruption, 0, 1);
    this.send({ repl: "interrupt" });
    this.stuckTimer ??= setTimeout(() => {
      this.stuck = true;
      printLine(2, "the entry is in code that cannot be interrupted; wait, or press Ctrl-C again to leave");
    }, patienceMilliseconds);
  }

  private send(request: ReplRequest): void {
    this.thread.postMessage(request);
  }
}

export function repl(session: Session, flags: CompileFlags): Promise<number> {
  const thread = session.invocation.programThread();
  const entries = new Entries(configOf(flags), session.library);
  session.invocation.saveCodeCache();
  return new Repl(entries, thread, flags).loop();
}
