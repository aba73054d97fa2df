import fs from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { cli, execute, goferry, inFolder, root } from "./process.js";

const read = (path) => fs.readFileSync(join(root, path), "utf8");
const pages = [
  "README.md",
  ...fs.readdirSync(join(root, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

const blocksOf = (page) =>
  [...read(page).matchAll(/^```(\w+)(?: title="(.*)")?\n([^]*?)^```$/gm)].map(([, language, title, text]) => ({
    language,
    title,
    text,
  }));

const command = "package main\n\nfunc main() {}\n";
const tested = (name) => `package ${name}\n\nimport "testing"\n\nfunc TestPool(*testing.T) {}\n`;

/** What the examples take for granted. */
const project = {
  ...Object.fromEntries(
    ["go.mod", "ledger/ledger.go", "ledger/rates/rates.go"].map((name) => [name, read(`examples/vitest/${name}`)]),
  ),
  "main.go": command,
  "util.go": "package main\n",
  "cmd/server/main.go": command,
  "cmd/tool/main.go": command,
  "store/store.go": "package store\n",
  "pool/pool_test.go": tested("pool"),
  "testdata/explore/transfer_lock_order.go": read("testdata/explore/transfer_lock_order.go"),
};

/** Gives `use` a shell in a project that has goferry installed, and the files that the page shows. */
function inProject(page, use) {
  const shown = blocksOf(page).flatMap(({ title, text }) => (title ? [[title, text]] : []));
  return inFolder({ ...project, ...Object.fromEntries(shown) }, (cwd) => {
    fs.mkdirSync(join(cwd, "node_modules/.bin"), { recursive: true });
    fs.symlinkSync(root, join(cwd, "node_modules/goferry"));
    fs.symlinkSync(cli, join(cwd, "node_modules/.bin/goferry"));
    const env = { PATH: `${cwd}/node_modules/.bin:${process.env.PATH}`, GOFERRY_HISTORY: "" };
    return use((line, input) => execute("sh", ["-c", line], { cwd, env, input }), cwd);
  });
}

/** A line `...` stands for any lines. How long a search takes, and how many schedules, varies. */
function transcriptPattern(text) {
  const escaped = text.replace(/[^\w\s]/g, "\\$&").replace(/\d+(?= schedules)|(?<= in )\d\\\.\d(?=s)/g, "[\\d.]+");
  return new RegExp(`^${escaped.replace(/^ *(\\\.){3}\n/gm, "[^]*")}$`);
}

const examples = (language, pattern) =>
  pages.flatMap((page) =>
    blocksOf(page).flatMap((block) =>
      block.language === language && pattern.test(block.text) ? [[page, block.text]] : [],
    ),
  );

describe.concurrent("the manual", () => {
  test.each(examples("sh", /^goferry (?!mod )/m))("has commands that succeed in %s", (page, text) =>
    inProject(page, async (shell) => {
      // Watching never ends, and has tests of its own.
      for (const line of text.trim().replaceAll(" --watch", "").split("\n")) {
        expect(await shell(`rm -rf out; ${line}`), line).toMatchObject({ status: 0 });
      }
    }),
  );

  test.each(examples("console", /^\$ /))("shows real output in %s", (page, text) =>
    inProject(page, async (shell) => {
      for (const [, line, output] of text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        const { stdout, stderr } = await shell(line);
        expect(stdout + stderr).toMatch(transcriptPattern(output));
      }
    }),
  );

  test.each(examples("text", /^\$ goferry repl/))("shows a real session of the REPL in %s", (page, text) =>
    inProject(page, async (shell) => {
      const prompt = /^(go \d+>| +\.\.\.) /;
      const lines = text.split(/(?<=\n)/).slice(1);
      const typed = lines.filter((line) => prompt.test(line)).map((line) => line.replace(prompt, ""));
      expect((await shell("goferry repl", typed.join(""))).stdout).toBe(
        lines.filter((line) => !prompt.test(line)).join(""),
      );
    }),
  );

  // The lines of the runtime's page are signatures, and `goferry/vitest` runs only inside Vitest.
  test.each(examples("ts", /^(?![^]*goferry\/vitest)[^]*\b(import|await) /))(
    "has working TypeScript in %s",
    (page, text) =>
      inProject(page, async (shell, cwd) => {
        const imports = text.includes("import ") ? "" : 'import { explore, load, run, typeAt } from "goferry";';
        const checked = text.replace(/^(.+); \/\/ ([[{\d].*)$/gm, "assert.deepStrictEqual($1, $2);");
        const source = JSON.stringify("make(chan int) <- 1");
        fs.writeFileSync(
          join(cwd, "example.mjs"),
          `import assert from "node:assert"; ${imports} const source = ${source};\n${checked}`,
        );
        expect(await shell("node --import goferry/register example.mjs")).toMatchObject({ status: 0, stderr: "" });
      }),
  );

  test.each(pages)("has no dead link in %s", (page) => {
    const anchorsOf = (path) =>
      [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    const prose = read(page).replace(/^```[^]*?^```|`[^`\n]*`/gm, "");
    const dead = [...prose.matchAll(/\]\(([^):#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
      const path = file ? join(dirname(page), file) : page;
      return !fs.existsSync(join(root, path)) || (anchor && !anchorsOf(path).includes(anchor));
    });
    expect(dead.map(([link]) => link)).toEqual([]);
  });

  test("has an example in the help of every command", async () => {
    const names = (await goferry(["--help"])).stdout.match(/(?<=^Commands:[^]*\n {2})(?!help|goferry)[a-z]+/gm);
    expect(names).toContain("explore");
    for (const name of [...names, "mod download"]) {
      expect((await goferry([...name.split(" "), "--help"])).stdout).toContain(`Examples:\n  goferry ${name}`);
    }
  });
});
