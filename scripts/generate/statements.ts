import { Expressions, type Place } from "./expressions.js";
import { times, type Random } from "./random.js";
import { composite, int, intTypes, type GoType, type IntType, type Variable } from "./types.js";

export interface Callable {
  readonly name: string;
  readonly receiver?: GoType;
  readonly params: readonly GoType[];
  readonly result: GoType;
}

/** What the functions of one program share. */
export interface Surroundings {
  readonly random: Random;
  readonly valueTypes: readonly GoType[];
  /** A function calls only earlier ones, so every program ends. */
  readonly callables: readonly Callable[];
}

export function anyType({ random, valueTypes }: Surroundings): GoType {
  const type = random.pick(valueTypes);
  return random.oneIn(3) ? composite(random.pick(["pointer", "pointer", "slice", "slice", "map"]), type) : type;
}

/** Never an address, which would differ between runs. */
export function printable({ text, type }: Pick<Place, "text" | "type">): string {
  return type.kind === "pointer" ? `*${text}` : text;
}

/** Writes the statements of one function. */
export class Statements {
  private readonly random: Random;
  private readonly expressions: Expressions;
  /** The labels of the loops around the statement being written, and whether each has been used. */
  private loops: { label: string; used: boolean }[] = [];
  private inLiteral = false;
  private names = 0;

  constructor(
    private readonly program: Surroundings,
    private readonly scope: Variable[],
    private readonly result: GoType | undefined,
  ) {
    this.random = program.random;
    this.expressions = new Expressions(this.random, scope);
  }

  /** Ends by printing the variables that the block declared. */
  block(depth: number, count = 1 + this.random.below(3), given: readonly Variable[] = []): string {
    const outer = this.scope.length;
    this.scope.push(...given);
    const statements = times(count, () => this.statement(depth));
    const declared = this.scope.splice(outer).map(({ name, type }) => printable({ text: name, type }));
    return [...statements, ...(declared.length > 0 ? [`fmt.Println(${declared.join(", ")})`] : [])].join("\n");
  }

  private statement(depth: number): string {
    const nested = depth > 0 ? 1 : 0;
    const made = this.random.weighted<string | undefined>([
      [8, () => this.declaration()],
      [8, () => this.assignment()],
      [8, () => this.update()],
      [2, () => this.tupleAssignment()],
      [2, () => this.sliceStatement()],
      [2, () => this.copyThenChange()],
      [this.loops.length < 2 ? 4 : 0, () => this.call()],
      [2, () => this.jump()],
      [1, () => `defer fmt.Println("deferred", ${printable(this.expressions.placeWhere(isValue) ?? this.first())})`],
      [4 * nested, () => this.ifStatement(depth - 1)],
      [4 * nested, () => this.loop(depth - 1)],
      [2 * nested, () => this.switchStatement(depth - 1)],
      [3 * nested, () => this.functionLiteral(depth - 1)],
    ]);
    return made ?? `fmt.Println(${this.expressions.integer(this.random.pick(intTypes), 3)})`;
  }

  private first(): Place {
    return { text: this.scope[0].name, type: this.scope[0].type, assignable: true, addressable: true };
  }

  private variable(type: GoType, readOnly = false): Variable {
    return { name: `v${this.names++}`, type, readOnly };
  }

  private target(wanted: (type: GoType) => boolean = () => true): Place {
    return this.expressions.placeWhere((place) => place.assignable && wanted(place.type)) ?? this.first();
  }

  private declaration(): string {
    const variable = this.variable(anyType(this.program));
    const value = this.expressions.value(variable.type, 3);
    this.scope.push(variable);
    return `var ${variable.name} ${variable.type.name} = ${value}`;
  }

  private assignment({ text, type } = this.target()): string {
    return `${text} = ${this.expressions.value(type, 3)}`;
  }

  private update(): string {
    const { text, type } = this.target(({ kind }) => kind === "int") as Place & { type: IntType };
    const { random, expressions } = this;
    return random.weighted([
      [2, () => `${text}${random.pick(["++", "--"])}`],
      [6, () => `${text} ${random.pick(["+", "-", "*", "&", "|", "^", "&^"])}= ${expressions.operand(type, 2)}`],
      [1, () => `${text} ${random.pick(["/", "%"])}= ${expressions.divisor(type, 1)}`],
      [1, () => `${text} ${random.pick(["<<", ">>"])}= ${expressions.shiftCount(1)}`],
    ]);
  }

  private tupleAssignment(): string {
    const a = this.target();
    const b = this.target((type) => type.name === a.type.name);
    const values =
      a.type.name === b.type.name ? [b.text, a.text] : [a, b].map(({ type }) => this.expressions.value(type));
    return `${a.text}, ${b.text} = ${values.join(", ")}`;
  }

  /** Whether `append` moves the elements never depends on a capacity that Go is free to choose. */
  private sliceStatement(): string | undefined {
    const { text: s, type } = this.target(({ kind }) => kind === "slice");
    if (type.kind !== "slice") return undefined;
    const element = this.expressions.value(type.elem, 1);
    return this.random.pick([
      `if len(${s}) < 6 {\n${s} = append(${s}[:len(${s}):len(${s})], ${element})\n}`,
      `_ = append(${s}[:len(${s})-1], ${element})`,
      `if len(${s}) > 1 {\n${s} = ${s}[1:]\n}`,
      `copy(${s}[1:], ${s})`,
      `copy(${s}, ${this.expressions.value(type, 1)})`,
      `clear(${s}[1:])`,
    ]);
  }

  /** An interface, a channel and a map key each hold a copy, which a later change must not reach. */
  private copyThenChange(): string {
    const source = this.target((type) => isValue({ type }));
    const { text, type } = source;
    const [keep, show] = this.random.pick([
      [`var kept any = ${text}`, `kept.(${type.name}), kept == any(${text})`],
      [`kept := make(chan ${type.name}, 1)\nkept <- ${text}`, "<-kept"],
      [`kept := map[${type.name}]bool{${text}: true}`, `kept, kept[${text}]`],
    ]);
    return `{\n${keep}\n${this.assignment(source)}\nfmt.Println(${show})\n}`;
  }

  /** A call stands alone, because Go does not order a variable's reading against a call that changes it. */
  private call(): string | undefined {
    if (this.program.callables.length === 0) return undefined;
    const { name, receiver, params, result } = this.random.pick(this.program.callables);
    const callee = receiver ? `(${this.expressions.value(receiver, 1)}).${name}` : name;
    const args = params.map((type) => this.expressions.value(type)).join(", ");
    if (this.random.oneIn(8)) return `defer ${callee}(${args})`;
    const bound = this.random.oneIn(4) ? `f${this.names++}` : undefined;
    const before = bound ? `${bound} := ${callee}\n${this.assignment()}\n` : "";
    const variable = this.variable(result);
    this.scope.push(variable);
    return `${before}${variable.name} := ${bound ?? callee}(${args})`;
  }

  private jump(): string {
    const loop = this.loops.length > 0 && !this.random.oneIn(5) ? this.random.pick(this.loops) : undefined;
    const labelled = loop && this.random.oneIn(2);
    if (labelled) loop.used = true;
    const value = this.result && !this.inLiteral && !this.random.oneIn(4) ? this.expressions.value(this.result) : "";
    const jump = loop ? `${this.random.pick(["break", "continue"])} ${labelled ? loop.label : ""}` : `return ${value}`;
    const rarely = loop ? "" : ` && ${this.expressions.integer(int, 1)}&3 == 1`;
    return `if ${this.expressions.condition(1)}${rarely} {\n${jump}\n}`;
  }

  private ifStatement(depth: number): string {
    const then = `if ${this.expressions.condition(2)} {\n${this.block(depth)}\n}`;
    return this.random.oneIn(2) ? then : `${then} else {\n${this.block(depth)}\n}`;
  }

  private switchStatement(depth: number): string {
    const tag = this.expressions.integer(this.random.pick(intTypes), 2);
    const heads = ["case 0", "case 1, 2"];
    heads.splice(this.random.below(3), 0, "default");
    const clauses = heads.map(
      (head, i) => `${head}:\n${this.block(depth)}${i < 2 && this.random.oneIn(3) ? "\nfallthrough" : ""}`,
    );
    return `switch ${tag} & 3 {\n${clauses.join("\n")}\n}`;
  }

  private loop(depth: number): string {
    const [header, variables] = this.loopHeader();
    const loop = { label: `L${this.names++}`, used: false };
    this.loops.push(loop);
    const body = this.block(depth, undefined, variables);
    this.loops.pop();
    return `${loop.used ? `${loop.label}:\n` : ""}for ${header} {\n${body}\n}`;
  }

  private loopHeader(): [string, Variable[]] {
    const { random, expressions } = this;
    const over =
      random.oneIn(2) && expressions.placeWhere(({ type }) => type.kind === "array" || type.kind === "slice");
    if (over && "elem" in over.type) {
      const [index, element] = [this.variable(int, true), this.variable(over.type.elem)];
      const operand = random.oneIn(4)
        ? `each(${over.type.kind === "array" ? `ref(${over.text})[:]` : over.text})`
        : over.text;
      return [`${index.name}, ${element.name} := range ${operand}`, [index, element]];
    }
    const type = random.oneIn(2) ? int : random.pick(intTypes);
    const counter = this.variable(type, true);
    const i = counter.name;
    const start = expressions.integer(type, 1);
    const header = random.pick([
      `${i} := range ${start} & 3`,
      `${i} := ${start} & 3; ${i} < 4; ${i}++`,
      `${i} := ${type.name}(3); ${i} > 0; ${i}--`,
      // It may wrap around on its way.
      `${i}, n := ${start}, 0; n < 3; ${i}, n = ${i}+${random.pick([1, 100])}, n+1`,
    ]);
    return [header, [counter]];
  }

  private functionLiteral(depth: number): string {
    const { loops, inLiteral } = this;
    [this.loops, this.inLiteral] = [[], true];
    const body = this.block(depth);
    [this.loops, this.inLiteral] = [loops, inLiteral];
    return this.random.weighted([
      [2, () => `func() {\n${body}\n}()`],
      [2, () => `defer func() {\n${body}\n}()`],
      [1, () => `concurrently(func() {\n${body}\n})`],
      [2, () => `func() {\ndefer report()\n${this.mayPanic()}\n${body}\n}()`],
    ]);
  }

  private mayPanic(): string {
    const type = this.random.pick(intTypes);
    const value = this.expressions.integer(type, 2);
    return this.random.pick([
      `fmt.Println(100 / (${value} & 1))`,
      `fmt.Println([]int{1, 2, 3}[${value}%5])`,
      `fmt.Println("abc"[${value}%5:])`,
      `fmt.Println(1 << (${value} % 4))`,
      `if ${value}&1 == 0 {\npanic(${value})\n}`,
    ]);
  }
}

function isValue({ type }: { type: GoType }): boolean {
  return type.kind === "int" || type.kind === "struct" || type.kind === "array";
}
