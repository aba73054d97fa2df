// Does the part of Go's linker: finds the body for each function that is declared without one.
import { basicKindOf, pointee } from "../analysis/shapes.js";
import { defaultLinkName, identical, isExported, typeString, underlying } from "../checker/index.js";
import type { CheckedPackage, Func, Package, Signature, Type, Var } from "../checker/index.js";
import { linkedPath } from "../loader/loader.js";

/** What linking needs to know of a package. */
export interface Linkable extends Pick<CheckedPackage, "pkg" | "linkNames"> {
  /** The functions that are declared without a body. */
  readonly withoutBody: readonly string[];
}

export function linkable({ pkg, linkNames, input }: CheckedPackage): Linkable {
  const withoutBody = input.files.flatMap(({ decls }) =>
    decls.flatMap((decl) => (decl.kind === "FuncDecl" && !decl.body && !decl.receiver ? decl.name.name : [])),
  );
  return { pkg, linkNames, withoutBody };
}

function functionsNamed({ pkg }: Linkable, names: readonly string[]): Func[] {
  return names.map((name) => pkg.lookup(name)).filter((entity) => entity?.kind === "func");
}

function linkNameOf({ pkg, linkNames }: Linkable, name: string): string {
  return linkNames.get(name) ?? defaultLinkName(pkg.path, name);
}

/** The functions with a body that a package has under a name of the linker's. */
function definitionsIn(owner: Linkable, linkName: string): Func[] {
  const names = [linkName.slice(linkName.lastIndexOf(".") + 1), ...owner.linkNames.keys()];
  const defines = (name: string): boolean => linkNameOf(owner, name) === linkName && !owner.withoutBody.includes(name);
  return functionsNamed(owner, names.filter(defines));
}

const isPointer = (type: Type): boolean => pointee(type) !== undefined || basicKindOf(type) === "unsafe.Pointer";

/** Whether the values of one signature serve as those of the other. Lowering converts pointers, but not in a tuple. */
function agree(a: Signature, b: Signature): boolean {
  const alike = (x: Type, y: Type, converts: boolean): boolean =>
    identical(x, y) ||
    (basicKindOf(x) !== undefined && basicKindOf(x) === basicKindOf(y)) ||
    (y.kind === "struct" && identical(underlying(x), y)) ||
    (converts && isPointer(x) && isPointer(y));
  const all = (xs: readonly Var[], ys: readonly Var[], converts: boolean): boolean =>
    xs.length === ys.length && xs.every((x, index) => alike(x.type, ys[index].type, converts));
  return (
    b.typeParams.length === 0 && all(a.params, b.params, true) && all(a.results, b.results, a.results.length === 1)
  );
}

export class LinkNames {
  constructor(
    private readonly program: readonly Linkable[],
    /** A bundled package, if the program may use it. */
    private readonly bundled: (path: string) => Package | undefined,
  ) {}

  /** For each of a package's functions without a body: the one that it stands for, or why there is none. */
  linksOf(checked: Linkable): Map<Func, Func | string> {
    const bodyless = functionsNamed(checked, checked.withoutBody);
    return new Map(bodyless.flatMap((func) => this.link(checked, func).map((target) => [func, target])));
  }

  private link(checked: Linkable, func: Func): (Func | string)[] {
    const name = linkNameOf(checked, func.name);
    const isOwn = name === defaultLinkName(checked.pkg.path, func.name);
    const defined = this.program.flatMap((owner) => definitionsIn(owner, name)).at(-1);
    const target = defined ?? (isOwn ? undefined : this.inLibrary(name));
    if (!target) return isOwn ? [] : [`is linked to ${name}, which goferry lacks`];
    if (agree(func.type, target.type)) return [target];
    return [`is linked to ${name}, whose type is ${typeString(target.type)} and not ${typeString(func.type)}`];
  }

  /** The private names of the bundled packages are not Go's. Those of Go's that we have are in one package. */
  private inLibrary(linkName: string): Func | undefined {
    const [, path, name = ""] = /^([\w/]+)\.(\w+)$/.exec(linkName) ?? [];
    if (name === "") return undefined;
    const entity = isExported(name)
      ? this.bundled(path)?.lookup(name)
      : this.bundled(linkedPath)?.lookup(linkName[0].toUpperCase() + linkName.slice(1).replace(/[./]/g, "_"));
    return entity?.kind === "func" ? entity : undefined;
  }
}
