// Draws the lanes, with time running down: solid while a goroutine of the lane can run, dotted while all wait.
import { svgElement } from "../dom.js";
import type { Cast } from "./cast.js";
import type { Step } from "./steps.js";

export const rowHeight = 28;

/** Which steps the list has, in order, and which of its rows are drawn. */
export interface Window {
  readonly shown: readonly number[];
  readonly first: number;
  readonly end: number;
  /** The index of the chosen step. */
  readonly chosen: number;
  readonly laneWidth: number;
}

/** The row of a step, or if it is not shown that of the next that is. */
export function rowOf(shown: readonly number[], step: number): number {
  let [low, high] = [0, shown.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (shown[middle] < step) low = middle + 1;
    else high = middle;
  }
  return low;
}

function arrow(x1: number, y1: number, x2: number, y2: number, className: string): SVGElement {
  const back = x2 > x1 ? -1 : 1;
  const tip = x2 + back * 6;
  // Within one lane, it bows out to the right.
  const curve = x1 === x2 ? `C${x1 + 16} ${y1} ${x1 + 16} ${y2}` : `Q${x1} ${y2}`;
  return svgElement("path", {
    class: className,
    d: `M${x1} ${y1}${curve} ${tip} ${y2}m${back * 4} -3L${tip} ${y2}l${back * 4} 3`,
  });
}

export class Lanes {
  /** For each step, a bit for each lane: whether afterwards a goroutine in it can run, and whether one waits. */
  private readonly running: number[] = [];
  private readonly waiting: number[] = [];

  constructor(
    private readonly steps: readonly Step[],
    private readonly cast: Cast,
  ) {
    const states = new Map<number, NonNullable<Step["after"]>>();
    const counts = cast.lanes.map(() => ({ runs: 0, waits: 0, ended: 0 }));
    let known = true;
    const bits = (state: "runs" | "waits"): number =>
      known ? counts.reduce((sum, count, lane) => sum | (Number(count[state] > 0) << lane), 0) : 0;
    for (const { kind, goroutine, after } of steps) {
      known &&= kind !== "gap";
      if (after && goroutine > 0) {
        const [count, before] = [counts[cast.laneOf(goroutine)], states.get(goroutine)];
        if (before) count[before]--;
        count[after]++;
        states.set(goroutine, after);
      }
      this.running.push(bits("runs"));
      this.waiting.push(bits("waits"));
    }
  }

  /** Draws a window, with its first row at the top. */
  draw({ shown, first, end, chosen, laneWidth }: Window): SVGElement {
    const { steps, cast } = this;
    const laneX = (lane: number): number => 12 + lane * laneWidth;
    const x = (step: number): number => laneX(cast.laneOf(steps[step].goroutine));
    const y = (row: number): number => (row - first + 0.5) * rowHeight;
    const size = { width: laneX(cast.lanes.length - 1) + 16, height: (end - first) * rowHeight };
    const drawing = svgElement("svg", { ...size, "aria-hidden": "true" });
    for (let row = Math.max(first - 1, 0); row < end; row++) {
      for (const [lane, { members }] of cast.lanes.entries()) {
        const [runs, waits] = [this.running, this.waiting].map((bits) => (bits[shown[row]] >> lane) & 1);
        const ends = { x1: laneX(lane), x2: laneX(lane), y1: y(row), y2: y(row + 1) };
        const look = { class: runs ? "runs" : "waits", style: `stroke: ${cast.colourOf(members[0])}` };
        if (runs || waits) drawing.append(svgElement("line", { ...ends, ...look }));
      }
    }
    const connect = (from: number, to: number, className: string): void => {
      const [fromRow, toRow] = [rowOf(shown, from), rowOf(shown, to)];
      // An end that is filtered out is drawn level with the other.
      const [y1, y2] = [y(shown[fromRow] === from ? fromRow : toRow), y(shown[toRow] === to ? toRow : fromRow)];
      drawing.append(arrow(x(from), y1, x(to), y2, className));
    };
    const visible = shown.slice(first, end);
    for (const index of visible.filter((each) => each !== chosen)) {
      // Long arrows would cover the lanes, so they appear only for the chosen step.
      const isShort = (cause: number): boolean => rowOf(shown, index) - rowOf(shown, cause) <= 12;
      for (const cause of steps[index].causes) if (cause !== chosen && isShort(cause)) connect(cause, index, "cause");
    }
    const { causes, effects, rival } = steps[chosen];
    for (const cause of causes) connect(cause, chosen, "cause chosen");
    for (const effect of effects.slice(0, 50)) connect(chosen, effect, "cause chosen");
    if (rival !== undefined) connect(Math.min(rival, chosen), Math.max(rival, chosen), "race");
    for (const [offset, index] of visible.entries()) {
      const { kind, goroutine, after } = steps[index];
      const colour = kind === "fault" ? "var(--bad)" : cast.colourOf(goroutine);
      const style = `stroke: ${colour}; fill: ${after === "waits" ? "var(--paper)" : colour}`;
      const r = { operation: 4, print: 2, fault: 6, gap: 0 }[kind];
      drawing.append(svgElement("circle", { style, cx: x(index), cy: y(first + offset), r }));
    }
    return drawing;
  }
}
