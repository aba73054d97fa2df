import { byId } from "./dom.js";

const names = ["output", "input", "typescript", "timeline", "bugs"] as const;
export type Tab = (typeof names)[number];

/** The tabs beside the editor. Arrow keys move among them, and only the chosen one is a tab stop. */
export class Tabs {
  current: Tab = "output";

  constructor(private readonly onShow: (tab: Tab) => void) {
    for (const name of names) byId(`tab-${name}`).onclick = (): void => this.show(name);
    byId("tabs").onkeydown = (event): void => {
      const at = names.indexOf(this.current);
      const moves: Record<string, number | undefined> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
      const to = moves[event.key];
      if (to === undefined) return;
      event.preventDefault();
      this.show(names[(to + names.length) % names.length]);
    };
  }

  /** Moves the keyboard's focus from within a panel to its tab, since what has it may be about to go. */
  takeFocus(): void {
    if (document.activeElement?.closest(".results")) byId(`tab-${this.current}`).focus();
  }

  show(tab: Tab): void {
    const changes = tab !== this.current;
    this.current = tab;
    if (changes) this.takeFocus();
    for (const name of names) {
      byId(`tab-${name}`).setAttribute("aria-selected", String(name === tab));
      byId(`tab-${name}`).tabIndex = name === tab ? 0 : -1;
      byId(`${name}-panel`).hidden = name !== tab;
    }
    this.onShow(tab);
  }
}
