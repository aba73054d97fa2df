import { goRelease } from "./config.js";
import { goMinor } from "./versions.js";

const systems = new Set(
  "aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd openbsd plan9 solaris wasip1 windows zos".split(
    " ",
  ),
);
const architectures = new Set(
  (
    "386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32 mips64p32le " +
    "ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm"
  ).split(" "),
);

/** The last four steer libraries to their portable code. */
const alwaysSet = ["gc", "goferry", "purego", "safe", "noasm"];

/** Whether the files of Go's port to JavaScript are chosen, in place of those for linux/amd64. */
export function targetsJavaScript(tags: ReadonlySet<string>): boolean {
  return tags.has("js") && tags.has("wasm");
}

export function buildTags(extra: readonly string[]): ReadonlySet<string> {
  const platform = targetsJavaScript(new Set(extra)) ? [] : ["linux", "unix", "amd64", "amd64.v1"];
  return new Set([...platform, ...alwaysSet, ...Array.from({ length: goRelease }, (_, i) => `go1.${i + 1}`), ...extra]);
}

/** Whether the `_GOOS` and `_GOARCH` suffixes of a file name, if any, let it into the build. */
export function nameMatches(name: string, tags: ReadonlySet<string>): boolean {
  const suffixes = name
    .split(".")[0]
    .replace(/_test$/, "")
    .split("_")
    .slice(1);
  const [before, last] = [suffixes.at(-2) ?? "", suffixes.at(-1) ?? ""];
  if (systems.has(before) && architectures.has(last)) return tags.has(before) && tags.has(last);
  return systems.has(last) || architectures.has(last) ? tags.has(last) : true;
}

/** What a build constraint comes to. */
export interface Verdict {
  readonly satisfied: boolean;
  /** The least minor Go version that it demands, or 0. */
  readonly language: number;
}

export interface Malformed {
  readonly line: number;
  readonly message: string;
}

/** Whether a tag counts as set, where a constraint asks for it or, if `negated`, for its absence. */
type Test = (tag: string, negated: boolean) => boolean;

const maxTokens = 2000;

/** Evaluates a `//go:build` expression as it parses it. */
class Evaluator {
  private at = 0;
  error: string | undefined;

  constructor(
    private readonly tokens: readonly string[],
    private readonly isSet: Test,
  ) {}

  whole(): Verdict {
    const verdict = this.chain("||", false);
    if (this.at < this.tokens.length) this.error ??= `unexpected token ${this.tokens[this.at]}`;
    return verdict;
  }

  /** Under a negation, a version is no demand, and the two operators trade their effects on versions. */
  private chain(operator: "||" | "&&", negated: boolean): Verdict {
    const operand = (): Verdict => (operator === "||" ? this.chain("&&", negated) : this.operand(negated));
    let { satisfied, language } = operand();
    while (this.accept(operator)) {
      const next = operand();
      satisfied = operator === "||" ? satisfied || next.satisfied : satisfied && next.satisfied;
      language = ((operator === "&&") !== negated ? Math.max : Math.min)(language, next.language);
    }
    return { satisfied, language };
  }

  private operand(negated: boolean): Verdict {
    if (this.accept("!")) {
      if (this.tokens[this.at] === "!") this.error ??= "double negation not allowed";
      const { satisfied, language } = this.operand(!negated);
      return { satisfied: !satisfied, language };
    }
    if (this.accept("(")) {
      const verdict = this.chain("||", negated);
      if (!this.accept(")")) this.error ??= "missing close paren";
      return verdict;
    }
    const tag = this.tokens[this.at++] ?? "";
    if (!/^[\p{L}\p{Nd}_.]/u.test(tag)) this.error ??= tag ? `unexpected token ${tag}` : "unexpected end of expression";
    return {
      satisfied: this.isSet(tag, negated),
      language: negated || !tag.startsWith("go") ? 0 : (goMinor(tag.slice(2)) ?? 0),
    };
  }

  private accept(token: string): boolean {
    const found = this.tokens[this.at] === token;
    if (found) this.at++;
    return found;
  }
}

/** The old form: lines are joined by "and", fields by "or", and the parts of a field by "and". */
function legacyMatches(header: string, isSet: Test): boolean {
  // Such a line counts only if a blank line parts it from the package clause.
  const lines = header.split("\n").slice(0, -1);
  const counted = lines.slice(0, lines.findLastIndex((line) => line.trim() === "") + 1);
  const holds = (term: string): boolean => (term.startsWith("!") ? !isSet(term.slice(1), true) : isSet(term, false));
  return counted.every((line) => {
    const fields = /^\s*\/\/\s*\+build(?:\s+(.*))?$/.exec(line.trimEnd());
    return !fields || (fields[1] ?? "").split(/\s+/).some((field) => field.split(",").every(holds));
  });
}

/** The comments and space before a file's first token, with block comments blanked but for their line ends. */
function fileHeader(text: string): string {
  const piece = /\s+|\/\/[^\n]*|\/\*[^]*?\*\/|^#![^\n]*/y;
  let header = "";
  for (let found; (found = piece.exec(text));) {
    header += found[0].startsWith("/*") ? found[0].replace(/[^\n]+/g, "*") : found[0];
  }
  return header;
}

/** Evaluates the build constraint at the top of a file. */
export function evaluateConstraint(text: string, tags: ReadonlySet<string>): Verdict | Malformed {
  return evaluate(text, (tag) => tags.has(tag));
}

/** Whether some build could take a file, as `go.mod` must allow for. Only the tag `ignore` is never set. */
export function holdsSomewhere(text: string): boolean {
  const verdict = evaluate(text, (tag, negated) => tag !== "ignore" && !negated);
  return "satisfied" in verdict && verdict.satisfied;
}

function evaluate(text: string, isSet: Test): Verdict | Malformed {
  const header = fileHeader(text);
  const found = header.split("\n").flatMap((content, index) => {
    const expression = /^\/\/go:build(?:\s+(.*))?$/.exec(content.trim());
    return expression ? [{ expression: expression[1] ?? "", line: index + 1 }] : [];
  });
  if (found.length === 0) return { satisfied: legacyMatches(header, isSet), language: 0 };
  if (found.length > 1) return { line: found[1].line, message: "multiple //go:build comments" };
  const { expression, line } = found[0];
  const tokens = expression.match(/[\p{L}\p{Nd}_.]+|&&|\|\||\S/gu) ?? [];
  if (tokens.length > maxTokens) return { line, message: "parsing //go:build line: build expression too large" };
  const evaluator = new Evaluator(tokens, isSet);
  const verdict = evaluator.whole();
  return evaluator.error ? { line, message: `parsing //go:build line: ${evaluator.error}` } : verdict;
}
