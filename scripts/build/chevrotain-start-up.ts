import { readFile } from "node:fs/promises";
import type { Plugin } from "esbuild";

type Edit = readonly [before: string, after: string];

/** Each keeps the behaviour, and drops work that pays off only in a process that lives long. */
const edits: readonly { file: RegExp; changes: readonly Edit[] }[] = [
  {
    // A table of 65,536 entries, in place of one division.
    file: /chevrotain[\\/]lib[\\/]src[\\/]scan[\\/]lexer\.js$/,
    changes: [
      ["initCharCodeToOptimizedIndexMap();", ""],
      ["charCodeToOptimizedIdxMap[charCode]", "255 + ~~(charCode / 255)"],
    ],
  },
  {
    // lodash parses each property's name as a path, for every node of the grammar.
    file: /@chevrotain[\\/]gast[\\/]lib[\\/]src[\\/]model\.js$/,
    changes: [
      [
        "assign(this, pickBy(options, (v) => v !== undefined));",
        "for (const key in options) if (options[key] !== undefined) this[key] = options[key];",
      ],
    ],
  },
  {
    // Recording adds and deletes 90 properties, which is slow on an object that V8 already keeps in its fast form.
    file: /chevrotain[\\/]lib[\\/]src[\\/]parse[\\/]parser[\\/]parser\.js$/,
    changes: [
      ["toFastProperties(this);", ""],
      ["this.disableRecording();", "this.disableRecording(); toFastProperties(this);"],
    ],
  },
];

/** Shortens chevrotain's start-up in a bundle. It fails the build if a new chevrotain no longer fits the edits. */
export const chevrotainStartUp: Plugin = {
  name: "chevrotain-start-up",
  setup(build) {
    for (const { file, changes } of edits) {
      build.onLoad({ filter: file }, async ({ path }) => {
        let contents = await readFile(path, "utf8");
        for (const [before, after] of changes) {
          if (!contents.includes(before)) throw new Error(`${path} no longer contains ${before}`);
          contents = contents.replaceAll(before, after);
        }
        return { contents };
      });
    }
  },
};
