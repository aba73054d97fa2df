import { tokenize } from "../../grammar/lexer.js";
import { endOf, Identifier, NumberLit, spelled } from "../../grammar/tokens.js";
import type { Node } from "../../src/parser/ast.js";
import { parseFile } from "../../src/parser/index.js";
import { FileSet } from "../../src/parser/source.js";
import { inspect } from "../../src/parser/walk.js";
import type { Random } from "../generate/random.js";

const awkward = [
  ...[
    "_",
    "nil",
    "iota",
    "any",
    "comparable",
    "error",
    "string",
    "len",
    "make",
    "new",
    "append",
    "min",
    "main",
    "init",
  ],
  ...[
    "0",
    "-1",
    "1e1000",
    "1 << 70",
    "0i",
    "'x'",
    '""',
    "[...]int{}",
    "struct{}",
    "func() {}",
    "interface{ ~int }",
    "x.(type)",
  ],
];
const fragments = [...spelled.keys(), ...awkward, "\n", '"', "'", "`", "/*", "\\", "\0", "0x", "“"];

/** Each mutation returns the text with one change. Most keep it parsable, so that they reach the checker. */
export function mutate(random: Random, text: string): string {
  return random.weighted([
    [6, () => replaceNode(random, text)],
    [4, () => replaceName(random, text)],
    [2, () => replaceToken(random, text)],
    [1, () => moveLine(random, text)],
  ]);
}

function replaceNode(random: Random, text: string): string {
  const { file } = parseFile(new FileSet().add("", text));
  const nodes: Node[] = [];
  inspect(file, (node) => void nodes.push(node));
  const target = random.pick(nodes);
  const donor = random.pick(nodes.filter((node) => familyOf(node) === familyOf(target)));
  const replacement = random.oneIn(4) ? random.pick(awkward) : text.slice(donor.pos - file.pos, donor.end - file.pos);
  return text.slice(0, target.pos - file.pos) + replacement + text.slice(target.end - file.pos);
}

const expressionKinds = /^(?:Ident|Paren|Selector|Index|SliceExpr|TypeAssert|Call|Star|Unary|Binary)$|Lit$|Type$/;

function familyOf({ kind }: Node): string {
  return expressionKinds.test(kind) ? "expression" : kind;
}

function replaceName(random: Random, text: string): string {
  const names = tokenize(text).tokens.filter(({ tokenType }) => tokenType === Identifier || tokenType === NumberLit);
  if (names.length === 0) return text;
  const index = random.below(names.length);
  const nearby = random.pick(names.slice(Math.max(index - 20, 0), index + 20));
  return text.slice(0, names[index].startOffset) + nearby.image + text.slice(endOf(names[index]));
}

function replaceToken(random: Random, text: string): string {
  const token = random.pick(tokenize(text).tokens);
  const rest = random.pick([token.startOffset, endOf(token), endOf(token), text.length]);
  return `${text.slice(0, token.startOffset)}${random.oneIn(4) ? "" : random.pick(fragments)} ${text.slice(rest)}`;
}

function moveLine(random: Random, text: string): string {
  const lines = text.split("\n");
  const line = random.pick(lines);
  lines.splice(random.below(lines.length), random.below(2), line);
  return lines.join("\n");
}
