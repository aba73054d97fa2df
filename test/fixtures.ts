import fs from "node:fs";
import { join, resolve } from "node:path";
import { type Outcome, root } from "./process.js";

/** A Go file under `testdata`, or a folder there that holds a module. */
export interface Fixture {
  readonly name: string;
  /** To be run in `directory`: the file's name, or `.` for a module. */
  readonly target: string;
  readonly directory: string;
  /** With `.out` its expected output, and with `.in` its input. */
  readonly stem: string;
  readonly goFiles: readonly string[];
}

export function fixturesIn(kind: "run" | "reject", pattern = ""): Fixture[] {
  const folder = join(root, "testdata", kind);
  const found = fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry): Fixture[] => {
    const name = entry.name.replace(/\.go$/, "");
    const stem = join(folder, name);
    if (entry.name.endsWith(".go"))
      return [{ name, stem, target: entry.name, directory: folder, goFiles: [`${stem}.go`] }];
    if (!entry.isDirectory() || !fs.readdirSync(stem).some((file) => /^go\.(?:mod|work)$/.test(file))) return [];
    const goFiles = fs.readdirSync(stem, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".go"));
    return [{ name, stem, target: ".", directory: stem, goFiles: goFiles.map((file) => join(stem, file)) }];
  });
  return found.filter(({ name }) => new RegExp(pattern).test(name));
}

export function inputOf({ stem }: Fixture): Buffer | undefined {
  return fs.existsSync(`${stem}.in`) ? fs.readFileSync(`${stem}.in`) : undefined;
}

function directive({ goFiles }: Fixture, name: string): string | undefined {
  const text = goFiles.map((file) => fs.readFileSync(file, "latin1")).join("\n");
  return new RegExp(`^// ${name}: (.*)$`, "m").exec(text)?.[1];
}

/** Says how an outcome departs from the fixture's `// exit:` and `// stderr:` lines, if it does. */
export function judgeEnding(fixture: Fixture, { status, stderr }: Outcome): string | undefined {
  const [wanted, message] = [Number(directive(fixture, "exit") ?? 0), directive(fixture, "stderr") ?? ""];
  if (status !== wanted) return `exit status ${status}, want ${wanted}\n${stderr.slice(0, 2000)}`;
  return stderr.includes(message) ? undefined : `standard error lacks "${message}"\n${stderr.slice(0, 2000)}`;
}

/** Says how a run departs from what the fixture expects, if it does. */
export function judgeRun(fixture: Fixture, outcome: Outcome): string | undefined {
  const ending = judgeEnding(fixture, outcome);
  if (ending) return ending;
  if (!fs.existsSync(`${fixture.stem}.out`)) return "it has no .out file; run `npm run fixtures`";
  const [got, want] = [outcome.stdout, fs.readFileSync(`${fixture.stem}.out`, "latin1")].map((text) =>
    text.split("\n"),
  );
  if (directive(fixture, "order") === "any") for (const lines of [got, want]) lines.sort();
  const at = (got.length > want.length ? got : want).findIndex((_, index) => got[index] !== want[index]);
  return at < 0 ? undefined : `line ${at + 1} is ${JSON.stringify(got[at])}, want ${JSON.stringify(want[at])}`;
}

/** Compares compile errors with the fixture's `// ERROR "regexp"` marks, and lists the differences. */
export function judgeErrors(fixture: Fixture, output: string): string[] {
  const text = Buffer.from(output, "latin1").toString();
  const reported = [...text.matchAll(/^(\S+\.go):(\d+):(?:\d+:)? (.*(?:\n\t.*)*)/gm)];
  return fixture.goFiles.flatMap((file) =>
    fs
      .readFileSync(file, "utf8")
      .split("\n")
      .flatMap((line, index) => {
        const pattern = /\/\/ ERROR "(.*)"\s*$/.exec(line)?.[1];
        const here = reported.filter(
          ([, name, number]) => Number(number) === index + 1 && resolve(fixture.directory, name) === file,
        );
        const messages = here.map((match) => match[3]);
        if (pattern === undefined ? here.length === 0 : messages.some((message) => new RegExp(pattern).test(message)))
          return [];
        return [
          `${file}:${index + 1}: got ${JSON.stringify(messages)}, want ${pattern === undefined ? "none" : `/${pattern}/`}`,
        ];
      }),
  );
}
