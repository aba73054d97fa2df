// Compares regexp with Go's on generated patterns and texts. It needs Go, and `npm run build` first.
import fc from "fast-check";
import { joined, often, oneOf, sequence, type Case } from "./cases.js";
import { compareWithGo } from "./compare.js";

const atom = oneOf(
  String.raw`a b ab abc A k é 世 . ^ $ \b \B \A \z \n \d \w \W \s \pL \p{Greek} [ab] [^a] [[:upper:]é-ü]`,
);
const repetition = oneOf("* + ? *? +? ?? {2} {0,2} {1,}? {3,5}");
const { pattern } = fc.letrec<{ pattern: string; term: string }>((tie) => ({
  pattern: fc.array(joined(tie("term"), 4), { minLength: 1, maxLength: 3 }).map((branches) => branches.join("|")),
  term: sequence(
    fc.oneof(
      { maxDepth: 2 },
      often(atom, 3),
      often(sequence(oneOf("( ( ( (?: (?P<name> (?i: (?s: (?m: (?U:"), tie("pattern"), fc.constant(")")), 1),
    ),
    joined(repetition, 1),
  ),
}));
const scraps = joined(oneOf(String.raw`[ ] - ^ \ a z { } , 0 1 1001 (? ( ) P < > i : [:alpha:] \x \p \Q \E L * |`), 7);
const text = joined(oneOf("a,b,ab,abc,A,K,K,é,世,λ,1, ,\n,\0", ","), 12).map((chosen) =>
  // NUL stands for a byte that is not UTF-8.
  Buffer.from(chosen).map((byte) => byte || 0xff),
);

const regexpCase: fc.Arbitrary<Case> = fc.tuple(
  oneOf("perl perl perl longest posix"),
  fc.oneof(often(pattern, 4), often(scraps, 1)),
  text,
  joined(oneOf("$ $0 $1 ${2} $name ${name}x $1x $$ { -"), 3),
);

await compareWithGo("data.go", regexpCase);
