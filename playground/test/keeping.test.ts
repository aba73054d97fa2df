import { expect, test } from "vitest";
import { eventually, newPage, press, siteUrl, textOf, visit, write } from "./visit.js";

const source = "#editor .cm-line";

test("a link carries the program and its input, and runs nothing until asked", async () => {
  const author = await visit({ permissions: ["clipboard-read", "clipboard-write"] });
  const program = 'var name string\nfmt.Scan(&name)\nfmt.Println("héllo", name)';
  await write(author, program);
  await author.click("#tab-input");
  await author.fill("#stdin", "世界");
  await author.click("#share");
  await eventually(author, "#status", "copied");
  const link = await author.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(author.url());

  const reader = await newPage();
  await reader.goto(link);
  await eventually(reader, "#status", "Nothing runs");
  expect(await textOf(reader, source)).toBe(program);
  await reader.locator("#editor").getByText("name").first().click();
  await eventually(reader, "#cursor", "var name string");
  expect(await textOf(reader, "#output")).toBe("");
  await press(reader, "#run");
  expect(await textOf(reader, "#output")).toBe("héllo 世界\n");

  await write(reader, "// edited");
  await expect.poll(() => reader.url()).toBe(siteUrl);
  // A reload can come before the browser has learned of the new address.
  await reader.evaluate((url) => history.replaceState(null, "", url), link);
  await expect.poll(() => reader.url()).toBe(link);
  await reader.reload();
  await expect.poll(() => reader.url()).toBe(siteUrl);
  expect(await textOf(reader, source)).toBe("// edited");
  expect(await reader.inputValue("#stdin")).toBe("世界");
});

test("neither an example nor a bad link loses the text", async () => {
  const page = await visit();
  await write(page, "// my own work");
  await page.goto(`${siteUrl}#v1=AAAA`);
  await eventually(page, "#status", "damaged");
  await page.goto(`${siteUrl}#v2=AAAA`);
  await eventually(page, "#status", "newer playground");
  expect(await textOf(page, source)).toBe("// my own work");
  await page.selectOption("#examples", "pool");
  await page.reload();
  expect(await textOf(page, source)).toContain("A worker pool");
  await page.selectOption("#examples", { label: "my own work (1 line)" });
  expect(await textOf(page, source)).toBe("// my own work");
});

test("each tab keeps its own text", async () => {
  const first = await visit();
  await write(first, "// first");
  const second = await first.context().newPage();
  await second.goto(siteUrl);
  expect(await textOf(second, source)).toBe("// first");
  await write(second, "// second");
  await first.reload();
  expect(await textOf(first, source)).toBe("// first");
});

test("without storage it still runs, and warns", async () => {
  const page = await newPage();
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new Error("full");
    };
  });
  await page.goto(siteUrl);
  await write(page, "println(1)");
  expect(await textOf(page, "#status")).toContain("does not store");
  expect(await press(page, "#run")).toBe("Program exited.");
});
