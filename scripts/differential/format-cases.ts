// Generates the cases that format.go runs.
import fc from "fast-check";
import { joined, often, oneOf, sequence, type Case, type Field } from "./cases.js";

const bitsOf = (x: number): bigint => new BigUint64Array(Float64Array.of(x).buffer)[0];
const scaled = (base: number, powers: number): fc.Arbitrary<number> =>
  fc
    .tuple(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: -powers, max: powers }))
    .map(([n, e]) => n * base ** e);
const powerOfTwo = fc.integer({ min: -160, max: 130 }).map((e) => 2 ** e);
const float = fc.oneof(
  fc.double(),
  fc.float(),
  scaled(10, 8),
  scaled(2, 12),
  powerOfTwo,
  fc.constantFrom(0, -0, NaN, Infinity, -Infinity),
);
const small = fc.bigInt(-300n, 70000n).map((n) => BigInt.asUintN(64, n));
const bits = fc.oneof(float.map(bitsOf), small, fc.bigInt(0n, 2n ** 64n - 1n));
const text = fc.oneof(
  fc.string({ maxLength: 6 }),
  fc.string({ unit: "binary", maxLength: 4 }),
  joined(oneOf("a é 世 \n \t ` \u00a0 \ufffd \ufeff \x7f"), 4),
  fc.uint8Array({ maxLength: 5 }),
);

// No %p: addresses differ.
const verb = fc.oneof(often(oneOf("vvvvddssqqxxXbcoOUeEfFgGtTw", ""), 20), often(oneOf("% ! é z"), 1));
const plainDirective = sequence(
  fc.constant("%"),
  joined(oneOf("+-# 0", ""), 3),
  oneOf("   1 7 12"),
  oneOf("    . .0 .2 .10"),
  verb,
);
const oddDirective = joined(oneOf("% % % [1] [2] [9] [x] [] [ * . 3 - d v s w 99999999"), 7);
const operand = fc.tuple(fc.nat(999), bits, text);
const smallOperand = fc.tuple(fc.constantFrom(0, 2, 3, 4, 14, 28), fc.bigInt(0n, 255n), text);

const digits = (alphabet: string, most: number): fc.Arbitrary<string> => joined(oneOf(alphabet, ""), most);
const midpoint = fc.integer({ min: 2 ** 23, max: 2 ** 24 }).map((n) => `${n}.5`);
const floatText = fc.oneof(
  float.map(String),
  sequence(
    oneOf(" + -"),
    digits("0123456789", 25),
    oneOf(" ."),
    digits("0123456789", 25),
    oneOf(" e5 E-40 e38 e-320 e400"),
  ),
  sequence(oneOf("0x -0X"), digits("0189aF", 18), oneOf(" ."), digits("08f_", 6), oneOf("p0 P-140 p-1080 p1020 p120 ")),
  sequence(midpoint, oneOf(" 000000000000000000001")),
  joined(oneOf("0 1 25 . e p x _ + - i inf Infinity NaN ( )"), 6),
);
const integerText = fc.oneof(
  sequence(oneOf("  + -"), oneOf("   0 0x 0b 0O"), digits("0011223456789af_Z", 22)),
  fc
    .tuple(fc.constantFrom(7n, 8n, 31n, 32n, 63n, 64n), fc.bigInt(-2n, 1n), oneOf(" -"))
    .map(([e, d, sign]) => sign + (2n ** e + d)),
);
const literal = joined(oneOf(`" ' \` a é \\ \\n \\" \\' \\x4 1 \\377 \\400 \\u00e9 \\ud800 \\U0010ffff \n \r`), 4);
const scanInput = joined(
  oneOf(' | | |\n|\r\n|12|-7|300|0x1f|0b1_1|017|1.5|e3|p2|inf|nan|true|F|abc|é|"q r"|`b`|(1+2i)|U+41|%|,', "|"),
  7,
);
const scanFormat = joined(oneOf("%v|%v|%d|%s|%x|%c|%2d|%3s|%q|%f|%t|%U|%%|%| | |\n|,|abc", "|"), 5);
const scanTargets = fc.uint8Array({ maxLength: 3, max: 14 });

const named = (operation: string, ...fields: fc.Arbitrary<Field>[]): fc.Arbitrary<Case> =>
  fc.tuple(...fields).map((values) => [operation, ...values]);
const printing = (
  operation: string,
  format: fc.Arbitrary<string>,
  operands: fc.Arbitrary<Field[][]>,
): fc.Arbitrary<Case> => fc.tuple(format, operands).map(([text, values]) => [operation, text, ...values.flat()]);

export const formatCase: fc.Arbitrary<Case> = fc.oneof(
  often(printing("Sprintf", plainDirective, fc.tuple(operand)), 8),
  printing("Sprintf", oddDirective, fc.array(smallOperand, { maxLength: 3 })),
  printing("Errorf", oddDirective, fc.array(smallOperand, { maxLength: 3 })),
  printing("Sprint", fc.constant(""), fc.array(operand, { maxLength: 3 })),
  named("Sscan", scanInput, scanTargets),
  often(named("Sscanf", scanInput, scanTargets, scanFormat), 2),
  often(
    named(
      "FormatFloat",
      float.map(bitsOf),
      oneOf("eEffggGbxX", ""),
      fc.constantFrom(-1, -1, -1, 0, 1, 2, 3, 6, 17, 120),
      fc.constantFrom(32, 64),
    ),
    3,
  ),
  often(named("ParseFloat", floatText, fc.constantFrom(32, 64)), 2),
  named("ParseInt", integerText, fc.constantFrom(0, 0, 10, 10, 2, 16, 36, 1), fc.constantFrom(0, 8, 32, 64, 65)),
  named("Quote", text),
  named(
    "Unquote",
    fc.oneof(
      literal,
      fc.tuple(oneOf("\" ' `"), literal).map(([quote, inside]) => quote + inside + quote),
    ),
  ),
);
