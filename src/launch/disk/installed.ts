import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Library } from "../../compiler/library.js";
import { UsageError } from "../../loader/errors.js";

/** The library that was built into the folder `dist`. */
export function installedLibrary(dist: string): Library {
  return new Library({
    read(name) {
      try {
        return readFileSync(join(dist, name), "utf8");
      } catch {
        throw new UsageError(`cannot read ${join(dist, name)}; reinstall goferry`);
      }
    },
  });
}
