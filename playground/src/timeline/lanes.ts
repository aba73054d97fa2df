// Draws a lane for each goroutine, with time running down: solid while it can run, dotted while it waits.
import { svgElement } from "../dom.js";
import { latestSteps, type Step } from "./steps.js";

export const rowHeight = 28;
const [widestLane, widestDrawing] = [22, 180];
const colours = 6;

export function colourOf(goroutine: number): string {
  return goroutine === 0 ? "var(--muted)" : `var(--lane-${(goroutine - 1) % colours})`;
}

function arrow(x1: number, y1: number, x2: number, y2: number): SVGElement {
  const back = x2 > x1 ? -1 : 1;
  const tip = x2 + back * 6;
  const d = `M${x1} ${y1}Q${x1} ${y2} ${tip} ${y2}m${back * 4} -3L${tip} ${y2}l${back * 4} 3`;
  return svgElement("path", { class: "cause", d });
}

/** Draws the steps from `first` up to `end`. Only the goroutines that act among them get a lane. */
export function drawLanes(steps: readonly Step[], first: number, end: number): SVGElement {
  const shown = steps.slice(first, end);
  const lanes = [...new Set(shown.map(({ goroutine }) => goroutine))].sort((a, b) => a - b);
  const laneWidth = Math.min(widestLane, widestDrawing / lanes.length);
  const x = (goroutine: number): number => 14 + lanes.indexOf(goroutine) * laneWidth;
  const y = (index: number): number => (index - first + 0.5) * rowHeight;
  const height = shown.length * rowHeight;
  const drawing = svgElement("svg", { width: 14 + lanes.length * laneWidth, height, "aria-hidden": "true" });
  const connect = ({ goroutine, after }: Step, y1: number, y2: number): void => {
    if (after === "ended" || goroutine === 0) return;
    const style = `stroke: ${colourOf(goroutine)}`;
    drawing.append(svgElement("line", { class: after, style, x1: x(goroutine), x2: x(goroutine), y1, y2 }));
  };
  const earlier = latestSteps(steps, first);
  for (const goroutine of lanes) {
    let [before, from] = [earlier.get(goroutine), 0];
    for (const [offset, step] of shown.entries()) {
      if (step.goroutine !== goroutine) continue;
      if (before) connect(before, from, y(first + offset));
      [before, from] = [step, y(first + offset)];
    }
    if (before) connect(before, from, height);
  }
  for (const [offset, { goroutine, causes }] of shown.entries())
    for (const cause of causes.filter((index) => index >= first))
      drawing.append(arrow(x(steps[cause].goroutine), y(cause), x(goroutine), y(first + offset)));
  for (const [offset, { goroutine, fault, after }] of shown.entries()) {
    const colour = fault ? "var(--bad)" : colourOf(goroutine);
    const style = `stroke: ${colour}; fill: ${after === "waits" ? "var(--paper)" : colour}`;
    drawing.append(svgElement("circle", { style, cx: x(goroutine), cy: y(first + offset), r: fault ? 6 : 4 }));
  }
  return drawing;
}
