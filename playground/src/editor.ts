import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentWithTab,
  invertedEffects,
  isolateHistory,
} from "@codemirror/commands";
import { goLanguage } from "@codemirror/lang-go";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { type Extension, StateEffect, type Transaction } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { offsetOf } from "./columns.js";
import { lineMarks, type Mark, type Scrolling, selectedLines, setMarks } from "./marks.js";

/** What the Go and the TypeScript editor share. */
export const codeView: Extension = [
  lineNumbers(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  syntaxHighlighting(classHighlighter),
  lineMarks,
  keymap.of(defaultKeymap),
];

/** What changes outside the editor along with its text, and changes back when that is undone. */
export interface Companion {
  apply(): void;
  revert(): void;
}

const accompany = StateEffect.define<Companion>();

function companionsOf({ effects }: Transaction): Companion[] {
  return effects.flatMap((effect) => (effect.is(accompany) ? effect.value : []));
}

/** A text shorter than this is no program that anyone would miss. */
const shortestProgram = 8;

/** Whether a change puts another program in the place of this one, as typing or pasting over all of it does. */
function replacesAll(transaction: Transaction): boolean {
  if (companionsOf(transaction).length > 0) return true;
  const { doc, selection } = transaction.startState;
  let removed = 0;
  transaction.changes.iterChangedRanges((from, to) => (removed += to - from));
  // A browser may report typing over a selection as the least change that has the same result.
  if (transaction.isUserEvent("input.type")) removed = Math.max(removed, selection.main.to - selection.main.from);
  return doc.length >= shortestProgram && removed >= 0.9 * doc.length;
}

/**
 * The Go editor. It dispatches `edit` when the text changes, and before that `replace` if the new text is another
 * program. It dispatches `select` when the reader moves the cursor.
 */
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
      invertedEffects.of((transaction) =>
        companionsOf(transaction).map(({ apply, revert }) => accompany.of({ apply: revert, revert: apply })),
      ),
      indentUnit.of("\t"),
      indentOnInput(),
      bracketMatching(),
      extension,
      EditorView.contentAttributes.of({ "aria-label": "Go source. To leave, press Escape and then Tab." }),
      EditorView.updateListener.of(({ transactions, docChanged, selectionSet }) => {
        for (const companion of transactions.flatMap(companionsOf)) companion.apply();
        const replaced = transactions.some(replacesAll);
        if (replaced) this.dispatchEvent(new Event("replace"));
        if (replaced || docChanged) this.dispatchEvent(new Event("edit"));
        else if (selectionSet) this.dispatchEvent(new Event("select"));
      }),
    ];
    this.view = new EditorView({ parent, doc: text, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Replaces the text in one step that can be undone. */
  replace(text: string, companion: Companion): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: true,
      effects: accompany.of(companion),
      annotations: isolateHistory.of("full"),
    });
  }

  selectedLines(): number[] {
    return selectedLines(this.view);
  }

  mark(marks: readonly Mark[], scrolling: Scrolling = "stay"): void {
    setMarks(this.view, marks, scrolling);
  }

  goTo(line: number, column: number): void {
    this.view.dispatch({ selection: { anchor: offsetOf(this.view.state.doc, line, column) }, scrollIntoView: true });
    this.view.focus();
  }
}
