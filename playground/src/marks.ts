// Marks on whole lines, for both editors.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

export interface Mark {
  readonly line: number;
  readonly kind: "linked" | "step" | "waiting" | "fault";
  /** Shown at the end of the line. */
  readonly note?: string;
}

const replaceMarks = StateEffect.define<DecorationSet>();

/** Marks describe one text, so an edit clears them. */
export const lineMarks: Extension = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, docChanged }) =>
    effects.find((effect) => effect.is(replaceMarks))?.value ?? (docChanged ? Decoration.none : marks),
  provide: (field) => EditorView.decorations.from(field),
});

/** Replaces the marks, and scrolls to the first unless the reader is at work in this editor. */
export function setMarks(view: EditorView, marks: readonly Mark[]): void {
  const { doc } = view.state;
  const ranges = marks
    .filter(({ line }) => line >= 1 && line <= doc.lines)
    .map(({ line, kind, note }) =>
      Decoration.line({ class: `mark-${kind}`, attributes: note ? { "data-note": note } : {} }).range(
        doc.line(line).from,
      ),
    );
  const scroll =
    ranges.length > 0 && !view.hasFocus ? [EditorView.scrollIntoView(ranges[0].from, { yMargin: 40 })] : [];
  view.dispatch({ effects: [replaceMarks.of(Decoration.set(ranges, true)), ...scroll] });
}

/** The lines that the selection touches. */
export function selectedLines({ state: { doc, selection } }: EditorView): number[] {
  const { from, to } = selection.main;
  const [first, last] = [doc.lineAt(from).number, doc.lineAt(Math.max(from, to - 1)).number];
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
