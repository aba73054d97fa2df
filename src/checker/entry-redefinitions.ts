import type * as ast from "../parser/ast.js";
import type { Checker } from "./env.js";
import { identical } from "./type-system/identity.js";
import { say } from "./messages.js";
import { NamedType } from "./type-system/named.js";
import type { Func } from "./objects.js";
import { receiverBase } from "./declarations/signatures.js";
import { substitute } from "./substitute.js";

/** Whether code that was compiled to call `earlier` can call `later`. */
function canReplace({ type: later }: Func, { type: earlier }: Func): boolean {
  if (later.receiver?.type.kind !== earlier.receiver?.type.kind) return false;
  return identical(substitute(later, later.receiverTypeParams, earlier.receiverTypeParams), earlier);
}

/** The functions and methods that an entry of the REPL declares again, and the methods that it gives to earlier types. */
export class Redefinitions {
  readonly replaced = new Map<Func, Func>();
  private readonly methodsBefore = new Map<NamedType, Func[]>();

  /** To be called before methods are attached. Gives the check to make once signatures are known. */
  prepare(checker: Checker, decls: readonly ast.Decl[]): () => void {
    const pairs: [decl: ast.FuncDecl, earlier: Func][] = [];
    for (const decl of decls.filter((each) => each.kind === "FuncDecl")) {
      const earlier = decl.receiver
        ? this.detachMethod(checker, decl.receiver.type, decl.name.name)
        : checker.scope.parent?.own(decl.name.name);
      if (earlier?.kind === "func" && earlier.pkg === checker.pkg) pairs.push([decl, earlier]);
    }
    return () => {
      for (const [{ name, receiver }, earlier] of pairs) {
        const later = checker.info.defs.get(name) as Func;
        if (canReplace(later, earlier)) this.replaced.set(later, earlier);
        else if (receiver) {
          const message = say`method ${name.name} already declared, with receiver ${earlier.type.receiver!.type} and type ${earlier.type}`;
          checker.error(name, message, "to change either, declare the type again");
        }
      }
    };
  }

  undo(): void {
    for (const [type, methods] of this.methodsBefore) type.methodSource = methods;
  }

  /** Gives the receiver's type a new list of methods without this one, and gives the one left out. */
  private detachMethod(checker: Checker, receiver: ast.Expr, name: string): Func | undefined {
    const generic = receiverBase(receiver);
    const base = generic.kind === "Index" ? generic.x : generic;
    const entity = base.kind === "Ident" ? checker.scope.lookup(base.name) : undefined;
    if (entity?.kind !== "typeName") return undefined;
    const type = entity.type.kind === "pointer" ? entity.type.elem : entity.type;
    if (!(type instanceof NamedType) || type.object.pkg !== checker.pkg || type.origin !== type) return undefined;
    const { methods } = type;
    if (!this.methodsBefore.has(type)) this.methodsBefore.set(type, methods);
    type.methodSource = methods.filter((method) => method.name !== name);
    return methods.find((method) => method.name === name);
  }
}
