import { byId, element } from "./dom.js";
import { type Program, type ProgramText, sameText } from "./program.js";
import { keyOf, listShelf, type Origin, type Shelved } from "./shelf.js";
import { counted } from "./status.js";

export interface Example extends ProgramText {
  readonly name: string;
  readonly title: string;
  readonly group: string;
  /** For a faulty program, the source with the fault mended. */
  readonly fix?: string;
}

export const shelfLabels: Record<Origin, string> = { own: "Your programs", link: "Opened from links" };

/** Tells programs apart by their first line that is not boilerplate. */
function labelOf({ source }: ProgramText): string {
  const lines = source.split("\n").map((line) => line.trim());
  const telling = lines.find((line) => !/^(package |import\b|"|\)|func main\(\) \{$|$)/.test(line)) ?? "";
  return `${telling.replace(/^\/\/ */, "").slice(0, 40)} (${counted(lines.length, "line")})`;
}

interface Actions {
  /** An example has no switches, and leaves them as they are. */
  open(program: ProgramText | Program): void;
  delete(): void;
}

/** The menu of examples and stored programs, and the button beside it: between a bug and its fix, or to delete. */
export class Menu {
  private readonly select = byId<HTMLSelectElement>("examples");
  private readonly counterpart = byId("counterpart");
  private readonly deleter = byId("delete");
  private shelf = new Map<string, Shelved>();
  /** The stored program that was picked here. The menu names it until it is edited, so arrow keys go on from it. */
  private picked: Shelved | undefined;

  constructor(
    private readonly examples: readonly Example[],
    private readonly actions: Actions,
  ) {
    const { select } = this;
    select.onchange = (): void => {
      const program =
        (this.picked = this.shelf.get(select.value)) ?? examples.find(({ name }) => name === select.value);
      if (program) actions.open(program);
    };
    // Typing, here or in another tab, changes the shelf.
    select.onfocus = select.onpointerdown = (): void => this.fill();
    this.deleter.onclick = (): void => (select.focus(), actions.delete());
    this.fill();
  }

  /** The example that a program is, unchanged. */
  exampleOf({ source, stdin }: ProgramText): Example | undefined {
    return this.examples.find((example) => [example.source, example.fix].includes(source) && example.stdin === stdin);
  }

  fill(): void {
    const { select, examples } = this;
    this.shelf = new Map(listShelf().map((program) => [keyOf(program), program]));
    const options = [
      ...examples.map(({ group, name, title }) => ({ group, option: new Option(title, name) })),
      ...Object.entries(shelfLabels).flatMap(([origin, group]) =>
        [...this.shelf]
          .filter(([, program]) => program.origin === origin)
          .map(([key, program]) => ({ group, option: new Option(labelOf(program), key) })),
      ),
    ];
    // To replace the options would close the list, if it is open.
    if (
      options.map(({ option }) => option.value).join() ===
      Array.from(select.options, ({ value }) => value)
        .slice(1)
        .join()
    )
      return;
    const groups = [...new Set(options.map(({ group }) => group))].map((label) =>
      element("optgroup", { label }, ...options.filter(({ group }) => group === label).map(({ option }) => option)),
    );
    const { value } = select;
    select.replaceChildren(element("option", { value: "", disabled: true }, "Examples…"), ...groups);
    this.choose(value);
  }

  reflect(program: ProgramText): void {
    const example = this.exampleOf(program);
    if (this.picked && !sameText(this.picked, program)) this.picked = undefined;
    this.choose(this.picked ? keyOf(this.picked) : (example?.name ?? ""));
    this.deleter.hidden = !this.picked;
    this.counterpart.hidden = !example?.fix;
    if (!example?.fix) return;
    const [label, source] =
      program.source === example.fix ? ["Show the bug", example.source] : ["Show the fix", example.fix];
    this.counterpart.textContent = label;
    this.counterpart.onclick = (): void => this.actions.open({ source, stdin: example.stdin });
  }

  private choose(value: string): void {
    this.select.value = value;
    if (this.select.selectedIndex < 0) this.select.value = "";
  }
}
