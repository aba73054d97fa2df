import { LRLanguage } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { drawSelection, EditorView } from "@codemirror/view";
import { eachMapping, TraceMap } from "@jridgewell/trace-mapping";
import { parser } from "@lezer/javascript";
import { type Compiler, Rejected } from "./compiler/client.js";
import { byId } from "./dom.js";
import { codeView, type Editor } from "./editor.js";
import { type Mark, selectedLines, setMarks } from "./marks.js";
import { messageOf } from "./status.js";

type Side = "go" | "ts";

const pauseMilliseconds = 400;

function linkedMarks(lines: readonly number[]): Mark[] {
  return [...new Set(lines)].map((line) => ({ line, kind: "linked" }));
}

/** The generated code, with its lines linked to the source's. It compiles only while it is in sight. */
export class TypeScriptPanel {
  private readonly panel = byId("typescript-panel");
  private readonly note = byId("typescript-note");
  private readonly view: EditorView;
  private links: Record<Side, number>[] = [];
  /** The source that `links` is true of. */
  private source: string | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly compiler: Compiler,
    private readonly editor: Editor,
  ) {
    const extensions = [
      codeView,
      drawSelection(),
      LRLanguage.define({ parser: parser.configure({ dialect: "ts" }) }),
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ "aria-label": "Generated TypeScript", inputmode: "none" }),
      EditorView.updateListener.of(({ selectionSet }) => selectionSet && this.link("ts")),
    ];
    this.view = new EditorView({ parent: byId("typescript"), extensions });
    editor.addEventListener("select", () => this.link("go"));
    editor.addEventListener("edit", () => {
      this.panel.classList.toggle("stale", this.source !== editor.text);
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.refresh(), pauseMilliseconds);
    });
  }

  async refresh(): Promise<void> {
    const source = this.editor.text;
    if (this.panel.hidden) return;
    if (this.source === undefined) this.note.textContent = "Compiling…";
    try {
      const { text, sourceMap } = await this.compiler.call("transpile", source, {});
      if (source !== this.editor.text) return;
      this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
      [this.source, this.links] = [source, []];
      eachMapping(new TraceMap(sourceMap), ({ originalLine, generatedLine }) => {
        if (originalLine !== null) this.links.push({ go: originalLine, ts: generatedLine });
      });
      this.note.textContent = "Select a line on either side to mark it on the other.";
      this.panel.classList.remove("stale");
      this.link("go");
    } catch (error) {
      if (source !== this.editor.text) return;
      const reason = messageOf(error).split("\n")[0];
      this.note.textContent = error instanceof Rejected ? `The program does not compile: ${reason}` : reason;
      this.panel.classList.add("stale");
    }
  }

  private link(from: Side): void {
    if (this.panel.hidden || this.source !== this.editor.text) return;
    const selected = new Set(from === "go" ? this.editor.selectedLines() : selectedLines(this.view));
    const links = this.links.filter((link) => selected.has(link[from]));
    this.editor.mark(linkedMarks(links.map(({ go }) => go)), from === "ts" ? "reveal" : "stay");
    setMarks(this.view, linkedMarks(links.map(({ ts }) => ts)), from === "go" ? "reveal" : "stay");
  }
}
