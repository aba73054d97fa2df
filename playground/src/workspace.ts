import type { Editor } from "./editor.js";
import { onInput, readInput, showInput } from "./input.js";
import { fromFragment, toFragment } from "./link.js";
import { type Example, Menu, shelfLabels } from "./menu.js";
import { type Program, type ProgramText, sameText } from "./program.js";
import { findShelved, migrateShelf, type Origin, shelve, unshelve } from "./shelf.js";
import { messageOf, say } from "./status.js";
import { loadDraft, loadOrigin, saveDraft, saveOrigin } from "./storage.js";

function dropLink(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

/**
 * The program being edited: where it comes from, and that it is never lost. It dispatches `replace` when another program
 * takes its place, and `change` after any change.
 */
export class Workspace extends EventTarget {
  private readonly menu: Menu;
  /** The program as it was before the change that is being handled. */
  private previous: Program;
  private origin: Origin = "own";
  /** Whether the next edit supersedes the program on the shelf, as opposed to leaving it there. */
  private supersedes = false;
  private unsaved = false;
  /** Says how the next program comes. An undo or a paste does not. */
  private arrival: { readonly origin: Origin; readonly message: string } | undefined;

  constructor(
    private readonly editor: Editor,
    draft: Program,
    private readonly examples: readonly Example[],
  ) {
    super();
    showInput(draft);
    migrateShelf();
    this.menu = new Menu(examples, { open: (program) => this.open(program), delete: () => this.delete() });
    // Version 1 kept the text of a closed tab only as this draft.
    const latest = loadDraft("localStorage");
    if (latest && this.isMissing(latest)) shelve(latest, "own");
    this.take((this.previous = this.program), "own");
    saveDraft("sessionStorage", this.previous);
    this.menu.fill();
    this.menu.reflect(this.previous);
    editor.addEventListener("replace", () => this.replaced());
    editor.addEventListener("edit", () => this.edited());
    onInput(() => this.edited());
    addEventListener("hashchange", () => void this.openLink());
    addEventListener("beforeunload", (event) => this.unsaved && event.preventDefault());
    // Another tab that had the same program may have edited it away.
    for (const event of ["storage", "pageshow", "pagehide"])
      addEventListener(
        event,
        () => this.origin === "own" && this.isMissing(this.program) && this.take(this.program, "own"),
      );
  }

  get program(): Program {
    return { source: this.editor.text, ...readInput() };
  }

  /** A reload can still have the link in its address just after an edit, and must not undo that edit. */
  async start(): Promise<void> {
    const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    if (navigation?.type === "reload" && location.hash === loadOrigin()) dropLink();
    else await this.openLink();
  }

  /** Opens the program in the address, if there is one, and does not run it. */
  private async openLink(): Promise<void> {
    try {
      const { hash } = location;
      const program = await fromFragment(hash);
      if (!program) return;
      this.open(program, "link", "Opened a shared program. Nothing runs until you press Run.");
      this.showLink(hash);
    } catch (error) {
      say(messageOf(error), "bad");
    }
  }

  async share(): Promise<void> {
    try {
      this.showLink(await toFragment(this.program));
    } catch (error) {
      return say(messageOf(error), "bad");
    }
    try {
      await navigator.clipboard.writeText(location.href);
      say("The link is copied. It holds the program and its input.");
    } catch {
      say("The link is in the address bar. It holds the program and its input.");
    }
  }

  private showLink(fragment: string): void {
    history.replaceState(null, "", fragment);
    if (!this.unsaved) saveOrigin(fragment);
  }

  private open(given: ProgramText | Program, origin: Origin = "own", message = ""): void {
    const before = this.program;
    const { source, stdin, switches } = { ...before, ...given };
    if (sameText(before, given)) {
      showInput({ stdin, switches });
      this.edited();
      return say(message);
    }
    this.arrival = { origin, message };
    this.editor.replace(source, { apply: () => showInput({ stdin, switches }), revert: () => showInput(before) });
  }

  private delete(): void {
    const deleted = this.program;
    this.open(this.examples[0]);
    unshelve(deleted);
    this.menu.fill();
    say("The program is deleted. Undo in the editor brings it back.");
  }

  /** Whether a program would be lost with its tab. */
  private isMissing(program: ProgramText): boolean {
    return !this.menu.exampleOf(program) && (program.source + program.stdin).trim() !== "" && !findShelved(program);
  }

  /** Makes a program the one that is worked on, and sees that it is on the shelf. */
  private take(program: Program, origin: Origin): void {
    if (this.isMissing(program)) shelve(program, origin);
    const shelved = findShelved(program);
    this.origin = shelved?.origin ?? origin;
    this.supersedes = shelved?.origin === "own";
  }

  private replaced(): void {
    const { program, previous, arrival: { origin, message } = { origin: "own", message: "" } } = this;
    this.arrival = undefined;
    this.dispatchEvent(new Event("replace"));
    if (this.isMissing(previous)) shelve(previous, this.origin);
    const kept = findShelved(previous);
    const lost = this.isMissing(previous);
    const whereabouts = lost
      ? "Your earlier program could not be stored. Undo in the editor brings it back."
      : kept && `The earlier program is in the menu, under “${shelfLabels[kept.origin]}”.`;
    this.take(program, origin);
    this.menu.fill();
    this.changed(program);
    if (lost || !this.unsaved) say([message, whereabouts].filter(Boolean).join(" "), lost ? "bad" : "plain");
  }

  private edited(): void {
    const { program, previous } = this;
    if (sameText(program, previous)) {
      // Only a switch has changed, if anything.
      if (this.supersedes && JSON.stringify(program.switches) !== JSON.stringify(previous.switches))
        shelve(program, "own");
    } else {
      // An edit that happens to give a program of the shelf must not carry that one away with the next key.
      const isNew = this.isMissing(program);
      const isSafe = !isNew || shelve(program, "own");
      if (isSafe && this.supersedes) unshelve(previous);
      [this.origin, this.supersedes] = ["own", isNew && isSafe];
    }
    this.changed(program);
  }

  private changed(program: Program): void {
    if (JSON.stringify(program) === JSON.stringify(this.previous)) return this.menu.reflect(program);
    this.previous = program;
    this.menu.reflect(program);
    saveDraft("localStorage", program);
    const reloads = saveDraft("sessionStorage", program);
    this.unsaved = this.isMissing(program) || (!reloads && !this.menu.exampleOf(program));
    this.dispatchEvent(new Event("change"));
    if (this.unsaved) say("This browser does not store the text. Use Share to keep it, or delete a program.", "bad");
    // The link no longer matches the text.
    dropLink();
  }
}
