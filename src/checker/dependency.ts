import type * as ast from "../parser/ast.js";
import { stringValue } from "../parser/literals.js";
import type { CheckedPackage, CheckInput } from "./info.js";
import { checkPackage } from "./package.js";
import { Pruner } from "./pruning.js";

/**
 * Checks someone else's package, less the code that uses what goferry lacks. Taking a declaration out makes its own uses
 * lack something, so this repeats until nothing more can go. `withdrawn` receives the names that went, with what each needs.
 */
export function checkDependency(given: CheckInput, withdrawn: Map<string, string>): CheckedPackage {
  const versions = new Map(given.files.map((file) => [file.source, given.languageVersion(file)]));
  const input: CheckInput = {
    ...given,
    languageVersion: (file) => versions.get(file.source)!,
    withdrawn: (path, name) => (path === given.path ? withdrawn.get(name) : given.withdrawn?.(path, name)),
  };
  let checked = checkPackage(input);
  while (checked.lacks.length > 0) {
    const pruner = new Pruner(checked, withdrawn);
    const files = checked.input.files.map((file) => pruner.file(file));
    if (!pruner.changed) break;
    checked = checkPackage({ ...input, files, pruned: true });
  }
  // An import of a package that we lack has no use left.
  const exists = ({ path }: ast.ImportSpec): boolean =>
    stringValue(path.text) === "unsafe" || typeof input.importPackage(stringValue(path.text)) !== "string";
  const files = checked.input.files.map((file) =>
    file.imports.every(exists) ? file : { ...file, imports: file.imports.filter(exists) },
  );
  return { ...checked, input: { ...checked.input, files } };
}
