// What users wrote and stored against a release keeps working. Add to `testdata/released`, but never change what is there.
import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CompileError, explore, load, run, transpile, typeAt } from "../dist/index.js";
import { fromFragment } from "../playground/src/link.js";
import { goferry, inFolder, root } from "./process.js";

const cwd = join(root, "testdata/released");
const read = (name) => fs.readFileSync(join(cwd, name), "utf8");
const shop = read("shop/shop.go");

async function useShop(api) {
  const item = api.Sample();
  expect([item.Name, item.Count, item.Tags, await item.At.Year()]).toEqual(["tea", 2n, new Map([["a", 1]]), 2026]);
  expect([await api.Year(item), await api.Year({ Name: "x" })]).toEqual([2026, 1]);
  expect(api.Half(3)).toEqual([1, 1]);
  expect(() => api.Half(4)).toThrow(expect.objectContaining({ name: "GoError", message: "too many" }));
  await expect(api.Cart({ Owner: "Ada" }).Add()).resolves.toBe(1);
  expect(await api.Apply(async (n) => n * 4)).toBe(8);
  const seen = [];
  for await (const n of await api.Count(undefined, 3)) seen.push(n);
  expect(seen).toEqual([0, 1, 2]);
}

describe.concurrent("version 0.1.0", () => {
  test.for(JSON.parse(read("tokens.json")))("a token replays the $kind in $file", async (stored) => {
    const { status, stdout, stderr } = await goferry(["run", "--replay", stored.token, stored.file], { cwd });
    expect([status, stdout, stderr]).toEqual([stored.exitCode, stored.stdout, expect.stringContaining(stored.kind)]);
  });

  test.for(JSON.parse(read("links.json")))("link %# of the playground opens", async ({ fragment, source, stdin }) => {
    expect(await fromFragment(fragment)).toMatchObject({ source, stdin });
  });

  test("load gives the same values", async () => useShop(await load(shop)));

  test("a built package gives the same values", () =>
    inFolder({}, async (folder) => {
      const output = join(folder, "dist");
      expect(await goferry(["build", "shop/shop.go", "-o", output, "--js"], { cwd })).toMatchObject({ status: 0 });
      await useShop(await import(join(output, "index.js")));
    }));

  test("routing and closing a socket still return at once", async () => {
    const { Route, Close } = await load(read("web/web.go"));
    expect([Route(), Close()]).toEqual(["/a", false]);
  });

  test("keys, the state of a secure connection and closing one still return at once", async () => {
    const { Names, Shut } = await load(read("secure/secure.go"));
    expect(Names()).toBe("0x0ABC tls: failed to find any PEM data in certificate input");
    expect(Shut()).toBe(true);
  });

  test("a package writes to a child without waiting", () =>
    inFolder({}, async (folder) => {
      expect(await goferry(["build", "child/child.go", "-o", folder, "--js"], { cwd })).toMatchObject({ status: 0 });
      const { Start, Send, Finish } = await import(join(folder, "index.js"));
      await Start();
      expect([Send(300_000), Send(5)]).toEqual([300_000, 5]);
      expect(await Finish()).toBe("300005");
    }));

  test("the other functions keep their shapes", async () => {
    expect((await run("fmt.Println(time.Now().Year())", { virtualTime: true, seed: 1 })).stdout).toBe("2009\n");
    await expect(run("x := 1")).rejects.toThrow(CompileError);
    expect((await transpile(shop)).files).toHaveProperty(["index.ts"]);
    expect(await typeAt("jobs := make(chan int)", { line: 1, column: 1 })).toEqual({
      declaration: "var jobs chan int",
    });
    const leaky = "go func() { make(chan int) <- 1 }()";
    const { findings } = await explore(leaky, { runs: 20 });
    expect(findings[0].kind).toBe("leak");
    expect((await run(leaky, { replay: findings[0].token })).exitCode).toBe(1);
  });
});
