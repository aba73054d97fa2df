import type { DetailedDiagnostic } from "goferry";
import type { Output } from "./compiler/protocol.js";
import { byId, element } from "./dom.js";
import type { Editor } from "./editor.js";
import { render } from "./terminal.js";

const maxErrors = 100;

export class OutputPanel {
  private readonly text = byId("output");
  private readonly note = byId("output-note");
  /** Output that has arrived and is not yet drawn. A slow page skips to the latest. */
  private undrawn: Output | undefined;

  constructor(private readonly editor: Editor) {}

  clear(note: string): void {
    this.undrawn = undefined;
    this.text.replaceChildren();
    this.note.textContent = note;
  }

  show(printed: Output): void {
    if (!this.undrawn) requestAnimationFrame(() => this.draw());
    this.undrawn = printed;
  }

  /** The program will print no more. */
  end(): void {
    this.draw();
    if (!this.text.hasChildNodes()) this.note.textContent ||= "The program printed nothing.";
  }

  /** Draws what has arrived, and follows its end unless the reader has scrolled away. */
  private draw(): void {
    const { text, undrawn } = this;
    if (!undrawn) return;
    this.undrawn = undefined;
    const following = text.scrollHeight - text.scrollTop - text.clientHeight < 40;
    const deep = undrawn.deep
      ? "The program outgrew the browser's stack, so it was started again with slower calls that go deeper."
      : "";
    this.note.textContent = `${deep} ${undrawn.cut ? "Only the end of the output is shown." : ""}`.trim();
    const spans = document.createDocumentFragment();
    for (const { stream, text: words, style } of render(undrawn.chunks))
      spans.appendChild(element("span", { className: stream }, words)).style.cssText = style;
    text.replaceChildren(spans);
    if (following) text.scrollTop = text.scrollHeight;
  }

  showErrors(errors: readonly DetailedDiagnostic[]): void {
    this.clear(errors.length > maxErrors ? `Only the first ${maxErrors} errors are shown.` : "");
    for (const { file, line, column, message, hint } of errors.slice(0, maxErrors)) {
      const onclick = (): void => this.editor.goTo(line, column);
      const place =
        line > 0 ? [element("button", { className: "place", onclick }, `${file}:${line}:${column}`), ": "] : [];
      this.text.append(element("span", { className: "stderr" }, ...place, `${message}\n`));
      if (hint) this.text.append(element("span", { className: "hint" }, `  ${hint}\n`));
    }
  }
}
