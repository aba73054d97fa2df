import { byId } from "./dom.js";
import type { Editor } from "./editor.js";
import { fromFragment, type Program, toFragment } from "./link.js";
import { type Example, Menu } from "./menu.js";
import { messageOf, say } from "./status.js";
import { loadOrigin, saveDraft, saveOrigin, shelve } from "./storage.js";

function dropLink(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

/** The program being edited: where it comes from, and that it is never lost. */
export class Workspace {
  private readonly stdin = byId<HTMLTextAreaElement>("stdin");
  private readonly menu: Menu;
  private unsaved = false;

  constructor(
    private readonly editor: Editor,
    stdin: string,
    examples: readonly Example[],
  ) {
    this.stdin.value = stdin;
    this.menu = new Menu(examples, (program) => this.open(program));
    this.menu.reflect(this.program);
    saveDraft(this.program);
    editor.addEventListener("edit", () => this.changed());
    this.stdin.oninput = (): void => this.changed();
    addEventListener("hashchange", () => void this.openLink());
    addEventListener("beforeunload", (event) => this.unsaved && event.preventDefault());
  }

  get program(): Program {
    return { source: this.editor.text, stdin: this.stdin.value };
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
      const program = await fromFragment(location.hash);
      if (!program) return;
      const { hash } = location;
      this.open(program);
      this.showLink(hash);
      say("Opened a shared program. Nothing runs until you press Run.");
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

  private open({ source, stdin }: Program): void {
    const replaced = this.program;
    if (replaced.source === source && replaced.stdin === stdin) return this.menu.reflect(replaced);
    const worthKeeping = !this.menu.exampleOf(replaced) && (replaced.source + replaced.stdin).trim() !== "";
    if (!worthKeeping) say("");
    else if (shelve(replaced)) say("Your earlier program is kept at the end of the examples.");
    else say("Your earlier program could not be stored. Undo in the editor brings it back.", "bad");
    this.menu.fill();
    this.stdin.value = stdin;
    this.editor.replace(source);
  }

  private changed(): void {
    const { program } = this;
    this.menu.reflect(program);
    this.unsaved = !saveDraft(program) && !this.menu.exampleOf(program);
    if (this.unsaved) say("This browser does not store the text. Use Share to keep it.", "bad");
    // The link no longer matches the text.
    dropLink();
  }
}
