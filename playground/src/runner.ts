import { type BugsPanel, verdictOf } from "./bugs.js";
import type { Compiler } from "./compiler/client.js";
import { outputLimitMb, type RunSettings } from "./compiler/protocol.js";
import { byId } from "./dom.js";
import type { Program } from "./link.js";
import type { OutputPanel } from "./output.js";
import { counted, messageOf, say } from "./status.js";
import type { Tabs } from "./tabs.js";
import type { TimelineView } from "./timeline/view.js";

interface Panels {
  readonly tabs: Tabs;
  readonly output: OutputPanel;
  readonly timeline: TimelineView;
  readonly bugs: BugsPanel;
}

function runSettings(): RunSettings {
  const on = (id: string): boolean => byId<HTMLInputElement>(id).checked;
  return { timeline: on("record"), race: on("race"), leaks: on("race"), virtualTime: on("virtual-time") };
}

/** Does Run and Find bugs, one at a time: starting either stops what is under way. */
export class Runner {
  private readonly stopButton = byId<HTMLButtonElement>("stop");
  private current: AbortController | undefined;
  private finished: Promise<void> = Promise.resolve();

  constructor(
    private readonly compiler: Compiler,
    private readonly panels: Panels,
  ) {}

  stop(): void {
    this.current?.abort();
  }

  run({ source, stdin }: Program): void {
    const { tabs, output, timeline } = this.panels;
    const settings = runSettings();
    this.start(source, async (signal) => {
      if (tabs.current !== "timeline") tabs.show("output");
      output.clear();
      timeline.clear(
        settings.timeline
          ? "A run has a timeline once it has ended by itself."
          : "Recording is turned off, under Input.",
      );
      say("Running…");
      const result = await this.compiler
        .call("run", source, { ...settings, stdin }, { signal, onNews: (printed) => output.show(printed) })
        .finally(() => output.draw());
      if (result.timeline) timeline.show(result.timeline, source, "start");
      if (result.truncated) say(`Stopped after ${outputLimitMb} MB of output.`, "bad");
      else if (result.exitCode === 0) say("Program exited.");
      else say(`Program exited with status ${result.exitCode}.`, "bad");
    });
  }

  findBugs({ source, stdin }: Program): void {
    const { tabs, bugs } = this.panels;
    this.start(source, async (signal) => {
      tabs.show("bugs");
      bugs.clear("Searching…");
      say("Searching…");
      const onNews = ({ schedules, findings }: { schedules: number; findings: number }): void =>
        bugs.clear(`Searching: ${counted(findings, "bug")} in ${counted(schedules, "schedule")} so far…`);
      const exploration = await this.compiler
        .call("explore", source, { stdin }, { signal, onNews })
        .finally(() => bugs.clear("The search did not finish."));
      bugs.show(exploration, source);
      say(verdictOf(exploration), exploration.findings.length > 0 ? "bad" : "plain");
    });
  }

  private start(source: string, work: (signal: AbortSignal) => Promise<void>): void {
    this.stop();
    const controller = (this.current = new AbortController());
    this.stopButton.disabled = false;
    say("Compiling…");
    this.finished = this.finished.then(async () => {
      const { signal } = controller;
      try {
        if (await this.compiles(source, signal)) await work(signal);
      } catch (error) {
        if (!signal.aborted) say(`Failed: ${messageOf(error)}`, "bad");
        else if (this.current === controller) say("Stopped.");
      }
      if (this.current !== controller) return;
      if (document.activeElement === this.stopButton) byId("run").focus();
      this.stopButton.disabled = true;
    });
  }

  private async compiles(source: string, signal: AbortSignal): Promise<boolean> {
    const errors = await this.compiler.call("check", source, {}, { signal });
    signal.throwIfAborted();
    if (errors.length === 0) return true;
    this.panels.tabs.show("output");
    this.panels.output.showErrors(errors);
    say(`The program does not compile: ${counted(errors.length, "error")}.`, "bad");
    return false;
  }
}
