import { expect, test } from "vitest";
import { ending, eventually, press, textOf, visit, write } from "./visit.js";

test("errors are underlined as you type, and listed by Run", async () => {
  const page = await visit();
  await write(page, 'package main\n\nfunc main() {\n\tprintln("é世😀", missing)\n}\n');
  await eventually(page, ".cm-lintRange-error", /^missing$/);
  expect(await press(page, "#run")).toBe("The program does not compile: 1 error.");
  expect(await textOf(page, "#output")).toBe("main.go:4:23: undefined: missing\n");
  await page.click("#output button");
  await eventually(page, "#cursor", "undefined: missing");
  await page.keyboard.type("1, 2) // ");
  await expect.poll(() => page.locator(".cm-lintRange-error").count()).toBe(0);
});

test("hovering shows a type", async () => {
  const page = await visit();
  await eventually(page, "#editor .tok-keyword", "defer");
  await page.locator("#editor").getByText("out", { exact: true }).first().hover();
  await eventually(page, ".cm-tooltip .type", /^var out chan int$/);
});

test("lines of Go and TypeScript mark each other, and follow edits", async () => {
  const page = await visit();
  await page.click("#tab-typescript");
  await eventually(page, "#typescript", "function fibonacci");
  await page.locator("#editor .cm-line", { hasText: "out <- a" }).click();
  await eventually(page, "#typescript .mark-linked", /^\s*yield\* out\.send\(a\);.*$/);
  await page.locator("#typescript .cm-line", { hasText: "fmt.Println" }).click();
  await eventually(page, "#editor .mark-linked", /^\s*fmt\.Println\(n\)$/);
  await write(page, "package main\nfunc renamed() {}\nfunc main() { renamed() }");
  await eventually(page, "#typescript", "function renamed");
  await page.keyboard.type("}");
  await eventually(page, "#typescript-note", "does not compile");
});

test("the keyboard reaches everything", async () => {
  const page = await visit();
  const focused = () => page.evaluate(() => document.activeElement.id || document.activeElement.ariaLabel);
  const stops = [];
  for (const key of ["Tab", "Tab", "Tab", "Tab", "Tab", "Tab"])
    stops.push(await page.keyboard.press(key).then(focused));
  expect(stops).toEqual(["run", "find", "share", "examples", "theme", expect.stringContaining("Go source")]);
  await page.keyboard.press("Control+Enter");
  expect(await ending(page)).toBe("Program exited.");
  for (const key of ["Escape", "Tab"]) await page.keyboard.press(key);
  expect(await focused()).toBe("tab-output");
  for (const key of ["End", "ArrowLeft", "Tab", "Tab", "Enter", "Tab", "Tab", "Tab", "ArrowDown"])
    await page.keyboard.press(key);
  expect(await textOf(page, "#timeline-panel .count")).toMatch(/^3 of/);
  await page.keyboard.press("Control+Shift+Enter");
  expect(await ending(page)).toMatch(/^No bug/);
  expect(await focused()).toBe("tab-bugs");
  await page.click("#tab-input");
  await page.press("#stdin", "Control+Enter");
  await ending(page);
  expect(await focused()).toBe("tab-output");
});

test("a missing main function and a missing import are explained", async () => {
  const page = await visit();
  await write(page, "package main\n\nfunc helper() {}\n");
  await eventually(page, ".cm-lintRange-error", /^main$/);
  await press(page, "#run");
  expect(await textOf(page, "#output")).toBe("main.go:1:9: function main is undeclared in the main package\n");
  await write(page, 'package main\n\nfunc main() { println(strings.ToUpper("a")) }\n');
  await press(page, "#run");
  expect(await textOf(page, "#output")).toBe('main.go:3:23: undefined: strings\n  add import "strings"\n');
  await write(page, "package main\n\nfunc assembly()\nfunc main() { assembly() }\n");
  expect(await press(page, "#run")).toBe("The program does not compile: 1 error.");
  expect(await textOf(page, "#output")).toContain("main.go:3:6: missing function body");
});

test("types, fields, constants, variables and later lines of an expression mark the other side", async () => {
  const page = await visit();
  const lines = {
    "type Ferry struct {": "class Ferry",
    "\tSeats int": "Seats",
    "}": undefined,
    "type Knots float64": "Knots",
    "const Limit = 40": "Limit",
    "var fleet = []Ferry{{Seats: Limit}}": "fleet",
    "func main() {": "function main",
    "\tprintln(fleet[0].Seats,": "Seats",
    '\t\t"aboard", len(fleet))': "aboard",
    "} ": undefined,
  };
  await write(page, `package main\n${Object.keys(lines).join("\n")}`);
  await page.click("#tab-typescript");
  await eventually(page, "#typescript", "class Ferry");
  for (const [index, [go, ts]] of Object.entries(lines).entries()) {
    if (!ts) continue;
    await page
      .locator("#editor .cm-line")
      .nth(index + 1)
      .click();
    await eventually(page, "#typescript .mark-linked", ts);
    await page.locator("#typescript .mark-linked", { hasText: ts }).first().click();
    expect((await textOf(page, "#editor .mark-linked")).split("\n")).toContain(go);
  }
});

test("a selection shows on a marked line", async () => {
  const page = await visit();
  await page.click("#tab-typescript");
  const line = page.locator("#typescript .cm-line", { hasText: "out.send" });
  await line.click();
  await page.keyboard.press("End");
  await eventually(page, "#typescript .mark-linked", "out.send");
  // The caret is at one end of the line or the other, outside this.
  const { x, y } = await line.boundingBox();
  const look = () => page.screenshot({ clip: { x: x + 100, y: y + 4, width: 30, height: 10 } });
  const unselected = await look();
  await page.keyboard.press("Shift+Home");
  await expect.poll(async () => (await look()).equals(unselected)).toBe(false);
});

test("the theme follows the system until one is chosen", async () => {
  const page = await visit({ colorScheme: "dark" });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe("rgb(20, 24, 29)");
  await page.selectOption("#theme", "light");
  await page.reload();
  expect(await background()).toBe("rgb(255, 255, 255)");
});
