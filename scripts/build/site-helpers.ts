import fs from "node:fs";
import { join } from "node:path";
import { transform } from "esbuild";
import type { Doc } from "../../src/emit/doc.js";
import type { SiteHelpers } from "../../src/link/index.js";
import { cached, hash, root } from "./files.js";

/** Each function's text after its name, with a hole for each `go.name`. */
async function functionsIn(path: string, text: string): Promise<SiteHelpers> {
  const { Project, SyntaxKind } = await import("ts-morph");
  const file = new Project({ useInMemoryFileSystem: true }).createSourceFile(path, text);
  const entries = file.getFunctions().map((declaration): [string, Doc] => {
    const pieces: Doc[] = [];
    let position = declaration.getNameNodeOrThrow().getEnd();
    for (const name of declaration.getDescendantsOfKind(SyntaxKind.Identifier).filter((it) => it.getText() === "go")) {
      const member = name.getParentOrThrow();
      pieces.push(text.slice(position, name.getStart()), { ref: ":" + member.getLastChildOrThrow().getText() });
      position = member.getEnd();
    }
    return [declaration.getNameOrThrow(), [...pieces, text.slice(position, declaration.getEnd())]];
  });
  return Object.fromEntries(entries);
}

/** What the linker copies for a call site. The JavaScript of a helper is one line. */
export async function siteHelpers(language: "typescript" | "javascript"): Promise<SiteHelpers> {
  const source = fs.readFileSync(join(root, "src/runtime/site-helpers.ts"), "utf8");
  const derive = async (): Promise<string> => {
    const isTyped = language === "typescript";
    const text = isTyped
      ? source
      : (await transform(source, { loader: "ts", minifyWhitespace: true, minifySyntax: true })).code;
    return JSON.stringify(await functionsIn(isTyped ? "helpers.ts" : "helpers.js", text));
  };
  const key = hash(fs.readFileSync(new URL(import.meta.url)), language, source);
  return JSON.parse(await cached(`${key}.helpers`, derive)) as SiteHelpers;
}
