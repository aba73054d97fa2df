import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { load, run, transpile } from "../dist/index.js";
import plugin from "../dist/vite.js";
import { parseTestFlags } from "../src/commands/test/flags.js";
import { loadInput, partsToCheck } from "../src/compiler/request.js";
import { installedLibrary } from "../src/launch/disk/installed.js";
import { openRequest, toRequest } from "../src/launch/request.js";
import { goferry } from "./process.js";

describe.concurrent("levels of optimisation", () => {
  test.for([undefined, "none", "readable", "full"])("the compiler learns of the choice %s", async (optimize) => {
    const { config, input } = openRequest(toRequest("println(1)", { optimize }, undefined), undefined);
    const library = installedLibrary(join(import.meta.dirname, "../dist"));
    expect((await loadInput(config, library, input, partsToCheck)).compiler.optimize).toBe(optimize);
  });

  test("the flag leaves -tags and the program's arguments alone", async () => {
    const snippet = "fmt.Println(os.Args[1:])";
    const { stdout } = await goferry(["run", "--optimize", "none", "-tags", "a", "-e", snippet, "x", "--optimize"]);
    expect(stdout).toBe("[x --optimize]\n");
  });

  test.for(["run", "explore", "build", "repl", "test"])("%s refuses an unknown level", async (command) => {
    const { status, stderr } = await goferry([command, "--optimize", "fast"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("Give none, readable or full.")]);
  });

  test("a replay of a test repeats the level", () => {
    expect(parseTestFlags(["-optimize", "none", "."]).repeated).toEqual(["-optimize=none"]);
  });

  test("the API and the plugin refuse an unknown level", async () => {
    const message = 'the option optimize must be "none", "readable" or "full", but is true';
    for (const call of [run, load, transpile]) await expect(call("", { optimize: true })).rejects.toThrow(message);
    expect(() => plugin({ optimize: true })).toThrow(message);
  });
});
