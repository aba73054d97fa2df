import { expect, test } from "vitest";
import { TypeScriptProject } from "./typescript-project.js";

test("the cache changes no output, and follows the library", () => {
  const entries = new Map();
  const cache = {
    digest: (parts) => JSON.stringify(parts),
    read: (key) => entries.get(key),
    write: (key, text) => entries.set(key, text),
  };
  const build = (value, name, cache) => {
    const files = new Map([
      ["std/p/native.ts", `export const f = () => ${value};`],
      ["main.ts", `import { f } from "./std/p/native.js";\nexport const ${name} = f();`],
    ]);
    return new TypeScriptProject(files, "declarations", cache).javaScript();
  };
  build("1", "x", cache);
  expect(build("1", "y", cache)).toEqual(build("1", "y"));
  expect(entries.size).toBe(1);
  expect(build('""', "y", cache).get("main.d.ts")).toBe("export declare const y: string;\n");
});
