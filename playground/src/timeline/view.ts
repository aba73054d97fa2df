import type { Timeline } from "goferry";
import { element } from "../dom.js";
import type { Editor } from "../editor.js";
import { colourOf, drawLanes, rowHeight } from "./lanes.js";
import { marksAt, nameOf, type Step, stepsOf } from "./steps.js";

/** A timeline can hold a great many steps, so only the page with the current one is drawn. */
const pageSize = 200;

/** A timeline to step through, which marks each step in the source. */
export class TimelineView {
  private readonly note = element("p", { className: "note" });
  private readonly back = element("button", { onclick: () => this.select(this.index - 1) }, "Back");
  private readonly next = element("button", { onclick: () => this.select(this.index + 1) }, "Next");
  private readonly slider = element("input", { type: "range", min: "1", ariaLabel: "Step" });
  private readonly count = element("span", { className: "count" });
  private readonly controls = element("div", { className: "controls" }, this.back, this.next, this.slider, this.count);
  private readonly list = element("ol", { role: "listbox", tabIndex: 0, ariaLabel: "Steps" });
  private readonly chart = element("div", { className: "chart" });
  private steps: Step[] = [];
  private names = new Map<number, string>();
  private source = "";
  private index = 0;
  /** The index of the first step that is drawn. */
  private first: number | undefined;

  constructor(
    private readonly root: HTMLElement,
    private readonly editor: Editor,
  ) {
    root.classList.add("timeline");
    root.style.setProperty("--row", `${rowHeight}px`);
    root.append(this.note, this.controls, this.chart);
    this.slider.oninput = (): void => this.select(this.slider.valueAsNumber - 1);
    this.list.onkeydown = (event): void => this.press(event);
    editor.addEventListener("edit", () => this.noteStaleness());
    this.clear("");
  }

  clear(reason: string): void {
    this.steps = [];
    this.note.textContent = reason;
    this.controls.hidden = this.chart.hidden = true;
  }

  /** Shows the timeline of a run of `source`, from its start or at its end. */
  show(timeline: Timeline, source: string, at: "start" | "end"): void {
    [this.steps, this.source, this.first] = [stepsOf(timeline), source, undefined];
    this.names = new Map(timeline.goroutines.map(({ id, name }) => [id, name]));
    this.controls.hidden = this.chart.hidden = this.steps.length === 0;
    this.slider.max = String(this.steps.length);
    this.noteStaleness();
    this.select(at === "start" ? 0 : this.steps.length - 1);
  }

  /** Brings the current step into sight, here and in the source. */
  reveal(): void {
    if (this.steps.length === 0 || this.root.closest("[hidden]")) return;
    this.list.querySelector("[aria-selected=true]")?.scrollIntoView({ block: "nearest" });
    this.editor.mark(this.source === this.editor.text ? marksAt(this.steps, this.index) : []);
  }

  private noteStaleness(): void {
    if (this.steps.length === 0) return;
    this.note.textContent = this.source === this.editor.text ? "" : "The program has changed since this run.";
  }

  private press(event: KeyboardEvent): void {
    const moves: Record<string, number | undefined> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -10,
      PageDown: 10,
      Home: -Infinity,
      End: Infinity,
    };
    const move = moves[event.key];
    if (move === undefined) return;
    event.preventDefault();
    this.select(this.index + move);
  }

  private select(wanted: number): void {
    const { steps, list } = this;
    if (steps.length === 0) return;
    const index = (this.index = Math.max(0, Math.min(wanted, steps.length - 1)));
    const first = index - (index % pageSize);
    if (first !== this.first) this.drawPage(first);
    for (const [offset, row] of [...list.children].entries()) row.ariaSelected = String(first + offset === index);
    list.setAttribute("aria-activedescendant", list.children[index - first].id);
    this.slider.value = String(index + 1);
    this.count.textContent = `${index + 1} of ${steps.length}`;
    // Unlike `disabled`, this leaves the keyboard's focus where it is.
    this.back.ariaDisabled = String(index === 0);
    this.next.ariaDisabled = String(index === steps.length - 1);
    this.reveal();
  }

  private drawPage(first: number): void {
    const end = Math.min(first + pageSize, this.steps.length);
    this.first = first;
    this.list.replaceChildren(...this.steps.slice(first, end).map((step, offset) => this.row(step, first + offset)));
    if (!this.list.isConnected) this.chart.append(this.list);
    this.chart.querySelector("svg")?.remove();
    this.chart.prepend(drawLanes(this.steps, first, end));
  }

  private row({ goroutine, line, operation, outcomes, fault }: Step, index: number): HTMLElement {
    const who = element("b", { title: this.names.get(goroutine) }, nameOf(goroutine));
    who.style.color = colourOf(goroutine);
    const outcome = outcomes.join(", ");
    return element(
      "li",
      {
        id: `${this.root.id}-${index}`,
        role: "option",
        className: fault ? "fault" : "",
        onclick: () => this.select(index),
      },
      who,
      element("span", { className: "line" }, line ? `:${line}` : ""),
      element("code", { title: operation }, operation),
      element("span", { className: "outcome", title: outcome }, outcome),
    );
  }
}
