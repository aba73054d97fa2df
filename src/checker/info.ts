import type * as ast from "../parser/ast.js";
import type { Diagnostic, FileSet } from "../parser/source.js";
import type { Constant } from "./constant.js";
import type { Entity, Func, Package, Var } from "./objects.js";
import type { Signature, Type } from "./types.js";

export interface TypeAndValue {
  readonly mode: "void" | "builtin" | "type" | "constant" | "variable" | "mapIndex" | "value" | "nil";
  /**
   * An untyped operand has the type that its context gives it, or its default type where that is an interface.
   * Only `nil`, conditions, constant shift counts and the parts of a larger constant stay untyped.
   * An expression in comma-ok form has the type of its first value. A generic function has its instance's signature.
   */
  readonly type: Type;
  readonly value: Constant | undefined;
}

export interface Selection {
  readonly kind: "field" | "methodValue" | "methodExpr";
  /** The type of the operand. */
  readonly receiver: Type;
  /** With the receiver's type arguments substituted. */
  readonly entity: Var | Func;
  /** The embedded fields passed through, as field indices. The selected field or method is not among them. */
  readonly path: readonly number[];
}

export interface Instance {
  readonly typeArgs: readonly Type[];
  readonly type: Type;
}

export interface Initializer {
  /** Blank variables included. */
  readonly lhs: readonly Var[];
  readonly rhs: ast.Expr;
}

/** What checking learned about a package's syntax. */
export interface Info {
  /** Every expression and type expression, but for identifiers being declared and field names. */
  readonly types: Map<ast.Expr, TypeAndValue>;
  /** Declaring identifiers, blank ones, `init` functions and labels included. */
  readonly defs: Map<ast.Ident, Entity>;
  /** Using identifiers: also selected names, field keys of literals, labels, and what `:=` assigns to again. */
  readonly uses: Map<ast.Ident, Entity>;
  /** Absent for a qualified identifier. */
  readonly selections: Map<ast.Selector, Selection>;
  /** Keyed by the identifier that names the generic function or type. */
  readonly instances: Map<ast.Ident, Instance>;
  /** The variable that each clause of a type switch declares. */
  readonly clauseVars: Map<ast.CaseClause, Var>;
  /** The parameters and results are the variables that the body uses. */
  readonly signatures: Map<ast.FuncDecl | ast.FuncLit, Signature>;
  readonly initOrder: Initializer[];
}

export interface CheckInput {
  readonly path: string;
  readonly fileSet: FileSet;
  readonly files: readonly ast.File[];
  /** The minor language version of a file: 21 for `go 1.21`. */
  languageVersion(file: ast.File): number;
  /** Resolves an import path, or gives the message that says why it cannot. The checker itself knows `unsafe`. */
  importPackage(path: string): Package | string;
  /** Set for the bundled library, whose functions may lack a body. */
  readonly standard: boolean;
  /** Whether Go's own package of this path has a name (`Func` or `Type.Member`) that the bundled one lacks. */
  lacks?(path: string, name: string): boolean;
  /** For a name (`Func` or `Type.Method`) that was taken out of a dependency, the thing that it needs and we lack. */
  withdrawn?(path: string, name: string): string | undefined;
  /** Someone else's package, which Go is known to accept. */
  readonly dependency?: boolean;
  /** Beside its Go it has assembly, which may define any function. */
  readonly hasAssembly?: boolean;
  /** Code has been taken out of it, so what only that code used is no fault. */
  readonly pruned?: boolean;
}

/** A use of something that Go has and goferry does not. */
export interface Lack extends ast.Span {
  readonly message: string;
  /** The thing that we lack, which the one that is used may only depend on. */
  readonly thing: string;
}

export interface CheckedPackage {
  readonly input: CheckInput;
  readonly pkg: Package;
  readonly info: Info;
  /** Sorted by position. */
  readonly diagnostics: readonly Diagnostic[];
  /** The refusal of each function that needs a body and has none: such a package can be checked, but not compiled. */
  readonly bodyless: readonly Diagnostic[];
  /** Each is among the diagnostics too. */
  readonly lacks: readonly Lack[];
  /** The names that `//go:linkname` gives to functions and variables, by their own. */
  readonly linkNames: ReadonlyMap<string, string>;
}
