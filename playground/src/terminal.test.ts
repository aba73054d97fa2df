import { expect, test } from "vitest";
import { plainText, render } from "./terminal.js";

test.each([
  ["a\r\nb\r\n", "a\nb\n"],
  ["12345\rab", "ab345"],
  ["12345\r\x1b[Kab", "ab"],
  ["12345\x1b[2K\x1b[Gab", "ab"],
  ["ab\b😀\tc\x07", "a😀\tc"],
  ["one\ntwo\n\x1b[2Aeno\x1b[J", "eno"],
  ["frame 1\n\x1b[H\x1b[2Jframe 2", "frame 2"],
  ["frame 1\n\fframe 2", "frame 2"],
  ["\x1b[2;3Hx", "\n  x"],
  ["\x1b[?25l\x1b]0;title\x07a\x1b(Bb\x1b[3", "ab"],
])("%j shows as %j", (text, shown) => expect(plainText(text)).toBe(shown));

test("a colour lasts across streams until it is reset", () => {
  const spans = render([
    { stream: "stdout", text: "\x1b[1;38;5;196ma" },
    { stream: "stderr", text: "b\x1b[22;48;2;1;2;3mc\x1b[39;49;94md\x1b[me" },
  ]);
  expect(spans.map(({ stream, text, style }) => `${stream} ${text} ${style}`)).toEqual([
    "stdout a font-weight:bold;color:rgb(255 0 0)",
    "stderr b font-weight:bold;color:rgb(255 0 0)",
    "stderr c color:rgb(255 0 0);background:rgb(1 2 3)",
    "stderr d color:var(--terminal-4)",
    "stderr e ",
  ]);
});

test("jumps of the cursor cannot make a huge page", () => {
  expect(plainText("\x1b[999999999B\x1b[999999999Cx\n".repeat(2000)).length).toBeLessThan(120_000);
});
