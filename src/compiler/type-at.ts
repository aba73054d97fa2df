import { entityString } from "../checker/entity-string.js";
import type { Entity, Info } from "../checker/index.js";
import type { Ident } from "../parser/ast.js";
import type { Position } from "../parser/source.js";
import type { Loaded } from "./request.js";

function* namesIn(info: Info): Iterable<[Ident, Entity]> {
  yield* info.defs;
  yield* info.uses;
}

/** Describes the identifier that covers a place, given a test for its file. Faults elsewhere are no obstacle. */
export function declarationAt(
  { compiler, roots }: Loaded,
  isFile: (name: string) => boolean,
  { line, column }: Omit<Position, "file">,
): string | undefined {
  for (const root of roots) {
    const checked = compiler.checkDespiteFaults(root);
    for (const [{ pos, end }, entity] of checked ? namesIn(checked.info) : []) {
      const file = compiler.fileSet.fileOf(pos);
      if (file.line(pos) !== line || !isFile(file.name)) continue;
      if (file.position(pos).column <= column && column < file.position(end).column)
        return entityString(entity, (pkg) => (pkg === checked?.pkg ? "" : pkg.name));
    }
  }
  return undefined;
}
