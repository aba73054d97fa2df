// Writes the declarations of one program. A `$` in a name stands for its number, so that many fit in one package.
import { given, type Callable, type Context } from "./context.js";
import { chooseFeatures, type Feature } from "./features.js";
import { Random, times } from "./random.js";
import { block, returnStatement, show } from "./statements.js";
import { composite, int, typeParameter, type GoType, type Variable } from "./types.js";
import { anyType, makeUniverse } from "./universe.js";
import { constant, stepperType } from "./values.js";

export function generateProgram(seed: number, allowed: (feature: Feature) => boolean = () => true): string {
  const random = new Random(seed);
  const features = new Set([...chooseFeatures(seed, random)].filter(allowed));
  const universe = makeUniverse(random, features);
  let names = 0;
  const callables: Callable[] = [];
  const context: Context = {
    random,
    features,
    universe,
    scope: [],
    calls: "all",
    callables,
    results: [],
    loops: [],
    mentioned: [],
    density: 1,
    newName: (prefix) => `${prefix}${names++}`,
  };
  const types = [int, universe.ints[1], random.pick(universe.defined), ...times(2, () => anyType(context))];
  context.scope.push(...types.map((type, index) => ({ name: `g${index}_$`, type })));

  const declarations = [...universe.declarations, ...packageVariables(context), ...stepMethods(context)];
  for (let count = random.below(3); count > 0; count--) {
    const callable = signature(context);
    declarations.push(generateFunction(context, callable));
    callables.push(callable);
  }
  const main = `func program_$() { defer report()\ndefer func() { ${show(context.scope)} }()\n${block(context, 2, 6)}\n}`;
  return [...declarations, main].join("\n").replace(/\n+/g, "\n");
}

/** A call through an interface hides its use of a variable from the order of initialisation. */
function packageVariables(context: Context): string[] {
  const { random, scope } = context;
  const sometimesLater = (text: string): string => (random.oneIn(3) ? `later(${text})` : text);
  const declarations = scope.map(({ name, type }, index) => {
    const next = scope.slice(index + 1).find((other) => other.type.name === type.name);
    const initialiser = random.weighted([
      [3, () => ` = ${constant(context, type)}`],
      [type.kind === "int" ? 1 : 0, () => ""],
      [given(context, 2, "initialisers"), () => ` = later[${type.name}](${constant(context, type)})`],
      [given(context, 1, "initialisers"), () => ` = ${constant(context, type, sometimesLater)}`],
      [next ? given(context, 2, "initialisers") : 0, () => ` = later(${next!.name})`],
    ]);
    return `var ${name} ${type.name}${initialiser}`;
  });
  for (let count = given(context, 2, "initialisers", "methods"); count > 0; count--) {
    const early = `var _ = driveEarly(${constant(context, stepperType(context))})`;
    declarations.splice(random.below(scope.length), 0, early);
  }
  return declarations;
}

function stepMethods(outer: Context): string[] {
  return outer.universe.defined.flatMap((type) => {
    if (!type.steps) return [];
    const self = { name: "self", type: type.steps === "pointer" ? composite("pointer", type) : type };
    const scope = [...outer.scope, { name: "n", type: int }, self, self];
    const context: Context = { ...outer, scope, calls: "nothing", results: [int] };
    const bump = type.kind === "int" ? `${type.steps === "pointer" ? "*" : ""}self += ${type.name}(n) | 1` : "";
    const seen = show([self, outer.random.pick(outer.scope)]);
    const body = [bump, block(context, 0, 1), seen, returnStatement({ ...context, mentioned: [] })];
    return [`func (${typed(self)}) Step(n int) int {\n${body.join("\n")}\n}`];
  });
}

function signature(context: Context): Callable {
  const { random, universe, newName } = context;
  const generic = random.below(2) < given(context, 1, "generics");
  const owner = random.pick(universe.defined.filter((type) => !("argument" in type)));
  const params: GoType[] = times(random.below(3), () => anyType(context));
  if (generic) params.push(typeParameter, composite(random.pick(["pointer", "slice"]), typeParameter));
  const result = (): GoType => random.pick(random.oneIn(2) ? universe.ints : universe.plain);
  return {
    name: `${newName("fn")}_$`,
    receiver: generic ? undefined : random.pick([undefined, undefined, owner, composite("pointer", owner)]),
    generic,
    params,
    results: [generic ? typeParameter : result(), ...(random.below(2) < given(context, 1, "tuples") ? [result()] : [])],
  };
}

function generateFunction(outer: Context, { name, receiver, generic, params, results }: Callable): string {
  const { random } = outer;
  const parameters = params.map((type, i) => ({ name: `p${i}`, type, readOnly: type.kind === "stepper" }));
  const named = random.oneIn(2) ? results.map((type, i) => ({ name: `r${i}`, type })) : [];
  const own = [...(receiver ? [{ name: "self", type: receiver }] : []), ...parameters, ...named];
  const context: Context = { ...outer, scope: [...outer.scope, ...own], results, mentioned: [] };
  const head = `${receiver ? `(self ${receiver.name}) ` : ""}${name}${generic ? "[T Integer]" : ""}`;
  const resultList = named.length > 0 ? named.map(typed) : results.map((type) => type.name);
  const body = [
    outer.features.has("panics") && !random.oneIn(3) ? "defer report()" : "",
    block(context, 1, 3),
    show(own),
    named.length > 0 && random.oneIn(2) ? "return" : returnStatement(context),
  ];
  return `func ${head}(${parameters.map(typed).join(", ")}) (${resultList.join(", ")}) {\n${body.join("\n")}\n}`;
}

function typed({ name, type }: Variable): string {
  return `${name} ${type.name}`;
}
