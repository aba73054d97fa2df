import { byId, element } from "./dom.js";
import type { Program } from "./link.js";
import { counted } from "./status.js";
import { loadShelf } from "./storage.js";

export interface Example extends Program {
  readonly name: string;
  readonly title: string;
  readonly group: string;
  /** For a faulty program, the source with the fault mended. */
  readonly fix?: string;
}

/** Tells programs apart by their first line that is not boilerplate. */
function labelOf({ source }: Program): string {
  const lines = source.split("\n").map((line) => line.trim());
  const telling = lines.find((line) => !/^(package |import\b|"|\)|func main\(\) \{$|$)/.test(line)) ?? "";
  return `${telling.replace(/^\/\/ */, "").slice(0, 40)} (${counted(lines.length, "line")})`;
}

/** The menu of examples and earlier programs, and the button that goes between a bug and its fix. */
export class Menu {
  private readonly select = byId<HTMLSelectElement>("examples");
  private readonly counterpart = byId("counterpart");
  private shelf: Program[] = [];

  constructor(
    private readonly examples: readonly Example[],
    private readonly open: (program: Program) => void,
  ) {
    this.select.onchange = (): void => {
      const { value } = this.select;
      open(examples.find(({ name }) => name === value) ?? this.shelf[Number(value)]);
    };
    this.fill();
  }

  /** The example that a program is, unchanged. */
  exampleOf({ source, stdin }: Program): Example | undefined {
    return this.examples.find((example) => [example.source, example.fix].includes(source) && example.stdin === stdin);
  }

  fill(): void {
    this.shelf = loadShelf();
    const groups = [...new Set(this.examples.map(({ group }) => group))].map((label) => {
      const members = this.examples.filter(({ group }) => group === label);
      return element("optgroup", { label }, ...members.map(({ name, title }) => new Option(title, name)));
    });
    const earlier = this.shelf.map((program, index) => new Option(labelOf(program), String(index)));
    if (earlier.length > 0) groups.push(element("optgroup", { label: "Your earlier programs" }, ...earlier));
    this.select.replaceChildren(element("option", { value: "", disabled: true }, "Examples…"), ...groups);
  }

  reflect(program: Program): void {
    const example = this.exampleOf(program);
    this.select.value = example?.name ?? "";
    this.counterpart.hidden = !example?.fix;
    if (!example?.fix) return;
    const [label, source] =
      program.source === example.fix ? ["Show the bug", example.source] : ["Show the fix", example.fix];
    this.counterpart.textContent = label;
    this.counterpart.onclick = (): void => this.open({ source, stdin: example.stdin });
  }
}
