import { clearScreenDown, createInterface, cursorTo, type Interface, moveCursor } from "node:readline";
import { isatty } from "node:tty";
import { writeAll } from "../../host/node/write-all.js";
import { History, historySize } from "./history.js";

/** What `read` gives for Ctrl-C, or when it is called off. */
export const cancelled = Symbol("cancelled");

/** A line, or null at the end of the input. */
export type Line = string | null | typeof cancelled;

/** The REPL's input: a terminal with line editing, or else a pipe or a file, for which there are no prompts. */
export class Terminal {
  readonly interactive = isatty(0) && isatty(1);
  private readonly history = new History();
  private readonly editor: Interface;
  private readonly typed: string[] = [];
  private waiting: ((line: Line) => void) | undefined;
  private closed = false;
  /** The unfinished last line that goroutines have printed above the prompt. */
  private partial = "";

  constructor(complete: (line: string) => [string[], string], onInterrupt: () => void) {
    const editing = {
      output: process.stdout,
      history: this.interactive ? this.history.read() : [],
      historySize,
      tabSize: 4,
      // At the start of a line, a tab indents.
      completer: (line: string) => (line.trim() === "" ? [[line + "\t"], line] : complete(line)),
    };
    this.editor = createInterface({
      input: process.stdin,
      terminal: this.interactive,
      prompt: "",
      crlfDelay: Infinity,
      ...(this.interactive && editing),
    });
    this.editor.on("line", (line) => (this.waiting ? this.give(line) : this.typed.push(line)));
    this.editor.on("close", () => {
      this.closed = true;
      this.give(null);
    });
    this.editor.on("SIGINT", onInterrupt).on("SIGCONT", () => this.editor.prompt(true));
    process.on("SIGINT", onInterrupt);
  }

  read(prompt: string): Promise<Line> {
    const ahead = this.typed.shift();
    if (ahead !== undefined || this.closed) return Promise.resolve(ahead ?? null);
    if (this.interactive) {
      this.editor.setPrompt(prompt);
      if (prompt !== "") this.editor.prompt(true);
    }
    return new Promise((resolve) => (this.waiting = resolve));
  }

  remember(line: string): void {
    if (this.interactive) this.history.add(line);
  }

  /** Calls off the pending `read`. */
  cancel(): void {
    this.give(cancelled);
  }

  /** Drops what has been typed but not read, as a terminal does for Ctrl-C. */
  discard(): void {
    if (!this.interactive || this.closed) return;
    const { editor } = this;
    this.typed.length = 0;
    if (editor.line !== "") editor.write(null, { ctrl: true, name: "e" });
    Object.assign(editor, { line: "", cursor: 0, prevRows: 0, historyIndex: -1 });
    this.print("^C\n");
  }

  /** Prints what only a person at a terminal needs to see. */
  print(text: string): void {
    if (this.interactive) writeAll(1, Buffer.from(text));
  }

  /** Prints whole lines above the prompt, and leaves what is being typed as it is. */
  printAbove(fd: 1 | 2, bytes: string): void {
    const text = this.partial + bytes;
    const atPrompt = this.waiting !== undefined && this.editor.getPrompt() !== "";
    const whole = atPrompt ? text.lastIndexOf("\n") + 1 : text.length;
    this.partial = text.slice(whole);
    if (whole === 0) return;
    const { rows } = this.editor.getCursorPos();
    if (atPrompt) {
      moveCursor(process.stdout, 0, -rows);
      cursorTo(process.stdout, 0);
      clearScreenDown(process.stdout);
    }
    writeAll(fd, Buffer.from(text.slice(0, whole), "latin1"));
    if (!atPrompt) return;
    this.print("\n".repeat(rows));
    this.editor.prompt(true);
  }

  private give(line: Line): void {
    const { waiting } = this;
    this.waiting = undefined;
    this.editor.setPrompt("");
    if (this.partial !== "") this.printAbove(1, "");
    waiting?.(line);
  }
}
