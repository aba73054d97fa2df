import type { CheckedPackage, CheckInput, Entity, Func } from "../checker/index.js";
import { blocks, initBlocks, type Program } from "../link/index.js";
import { ClassicDeclarations } from "./classic-declarations.js";
import { DataDeclarations } from "./data-declarations.js";
import { directArguments } from "./direct.js";
import type { Bindings } from "./kinds.js";
import { Sources } from "./sources.js";
import type { Declarations, Member } from "./typescript.js";

/** The typed face of a package, as the text of a module. */
export class FaceText {
  readonly members: readonly Member[];
  private readonly declarations: Declarations;
  private readonly sources: Sources;
  private readonly files: CheckInput["files"];

  /** `packages` are the package, without the generated file, after all that it imports. */
  constructor(
    packages: readonly CheckedPackage[],
    private readonly program: Program,
    private readonly bindings: Bindings,
  ) {
    const mayBlock = ({ origin }: Func): boolean => {
      const receiver = origin.type.receiver?.type;
      const owner = receiver?.kind === "pointer" ? receiver.elem : receiver;
      const symbol = `${origin.pkg?.path}:${owner?.kind === "named" ? `${owner.object.name}.` : ""}${origin.name}`;
      return program.live.has(symbol) && blocks(program, symbol);
    };
    const { pkg, input } = packages[packages.length - 1];
    this.files = input.files;
    this.sources = new Sources(packages);
    this.declarations =
      bindings === "data" ? new DataDeclarations(pkg, this.sources) : new ClassicDeclarations(pkg, mayBlock);
    this.members = this.declarations.members();
  }

  /** Whether the module must await the package's initialisation. With data bindings it never does. */
  get awaits(): boolean {
    return this.bindings === "classic" && initBlocks(this.program);
  }

  /** The bridge's function that initialises the package. */
  get opener(): "open" | "openNow" {
    return this.bindings === "data" ? "openNow" : "open";
  }

  /** The first sentence of the package's comment. */
  get description(): string | undefined {
    const comments = this.files.flatMap(({ source, packageName }) => {
      const head = source.text.slice(0, packageName.pos - source.base);
      return /(?:^\/\/(?!go:).*\n)+(?=package\s+$)/m.exec(head)?.[0] ?? [];
    });
    return comments[0]
      ?.replace(/^\/\//gm, "")
      .replace(/\s+/g, " ")
      .trim()
      .split(/(?<=\.) /)[0];
  }

  directArguments(entity: Entity, prefix: string): string | undefined {
    return directArguments(entity, this.sources, prefix);
  }

  get names(): string[] {
    return this.members.map(({ entity }) => entity.name);
  }

  private sections(member: (name: string, type: string) => string): string[] {
    const commented = this.members.map(
      ({ entity, type }) => this.sources.documentation(entity) + member(entity.name, type),
    );
    return [...this.declarations.named.values(), ...commented];
  }

  private instanceType(): string {
    const lines = this.members.map(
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
      `import { ${this.opener} } from "./std/internal/bridge/native.js";`,
    ];
    const opened = `${this.opener}(init, embed({ ${capabilities.join(", ")} }))`.replace("{  }", "{}");
    const instance = `const instance = ${this.awaits ? `(await ${opened})` : opened} as { [name: string]: unknown };`;
    const members = this.sections((name, type) => `export const ${name} = instance.${name} as ${type};`);
    const whole = `/** The same names. Here the variables are live, and can be assigned to. */\nexport default instance as ${this.instanceType()};`;
    return `${[imports.join("\n"), instance, ...members, whole].join("\n\n")}\n`;
  }
}
