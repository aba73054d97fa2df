// Does the part of Go's linker: finds the body for each function that is declared without one.
import { basicKindOf, pointee } from "../analysis/shapes.js";
import { defaultLinkName, identical, isExported, typeString } from "../checker/index.js";
import type { CheckedPackage, Func, Package, Signature, Type, Var } from "../checker/index.js";
import { linkedPath } from "../loader/loader.js";
import type * as ast from "../parser/ast.js";

function functionsOf({ input, info }: CheckedPackage, wanted: (decl: ast.FuncDecl) => boolean): Func[] {
  return input.files.flatMap(({ decls }) =>
    decls.flatMap((decl) => (decl.kind === "FuncDecl" && wanted(decl) ? (info.defs.get(decl.name) as Func) : [])),
  );
}

function linkNameOf({ pkg, linkNames }: CheckedPackage, { name }: Func): string {
  return linkNames.get(name) ?? defaultLinkName(pkg.path, name);
}

const isPointer = (type: Type): boolean => pointee(type) !== undefined || basicKindOf(type) === "unsafe.Pointer";

/** Whether the values of one signature serve as those of the other. Lowering converts pointers, but not in a tuple. */
function agree(a: Signature, b: Signature): boolean {
  const alike = (x: Type, y: Type, converts: boolean): boolean =>
    identical(x, y) ||
    (basicKindOf(x) !== undefined && basicKindOf(x) === basicKindOf(y)) ||
    (converts && isPointer(x) && isPointer(y));
  const all = (xs: readonly Var[], ys: readonly Var[], converts: boolean): boolean =>
    xs.length === ys.length && xs.every((x, index) => alike(x.type, ys[index].type, converts));
  return (
    b.typeParams.length === 0 && all(a.params, b.params, true) && all(a.results, b.results, a.results.length === 1)
  );
}

export class LinkNames {
  private defined: Map<string, Func> | undefined;

  constructor(
    private readonly program: readonly CheckedPackage[],
    /** A bundled package, if the program may use it. */
    private readonly bundled: (path: string) => Package | undefined,
  ) {}

  /** For each of a package's functions without a body: the one that it stands for, or why there is none. */
  linksOf(checked: CheckedPackage): Map<Func, Func | string> {
    const bodyless = functionsOf(checked, (decl) => !decl.body && !decl.receiver);
    return new Map(bodyless.flatMap((func) => this.link(checked, func).map((target) => [func, target])));
  }

  private link(checked: CheckedPackage, func: Func): (Func | string)[] {
    const name = linkNameOf(checked, func);
    const isOwn = name === defaultLinkName(checked.pkg.path, func.name);
    const target = this.definitions().get(name) ?? (isOwn ? undefined : this.inLibrary(name));
    if (!target) return isOwn ? [] : [`is linked to ${name}, which goferry lacks`];
    if (agree(func.type, target.type)) return [target];
    return [`is linked to ${name}, whose type is ${typeString(target.type)} and not ${typeString(func.type)}`];
  }

  private definitions(): Map<string, Func> {
    return (this.defined ??= new Map(
      this.program.flatMap((checked) =>
        functionsOf(checked, ({ body, receiver, name }) => !!body && !receiver && !/^(_|init)$/.test(name.name)).map(
          (func) => [linkNameOf(checked, func), func],
        ),
      ),
    ));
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
