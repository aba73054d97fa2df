export interface Comparison {
  /** Marked lines without an error, and errors on lines without a mark. */
  readonly wrongLines: string[];
  /** Patterns that no error on their line matches. */
  readonly wrongWording: string[];
}

/** Compares what `check` printed for a file with the file's `// ERROR "regexp"` comments. */
export function compareWithMarks(source: string, output: string): Comparison {
  const marks = marksOf(source);
  const errors = new Map<number, string[]>();
  for (const error of output.split(/\n(?!\t)/).filter((text) => text !== "")) {
    const [, line = "0", message = error] = /^.*?\.go:(\d+):(?:\d+:)? (.*)$/s.exec(error) ?? [];
    errors.set(Number(line), [...(errors.get(Number(line)) ?? []), message]);
  }
  const wrongLines = [...errors].flatMap(([line, [message]]) =>
    marks.has(line) ? [] : [`${line}: unexpected: ${message}`],
  );
  const wrongWording: string[] = [];
  for (const [line, patterns] of marks) {
    const messages = errors.get(line);
    if (!messages) wrongLines.push(`${line}: missing: ${patterns.join(" and ")}`);
    const unmatched = patterns.filter((pattern) => messages?.every((message) => !matches(pattern, message)));
    wrongWording.push(...unmatched.map((pattern) => `${line}: ${messages![0]}; want ${pattern}`));
  }
  return { wrongLines, wrongWording };
}

function marksOf(source: string): Map<number, string[]> {
  const marks = new Map<number, string[]>();
  for (const [index, text] of source.split("\n").entries()) {
    // Four slashes switch a mark off.
    const mark = text.includes("////") ? null : /\/\/ (?:GC_)?ERROR (.*)/.exec(text);
    if (!mark) continue;
    const line = index + 1;
    const patterns = [...mark[1].matchAll(/"([^"]*)"/g)].map(([, pattern]) =>
      pattern.replace(/LINE([+-]\d+)?/g, (_, offset = "0") => `\\S*:${line + Number(offset)}`),
    );
    marks.set(line, patterns);
  }
  return marks;
}

function matches(pattern: string, message: string): boolean {
  try {
    return new RegExp(pattern.replaceAll("[[:space:]]", "\\s")).test(message);
  } catch {
    return message.includes(pattern);
  }
}
