import { examples } from "playground:examples";
import { BugsPanel } from "./bugs.js";
import { Compiler } from "./compiler/client.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { insight } from "./insight.js";
import { OutputPanel } from "./output.js";
import { defaultSwitches } from "./program.js";
import { Runner } from "./runner.js";
import { say } from "./status.js";
import { loadDraft, loadTheme, saveTheme } from "./storage.js";
import { Tabs } from "./tabs.js";
import { TimelineView } from "./timeline/view.js";
import type { TypeScriptPanel } from "./typescript.js";
import { Workspace } from "./workspace.js";

const theme = byId<HTMLSelectElement>("theme");
document.documentElement.dataset.theme = theme.value = loadTheme() ?? "system";
theme.onchange = (): void => saveTheme((document.documentElement.dataset.theme = theme.value));

const compiler = new Compiler();
const draft = loadDraft("sessionStorage") ?? loadDraft("localStorage") ?? { ...examples[0], switches: defaultSwitches };
const editor = new Editor(byId("editor"), draft.source, insight(compiler, byId("cursor")));
const workspace = new Workspace(editor, draft, examples);
const timeline = new TimelineView(byId("timeline-panel"), editor);
const bugs = new BugsPanel(editor);

let typescript: Promise<TypeScriptPanel> | undefined;
function showTypeScript(): void {
  typescript ??= import("./typescript.js").then((loaded) => new loaded.TypeScriptPanel(compiler, editor));
  typescript.then(
    (panel) => panel.refresh(),
    // A page remembers that an import failed.
    () =>
      (byId("typescript-note").textContent =
        "This tab could not be downloaded. Check the connection, and reload the page."),
  );
}

const tabs = new Tabs((tab) => {
  editor.mark([]);
  if (tab === "typescript") showTypeScript();
  timeline.reveal();
  bugs.schedule.reveal();
});
const runner = new Runner(compiler, workspace, { tabs, output: new OutputPanel(editor), timeline, bugs });

byId("run").onclick = (): void => runner.run();
byId("find").onclick = (): void => runner.findBugs();
byId("stop").onclick = (): void => runner.stop();
byId("share").onclick = (): void => void workspace.share();

function shortcut(event: KeyboardEvent): void {
  const buttons: Record<string, string | undefined> = {
    Enter: event.shiftKey ? "find" : "run",
    ".": "stop",
    s: "share",
  };
  const button = (event.ctrlKey || event.metaKey) && !event.altKey && buttons[event.key];
  if (!button) return;
  event.preventDefault();
  event.stopPropagation();
  byId(button).click();
}
// Captured, so that the editors do not see these keys.
addEventListener("keydown", shortcut, { capture: true });

tabs.show("output");
say("Ctrl-Enter runs the program.");
void workspace.start();
