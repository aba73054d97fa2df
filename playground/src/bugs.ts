import type { Exploration, Finding } from "goferry";
import { byId, element } from "./dom.js";
import type { Editor } from "./editor.js";
import { counted } from "./status.js";
import { plainText } from "./terminal.js";
import { TimelineView } from "./timeline/view.js";

/** Says what a search showed, and claims no more than that. */
export function verdictOf({ findings, warnings, outputs, complete, schedules, cutOff }: Exploration): string {
  const tried = counted(schedules, "schedule");
  const unfinished = cutOff > 0 ? ` ${counted(cutOff, "schedule")} did not end.` : "";
  if (findings.length > 0) return `Found ${counted(findings.length, "bug")} in ${tried}.${unfinished}`;
  const remarks = [
    ...(outputs.length > 0 ? ["the output differs between them"] : []),
    ...(warnings.length > 0 ? ["a goroutine outlives main and loops on timers for ever"] : []),
  ];
  if (remarks.length > 0)
    return `No race, deadlock, hang, leak or panic in ${tried}, but ${remarks.join(", and ")}.${unfinished}`;
  if (complete) return `No bug in ${tried}, which are all that could behave differently.${unfinished}`;
  return `No bug in ${tried}. Not all were tried, so one may remain.${unfinished}`;
}

/** A failure that anyone can see comes before one that takes a theory; then the fewer switches and steps, the better. */
function plainestFirst(a: Finding, b: Finding): number {
  const subtlety = ({ kind }: Finding): number => ["race", "leak"].indexOf(kind);
  return subtlety(a) - subtlety(b) || a.preemptions - b.preemptions || a.story.length - b.story.length;
}

/** The findings of a search, and the schedule of the chosen one. */
export class BugsPanel {
  readonly schedule: TimelineView;
  private readonly note = byId("bugs-note");
  private readonly findings = byId("findings");
  private readonly report = byId("report");
  private readonly tally = byId("bug-count");

  constructor(editor: Editor) {
    this.schedule = new TimelineView(byId("schedule"), editor);
  }

  clear(note: string): void {
    this.note.textContent = note;
    this.tally.textContent = "";
    this.findings.replaceChildren();
    this.report.hidden = true;
    this.schedule.clear("");
  }

  show(note: string, { findings, example }: Pick<Exploration, "findings" | "example">, source: string): void {
    this.clear(note);
    const sorted = [...findings].sort(plainestFirst);
    for (const [index, finding] of sorted.entries()) {
      const onchange = (): void => this.choose(finding, source);
      const choice = element("input", { type: "radio", name: "finding", checked: index === 0, onchange });
      const [, title = finding.kind, details = finding.message] = /^([a-z ]+): (.*)$/s.exec(finding.message) ?? [];
      this.findings.append(element("label", {}, choice, element("span", {}, element("b", {}, title), " ", details)));
    }
    if (sorted.length > 0) {
      this.tally.textContent = String(sorted.length);
      this.choose(sorted[0], source);
    } else if (example) this.schedule.show(example, source, "start");
  }

  private choose({ report, output, token, timeline, stallMs }: Finding, source: string): void {
    const printed = output && `The program printed:\n${plainText(output)}`;
    const stall = stallMs > 0 ? `It needs goroutines to be held up for ${stallMs} ms.` : "";
    const parts = [report, stall, printed, `goferry run --replay ${token} main.go`];
    byId("report-text").textContent = parts.flatMap((part) => part.trim() || []).join("\n\n");
    this.report.hidden = false;
    this.schedule.show(timeline, source, "end");
  }
}
