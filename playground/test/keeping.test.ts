import { expect, test } from "vitest";
import { toFragment } from "../src/link.js";
import { toProgram } from "../src/program.js";
import { eventually, newPage, press, siteUrl, textOf, visit, write } from "./visit.js";

const source = "#editor .cm-line";
const switchesOf = (page) => Promise.all(["#record", "#race", "#virtual-time"].map((id) => page.isChecked(id)));

async function shelfOf(page, group = "Your programs"): Promise<string[]> {
  await page.focus("#examples");
  const labels = await page.locator(`optgroup[label="${group}"] option`).allTextContents();
  return labels.map((label) => label.replace(" (1 line)", ""));
}

test("a link carries the program and its input, and runs nothing until asked", async () => {
  const author = await visit({ permissions: ["clipboard-read", "clipboard-write"] });
  const program = 'var name string\nfmt.Scan(&name)\nfmt.Println("héllo", name)';
  await write(author, program);
  await author.click("#tab-input");
  await author.fill("#stdin", "世界");
  await author.check("#virtual-time");
  await author.uncheck("#record");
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
  expect(await switchesOf(reader)).toEqual([false, false, true]);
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
  await second.close();
  await first.reload();
  expect(await textOf(first, source)).toBe("// first");
  expect(await shelfOf(first)).toEqual(["second", "first"]);
});

test("an edit supersedes a program, unless another tab still has it", async () => {
  const first = await visit();
  await write(first, "// draft");
  await first.keyboard.type(" one");
  expect(await shelfOf(first)).toEqual(["draft one"]);
  const second = await first.context().newPage();
  await second.goto(siteUrl);
  await second.press("#editor .cm-content", "End");
  await second.keyboard.type(", changed");
  await expect
    .poll(() => second.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("v2")).length))
    .toBe(2);
  await first.close();
  expect((await shelfOf(second)).sort()).toEqual(["draft one", "draft one, changed"]);
});

test("links push out only links, and say where the program went", async () => {
  const page = await visit();
  await write(page, "// my own work");
  for (let count = 1; count <= 22; count++) {
    await page.goto(siteUrl + (await toFragment(toProgram({ source: `// link ${count}` }))));
    await page.getByText(`// link ${count}`).waitFor();
    if (count === 1) expect(await textOf(page, "#status")).toMatch(/Nothing runs.* in the menu, under “Your programs”/);
  }
  expect(await shelfOf(page)).toEqual(["my own work"]);
  const links = await shelfOf(page, "Opened from links");
  expect([links.length, links[0]]).toEqual([20, "link 22"]);
});

test("undo brings back the input with the source, and a deleted program", async () => {
  const page = await visit();
  const program = async () => [await textOf(page, source), await page.inputValue("#stdin")];
  await write(page, "// my own work");
  await page.click("#tab-input");
  await page.fill("#stdin", "my input");
  await page.selectOption("#examples", "input");
  const example = await program();
  await page.press("#editor .cm-content", "ControlOrMeta+z");
  expect(await program()).toEqual(["// my own work", "my input"]);
  await page.keyboard.press("ControlOrMeta+y");
  expect(await program()).toEqual(example);

  await page.selectOption("#examples", { label: "my own work (1 line)" });
  await page.click("#delete");
  expect(await shelfOf(page)).toEqual([]);
  await page.press("#editor .cm-content", "ControlOrMeta+z");
  expect(await program()).toEqual(["// my own work", "my input"]);
  expect(await shelfOf(page)).toEqual(["my own work"]);
});

test("what version 1 stored opens, and arrow keys go through it", async () => {
  const page = await newPage();
  await page.addInitScript(() => {
    if (localStorage.length > 0) return;
    localStorage["goferry.v1.shelf"] = '[{"source":"// newer","stdin":"1"},{"source":"// older","stdin":"2"}]';
    localStorage["goferry.v1.draft"] = '{"source":"// of a closed tab","stdin":""}';
    localStorage["goferry.v1.theme"] = '"dark"';
    sessionStorage["goferry.v1.draft"] = '{"source":"// of this tab","stdin":"in"}';
  });
  await page.goto(siteUrl);
  await page.reload();
  const shown = async () => `${await textOf(page, source)} ${await page.inputValue("#stdin")}`;
  expect([await shown(), await page.inputValue("#theme")]).toEqual(["// of this tab in", "dark"]);
  expect(await switchesOf(page)).toEqual([true, false, false]);
  await page.selectOption("#examples", "lockorder");
  const seen = [];
  for (let count = 0; count < 4; count++) seen.push(await page.press("#examples", "ArrowDown").then(shown));
  expect(seen.slice(0, 2).sort()).toEqual(["// of a closed tab ", "// of this tab in"]);
  expect(seen.slice(2)).toEqual(["// newer 1", "// older 2"]);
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
