import type { Pos, SourceFile } from "./source.js";

/** Nodes are never changed after parsing; later stages keep what they learn in maps keyed by node. */
export interface Span {
  /** The first character. */
  readonly pos: Pos;
  /** Just past the last character. */
  readonly end: Pos;
}

export interface Comment extends Span {
  /** With its delimiters. */
  readonly text: string;
}

export type UnaryOp = "+" | "-" | "!" | "^" | "&" | "<-" | "~";
export type ArithmeticOp = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "&^" | "<<" | ">>";
export type ComparisonOp = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type BinaryOp = ArithmeticOp | ComparisonOp | "&&" | "||";
export type ChanDirection = "both" | "send" | "receive";

/** Types are expressions too: `a[b]` and `*p` cannot be told apart before checking. */
export type Expr =
  | Ident
  | BasicLit
  | CompositeLit
  | KeyValue
  | FuncLit
  | Paren
  | Selector
  | Index
  | SliceExpr
  | TypeAssert
  | Call
  | Star
  | Unary
  | Binary
  | Ellipsis
  | ArrayType
  | SliceType
  | StructType
  | FuncType
  | InterfaceType
  | MapType
  | ChanType
  | BadExpr;

export type Stmt =
  | DeclStmt
  | Empty
  | Labeled
  | ExprStmt
  | Send
  | IncDec
  | Assign
  | Go
  | Defer
  | Return
  | Branch
  | Block
  | If
  | Switch
  | TypeSwitch
  | Select
  | For
  | Range
  | Unsupported;

export type Decl = GenDecl | FuncDecl;

export type Node =
  Expr | Stmt | Field | CaseClause | CommClause | ImportSpec | ValueSpec | TypeSpec | GenDecl | FuncDecl | File;

export interface Ident extends Span {
  readonly kind: "Ident";
  readonly name: string;
}

export interface BasicLit extends Span {
  readonly kind: "BasicLit";
  readonly literal: "int" | "float" | "imaginary" | "rune" | "string";
  /** As written, quotes included. */
  readonly text: string;
}

export interface CompositeLit extends Span {
  readonly kind: "CompositeLit";
  readonly type: Expr | undefined;
  readonly lbrace: Pos;
  readonly elements: readonly Expr[];
}

export interface KeyValue extends Span {
  readonly kind: "KeyValue";
  readonly key: Expr;
  readonly value: Expr;
}

export interface FuncLit extends Span {
  readonly kind: "FuncLit";
  readonly type: FuncType;
  readonly body: Block;
}

export interface Paren extends Span {
  readonly kind: "Paren";
  readonly x: Expr;
}

export interface Selector extends Span {
  readonly kind: "Selector";
  readonly x: Expr;
  readonly name: Ident;
}

export interface Index extends Span {
  readonly kind: "Index";
  readonly x: Expr;
  /** More than one only in an instantiation. */
  readonly indices: readonly Expr[];
}

export interface SliceExpr extends Span {
  readonly kind: "SliceExpr";
  readonly x: Expr;
  readonly low: Expr | undefined;
  readonly high: Expr | undefined;
  readonly max: Expr | undefined;
}

export interface TypeAssert extends Span {
  readonly kind: "TypeAssert";
  readonly x: Expr;
  /** Absent in `x.(type)`, which is legal only as a type switch's guard. */
  readonly type: Expr | undefined;
}

export interface Call extends Span {
  readonly kind: "Call";
  readonly fun: Expr;
  readonly lparen: Pos;
  readonly args: readonly Expr[];
  /** The last argument is followed by `...`. */
  readonly spread: boolean;
}

export interface Star extends Span {
  readonly kind: "Star";
  readonly x: Expr;
}

export interface Unary extends Span {
  readonly kind: "Unary";
  readonly op: UnaryOp;
  readonly x: Expr;
}

export interface Binary extends Span {
  readonly kind: "Binary";
  readonly op: BinaryOp;
  readonly opPos: Pos;
  readonly x: Expr;
  readonly y: Expr;
}

export interface Ellipsis extends Span {
  readonly kind: "Ellipsis";
  /** Present in a variadic parameter, absent in `[...]T`. */
  readonly elem: Expr | undefined;
}

export interface ArrayType extends Span {
  readonly kind: "ArrayType";
  readonly length: Expr;
  readonly elem: Expr;
}

export interface SliceType extends Span {
  readonly kind: "SliceType";
  readonly elem: Expr;
}

export interface StructType extends Span {
  readonly kind: "StructType";
  readonly fields: readonly Field[];
}

export interface FuncType extends Span {
  readonly kind: "FuncType";
  readonly params: readonly Field[];
  readonly results: readonly Field[];
}

export interface InterfaceType extends Span {
  readonly kind: "InterfaceType";
  /** A method has one name and a FuncType; an embedded element has no name, and a union is a Binary `|`. */
  readonly elements: readonly Field[];
}

export interface MapType extends Span {
  readonly kind: "MapType";
  readonly key: Expr;
  readonly elem: Expr;
}

export interface ChanType extends Span {
  readonly kind: "ChanType";
  readonly direction: ChanDirection;
  readonly elem: Expr;
}

export interface BadExpr extends Span {
  readonly kind: "BadExpr";
}

export interface DeclStmt extends Span {
  readonly kind: "DeclStmt";
  readonly decl: GenDecl;
}

export interface Empty extends Span {
  readonly kind: "Empty";
}

/** Never parsed: it takes the place of code that goferry cannot run, and ends the program. */
export interface Unsupported extends Span {
  readonly kind: "Unsupported";
  readonly cause: Span & { readonly message: string };
}

export interface Labeled extends Span {
  readonly kind: "Labeled";
  readonly label: Ident;
  readonly body: Stmt;
}

export interface ExprStmt extends Span {
  readonly kind: "ExprStmt";
  readonly x: Expr;
}

export interface Send extends Span {
  readonly kind: "Send";
  readonly channel: Expr;
  readonly arrowPos: Pos;
  readonly value: Expr;
}

export interface IncDec extends Span {
  readonly kind: "IncDec";
  readonly x: Expr;
  readonly op: "++" | "--";
}

export interface Assign extends Span {
  readonly kind: "Assign";
  readonly lhs: readonly Expr[];
  /** The operator alone for `op=`. */
  readonly op: "=" | ":=" | BinaryOp;
  readonly opPos: Pos;
  readonly rhs: readonly Expr[];
}

export interface Go extends Span {
  readonly kind: "Go";
  /** The checker requires a Call. */
  readonly call: Expr;
}

export interface Defer extends Span {
  readonly kind: "Defer";
  /** The checker requires a Call. */
  readonly call: Expr;
}

export interface Return extends Span {
  readonly kind: "Return";
  readonly results: readonly Expr[];
}

export interface Branch extends Span {
  readonly kind: "Branch";
  readonly keyword: "break" | "continue" | "goto" | "fallthrough";
  readonly label: Ident | undefined;
}

export interface Block extends Span {
  readonly kind: "Block";
  readonly statements: readonly Stmt[];
}

export interface If extends Span {
  readonly kind: "If";
  readonly init: Stmt | undefined;
  readonly condition: Expr;
  readonly then: Block;
  readonly else: Block | If | undefined;
}

export interface Switch extends Span {
  readonly kind: "Switch";
  readonly init: Stmt | undefined;
  readonly tag: Expr | undefined;
  readonly clauses: readonly CaseClause[];
}

export interface TypeSwitch extends Span {
  readonly kind: "TypeSwitch";
  readonly init: Stmt | undefined;
  readonly binding: Ident | undefined;
  /** The operand of `.(type)`. */
  readonly x: Expr;
  readonly clauses: readonly CaseClause[];
}

export interface Select extends Span {
  readonly kind: "Select";
  readonly clauses: readonly CommClause[];
}

export interface For extends Span {
  readonly kind: "For";
  readonly init: Stmt | undefined;
  readonly condition: Expr | undefined;
  readonly post: Stmt | undefined;
  readonly body: Block;
}

export interface Range extends Span {
  readonly kind: "Range";
  readonly key: Expr | undefined;
  readonly value: Expr | undefined;
  /** Iteration variables past the second, which the checker refuses. */
  readonly extra: readonly Expr[];
  readonly define: boolean;
  readonly x: Expr;
  readonly body: Block;
}

export interface Field extends Span {
  readonly kind: "Field";
  readonly names: readonly Ident[];
  readonly type: Expr;
  readonly tag: BasicLit | undefined;
}

export interface CaseClause extends Span {
  readonly kind: "CaseClause";
  /** Absent in `default`. */
  readonly list: readonly Expr[] | undefined;
  readonly statements: readonly Stmt[];
}

export interface CommClause extends Span {
  readonly kind: "CommClause";
  /** Absent in `default`. */
  readonly comm: Stmt | undefined;
  readonly statements: readonly Stmt[];
}

export interface ImportSpec extends Span {
  readonly kind: "ImportSpec";
  /** May be `.` or `_`. */
  readonly name: Ident | undefined;
  readonly path: BasicLit;
}

export interface ValueSpec extends Span {
  readonly kind: "ValueSpec";
  readonly names: readonly Ident[];
  readonly type: Expr | undefined;
  readonly values: readonly Expr[];
}

export interface TypeSpec extends Span {
  readonly kind: "TypeSpec";
  readonly name: Ident;
  readonly typeParams: readonly Field[];
  readonly alias: boolean;
  readonly type: Expr;
}

export interface GenDecl extends Span {
  readonly kind: "GenDecl";
  readonly keyword: "import" | "const" | "var" | "type";
  readonly specs: readonly (ImportSpec | ValueSpec | TypeSpec)[];
}

export interface FuncDecl extends Span {
  readonly kind: "FuncDecl";
  readonly receiver: Field | undefined;
  readonly name: Ident;
  readonly typeParams: readonly Field[];
  readonly type: FuncType;
  readonly body: Block | undefined;
}

export interface File extends Span {
  readonly kind: "File";
  readonly source: SourceFile;
  readonly packageName: Ident;
  readonly imports: readonly ImportSpec[];
  /** Every declaration but the imports. */
  readonly decls: readonly Decl[];
  /** In source order. */
  readonly comments: readonly Comment[];
}
