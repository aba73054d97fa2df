import type { Timeline } from "goferry";
import { element } from "../dom.js";
import type { Editor } from "../editor.js";
import { counted } from "../status.js";
import { Cast, type Group } from "./cast.js";
import { Chart } from "./chart.js";
import { rowOf } from "./lanes.js";
import { marksAt } from "./marks.js";
import { type Step, stepsOf, wordsOf } from "./steps.js";

/** The filter offers goroutines one by one up to this many. */
const maxListed = 200;

const moves: Record<string, number | undefined> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

interface Loaded {
  readonly source: string;
  readonly cast: Cast;
  readonly steps: readonly Step[];
  readonly chart: Chart;
}

function limitsOf({ cutAt, outputCut, output = [] }: Timeline): string {
  const events = cutAt === undefined ? "" : "The run was too long to record, so this is only its beginning.";
  return `${events} ${outputCut ? `Only the first ${counted(output.length, "print")} are shown.` : ""}`.trim();
}

/** A timeline to step through, which marks each step in the source. */
export class TimelineView {
  private readonly note = element("p", { className: "note" });
  private readonly back = element("button", { onclick: () => this.select(this.row - 1) }, "Back");
  private readonly next = element("button", { onclick: () => this.select(this.row + 1) }, "Next");
  private readonly slider = element("input", { type: "range", min: "1", ariaLabel: "Step" });
  private readonly count = element("span", { className: "count" });
  private readonly filter = element("select", { ariaLabel: "Whose steps to show" });
  private readonly controls = element("div", { className: "controls" });
  private readonly legend = element("p", { className: "legend" });
  private readonly detail = element("p", { className: "detail" });
  private loaded: Loaded | undefined;
  /** The indexes of the steps that pass the filter, and the chosen place among them. */
  private shown: readonly number[] = [];
  private row = 0;

  constructor(
    private readonly root: HTMLElement,
    private readonly editor: Editor,
  ) {
    root.classList.add("timeline");
    this.controls.append(this.back, this.next, this.slider, this.count, this.filter);
    root.append(this.note, this.controls, this.legend, this.detail);
    this.slider.oninput = (): void => this.select(this.slider.valueAsNumber - 1);
    this.clear("");
  }

  clear(reason: string): void {
    if (this.loaded && this.inSight) this.editor.mark([]);
    this.loaded?.chart.remove();
    this.loaded = undefined;
    this.note.textContent = reason;
    this.controls.hidden = this.legend.hidden = this.detail.hidden = true;
  }

  /** Shows the timeline of a run of `source`, from its start or at its end. */
  show(timeline: Timeline, source: string, at: "start" | "end"): void {
    this.clear(limitsOf(timeline));
    const cast = new Cast(timeline);
    const steps = stepsOf(timeline, cast);
    if (steps.length === 0) return;
    const chart = new Chart(this.root.id, steps, cast, (row) => this.select(row));
    chart.root.onkeydown = (event): void => this.press(event);
    this.loaded = { source, cast, steps, chart };
    this.detail.before(chart.root);
    this.controls.hidden = this.legend.hidden = this.detail.hidden = false;
    this.legend.replaceChildren(
      ...cast.lanes.map(({ label, members }) => {
        const entry = element("span", {}, label);
        entry.style.color = cast.colourOf(members[0]);
        return entry;
      }),
    );
    this.offerFilters(this.loaded);
    this.shown = [...steps.keys()];
    this.select(at === "start" ? 0 : Infinity);
  }

  /** Brings the current step into sight, here and in the source. */
  reveal(): void {
    if (!this.loaded || !this.inSight) return;
    const { source, cast, steps, chart } = this.loaded;
    chart.show(this.shown, this.row);
    this.editor.mark(source === this.editor.text ? marksAt(steps, this.shown[this.row], cast) : [], "reveal");
  }

  private get inSight(): boolean {
    return !this.root.closest("[hidden]");
  }

  private offerFilters({ cast, steps }: Loaded): void {
    const acting = new Set(steps.flatMap(({ kind, goroutine }) => (kind === "gap" ? [] : goroutine)));
    const crowds = cast.byFunction.filter(({ members }) => members.length > 1);
    const loners = cast.byFunction.filter(({ members }) => members.length === 1);
    const groups = [...crowds, ...(acting.size <= maxListed ? cast.each() : loners)].filter(({ members }) =>
      members.some((id) => acting.has(id)),
    );
    this.filter.replaceChildren(new Option("All"), ...groups.map(({ label }) => new Option(label)));
    this.filter.onchange = (): void => this.narrow(steps, groups[this.filter.selectedIndex - 1]);
  }

  /** Shows the steps of one group, or all, and stays as near the chosen step as it can. */
  private narrow(steps: readonly Step[], group: Group | undefined): void {
    const [chosen, members] = [this.shown[this.row], new Set(group?.members)];
    this.shown = [...steps.keys()].filter(
      (index) => !group || steps[index].kind === "gap" || members.has(steps[index].goroutine),
    );
    this.select(rowOf(this.shown, chosen));
  }

  private press(event: KeyboardEvent): void {
    const move = moves[event.key];
    if (move === undefined) return;
    event.preventDefault();
    this.select(this.row + move);
  }

  private select(wanted: number): void {
    const { loaded, shown } = this;
    if (!loaded) return;
    const row = (this.row = Math.max(0, Math.min(wanted, shown.length - 1)));
    const step = loaded.steps[shown[row]];
    this.slider.max = String(shown.length);
    this.slider.value = String(row + 1);
    this.count.textContent = `${(row + 1).toLocaleString("en")} of ${shown.length.toLocaleString("en")}`;
    // A row may be too narrow for all of it.
    const who = step.kind === "gap" ? "" : `${loaded.cast.nameOf(step.goroutine)} `;
    this.detail.textContent = `${who}${wordsOf(step)}${step.line ? ` (line ${step.line})` : ""}`;
    // Unlike `disabled`, this leaves the keyboard's focus where it is.
    this.back.ariaDisabled = String(row === 0);
    this.next.ariaDisabled = String(row === shown.length - 1);
    this.reveal();
  }
}
