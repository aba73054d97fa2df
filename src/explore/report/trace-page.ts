// Draws a timeline as one page with no script and no outside request: a lane for each goroutine, and time downwards.
import { outcomeOf, placeOf, rowsOf, type Row } from "./rows.js";
import { spansOf } from "./trace-events.js";
import type { Timeline } from "../results.js";

const rowHeight = 26;
/** A page shows the last rows of a long run. */
const maxRows = 4000;

const style = `
:root { color-scheme: light dark; --ink: #1c2128; --soft: #667080; --rule: #d5dae1; --paper: #fff; --stripe: #f5f7fa;
  --channel: #0a66d6; --lock: #c26a00; --fault: #d1242f; --alarm: #ffe9e9 }
@media (prefers-color-scheme: dark) { :root { --ink: #e4e9ef; --soft: #929cab; --rule: #39414d; --paper: #11151b;
  --stripe: #181e26; --channel: #62a9ff; --lock: #f0a94a; --fault: #ff7b72; --alarm: #43191b } }
body { margin: 24px; font: 14px system-ui, sans-serif; color: var(--ink); background: var(--paper) }
h1 { font-size: 18px; margin: 0 0 8px } p { color: var(--soft); margin: 0 0 16px }
svg { display: block } header { position: sticky; top: 0; background: var(--paper); width: max-content }
text { fill: var(--ink); font: 13px system-ui, sans-serif } .soft { fill: var(--soft) }
.code { font-family: ui-monospace, Menlo, Consolas, monospace } .name { text-anchor: middle; font-size: 12px }
.row rect { fill: transparent } .row:nth-of-type(even) rect { fill: var(--stripe) } .row:hover rect { fill: var(--rule) }
.row.fault rect { fill: var(--alarm) } .row.fault .outcome { fill: var(--fault); font-weight: 600 }
.marks { pointer-events: none } .life { stroke: var(--soft); stroke-width: 2 }
.wait { stroke: var(--paper); stroke-width: 4; stroke-dasharray: 4 3 } .held { stroke: var(--lock); stroke-width: 4 }
.arrow { stroke: var(--soft); fill: none; marker-end: url(#tip) } .arrow.receive { stroke: var(--channel); stroke-width: 1.6 }
#tip { fill: context-stroke } circle { fill: var(--ink) } circle.send, circle.receive, circle.close { fill: var(--channel) }
circle.lock, circle.unlock { fill: var(--lock) } circle.wait { fill: var(--paper); stroke: var(--soft); stroke-width: 2; stroke-dasharray: none }
circle.fault { fill: var(--fault); r: 7px }`;

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}

function clip(text: string, length: number): string {
  return escape(text.length > length ? `${text.slice(0, length - 1)}…` : text);
}

class Drawing {
  readonly rows: Row[];
  readonly omitted: number;
  private readonly lanes: Timeline["goroutines"];
  private readonly laneOf: Map<number, number>;
  private readonly laneWidth: number;
  private readonly rowOf = new Map<number, number>();
  private readonly textAt: number;
  private readonly width: number;

  constructor(private readonly timeline: Timeline) {
    const all = rowsOf(timeline);
    this.rows = all.slice(-maxRows);
    this.omitted = all.length - this.rows.length;
    this.rows.forEach(({ first, events }, row) => events.forEach((_, i) => this.rowOf.set(first + i, row)));
    const shown = new Set(this.rows.map(({ events }) => events[0].goroutine));
    this.lanes = timeline.goroutines.filter(({ id }) => shown.has(id));
    this.laneOf = new Map(this.lanes.map(({ id }, lane) => [id, lane]));
    this.laneWidth = this.lanes.length <= 6 ? 110 : 44;
    this.textAt = this.lanes.length * this.laneWidth + 10;
    this.width = this.textAt + 1250;
  }

  private x(goroutine: number): number {
    return ((this.laneOf.get(goroutine) ?? 0) + 0.5) * this.laneWidth;
  }

  /** An event that is not shown lies above the first row, and the end of the run below the last. */
  private y(index: number): number {
    return ((this.rowOf.get(index) ?? (index < this.timeline.events.length ? -1 : this.rows.length)) + 0.5) * rowHeight;
  }

  private line(kind: string, x: number, start: number, end: number): string {
    return `<line class="${kind}" x1="${x}" x2="${x}" y1="${this.y(start)}" y2="${this.y(end)}"/>`;
  }

  header(): string {
    const wide = this.laneWidth > 100;
    const names = this.lanes.map(({ id, name }) => {
      const [title, detail] =
        id === 0 ? [name, ""] : wide ? [`goroutine ${id}`, name.replace(/^main\./, "")] : [`g${id}`, ""];
      const text = (y: number, kind: string, words: string): string =>
        `<text class="name ${kind}" x="${this.x(id)}" y="${y}"><title>${escape(name)}</title>${clip(words, 17)}</text>`;
      return text(16, "", title) + text(32, "soft", detail);
    });
    return `<svg width="${this.width}" height="42">${names.join("")}</svg>`;
  }

  private text(row: Row): string {
    const [{ kind, position, source }] = row.events;
    const values = row.events.flatMap(({ value }) => value ?? []).join(", ");
    const [y, at, outcome] = [this.y(row.first), this.textAt, outcomeOf(row) + (values && `: ${values}`)];
    return (
      `<g class="row ${kind}"><title>${escape(`${position?.func ?? ""}\n${source}\n${outcome}`.trim())}</title>` +
      `<rect y="${y - rowHeight / 2}" width="${this.width}" height="${rowHeight}"/>` +
      `<text class="soft" x="${at}" y="${y + 4}">${clip(placeOf(position), 30)}</text>` +
      `<text class="code" x="${at + 210}" y="${y + 4}">${clip(source, 46)}</text>` +
      `<text class="outcome" x="${at + 590}" y="${y + 4}">${clip(outcome, 100)}</text></g>`
    );
  }

  private lives(): string[] {
    const { events } = this.timeline;
    const [starts, ends] = [new Map<number, number>(), new Map<number, number>()];
    events.forEach(({ kind, goroutine }, index) =>
      kind === "start" ? starts.set(goroutine, index) : kind === "end" && ends.set(goroutine, index),
    );
    const living = this.lanes.filter(({ id }) => id > 0);
    return living.map(({ id }) => this.line("life", this.x(id), starts.get(id) ?? 0, ends.get(id) ?? events.length));
  }

  private spans(): string[] {
    const held = new Map<number, number[]>();
    const shown = spansOf(this.timeline).filter(({ goroutine, end }) => this.laneOf.has(goroutine) && this.y(end) > 0);
    return shown.map(({ kind, goroutine, start, end }) => {
      if (kind === "wait") return this.line("wait", this.x(goroutine), start, end);
      const ends = [...(held.get(goroutine) ?? []).filter((other) => other > start), end];
      held.set(goroutine, ends);
      return this.line("held", this.x(goroutine) + 3 + 6 * ends.length, start, end);
    });
  }

  private marks(row: Row): string {
    const { events } = this.timeline;
    const { goroutine } = row.events[0];
    const [x, y] = [this.x(goroutine), this.y(row.first)];
    const arrows = row.events.map(({ kind, cause }) => {
      if (cause === undefined || !this.rowOf.has(cause) || events[cause].goroutine === goroutine) return "";
      const from = this.x(events[cause].goroutine);
      return `<path class="arrow ${kind}" d="M${from} ${this.y(cause)}L${x - 7 * Math.sign(x - from)} ${y - 2}"/>`;
    });
    return `${arrows.join("")}<circle class="${row.events.at(-1)?.kind}" cx="${x}" cy="${y}" r="4"/>`;
  }

  body(): string {
    const tip = `<marker id="tip" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L8 4L0 8z"/></marker>`;
    const marks = [...this.lives(), ...this.spans(), ...this.rows.map((row) => this.marks(row))];
    const rows = this.rows.map((row) => this.text(row));
    const size = `width="${this.width}" height="${(this.rows.length + 0.5) * rowHeight}"`;
    return `<svg ${size}><defs>${tip}</defs>\n${rows.join("\n")}\n<svg class="marks">${marks.join("\n")}</svg></svg>`;
  }
}

/** A timeline as the text of an HTML file. */
export function tracePage(timeline: Timeline, title: string): string {
  const drawing = new Drawing(timeline);
  const omitted = drawing.omitted > 0 ? ` The first ${drawing.omitted} rows are left out.` : "";
  const cut =
    timeline.cutAt === undefined
      ? ""
      : " The run went on, but its recording was full; only its later faults are shown.";
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta name="generator" content="goferry trace ${timeline.version}"><title>${escape(title)}</title><style>${style}</style>
<h1>${escape(title)}</h1>
<p>Time runs downwards. A dashed lane waits, an orange bar holds a lock, a blue arrow is a channel operation, a grey one
starts or wakes a goroutine, and red marks the fault.${omitted}${cut}</p>
<header>${drawing.header()}</header>
${drawing.body()}
</html>
`;
}
