// Marks on whole lines, for both editors.
import { EditorSelection, type Extension, StateEffect, StateField } from "@codemirror/state";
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

/** Whether to scroll to the first mark, and to the second if both fit. */
export type Scrolling = "reveal" | "stay";

export function setMarks(view: EditorView, marks: readonly Mark[], scrolling: Scrolling): void {
  const { doc } = view.state;
  const ranges = marks
    .filter(({ line }) => line >= 1 && line <= doc.lines)
    .map(({ line, kind, note }) =>
      Decoration.line({ class: `mark-${kind}`, attributes: note ? { "data-note": note } : {} }).range(
        doc.line(line).from,
      ),
    );
  const [first, second = first] = ranges.map(({ from }) => from);
  const height = view.scrollDOM.clientHeight;
  const yMargin = Math.min(40, height / 5);
  const fits = (): boolean =>
    Math.abs(view.lineBlockAt(first).top - view.lineBlockAt(second).top) + view.defaultLineHeight <
    height - 2 * yMargin;
  const scroll =
    ranges.length > 0 && scrolling === "reveal"
      ? [EditorView.scrollIntoView(EditorSelection.range(fits() ? second : first, first), { yMargin })]
      : [];
  view.dispatch({ effects: [replaceMarks.of(Decoration.set(ranges, true)), ...scroll] });
}

/** The lines that the selection touches. */
export function selectedLines({ state: { doc, selection } }: EditorView): number[] {
  const { from, to } = selection.main;
  const [first, last] = [doc.lineAt(from).number, doc.lineAt(Math.max(from, to - 1)).number];
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
