import { spawn } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { cli, goferry, inFolder } from "./process.js";

const word = (text: string) => `package word\nconst Text = ${text}\n`;
const files = {
  "go.mod": "module example.com/m\n\ngo 1.26\n",
  "word/word.go": word(`"one"`),
  "main.go": `package main\nimport ("time"; "example.com/m/word")\nfunc main() { println("got", word.Text); time.Sleep(time.Hour) }\n`,
};

interface Watched {
  folder: string;
  write(name: string, text: string): void;
  /** Waits for the text, and drops the output up to it. */
  sees(text: string): Promise<void>;
}

function watching(args: string[], use: (watched: Watched) => Promise<void>) {
  return inFolder(files, async (folder) => {
    const child = spawn(process.execPath, [cli, ...args], { cwd: folder });
    // The pipes close only once the watcher's own child has gone too.
    const closed = new Promise((resolve) => child.on("close", resolve));
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
    try {
      await use({
        folder,
        write: (name, text) => fs.writeFileSync(join(folder, name), text),
        async sees(text) {
          await vi.waitFor(() => expect(output).toContain(text), 30_000);
          output = output.slice(output.indexOf(text) + text.length);
        },
      });
    } finally {
      child.kill();
    }
    expect(await closed).toBe(143);
  });
}

describe.concurrent("--watch", { timeout: 120_000 }, () => {
  test("run restarts a running program when an import changes, and outlives a compile error", () =>
    watching(["run", "--watch", "."], async ({ write, sees }) => {
      await sees("got one");
      write("word/word.go", word("nope"));
      await sees("word/word.go changed");
      await sees("undefined: nope");
      await sees("waiting for changes");
      write("word/word.go", word(`"two"`));
      await sees("got two");
    }));

  test("build writes its output again", () =>
    watching(["build", "--watch", "-o", "out"], async ({ folder, write, sees }) => {
      await sees("done; waiting");
      write("word/word.go", word(`"second"`));
      await sees("done; waiting");
      expect(fs.readFileSync(join(folder, "out/packages/example.com/m/word/word.ts"), "utf8")).toContain(`"second"`);
    }));

  test("test notices a new file", () =>
    watching(["test", "-watch", "./word"], async ({ write, sees }) => {
      await sees("no test files");
      write("word/word_test.go", `package word\nimport "testing"\nfunc TestText(t *testing.T) { t.Error(Text) }\n`);
      await sees("--- FAIL: TestText");
    }));

  test("is refused for a snippet", async () => {
    const { status, stderr } = await goferry(["run", "--watch", "-e", "println()"]);
    expect([status, stderr]).toEqual([1, "goferry: --watch needs files or a package, not -e or standard input\n"]);
  });
});
