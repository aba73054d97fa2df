/**
 * For each capability that a bundled `native.ts` asks for, the exports that can lead to the request. It follows names
 * between the top-level declarations, which the bundler starts in the first column.
 */
export function capabilityUsers(native: string): Record<string, string[]> {
  const end = native.lastIndexOf("\nreturn {");
  const exports = [...native.slice(end + "\nreturn".length).matchAll(/([\w$]+)(?:: ([\w$]+))?/g)];
  const declarations = native.slice(0, end).split(/^(?=(?:var|let|const|class|(?:async )?function)\b)/m);
  const bodies = new Map(declarations.map((text) => [/^(?:async )?\w+\*? ([\w$]+)/.exec(text)?.[1], text]));
  const users: Record<string, string[]> = {};
  for (const [, name, local = name] of exports) {
    const reached = new Set([local]);
    for (const current of reached) {
      const body = bodies.get(current) ?? "";
      for (const [word] of body.matchAll(/(?<![\w$]|[^.]\.)[\w$]+/g)) if (bodies.has(word)) reached.add(word);
      for (const [, capability] of body.matchAll(/\bcapability\("(\w+)"\)/g)) {
        if (!(users[capability] ??= []).includes(name)) users[capability].push(name);
      }
    }
  }
  return users;
}
