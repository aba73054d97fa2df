// What the compiler tells the editor: errors as you type, and types.
import { type Diagnostic, forEachDiagnostic, linter, lintGutter } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, hoverTooltip } from "@codemirror/view";
import type { DetailedDiagnostic } from "goferry";
import { offsetOf, placeOf } from "./columns.js";
import { type Compiler, Interrupted } from "./compiler/client.js";
import { element } from "./dom.js";
import { messageOf, say } from "./status.js";

const pauseMilliseconds = 300;

function underline(
  state: EditorState,
  { line, column, endLine, endColumn, message, hint }: DetailedDiagnostic,
): Diagnostic {
  const from = offsetOf(state.doc, line, column);
  const end = endLine && endColumn ? offsetOf(state.doc, endLine, endColumn) : state.wordAt(from)?.to;
  const to = Math.max(end ?? 0, Math.min(from + 1, state.doc.lineAt(from).to));
  return { from, to, severity: "error", message: hint ? `${message}\n${hint}` : message };
}

function errors(compiler: Compiler): Extension {
  const find = async ({ state }: EditorView): Promise<Diagnostic[]> => {
    try {
      return (await compiler.call("check", state.doc.toString(), {})).map((error) => underline(state, error));
    } catch (error) {
      if (!(error instanceof Interrupted)) say(`The program was not checked. ${messageOf(error)}`, "bad");
      return [];
    }
  };
  return [linter(find, { delay: pauseMilliseconds }), lintGutter()];
}

async function nameAt(
  compiler: Compiler,
  state: EditorState,
  offset: number,
): Promise<{ from: number; to: number; text: string } | undefined> {
  const word = state.wordAt(offset);
  if (!word) return undefined;
  // The check of the same text reports a failure of the compiler.
  const found = await compiler
    .call("typeAt", state.doc.toString(), placeOf(state.doc, word.from))
    .catch(() => undefined);
  return found && { from: word.from, to: word.to, text: found.declaration };
}

function typesOnHover(compiler: Compiler): Extension {
  return hoverTooltip(
    async ({ state }, offset) => {
      const name = await nameAt(compiler, state, offset);
      if (!name) return null;
      const create = (): { dom: HTMLElement } => ({ dom: element("div", { className: "type" }, name.text) });
      return { pos: name.from, end: name.to, above: true, create };
    },
    { hideOnChange: true },
  );
}

/** A keyboard or a finger cannot hover, so the error or type at the cursor is also shown in `bar`. */
function cursorBar(compiler: Compiler, bar: HTMLElement): Extension {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const show = async (view: EditorView): Promise<void> => {
    const { state } = view;
    const { head } = state.selection.main;
    let error: string | undefined;
    forEachDiagnostic(state, ({ message }, from, to) => (error ??= from <= head && head <= to ? message : undefined));
    const text = error ?? (await nameAt(compiler, state, head))?.text ?? "";
    if (view.state !== state) return;
    bar.textContent = text;
    bar.className = error ? "bad" : "";
  };
  return EditorView.updateListener.of(({ view, transactions, docChanged }) => {
    if (docChanged) bar.textContent = "";
    if (transactions.length === 0) return;
    clearTimeout(timer);
    timer = setTimeout(() => void show(view), pauseMilliseconds);
  });
}

export function insight(compiler: Compiler, bar: HTMLElement): Extension {
  return [errors(compiler), typesOnHover(compiler), cursorBar(compiler, bar)];
}
