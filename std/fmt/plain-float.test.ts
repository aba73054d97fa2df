import { expect, test } from "vitest";
import { floatText } from "../strconv/format-float.js";
import { plainFloat } from "./plain-float.js";

test("Print shows a float as strconv's shortest %g does", () => {
  const words = [0x15ae43fd, 0x15ae43fe];
  for (let exponent = 0; exponent < 512; exponent++) {
    for (const fraction of [0, 1, 2, 3, 0x400000, 0x7fffff]) words.push((exponent << 23) | fraction);
  }
  for (let i = 0; i < 20_000; i++) words.push(Math.imul(i, 0x9e3779b1), 0x4a000000 + i, 0x4c000000 + i);
  const floats = [...new Float32Array(new Uint32Array(words).buffer)];
  for (const bits of [32, 64]) {
    expect(floats.filter((x) => plainFloat(x, bits) !== floatText(x, 103, -1, bits))).toEqual([]);
  }
}, 120_000);
