// The top-level parts of the tree. Each becomes a unit that the linker can keep or drop.
import type { FunctionFacts } from "../analysis/facts.js";
import type { Func, TypeName, Var } from "../checker/objects.js";
import type { Named, Type, TypeParam } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import type { Callee, Expr, Fn, Note, Provision } from "./tree.js";

/** The comments before a declaration: those that stand apart, and the group that documents it. */
export interface Documentation {
  readonly detached: readonly string[];
  readonly lines: readonly string[];
}

interface Declared<Kind extends string> {
  readonly kind: Kind;
  /** Unique in its package. */
  readonly name: string;
  /** An index into the package's files. */
  readonly file: number;
  readonly at?: ast.Node;
  readonly documentation?: Documentation;
  /** The comment that ends its line. */
  readonly trailing?: string;
}

/** The comment at the top of a file. */
export interface Header extends Declared<"header"> {
  readonly lines: readonly string[];
}

export interface ConstantDeclaration extends Declared<"constant"> {
  readonly exported: boolean;
  /** Absent for an untyped constant. */
  readonly type: Type | undefined;
  readonly value: Expr;
}

export interface VariableDeclaration extends Declared<"variable"> {
  readonly exported: boolean;
  /** Absent for a variable of our own. */
  readonly variable: Var | undefined;
  readonly type: Type;
  /** What it holds before its package is initialised: something that needs no other declaration. */
  value: Expr | undefined;
  /** The steps that initialise it. */
  readonly steps: readonly string[];
}

/** One step of a package's initialisation. */
export interface Step extends Declared<"step"> {
  readonly fn: Fn;
  /** Lower ranks run first. */
  readonly rank: number;
  /** It runs for its effects, even if nothing needs its variables. */
  readonly root: boolean;
}

/** What the directives of a function in the bundled library say about its TypeScript. */
export interface Native {
  /** Its name among the exports of `native.ts`. */
  readonly name: string;
  readonly calls: readonly { readonly callee: Callee; readonly mode?: "go" }[];
  readonly provides: readonly Provision[];
  /** It returns a `MayBlock`. */
  readonly mayBlock: boolean;
  readonly needsAllMethods: boolean;
}

export interface FunctionDeclaration extends Declared<"function"> {
  readonly func: Func;
  readonly fn: Fn;
  /** The type whose method it is. */
  readonly base?: Named;
  /** Its place among the package's `init` functions. */
  readonly initIndex?: number;
  readonly native?: Native;
  /** The symbol of the function that `//go:linkname` binds it to. */
  readonly linksTo?: string;
  readonly facts: FunctionFacts;
}

export interface AliasDeclaration extends Declared<"alias"> {
  readonly object: TypeName;
  readonly typeParams: readonly TypeParam[];
}

export interface FieldDeclaration {
  readonly property: string;
  readonly field: Var;
  zero: Expr;
  readonly note?: Note;
  readonly at?: ast.Node;
  /** A `uint64` that is kept as two 32-bit halves behind accessors. */
  halved?: boolean;
}

export interface TypeDeclaration extends Declared<"type"> {
  readonly type: Named;
  readonly exported: boolean;
  readonly fields: readonly FieldDeclaration[];
  /** For an interface type, by method name. */
  readonly methods: ReadonlyMap<string, { readonly documentation: Documentation; readonly at: ast.Node }>;
  /** Its values never change and are never pointed to, so a value serves as its own copy. */
  frozen?: boolean;
}

/** What makes a method callable through an interface. */
export interface MethodEntry extends Declared<"methodEntry"> {
  readonly method: Func;
  readonly base: Named;
  /** A function of the receiver and the arguments. Absent where the method of the receiver's object serves. */
  readonly target: Expr | undefined;
  readonly recovers: boolean;
}

export type Declaration =
  | Header
  | ConstantDeclaration
  | VariableDeclaration
  | Step
  | FunctionDeclaration
  | AliasDeclaration
  | TypeDeclaration
  | MethodEntry;
