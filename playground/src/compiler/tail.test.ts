import { expect, test } from "vitest";
import { Tail } from "./tail.js";

test("short output is whole, with its streams in order", () => {
  const tail = new Tail();
  for (const [stream, text] of [
    ["stdout", "a"],
    ["stdout", "b\n"],
    ["stderr", "c"],
  ] as const)
    tail.add(stream, text);
  const chunks = [
    { stream: "stdout", text: "ab\n" },
    { stream: "stderr", text: "c" },
  ];
  expect(tail.read()).toEqual({ chunks, cut: false });
});

test("long output keeps its last lines, however often it is read", () => {
  const tail = new Tail();
  const lines = Array.from({ length: 50_000 }, (_, index) => `${index}\n`);
  for (const [index, line] of lines.entries()) {
    tail.add("stdout", line);
    if (index % 7001 === 0) tail.read();
  }
  expect(tail.read()).toEqual({ chunks: [{ stream: "stdout", text: lines.slice(-2000).join("") }], cut: true });
});
