import { element } from "../dom.js";
import type { Cast } from "./cast.js";
import { Lanes, rowHeight } from "./lanes.js";
import { type Step, wordsOf } from "./steps.js";

/** Rows that are drawn beyond each edge, for a scroll to bring into sight. */
const margin = 20;

/** The steps beside their lanes. There can be a great many, so only those near the visible part are drawn. */
export class Chart {
  readonly root = element("div", { className: "chart", role: "listbox", tabIndex: 0, ariaLabel: "Steps" });
  private readonly list = element("ol", { role: "none" });
  private readonly drawn = element("div", { className: "drawn" }, this.list);
  private readonly whole = element("div", { className: "whole" }, this.drawn);
  private readonly lanes: Lanes;
  private readonly resizes = new ResizeObserver(() => this.draw());
  private shown: readonly number[] = [];
  private row = 0;
  /** Rows are kept while they are drawn, since a click on one that has been replaced is lost. */
  private rows = new Map<number, HTMLElement>();

  constructor(
    private readonly id: string,
    private readonly steps: readonly Step[],
    private readonly cast: Cast,
    private readonly onChoose: (row: number) => void,
  ) {
    this.lanes = new Lanes(steps, cast);
    this.root.style.setProperty("--row", `${rowHeight}px`);
    this.root.append(this.whole);
    this.root.onscroll = (): void => this.draw();
    this.resizes.observe(this.root);
  }

  remove(): void {
    this.resizes.disconnect();
    this.root.remove();
  }

  /** Lists the steps with these indexes, and scrolls to the chosen row. */
  show(shown: readonly number[], row: number): void {
    if (shown !== this.shown) this.rows.clear();
    [this.shown, this.row] = [shown, row];
    this.whole.style.height = `${shown.length * rowHeight}px`;
    const { root } = this;
    // With a row to spare, the reader sees where the next step leads.
    const spare = root.clientHeight >= 4 * rowHeight ? rowHeight : 0;
    const [least, most] = [(row + 1) * rowHeight + spare - root.clientHeight, row * rowHeight - spare];
    root.scrollTop = Math.min(Math.max(root.scrollTop, least), most);
    this.draw();
  }

  private draw(): void {
    const { root, shown, list } = this;
    if (shown.length === 0) return;
    const first = Math.max(0, Math.floor(root.scrollTop / rowHeight) - margin);
    const end = Math.min(shown.length, Math.ceil((root.scrollTop + root.clientHeight) / rowHeight) + margin);
    const rows = new Map<number, HTMLElement>();
    for (let row = first; row < end; row++) rows.set(row, this.rows.get(row) ?? this.rowFor(row));
    const wanted = [...rows.values()];
    if (wanted.length !== list.children.length || wanted[0] !== list.firstChild) list.replaceChildren(...wanted);
    this.rows = rows;
    const chosen = shown[this.row];
    const { causes, effects, rival } = this.steps[chosen];
    const related = new Set([...causes, ...effects, rival]);
    for (const [row, item] of rows) {
      item.ariaSelected = String(row === this.row);
      item.classList.toggle("related", related.has(shown[row]));
    }
    root.setAttribute("aria-activedescendant", rows.get(this.row)?.id ?? "");
    this.drawn.style.top = `${first * rowHeight}px`;
    this.drawn.querySelector("svg")?.remove();
    this.drawn.prepend(this.lanes.draw({ shown, first, end, chosen, laneWidth: root.clientWidth < 480 ? 13 : 22 }));
  }

  private rowFor(row: number): HTMLElement {
    const step = this.steps[this.shown[row]];
    const { kind, goroutine, line, operation, outcomes } = step;
    const name = this.cast.nameOf(goroutine);
    // The function's name gives way before the number does.
    const [, func, number = ""] = /^(.*?)( #\d+)?$/.exec(name) ?? [];
    const who = element("b", { title: name }, element("span", {}, func), number);
    who.style.color = this.cast.colourOf(goroutine);
    const words = outcomes.flatMap(({ verb, value, peer }, index) => [
      element("span", { className: value ? "fixed" : "" }, index > 0 ? `, ${verb}` : verb),
      ...(value ? [element("span", { className: "value" }, ` ${value}`)] : []),
      ...(peer ? [element("span", { className: "fixed" }, ` ${peer}`)] : []),
    ]);
    const outcome = element("span", { className: "outcome", title: wordsOf(step) }, ...words);
    const place = element("span", { className: "line" }, line ? `:${line}` : "");
    return element(
      "li",
      {
        id: `${this.id}-${row}`,
        role: "option",
        className: kind,
        ariaPosInSet: String(row + 1),
        ariaSetSize: String(this.shown.length),
        onclick: () => this.onChoose(row),
      },
      ...(kind === "gap" ? [outcome] : [who, outcome, element("code", { title: operation }, operation), place]),
    );
  }
}
