import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { goLanguage } from "@codemirror/lang-go";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { offsetOf } from "./columns.js";
import { lineMarks, type Mark, selectedLines, setMarks } from "./marks.js";

/** What the Go and the TypeScript editor share. */
export const codeView: Extension = [
  lineNumbers(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  syntaxHighlighting(classHighlighter),
  lineMarks,
  keymap.of(defaultKeymap),
];

/** The Go editor. It dispatches `edit` when the text changes, and `select` when the reader moves the cursor. */
export class Editor extends EventTarget {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, text: string, extension: Extension) {
    super();
    const extensions = [
      closeBrackets(),
      keymap.of([...closeBracketsKeymap, ...historyKeymap, ...lintKeymap, indentWithTab]),
      codeView,
      goLanguage,
      history(),
      indentUnit.of("\t"),
      indentOnInput(),
      bracketMatching(),
      extension,
      EditorView.contentAttributes.of({ "aria-label": "Go source. To leave, press Escape and then Tab." }),
      EditorView.updateListener.of(({ docChanged, selectionSet }) => {
        if (docChanged) this.dispatchEvent(new Event("edit"));
        else if (selectionSet) this.dispatchEvent(new Event("select"));
      }),
    ];
    this.view = new EditorView({ parent, doc: text, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Replaces the text in one step that can be undone. */
  replace(text: string): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: true,
      annotations: isolateHistory.of("full"),
    });
  }

  selectedLines(): number[] {
    return selectedLines(this.view);
  }

  mark(marks: readonly Mark[]): void {
    setMarks(this.view, marks);
  }

  goTo(line: number, column: number): void {
    this.view.dispatch({ selection: { anchor: offsetOf(this.view.state.doc, line, column) }, scrollIntoView: true });
    this.view.focus();
  }
}
