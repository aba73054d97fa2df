import { portablePackages } from "../../src/loader/go-source.js";
import type { Survey } from "./survey.js";

export interface Result extends Survey {
  /** What is wrong with each case that failed. */
  readonly failures: ReadonlyMap<string, string>;
}

/** Much of these describes a machine or a network stack that JavaScript does not offer. */
const reportedApart = new Set(["os", "runtime", "runtime/debug", "net/http"]);

/** Only as much of these is bundled as other packages and portable programs use. */
const partial = new Set(["syscall"]);

/** A longer list of missing names is left to std/lacking.json. */
const longestList = 60;

function absent(result: Survey): string[] {
  return [...result.missing, ...result.different.map((text) => text.split(":")[0])];
}

function figures(results: readonly Result[]): [names: string, examples: string] {
  const share = (all: (it: Result) => number, bad: (it: Result) => number): string => {
    const total = results.reduce((sum, it) => sum + all(it), 0);
    const good = results.reduce((sum, it) => sum - bad(it), total);
    return total === 0
      ? "none"
      : `${good} of ${total}${good < total ? ` (${(Math.floor((1000 * good) / total) / 10).toFixed(1)}%)` : ""}`;
  };
  return [
    share(
      (it) => it.names,
      (it) => absent(it).length,
    ),
    share(
      (it) => it.cases.length,
      (it) => it.failures.size,
    ),
  ];
}

export function summary(results: readonly Result[]): string {
  const [names, cases] = figures(results);
  return `names ${names}, cases ${cases}`;
}

function code(names: Iterable<string>): string {
  return [...names].map((name) => `\`${name}\``).join(", ");
}

function table(results: readonly Result[]): string {
  const row = (label: string, of: readonly Result[]): string => `| ${[label, ...figures(of)].join(" | ")} |`;
  const rows = results.map((it) => row(code([it.path]), [it]));
  const whole = results.filter((it) => !partial.has(it.path));
  const totals = [row("**All**", results)];
  if (whole.length < results.length) totals.push(row(`**All but** ${code(partial)}`, whole));
  return ["| Package | Names | Examples |", "| - | - | - |", ...totals, ...rows].join("\n");
}

function gaps(result: Result): string[] {
  const { missing, different, failures } = result;
  const listed = missing.filter((name) => !name.includes(".") || !missing.includes(name.split(".")[0]));
  const parts = [
    listed.length > longestList && `Lacks ${missing.length} names, listed in [std/lacking.json](../std/lacking.json).`,
    listed.length > 0 && listed.length <= longestList && `Lacks ${code(listed)}.`,
    different.length > 0 && `Declared otherwise than in Go: ${code(absent(result).slice(missing.length))}.`,
    failures.size > 0 && `Failing examples: ${code(failures.keys())}.`,
  ].filter(Boolean);
  return parts.length > 0 ? [`- **${result.path}**: ${parts.join(" ")}`] : [];
}

export function page(results: readonly Result[], lackingPackages: readonly string[]): string {
  return `# The standard library

<!-- Written by \`npm run library\`. Do not edit. -->

How much of Go 1.26's library goferry bundles. Using a package or a name that it lacks is a compile error that says so,
or in a dependency [an error if it runs](differences.md#what-goferry-cannot-run).
[Differences from Go](differences.md) covers behaviour that these figures do not show.

_Names_ are the exported constants, variables, functions, types, fields and methods in \`$(go env GOROOT)/api\` for
linux/amd64; one counts if it exists with Go's type and, for a constant, Go's value. _Examples_ are Go's own \`Example\`
functions that state their output, read from the toolchain; one counts if it prints that output under goferry.

\`npm run library\` measures everything and rewrites this page and \`std/lacking.json\`. It needs Go and a build.
\`npm run library -- strings sort\` only reports on those packages, and \`--tests\` runs
[Go's own tests](conformance.md#gos-library-tests).

## Packages

Of ${code(partial)}, only the part that other packages and portable programs use is bundled.

${table(results.filter((it) => !reportedApart.has(it.path)))}

## Packages that depend on the host

${table(results.filter((it) => reportedApart.has(it.path)))}

## What is missing

${results.flatMap(gaps).join("\n")}

## Packages that are not bundled

These are [compiled from Go's own source](modules.md#the-rest-of-the-standard-library):
${code(lackingPackages.filter((path) => portablePackages.includes(path)))}.

These cannot be imported: ${code(lackingPackages.filter((path) => !portablePackages.includes(path)))}.
`;
}
