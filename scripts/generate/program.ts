import { Random, times } from "./random.js";
import { anyType, printable, Statements, type Callable, type Surroundings } from "./statements.js";
import { composite, int, intLiteral, intTypes, type GoType, type StructType, type Variable } from "./types.js";

const prelude = `package main

import "fmt"

func ref[T any](value T) *T { return &value }

func trace[T any](value T) T {
	fmt.Println("trace", value)
	return value
}

func choose[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}

func each[T any](items []T) func(func(int, T) bool) {
	return func(yield func(int, T) bool) {
		for i := 0; i < len(items) && yield(i, items[i]); i++ {
		}
	}
}

func concurrently(work func()) {
	done := make(chan bool)
	go func() {
		defer close(done)
		work()
	}()
	<-done
}

func report() {
	if reason := recover(); reason != nil {
		fmt.Println("recovered:", reason)
	}
}
`;

/** One Go file that runs the program of each seed in turn, since a Go build costs more than a run. */
export function generateBatch(seeds: readonly number[]): string {
  const calls = seeds.map((seed) => `fmt.Println("=== ${seed}")\nprogram${seed}()`);
  return [prelude, ...seeds.map(generateProgram), `func main() {\n${calls.join("\n")}\n}\n`].join("\n");
}

/** Splits what a batch printed by seed. */
export function outputsBySeed(output: string): Map<number, string> {
  const parts = output.split(/^=== (\d+)\n/m).slice(1);
  return new Map(times(parts.length / 2, (i) => [Number(parts[2 * i]), parts[2 * i + 1]]));
}

function generateProgram(seed: number): string {
  const random = new Random(seed);
  const ints = [int, ...times(3, () => random.pick(intTypes))];
  const valueTypes: GoType[] = [...ints, ...ints, composite("array", random.pick(ints))];
  const structs = times(2, (index): StructType => {
    const fields = times(1 + random.below(3), (i) => ({ name: `f${i}`, type: random.pick(valueTypes) }));
    const type: StructType = { kind: "struct", name: `S${seed}_${index}`, fields };
    valueTypes.push(type, type, ...(index === 0 ? [composite("array", type)] : []));
    return type;
  });
  const declarations = structs.map(({ name, fields }) => `type ${name} struct {\n${fields.map(typed).join("\n")}\n}`);
  const globals = [...ints, ...structs].map((type, index) => ({ name: `g${seed}_${index}`, type }));
  for (const global of globals) {
    declarations.push(
      `var ${typed(global)}${global.type.kind === "int" ? ` = ${intLiteral(random, global.type)}` : ""}`,
    );
  }

  const callables: Callable[] = [];
  const program: Surroundings = { random, valueTypes, callables };
  for (let index = 0; index < 3; index++) {
    const owner = random.pick(structs);
    const callable: Callable = {
      name: `fn${seed}_${index}`,
      receiver: random.pick([undefined, owner, composite("pointer", owner)]),
      params: times(random.below(4), () => anyType(program)),
      result: random.pick(valueTypes),
    };
    declarations.push(generateFunction(program, globals, callable));
    callables.push(callable);
  }
  const body = new Statements(program, [...globals], undefined).block(3, 12);
  const summary = `defer func() { fmt.Println(${globals.map(({ name }) => name).join(", ")}) }()`;
  return `${declarations.join("\n\n")}\n\nfunc program${seed}() {\n${summary}\n${body}\n}\n`;
}

function generateFunction(
  program: Surroundings,
  globals: Variable[],
  { name, receiver, params, result }: Callable,
): string {
  const parameters = params.map((type, index) => ({ name: `p${index}`, type }));
  const own = [
    ...parameters,
    ...(receiver ? [{ name: "self", type: receiver }] : []),
    { name: "result", type: result },
  ];
  const body = new Statements(program, [...globals, ...own], result).block(2, 5);
  const shown = own.map((variable) => printable({ text: variable.name, type: variable.type }));
  const signature = `${receiver ? `(self ${receiver.name}) ` : ""}${name}(${parameters.map(typed).join(", ")})`;
  return `func ${signature} (result ${result.name}) {\n${body}\nfmt.Println(${shown.join(", ")})\nreturn\n}`;
}

function typed({ name, type }: Variable): string {
  return `${name} ${type.name}`;
}
