// Compares encoding/json with Go's on generated documents. It needs Go, and `npm run build` first.
import fc from "fast-check";
import { often, oneOf, sequence, type Case } from "./cases.js";
import { compareWithGo } from "./compare.js";

const scalar = fc.oneof(
  oneOf("null true false 0 -0 1 255 256 -129 1.0 1e2 1e999 9007199254740993 18446744073709551615"),
  oneOf(String.raw`"" "12" "null" "AQI=" "\"a\"" "\ud800" "\ud83d\ude00" "<\u2028\/é>" "2024-02-29T12:00:00Z"`),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
  fc.string({ unit: "binary", maxLength: 4 }).map((text) => JSON.stringify(text)),
);
const key = oneOf(
  "Int int Small Big Float Text TEXT Bytes Any List Pair ByNumber Next Quoted renamed Raw When Number 7 -1",
);
const list = (open: string, item: fc.Arbitrary<string>, close: string): fc.Arbitrary<string> =>
  fc
    .tuple(fc.array(item, { maxLength: 4 }), oneOf(",| ,\n", "|"))
    .map(([items, comma]) => open + items.join(comma) + close);
const { value, object } = fc.letrec<{ value: string; object: string }>((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, often(scalar, 4), often(list("[", tie("value"), "]"), 1), often(tie("object"), 1)),
  object: list(
    "{",
    sequence(
      key.map((name) => `"${name}": `),
      tie("value"),
    ),
    "}",
  ),
}));
const damaged = fc
  .tuple(value, fc.nat(), fc.nat(1), oneOf(`, : ] } " \\ e . - x \n `))
  .map(([text, place, cut, added]) => {
    const at = place % text.length;
    return text.slice(0, at) + added + text.slice(at + cut);
  });

const jsonCase: fc.Arbitrary<Case> = fc.tuple(
  oneOf("struct struct generic tokens layout"),
  fc.oneof(often(object, 3), often(value, 1), often(damaged, 1)),
);

await compareWithGo("data.go", jsonCase);
