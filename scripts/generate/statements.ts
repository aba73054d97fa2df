// Writes blocks. A statement takes one line, unless it has a block in it, which is what the reducer counts on.
import { change, simpleChange } from "./changes.js";
import { given, local, type Context } from "./context.js";
import { changeLiteralTwice, keepThenChange } from "./copies.js";
import { call, canStep, stepCall } from "./effects.js";
import { anyIntType, condition, integer } from "./integers.js";
import { loopHeader } from "./loops.js";
import { mayPanic } from "./panics.js";
import { anyPlace, findPlace, mapKey, position, target } from "./places.js";
import { times } from "./random.js";
import { int, isPlain, printable, type GoType, type Variable } from "./types.js";
import { anyType } from "./universe.js";
import { stepperType, typedValue, value } from "./values.js";

export function show(variables: readonly Variable[]): string {
  return variables.length > 0
    ? `fmt.Println(${variables.map(({ name, type }) => printable(name, type)).join(", ")})`
    : "";
}

/** Ends by printing the variables that it declared. */
export function block(
  outer: Context,
  depth: number,
  count = 1 + outer.random.below(2),
  declared: readonly Variable[] = [],
): string {
  const scope = [...outer.scope, ...declared];
  const statements = times(count, () =>
    statement({ ...outer, scope, mentioned: [], density: outer.random.pick([0, 1, 3]) }, depth),
  );
  return [...statements, show(scope.slice(outer.scope.length))].join("\n");
}

export function returnStatement(context: Context): string {
  return `return ${context.results.map((type) => value(context, type, 1)).join(", ")}`;
}

function statement(context: Context, depth: number): string {
  const { random, calls, callables, loops } = context;
  const nested = depth > 0 ? 1 : 0;
  const made = random.weighted<string | undefined>([
    [8, () => declaration(context)],
    [5, () => simpleChange(context, target(context), 2)],
    [8, () => change(context, anyPlace(context))],
    [4 + given(context, 5, "effects"), () => `fmt.Println(${operands(context)})`],
    [1 + given(context, 5, "small"), () => changeThenCompute(context)],
    [5 * nested, () => keepThenChange(context)],
    [nested, () => changeLiteralTwice(context)],
    [calls === "all" && callables.length > 0 && loops.length < 2 ? 5 : 0, () => callStatement(context)],
    [loops.length > 0 ? 5 : 1, () => jump(context)],
    [1, () => deferStatement(context)],
    [given(context, 1, "panics"), () => mayPanic(context)],
    [given(context, 1, "panics"), () => 'fmt.Println("saw", recover())'],
    [given(context, 2, "maps"), () => mapRead(context)],
    [given(context, 3, "channels"), () => communication(context)],
    [2 * nested, () => ifStatement(context, depth - 1)],
    [5 * nested, () => loop(context, depth - 1)],
    [2 * nested, () => switchStatement(context, depth - 1)],
    [given(context, nested, "interfaces"), () => typeSwitch(context, depth - 1)],
    [3 * nested, () => functionLiteral(context, depth - 1)],
  ]);
  return made ?? `fmt.Println(${integer(context, anyIntType(context), 3)})`;
}

function declare(context: Context, types: readonly GoType[]): string {
  const variables = types.map((type) => local(context, type));
  context.scope.push(...variables);
  return variables.map(({ name }) => name).join(", ");
}

function declaration(context: Context): string {
  const types = times(context.random.below(3) < given(context, 1, "tuples") ? 2 : 1, () => anyType(context));
  const values = types.map((type) => typedValue(context, type)).join(", ");
  const names = declare(context, types);
  return types.length === 1 && context.random.oneIn(2)
    ? `var ${names} ${types[0].name} = ${values}`
    : `${names} := ${values}`;
}

/** Arithmetic shows whether the range that was found for a place covers the store. */
function changeThenCompute(context: Context): string | undefined {
  const root = anyPlace(context, ({ type }) => type.kind === "struct" || context.random.oneIn(4), 0);
  const changed = change(context, root);
  const part = (): string | undefined => findPlace(context, ({ type }) => type.kind === "int", 0, root)?.text;
  const [a, b] = [part(), part()];
  return a && b && `${changed ?? ""}\nfmt.Println(${a} + 1, ${b} * 100)`;
}

/** Arguments that are converted to interfaces, each by the rule of its type. */
function operands(context: Context): string {
  const { random, universe } = context;
  const slice = (): string => {
    const place = findPlace(
      context,
      ({ type, addressable }) => type.kind === "slice" || (type.kind === "array" && addressable),
    );
    return `${place?.text ?? '"abc"'}[${position(context, 2)}:2+${integer(context, int, 1)}&1]`;
  };
  const one = (): string =>
    random.weighted([
      [4, () => integer(context, anyIntType(context), 2)],
      [3, () => anyPlace(context, ({ type }) => isPlain(type)).text],
      [2, () => typedValue(context, random.pick(universe.plain), 1)],
      [1, () => condition(context, 1)],
      [given(context, 2, "slices"), slice],
    ]);
  return times(1 + random.below(context.features.has("effects") ? 3 : 2), one).join(", ");
}

function callStatement(context: Context): string {
  const { text, results } = call(context, context.random.pick(context.callables), 1);
  return context.random.oneIn(8) ? `defer ${text}` : `${declare(context, results)} := ${text}`;
}

function deferStatement(context: Context): string {
  const place = context.calls !== "nothing" && context.random.oneIn(2) && findPlace(context, canStep);
  return `defer ${place ? stepCall(context, place, 1) : `fmt.Println("deferred", ${operands(context)})`}`;
}

function mapRead(context: Context): string | undefined {
  const place = findPlace(context, ({ type }) => type.kind === "map");
  if (place?.type.kind !== "map") return undefined;
  const [element, found] = [context.newName("v"), context.newName("v")];
  const lookup = `${place.text}[${mapKey(context, place.type.key, 2)}]`;
  if (place.type.elem.kind !== "int" || context.random.oneIn(2))
    return `if ${element}, ${found} := ${lookup}; ${found} { fmt.Println(${element}) }`;
  // A sum does not depend on the order of the elements.
  const sum = `for _, ${element} := range ${place.text} { ${found} += ${element} }`;
  return `var ${found} ${place.type.elem.name}; ${sum}; fmt.Println(${found})`;
}

function communication(context: Context): string {
  const type = context.random.pick(context.universe.plain);
  const channel = context.newName("v");
  const one = (): string => value(context, type, 1);
  const send = context.random.weighted([
    [1, () => `${channel} <- ${one()}`],
    [1, () => `select { case ${channel} <- ${one()}: case (chan ${type.name})(nil) <- ${one()}: }`],
    [1, () => `go func(a, _ ${type.name}) { ${channel} <- a }(${one()}, ${one()})`],
  ]);
  return `${channel} := make(chan ${type.name}, 1); ${send}; fmt.Println(<-${channel})`;
}

function jump(context: Context): string {
  const { random, loops } = context;
  const test = condition(context, 1);
  if (loops.length === 0 || random.oneIn(3)) {
    const rarely = loops.length > 0 ? "" : ` && ${integer(context, int, 0)}&3 == 1`;
    return `if ${test}${rarely} { ${returnStatement({ ...context, mentioned: [] })} }`;
  }
  const loop = random.oneIn(2) ? random.pick(loops) : undefined;
  if (loop) loop.used = true;
  return `if ${test} { ${random.pick(["break", "continue"])} ${loop?.label ?? ""} }`;
}

function ifStatement(context: Context, depth: number): string {
  const then = `if ${condition(context, 2)} {\n${block(context, depth)}\n}`;
  return context.random.oneIn(2) ? then : `${then} else {\n${block(context, depth)}\n}`;
}

/** In a clause, the tag's variable is narrower than outside, and in `default` it is not. */
function switchStatement(outer: Context, depth: number): string {
  const { random } = outer;
  const type = anyIntType(outer);
  const tag = local(outer, type);
  const start = `${tag.name} := ${integer(outer, type, 1)}`;
  const context = { ...outer, scope: [...outer.scope, tag] };
  const other = (): string => integer(context, type, 1);
  const [header, heads] = random.weighted<[string, string[]]>([
    [2, () => [`${tag.name} & 3`, ["case 0", "case 1, 2"]]],
    [1, () => [tag.name, [`case ${other()}`, `case 1, ${other()}`]]],
    [2, () => ["", [`case ${tag.name} > ${random.below(100)}`, `case ${tag.name} < 0, ${condition(context, 1)}`]]],
  ]);
  heads.splice(random.pick([0, 0, 1, 2]), 0, "default");
  const clauses = heads.map((head, i) => {
    const square = random.oneIn(2) ? `fmt.Println(${tag.name}*${tag.name} + 1)` : block(context, depth, 1);
    return `${head}:\n${square}${i < 2 && random.oneIn(4) ? "\nfallthrough" : ""}`;
  });
  return `switch ${start}; ${header} {\n${clauses.join("\n")}\n}`;
}

function typeSwitch(context: Context, depth: number): string {
  const { random, universe, features } = context;
  const pick = (): GoType =>
    features.has("methods") && random.oneIn(2) ? stepperType(context) : random.pick(universe.plain);
  const types = [...new Map(times(2, pick).map((type) => [type.name, type])).values()];
  const name = context.newName("v");
  const subject = typedValue(context, random.oneIn(4) ? pick() : types[0], 1);
  const clauses = types.map((type) => `case ${type.name}:\n${block(context, depth, 1, [{ name, type }])}`);
  clauses.splice(random.below(2), 0, `default:\nfmt.Println(typeOf(${name}))`);
  return `switch ${name} := any(${subject}).(type) {\n${clauses.join("\n")}\n}`;
}

function loop(context: Context, depth: number): string {
  const [header, variables] = loopHeader(context);
  const own = { label: context.newName("L"), used: false };
  const body = block({ ...context, loops: [...context.loops, own] }, depth, undefined, variables);
  return `${own.used ? `${own.label}: ` : ""}for ${header} {\n${body}\n}`;
}

function functionLiteral(outer: Context, depth: number): string {
  const { random } = outer;
  const callables = outer.loops.length > 0 ? [] : outer.callables;
  const context: Context = { ...outer, callables, loops: [], results: [] };
  const body = block(context, depth);
  const recovery = (): string => (random.oneIn(2) ? "defer report()" : `defer func() {\n${block(context, depth)}\n}()`);
  return random.weighted([
    [1, () => `func() {\n${body}\n}()`],
    [1, () => `defer func() {\n${body}\n}()`],
    [given(context, 2, "channels"), () => `concurrently(func() {\n${body}\n})`],
    [given(context, 4, "panics"), () => `func() {\ndefer report()\n${recovery()}\n${body}\n${mayPanic(context)}\n}()`],
  ]);
}
