import type { Diagnostic } from "goferry";
import type { Printed } from "./compiler/tail.js";
import { byId, element } from "./dom.js";
import type { Editor } from "./editor.js";

const maxErrors = 100;

export class OutputPanel {
  private readonly text = byId("output");
  private readonly note = byId("output-note");
  /** Output that has arrived and is not yet drawn. A slow page skips to the latest. */
  private undrawn: Printed | undefined;

  constructor(private readonly editor: Editor) {}

  clear(): void {
    this.undrawn = undefined;
    this.text.replaceChildren();
    this.note.textContent = "";
  }

  show(printed: Printed): void {
    if (!this.undrawn) requestAnimationFrame(() => this.draw());
    this.undrawn = printed;
  }

  /** Draws what has arrived, and follows its end unless the reader has scrolled away. */
  draw(): void {
    const { text, undrawn } = this;
    if (!undrawn) return;
    this.undrawn = undefined;
    const following = text.scrollHeight - text.scrollTop - text.clientHeight < 40;
    this.note.textContent = undrawn.cut ? "Only the end of the output is shown." : "";
    text.replaceChildren(...undrawn.chunks.map((chunk) => element("span", { className: chunk.stream }, chunk.text)));
    if (following) text.scrollTop = text.scrollHeight;
  }

  showErrors(errors: readonly Diagnostic[]): void {
    this.clear();
    if (errors.length > maxErrors) this.note.textContent = `Only the first ${maxErrors} errors are shown.`;
    for (const { file, line, column, message } of errors.slice(0, maxErrors)) {
      const onclick = (): void => this.editor.goTo(line, column);
      const place =
        line > 0 ? [element("button", { className: "place", onclick }, `${file}:${line}:${column}`), ": "] : [];
      this.text.append(element("span", { className: "stderr" }, ...place, `${message}\n`));
    }
  }
}
