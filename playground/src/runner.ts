import type { Finding } from "goferry";
import { type BugsPanel, verdictOf } from "./bugs.js";
import { type Compiler, Rejected } from "./compiler/client.js";
import { type Calls, outputLimitMb } from "./compiler/protocol.js";
import { byId } from "./dom.js";
import type { OutputPanel } from "./output.js";
import { type Program, type ProgramText, sameText } from "./program.js";
import { counted, messageOf, said, say, type Tone } from "./status.js";
import type { Tab, Tabs } from "./tabs.js";
import type { TimelineView } from "./timeline/view.js";
import type { Workspace } from "./workspace.js";

interface Panels {
  readonly tabs: Tabs;
  readonly output: OutputPanel;
  readonly timeline: TimelineView;
  readonly bugs: BugsPanel;
}

/** One press of Run or Find bugs. */
interface Job {
  readonly program: Program;
  readonly signal: AbortSignal;
  /** Whether the panels are still its to write to. */
  isCurrent(): boolean;
  say(message: string, tone?: Tone): void;
}

const resultTabs = ["output", "timeline", "bugs"] as const;

/** Does Run and Find bugs, one at a time: starting either stops what is under way. */
export class Runner {
  private readonly stopButton = byId<HTMLButtonElement>("stop");
  private current: AbortController | undefined;
  private finished: Promise<void> = Promise.resolve();
  /** The program that each panel tells of. */
  private readonly subjects = new Map<Tab, ProgramText>();
  /** What was last said of a run, and how it was worded. */
  private verdict: { message: string; tone: Tone; program: ProgramText; shown: string } | undefined;

  constructor(
    private readonly compiler: Compiler,
    private readonly workspace: Workspace,
    private readonly panels: Panels,
  ) {
    workspace.addEventListener("replace", () => this.reset());
    workspace.addEventListener("change", () => this.markStale());
    this.reset();
  }

  stop(): void {
    this.current?.abort();
  }

  run(): void {
    const { tabs, output, timeline } = this.panels;
    this.start(async (job) => {
      const { source, stdin, switches } = job.program;
      if (tabs.current !== "timeline") tabs.show("output");
      this.claim(job.program, "output", "timeline");
      output.clear("");
      timeline.clear(
        switches.timeline
          ? "A run has a timeline once it has ended by itself."
          : "Recording is turned off, under Input.",
      );
      job.say("Running…");
      const onNews = (printed: Calls["run"]["news"]): void => void (job.isCurrent() && output.show(printed));
      const result = await this.compiler
        .call("run", source, { ...switches, leaks: switches.race, stdin }, { signal: job.signal, onNews })
        .finally(() => job.isCurrent() && output.end());
      if (!job.isCurrent()) return;
      if (result.timeline) timeline.show(result.timeline, source, "start");
      if (result.truncated) job.say(`Stopped after ${outputLimitMb} MB of output.`, "bad");
      else if (result.exitCode === 0) job.say("Program exited.");
      else job.say(`Program exited with status ${result.exitCode}.`, "bad");
    });
  }

  findBugs(): void {
    const { tabs, bugs } = this.panels;
    this.start(async (job) => {
      const { source, stdin } = job.program;
      const found: Finding[] = [];
      tabs.show("bugs");
      this.claim(job.program, "bugs");
      bugs.clear("Searching…");
      job.say("Searching…");
      const onNews = (news: Calls["explore"]["news"]): void => {
        if ("finding" in news) found.push(news.finding);
        else if (job.isCurrent())
          bugs.clear(`Searching: ${counted(found.length, "bug")} in ${counted(news.schedules, "schedule")} so far…`);
      };
      try {
        const exploration = await this.compiler.call("explore", source, { stdin }, { signal: job.signal, onNews });
        if (!job.isCurrent()) return;
        bugs.show(verdictOf(exploration), exploration, source);
        job.say(verdictOf(exploration), exploration.findings.length > 0 ? "bad" : "plain");
      } catch (error) {
        // Run may have taken over, which leaves this panel alone.
        if (this.subjects.get("bugs") !== job.program) throw error;
        const tally = found.length > 0 ? ` It had found ${counted(found.length, "bug")}.` : "";
        bugs.show(`The search did not finish.${tally}`, { findings: found }, source);
        if (!job.signal.aborted || !tally) throw error;
        job.say(`Stopped, after finding ${counted(found.length, "bug")}.`, "bad");
      }
    });
  }

  /** Ends what is under way without a word, and forgets all results: they are another program's. */
  private reset(): void {
    const { output, timeline, bugs } = this.panels;
    this.stop();
    this.idle();
    this.current = this.verdict = undefined;
    this.subjects.clear();
    output.clear("Run the program to see its output. It runs here, in your browser.");
    timeline.clear("Run the program to see what its goroutines did.");
    bugs.clear(
      "“Find bugs” runs the program under many schedules, and looks for races, deadlocks, hangs, leaks and panics.",
    );
    this.markStale();
  }

  private claim(program: ProgramText, ...tabs: Tab[]): void {
    for (const tab of tabs) this.subjects.set(tab, program);
    this.markStale();
  }

  /** Dims and labels whatever tells of an earlier version of the program. */
  private markStale(): void {
    const { program } = this.workspace;
    for (const tab of resultTabs)
      byId(`${tab}-panel`).classList.toggle("stale", !sameText(this.subjects.get(tab) ?? program, program));
    const { verdict } = this;
    if (verdict && verdict.shown === said()) this.tell(verdict.program, verdict.message, verdict.tone);
  }

  private tell(program: ProgramText, message: string, tone: Tone): void {
    const fresh = sameText(program, this.workspace.program);
    const shown = fresh ? message : `An earlier version: ${message}`;
    this.verdict = { program, message, tone, shown };
    say(shown, fresh ? tone : "plain");
  }

  private idle(): void {
    if (document.activeElement === this.stopButton) byId("run").focus();
    this.stopButton.disabled = true;
  }

  private start(work: (job: Job) => Promise<void>): void {
    this.stop();
    const controller = (this.current = new AbortController());
    const { program } = this.workspace;
    const job: Job = {
      program,
      signal: controller.signal,
      isCurrent: () => this.current === controller,
      say: (message, tone = "plain") => job.isCurrent() && this.tell(program, message, tone),
    };
    this.panels.tabs.takeFocus();
    this.stopButton.disabled = false;
    job.say("Compiling…");
    this.finished = this.finished.then(async () => {
      try {
        const errors = await this.compiler.call("check", program.source, {}, { signal: job.signal });
        job.signal.throwIfAborted();
        if (errors.length > 0) throw new Rejected(errors);
        await work(job);
      } catch (error) {
        if (job.signal.aborted) job.say("Stopped.");
        else if (error instanceof Rejected) this.showErrors(job, error);
        else job.say(messageOf(error), "bad");
      }
      if (job.isCurrent()) this.idle();
    });
  }

  private showErrors(job: Job, { diagnostics }: Rejected): void {
    const { tabs, output } = this.panels;
    tabs.show("output");
    this.claim(job.program, "output");
    output.showErrors(diagnostics);
    job.say(`The program does not compile: ${counted(diagnostics.length, "error")}.`, "bad");
  }
}
