// The tree between the checker and the printer. It is structured, so names, comments and control flow reach the output.
// An expression's `operands` are in the order in which the output evaluates them.
import type { Interval } from "../analysis/intervals.js";
import type { Pace } from "../analysis/loops.js";
import type { Func, Var } from "../checker/objects.js";
import type { Signature, Type, TypeParam } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import type { Pos } from "../parser/source.js";

/** A variable of the output. One that lives in a cell has the type of the pointer. */
export interface Local {
  /** What the printer calls it, if that name is free. */
  name: string;
  readonly type: Type;
  role: "variable" | "temporary" | "this" | "constant";
  /** It is a struct or an array to which, or into which, a pointer may exist. */
  addressed?: boolean;
  /** It is a struct or an array in a map or an interface value, where nothing changes it. */
  immutable?: boolean;
  /** It has no annotation, since TypeScript must work out its type from each assignment. */
  readonly inferred?: boolean;
}

/** A declared function, a function of the same declaration, or whatever has this signature and method name. */
export type Callee =
  { readonly symbol: string } | { readonly fn: Fn } | { readonly signature: string; readonly method?: string };

/** Says that calls of a signature, or of a method, can now reach a function. */
export interface Provision {
  readonly callee: Callee;
  readonly signature: string;
  readonly method?: string;
  /** Only direct calls reach it, but the TypeScript type of its variable must admit it. */
  readonly direct?: true;
}

/** How the source lays out one item of a list. */
export interface Note {
  /** It starts a line, after these comments; an empty one is a blank line. */
  readonly before?: readonly string[];
  /** The comment that ends its line. */
  readonly after?: string;
  readonly label?: string;
}

interface Node<Kind extends string, Operands extends Expr[]> {
  readonly kind: Kind;
  readonly type: Type;
  operands: Operands;
  /** The source that it stands for. */
  at?: ast.Node;
  /** What is proved of an integer's value. */
  range?: Interval;
  /** Nothing else refers to the struct or array that it gives. */
  fresh?: boolean;
  provides?: Provision;
}

export type LiteralValue = number | bigint | string | boolean | null | undefined;

/** A string has one byte in each code unit, unless it is the `text` of JavaScript. */
export interface Literal extends Node<"literal", []> {
  readonly value: LiteralValue;
  /** How the source writes a number. */
  readonly spelling?: string;
  readonly text?: boolean;
}

/** A constant, and the names and arithmetic by which the source gives it. */
export interface Spelled extends Node<"spelled", []> {
  readonly value: Literal;
  readonly spelling: Expr;
}

export interface LocalRef extends Node<"local", []> {
  readonly local: Local;
}

export interface Global extends Node<"global", []> {
  readonly variable: Var;
  readonly symbol: string;
  /** It is declared in another file, so only its setter can assign to it. */
  readonly foreign: boolean;
}

/** Something that never changes: a function, a class, a constant, or a name in the runtime. */
export interface SymbolRef extends Node<"symbol", []> {
  readonly symbol: string;
}

export interface Descriptor extends Node<"descriptor", []> {
  readonly of: Type;
  /** Values of the type may reach an interface, where their methods and their parts' can be called. */
  readonly boxed: boolean;
}

/** The operand is a struct or a pointer to one, which are the same object. */
export interface Field extends Node<"field", [holder: Expr]> {
  readonly property: string;
  readonly field: Var;
  /** The operand may be nil. */
  checked: boolean;
}

/** Checks its bounds. */
export type Element = Node<"element", [items: Expr, index: Expr]>;

export type Entry = Node<"entry", [map: Expr, key: Expr, zero: Expr]>;

export interface Deref extends Node<"deref", [pointer: Expr]> {
  checked: boolean;
}

/** What can be assigned to. Reading a struct or an array from it borrows the object. */
export type Place = LocalRef | Global | Field | Element | Entry | Deref;

export type Address = Node<"address", [place: Expr]>;

/** A pointer to a new variable, which owns the operand. */
export type Allocate = Node<"allocate", [value: Expr]>;

export interface Copy extends Node<"copy", [value: Expr]> {
  /** The operand is of another struct type with the same fields. */
  readonly converts?: boolean;
}

/** An interface value, which owns the operand. */
export interface Box extends Node<"box", [value: Expr]> {
  readonly of: Type;
  /** Nothing around it tells TypeScript the interface type. */
  readonly explicit: boolean;
}

/** Go's operation on numbers or strings, wrapped to its type. `expand` turns it into JavaScript's. */
export interface Arithmetic extends Node<"arithmetic", [Expr] | [Expr, Expr]> {
  readonly op: ast.ArithmeticOp | "neg" | "not";
}

/** Go's conversion between numeric types. `expand` turns it into JavaScript's operations. */
export type Numeric = Node<"numeric", [value: Expr]>;

/** JavaScript's operator. `&&`, `||` and `??=` may skip their second operand. Only the last passes make `=` and `,`. */
export interface Binary extends Node<"binary", [Expr, Expr]> {
  readonly op: string;
}

export interface Unary extends Node<"unary", [Expr]> {
  readonly op: "!" | "-" | "~" | "typeof ";
}

/** JavaScript's `?:`. Only the last passes make it, so no analysis meets one. */
export type Conditional = Node<"conditional", [test: Expr, then: Expr, otherwise: Expr]>;

/**
 * What the runtime or JavaScript does: `go.name(…)`, the same through a copy of the helper for this site, `new go.Name(…)`,
 * a method or property of the first operand, a global function such as `Math.imul`, the library's own TypeScript,
 * a call of the first operand, which is a function that the runtime made, or an element of a JavaScript array.
 */
export interface Operation extends Node<"operation", Expr[]> {
  readonly form: "runtime" | "site" | "new" | "method" | "property" | "host" | "native" | "invoke" | "index";
  readonly name: string;
  typeArgs?: readonly Type[];
  /** The function that it starts as a goroutine. */
  starts?: Callee;
}

/** A struct's values, which it owns, by the fields' order. Those left out of a class are zero. */
export interface Struct extends Node<"struct", Expr[]> {
  /** The property of each operand. */
  readonly properties: readonly string[];
  notes?: readonly (Note | undefined)[];
}

/** A JavaScript array. */
export interface List extends Node<"list", Expr[]> {
  notes?: readonly (Note | undefined)[];
}

export type Spread = Node<"spread", [Expr]>;

export interface Closure extends Node<"closure", []> {
  readonly fn: Fn;
}

/** A method, about to be called: of a struct's object, of a type's class or table, or of an interface value. */
export interface Member extends Node<"member", [holder: Expr]> {
  readonly form: "own" | "static" | "dynamic";
  readonly method: Func;
  checked: boolean;
}

/** The property by which interface values have a method, as a string. */
export interface MethodName extends Node<"methodName", []> {
  readonly method: Func;
}

/** The string that names a place to the runtime: its function, its file and line, and perhaps what is done there. */
export interface Site extends Node<"site", []> {
  readonly func: string;
  readonly pos: Pos;
  readonly operation?: string;
}

/** A pointer that stands in for itself when it is nil, so that the method runs until it dereferences it. */
export interface Receiver extends Node<"receiver", [pointer: Expr]> {
  readonly method: Func;
  readonly classSymbol: string;
}

/** The function borrows the structs and arrays among its arguments, and its results are fresh. */
export interface Call extends Node<"call", [fn: Expr, ...args: Expr[]]> {
  readonly callee: Callee;
  /** The declared function or method, or the method of the interface. */
  readonly func?: Func;
  /** For a known callee held in a variable: the variable's signature. */
  readonly through?: string;
  /** How many arguments come before those of the Go call. */
  readonly leading: number;
  /** Its result, which may be a call in progress, is passed on rather than waited for. */
  forwarded?: boolean;
  /** It stands in a loop that may be waiting for another goroutine. */
  looping?: "open" | "counted";
  notes?: readonly (Note | undefined)[];
}

/** Waits for an operation of the runtime that may block. */
export type Wait = Node<"wait", [operation: Expr]>;

/** Tells TypeScript a type that it cannot work out. */
export type Cast = Node<"cast", [Expr]>;

/** Simple statements and then a value, where a statement cannot stand. */
export interface Sequence extends Node<"sequence", [value: Expr]> {
  statements: Stmt[];
}

export type Expr =
  | Literal
  | Spelled
  | Place
  | SymbolRef
  | Descriptor
  | Address
  | Allocate
  | Copy
  | Box
  | Arithmetic
  | Numeric
  | Binary
  | Unary
  | Conditional
  | Operation
  | Struct
  | List
  | Spread
  | Closure
  | Member
  | MethodName
  | Site
  | Receiver
  | Call
  | Wait
  | Cast
  | Sequence;

interface Statement<Kind extends string, Operands extends Expr[], Blocks extends Stmt[][] = []> {
  readonly kind: Kind;
  operands: Operands;
  blocks: Blocks;
  at?: ast.Node;
}

/** A statement that jumps can name. The printer labels it if one needs that. */
export interface Target {
  readonly name?: string;
  /** It stands for the label of a `goto`, so jumps to it name it even where they need not. */
  readonly labelled?: boolean;
}

export interface Declare extends Statement<"declare", [] | [value: Expr]> {
  readonly local: Local;
}

/** Takes several results apart, into locals that it declares or assigns to. */
export interface Unpack extends Statement<"unpack", [results: Expr]> {
  readonly targets: ({ readonly local: Local; readonly declares: boolean } | undefined)[];
  /** It reads the array by index rather than through its iterator. */
  indexed?: boolean;
}

/** The place's own operands are evaluated, then the value; the place is checked last. */
export interface Assign extends Statement<"assign", [place: Expr, value: Expr]> {
  /** Pointers to the struct or array may exist, so the value is copied into its object. */
  inPlace: boolean;
  /** The value is an operation whose first operand reads the place. */
  readonly updates?: boolean;
}

export type Evaluate = Statement<"evaluate", [Expr]>;

export type If = Statement<"if", [test: Expr], [then: Stmt[], otherwise: Stmt[]]>;

/** Each iteration has its own copy of the locals that `init` declares. */
export interface Loop extends Statement<"loop", [] | [test: Expr], [init: Stmt[], body: Stmt[], post: Stmt[]]> {
  readonly target: Target;
  readonly pace: Pace;
}

/** JavaScript's `for … of`. Two locals take an entry apart. */
export interface Each extends Statement<"each", [iterable: Expr], [body: Stmt[]]> {
  readonly target: Target;
  readonly pace: Pace;
  readonly locals: readonly [Local] | readonly [Local | undefined, Local];
  indexed?: boolean;
}

/** JavaScript's `switch`. The clauses' values follow the subject among the operands; a clause of none is the default. */
export interface Switch extends Statement<"switch", [subject: Expr, ...values: Expr[]], Stmt[][]> {
  readonly target: Target;
  readonly clauses: readonly {
    readonly values: number;
    readonly comments: readonly string[];
    readonly at?: ast.Node;
  }[];
}

export interface Block extends Statement<"block", [], [body: Stmt[]]> {
  readonly target?: Target;
  /** The source has these braces. */
  readonly written?: boolean;
}

export interface Jump extends Statement<"jump", []> {
  readonly keyword: "break" | "continue";
  readonly target: Target;
}

export type Return = Statement<"return", [] | [Expr]>;

export type Throw = Statement<"throw", [Expr]>;

/** Runs `body`, then the calls that it put on `list`, then `last`. After a panic, `recovered` gives the results. */
export interface Guarded extends Statement<"guarded", [], [body: Stmt[], recovered: Stmt[], last: Stmt[]]> {
  readonly list: Local;
}

export interface Defer extends Statement<"defer", [call: Expr] | [call: Expr, recovers: Expr]> {
  readonly list: Local;
  /** What the call may run. */
  callees: Callee[];
}

export type Finally = Statement<"finally", [], [body: Stmt[], last: Stmt[]]>;

/** Where other goroutines may get a turn. Whether and how depends on the whole program. */
export interface Preempt extends Statement<"preempt", []> {
  /** A `start` stands before a loop, and declares its `rounds`. */
  readonly point: "loop" | "recursion" | "start";
  /** A search must be able to cut the code off here, whatever the program. */
  readonly always: boolean;
  /** Counts an inner loop's iterations, so that most of them leave the scheduler alone. */
  readonly rounds?: { readonly local: Local; readonly limit: number };
}

/** Lines of comment, of which an empty one is a blank line; or the comment that ends the line before. */
export interface Comment extends Statement<"comment", []> {
  readonly lines: readonly string[];
  readonly trailing?: boolean;
}

export type Stmt =
  | Declare
  | Unpack
  | Assign
  | Evaluate
  | If
  | Loop
  | Each
  | Switch
  | Block
  | Jump
  | Return
  | Throw
  | Guarded
  | Defer
  | Finally
  | Preempt
  | Comment;

/** A function of the output. */
export interface Fn {
  /** As a Go trace prints it. */
  readonly name: string;
  readonly signature?: Signature;
  /** Each is also a first parameter, which holds its descriptor. */
  typeParams: readonly TypeParam[];
  params: Local[];
  /** The last parameter gathers the remaining arguments. */
  rest: boolean;
  self?: Local;
  readonly results: readonly Type[];
  body: Stmt[];
  readonly at?: ast.Node;
  /** It only passes its arguments on, and returns what its callee does, even a call in progress. */
  readonly forwards?: boolean;
  /** It waits, though its body does not show that. */
  blocks?: boolean;
  /** It waits only for a lock, which only another goroutine can free. */
  locks?: boolean;
  /** It observes other goroutines or the clock without waiting. */
  polls?: boolean;
  spawns?: boolean;
  /** It has a loop that only another goroutine can end. */
  spins?: boolean;
  /** The fatal errors that stand in it for what goferry cannot run. */
  unsupported?: string[];
}
