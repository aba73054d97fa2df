import type { CheckedPackage, Entity, Func } from "../checker/index.js";
import { blocks, initBlocks, type Program } from "../link/index.js";
import type * as ast from "../parser/ast.js";
import { Declarations } from "./declarations.js";

/** The `//` comments that end on the line above a declaration, as a documentation comment. */
function documentation(files: readonly ast.File[], { pos }: Entity): string {
  const file = files.find(({ source }) => pos >= source.base && pos <= source.base + source.text.length);
  const lines: string[] = [];
  for (let line = (file?.source.line(pos) ?? 0) - 1; file && line > 0; line--) {
    const text = /^\s*\/\/(?!go:) ?(.*)$/s.exec(file.source.lineText(line))?.[1];
    if (text === undefined) break;
    lines.unshift(text.replaceAll("*/", "*\\/"));
  }
  if (lines.length < 2) return lines.map((line) => `/** ${line} */\n`).join("");
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

/** The typed face of a package, as the text of a module. */
export class FaceText {
  private readonly declarations: Declarations;

  constructor(
    private readonly checked: CheckedPackage,
    private readonly program: Program,
  ) {
    const mayBlock = ({ origin }: Func): boolean => {
      const receiver = origin.type.receiver?.type;
      const owner = receiver?.kind === "pointer" ? receiver.elem : receiver;
      const symbol = `${origin.pkg?.path}:${owner?.kind === "named" ? `${owner.object.name}.` : ""}${origin.name}`;
      return program.live.has(symbol) && blocks(program, symbol);
    };
    this.declarations = new Declarations(checked.pkg, mayBlock);
  }

  get names(): string[] {
    return this.declarations.members.map(({ entity }) => entity.name);
  }

  private sections(member: (name: string, type: string) => string): string[] {
    const { interfaces, members } = this.declarations;
    const commented = members.map(
      ({ entity, type }) => documentation(this.checked.input.files, entity) + member(entity.name, type),
    );
    return [...interfaces.values(), ...commented];
  }

  private instanceType(): string {
    const lines = this.declarations.members.map(
      ({ entity: { name, kind } }) => `  ${kind === "var" ? "" : "readonly "}${name}: typeof ${name};\n`,
    );
    return `{\n${lines.join("")}}`;
  }

  /** A declaration file. */
  types(): string {
    const members = this.sections((name, type) => `export declare const ${name}: ${type};`);
    return `${[...members, `declare const instance: ${this.instanceType()};\nexport default instance;`].join("\n\n")}\n`;
  }

  /** The `index.ts` of a built project. */
  index(capabilities: readonly string[]): string {
    const imports = [
      ...capabilities.map((name) => `import * as ${name} from "./host/${name}.js";`),
      'import { embed } from "./host/embed.js";',
      'import { init } from "./program.js";',
      'import { open } from "./std/internal/bridge/native.js";',
    ];
    const opened = `open(init, embed({ ${capabilities.join(", ")} }))`.replace("{  }", "{}");
    const instance = `const instance = ${initBlocks(this.program) ? `(await ${opened})` : opened} as { [name: string]: unknown };`;
    const members = this.sections((name, type) => `export const ${name} = instance.${name} as ${type};`);
    const whole = `/** The same names. Here the variables are live, and can be assigned to. */\nexport default instance as ${this.instanceType()};`;
    return `${[imports.join("\n"), instance, ...members, whole].join("\n\n")}\n`;
  }
}
