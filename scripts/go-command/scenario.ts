// Makes up modules for a proxy, a main module that uses them, and commands to run on it.
import { createHash } from "node:crypto";

export type Texts = Record<string, string>;

export interface Published {
  readonly path: string;
  readonly version: string;
  readonly files: Texts;
}

export interface Scenario {
  readonly published: readonly Published[];
  /** The main module is in `app`. The commands run there without a workspace, and `go.work` is tried at the end. */
  readonly files: Texts;
  readonly commands: readonly (readonly string[])[];
}

/** A module imports only later ones, but may require any. `e.test/d` has a package that is a module too. */
const paths = ["e.test/a", "e.test/B", "e.test/c/v2", "e.test/d", "e.test/d/sub", "e.test/e", "e.test/f", "e.test/g"];
const languages = ["", "1.15", "1.16", "1.17", "1.18", "1.20", "1.21", "1.21.0", "1.22.3", "1.24"];

function versionsOf(path: string): string[] {
  const major = path.endsWith("/v2") ? "v2" : "v1";
  return ["0.0", "1.0", "1.1", "10.0", "11.0-rc.1"].map((rest) => `${major}.${rest}`);
}

function goFile(name: string, imports: readonly string[], constraint = ""): string {
  const head = constraint && `//go:build ${constraint}\n\n`;
  return `${head}package ${name}\n\nimport (\n\t_ "fmt"\n${imports.map((path) => `\t_ "${path}"\n`).join("")})\n`;
}

/** Choices that a seed fixes for good, since what Go made of them is recorded. */
class Choices {
  private made = 0;

  constructor(private readonly seed: number) {}

  below(limit: number): number {
    return createHash("md5").update(`${this.seed} ${this.made++}`).digest().readUInt32LE() % limit;
  }

  chance(share: number): boolean {
    return this.below(1000) < share * 1000;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }
}

class Maker {
  constructor(private readonly random: Choices) {}

  private some<T>(items: readonly T[], share: number): T[] {
    return items.filter(() => this.random.chance(share));
  }

  private packagesIn(modules: readonly string[]): string[] {
    return modules.map((path) => (this.random.chance(0.3) ? `${path}/pkg` : path));
  }

  private requirement(path: string): string {
    return `${path} ${this.random.pick(versionsOf(path).slice(0, 4))}`;
  }

  private goLine(): string {
    const language = this.random.pick(languages);
    return language && `go ${language}\n`;
  }

  module(path: string, version: string): Published {
    const later = paths.slice(paths.indexOf(path) + 1);
    const [root, pkg, tests] = [0.25, 0.2, 0.15].map((share) => this.some(later, share));
    const others = this.some(paths, 0.06).filter((other) => other !== path);
    const required = this.some([...new Set([...root, ...pkg, ...tests, ...others])], 0.9);
    const lines = required.map((other) => `require ${this.requirement(other)}\n`);
    if (this.random.chance(0.15)) lines.push(`retract ${this.random.pick(versionsOf(path))}\n`);
    const files: Texts = {
      "go.mod": `module ${path}\n${this.goLine()}${lines.join("")}`,
      "p.go": goFile("p", this.packagesIn(root), this.random.pick(["", "", "windows && !cgo"])),
      "p_test.go": goFile("p", this.packagesIn(tests)),
      "gen.go": goFile("main", ["e.test/never"], "ignore"),
      "pkg/p.go": goFile("p", this.packagesIn(pkg)),
    };
    if (path === "e.test/d" && version === "v1.0.0") files["sub/p.go"] = goFile("p", []);
    return { path, version, files };
  }

  private requirements(): string {
    const { random } = this;
    const beside = (): string =>
      random.pick(["", "", "", " // indirect", " // indirect", " // why", " // indirect; why"]);
    const above = (): string => random.pick(["", "", "", "", "", "", "\n", "// note\n"]);
    const entries = this.some(paths, 0.4).map((path) => this.requirement(path) + beside());
    let text = "";
    while (entries.length > 0) {
      const group = entries.splice(0, 1 + random.below(4));
      if (random.chance(0.5)) group.reverse();
      const block = `(\n${group.map((entry) => `${above()}  ${entry}\n`).join("")}${random.chance(0.1) ? "// end\n" : ""})`;
      text += `${above()}require ${group.length === 1 && random.chance(0.7) ? group[0] : block}\n`;
    }
    return text;
  }

  mainFiles(): Texts {
    const { random } = this;
    const [excluded, replaced, forked] = [0, 1, 2].map(() => random.pick(paths.slice(5)));
    const extras = [
      `exclude ${this.requirement(excluded)}\n`,
      `replace ${replaced} => ../local // mine\n`,
      `replace (\n\t${forked} v1.1.0 => ${forked} v1.0.0\n)\n`,
      `toolchain go${random.pick(["1.21.0", "1.23.4"])}\n`,
      `tool ${random.pick(paths)}/pkg\n`,
      "retract (\nv0.1.0\n[v0.2.0,v0.3.0] // bad\n)\n",
    ];
    const head = `${random.pick(["", "// Head.\n", "// Apart.\n\n"])}module e.test/app\n${this.goLine()}`;
    return {
      "app/go.mod": head + this.requirements() + this.some(extras, 0.15).join(""),
      "app/main.go": goFile("app", this.packagesIn(this.some(paths, 0.3))),
      "app/main_test.go": goFile("app", this.packagesIn(this.some(paths, 0.1))),
      "app/inner/a_plan9.go": goFile("inner", this.packagesIn(this.some(paths, 0.1))),
      "app/testdata/a.go": goFile("data", ["e.test/never"]),
      "local/go.mod": `module ${replaced}\ngo 1.18\n`,
      "local/p.go": goFile("p", []),
      "local/pkg/p.go": goFile("p", []),
      "other/go.mod": `module e.test/other\n${this.goLine()}${this.requirements()}`,
      "go.work": "go 1.26.8\nuse ./app\nuse ./other\n",
    };
  }

  command(): string[] {
    const { random } = this;
    const path = random.pick(paths);
    const [version, target] = [random.pick(versionsOf(path)), this.packagesIn([path])[0]];
    const queries = ["", "", "@latest", `@${version}`, `@${version}`, `@${version.slice(0, 4)}`, `@<${version}`];
    return random.pick([
      ["mod", "tidy"],
      ["mod", "tidy"],
      ["mod", "tidy"],
      ["get", target + random.pick(queries)],
      ["get", target + random.pick(queries)],
      ["get", target + random.pick(queries)],
      ["get", `${path}@none`],
      ["get", random.pick([".", "./...", `${path}/...`])],
      ["get", random.pick(["-u", "-u=patch", "-t"]), random.pick(["./...", target])],
    ]);
  }
}

export function makeScenario(seed: number): Scenario {
  const maker = new Maker(new Choices(seed));
  return {
    published: paths.flatMap((path) => versionsOf(path).map((version) => maker.module(path, version))),
    files: maker.mainFiles(),
    commands: [maker.command(), maker.command(), maker.command()],
  };
}
