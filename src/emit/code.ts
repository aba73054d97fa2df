import { bare, type Condition, runtime, typed, when } from "./template.js";

/** JavaScript's operator precedence, loosest first. */
export const enum Prec {
  Assign,
  Nullish,
  Or,
  And,
  BitOr,
  BitXor,
  BitAnd,
  Equality,
  Relational,
  Shift,
  Additive,
  Multiplicative,
  Unary,
  Primary,
}

/** A JavaScript expression. */
export interface Code {
  readonly text: string;
  readonly prec: Prec;
  /** It is a `yield*` expression, and so binds loosely, when this holds. */
  readonly yields?: Condition;
  /** Nothing else refers to the aggregate that it gives. */
  readonly fresh?: boolean;
  /** The aggregate that it gives is shared, but is never changed. */
  readonly immutable?: boolean;
  /** It has no effect, and gives the same value or object whenever it is evaluated. */
  readonly stable?: boolean;
  /** TypeScript would infer too narrow or too wide a type from it. */
  readonly loose?: boolean;
}

const precedences: Record<string, Prec> = {
  "??": Prec.Nullish,
  "||": Prec.Or,
  "&&": Prec.And,
  "|": Prec.BitOr,
  "^": Prec.BitXor,
  "&": Prec.BitAnd,
  "===": Prec.Equality,
  "!==": Prec.Equality,
  "<": Prec.Relational,
  "<=": Prec.Relational,
  ">": Prec.Relational,
  ">=": Prec.Relational,
  "<<": Prec.Shift,
  ">>": Prec.Shift,
  ">>>": Prec.Shift,
  "+": Prec.Additive,
  "-": Prec.Additive,
  "*": Prec.Multiplicative,
  "/": Prec.Multiplicative,
  "%": Prec.Multiplicative,
};

export const primary = (text: string): Code => ({ text, prec: Prec.Primary });

export const stable = (text: string): Code => ({ text, prec: Prec.Primary, stable: true });

export const fresh = (code: Code): Code => ({ ...code, fresh: true });

export const nil: Code = { ...stable(typed(bare("nil"), "null")), loose: true };

/** The expression's text, in parentheses if it binds more loosely than `least`. */
export function operand(code: Code, least: Prec = Prec.Primary): string {
  if (code.prec < least) return `(${code.text})`;
  if (code.yields && least > Prec.Assign) return when(code.yields, "(") + code.text + when(code.yields, ")");
  return code.text;
}

export function binary(left: Code, op: string, right: Code, between = ` ${op} `): Code {
  const prec = precedences[op];
  // Few readers know how bitwise operators bind, and `??` may not stand bare beside `||` or `&&`.
  const clarify = (prec >= Prec.BitOr && prec <= Prec.BitAnd) || prec === Prec.Shift || prec === Prec.Nullish;
  const leftText = operand(left, clarify && left.prec !== prec ? Prec.Unary : prec);
  return { text: `${leftText}${between}${operand(right, clarify ? Prec.Unary : prec + 1)}`, prec };
}

export function prefix(op: string, code: Code): Code {
  return { text: op + operand(code, op === "-" ? Prec.Primary : Prec.Unary), prec: Prec.Unary };
}

/** `join` would copy each operand, which takes quadratic time in a long chain of nested calls. */
export const list = (codes: readonly Code[]): string =>
  codes.reduce((text, code, index) => (index === 0 ? code.text : `${text}, ${code.text}`), "");

export const array = (codes: readonly Code[]): Code => primary(`[${list(codes)}]`);

export const member = (object: Code, name: string): Code => primary(`${operand(object)}.${name}`);

export const invoke = (callee: string, ...args: Code[]): Code => primary(`${callee}(${list(args)})`);

export const callRuntime = (name: string, ...args: Code[]): Code => invoke(runtime(name), ...args);

export const callMethod = (object: Code, name: string, ...args: Code[]): Code =>
  invoke(member(object, name).text, ...args);

/** Evaluates `first` for its effects alone. */
export const after = (first: Code, result: Code): Code =>
  primary(`(void ${operand(first, Prec.Unary)}, ${result.text})`);

export const yieldTo = (code: Code): Code => ({ text: `yield* ${code.text}`, prec: Prec.Assign });

export const arrow = (params: string, body: string): Code => ({ text: `(${params}) => ${body}`, prec: Prec.Assign });

/** Tells TypeScript a type that it cannot work out. */
export function cast(code: Code, type: string): Code {
  const text = typed("(") + operand(code, Prec.Relational) + typed(` as unknown as ${type})`);
  return {
    ...code,
    text,
    prec: Math.min(code.prec < Prec.Relational ? Prec.Primary : code.prec, Prec.Primary),
    yields: undefined,
    loose: false,
  };
}

/** A Go string, which has one byte in each code unit, as a JavaScript literal. */
export function quote(bytes: string): string {
  return JSON.stringify(bytes)
    .replace(/[\x7f-\xff]/g, (byte) => "\\x" + byte.charCodeAt(0).toString(16))
    .replace(/<(?=\/script|!--)/gi, "\\x3c");
}

export function toBytes(text: string): string {
  return /^[ -~]*$/.test(text)
    ? text
    : Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
}

export const quoted = (text: string): Code => stable(quote(toBytes(text)));

/** A member's name as the runtime wants it: JavaScript text, like the property itself, and not a Go string. */
export const quotedName = (name: string): Code => stable(JSON.stringify(name));
